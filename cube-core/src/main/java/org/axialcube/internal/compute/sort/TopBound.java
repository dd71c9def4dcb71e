package org.axialcube.internal.compute.sort;

import java.util.concurrent.atomic.AtomicLong;
import org.axialcube.internal.compute.operator.SortKey;

/**
 * The range of encoded values in which a top-N's first key must lie, unless it is NULL, for a row still to be among the
 * best. It narrows as the threads find better rows, and a scan may use it to skip the others.
 */
public final class TopBound {
    private final AtomicLong least = new AtomicLong(Long.MIN_VALUE);
    private final AtomicLong greatest = new AtomicLong(Long.MAX_VALUE);

    public long least() {
        return least.get();
    }

    public long greatest() {
        return greatest.get();
    }

    /** Notes that enough rows sort no later than one with this first key. */
    void narrow(SortKey key, long value) {
        if (key.descending()) {
            least.accumulateAndGet(value, Math::max);
        } else {
            greatest.accumulateAndGet(value, Math::min);
        }
    }
}
