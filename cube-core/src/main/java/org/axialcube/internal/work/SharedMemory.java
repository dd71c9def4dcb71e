package org.axialcube.internal.work;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the queries of one database from together taking more heap than there is, when each is within its own limit.
 * Once those that are running hold a quarter of the heap, only one of them at a time may take much more. That one never
 * waits, so nor do the others for ever.
 */
final class SharedMemory {
    private static final long CANCEL_CHECK_MILLIS = 10;

    private final long plenty;

    /** A query that holds no more than this never waits. */
    private final long little;

    private final Map<Execution, Long> held = new HashMap<>();
    private long total;
    private @Nullable Execution favoured;

    SharedMemory(long heap) {
        this.plenty = heap / 4;
        this.little = heap / 256;
    }

    boolean isLittle(long bytes) {
        return bytes <= little;
    }

    /** Waits until a running query may hold so much. */
    synchronized void claim(Execution query, long bytes) {
        boolean interrupted = false;
        try {
            while (bytes > held(query) && total - held(query) + bytes > plenty && !favours(query)) {
                query.checkpoint();
                try {
                    wait(CANCEL_CHECK_MILLIS);
                } catch (InterruptedException e) {
                    // A query is stopped by its cancel or its time-out.
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        total += bytes - held(query);
        held.put(query, bytes);
    }

    /** A query has finished, or has left it to its program to ask for more rows. Nobody can wait for that. */
    synchronized void leave(Execution query) {
        total -= held(query);
        held.remove(query);
        favoured = query.equals(favoured) ? null : favoured;
        notifyAll();
    }

    private boolean favours(Execution query) {
        favoured = favoured == null ? query : favoured;
        return query.equals(favoured);
    }

    private long held(Execution query) {
        return held.getOrDefault(query, 0L);
    }
}
