package org.axialcube.internal.compute.execution;

import java.util.concurrent.atomic.AtomicLong;

/** The memory that one operator holds, as part of its query's. Any thread may use it. */
public final class Reservation {
    private final Execution execution;
    private final AtomicLong held = new AtomicLong();

    public Reservation(Execution execution) {
        this.execution = execution;
    }

    public long bytes() {
        return held.get();
    }

    /** Takes more memory, and throws past the query's limit. A negative number gives some back. */
    public void add(long bytes) {
        held.addAndGet(bytes);
        execution.reserve(bytes);
    }

    /** Takes more memory, unless the operator should spill instead. */
    public boolean tryAdd(long bytes) {
        boolean fits = execution.hasRoom(held.get(), bytes);
        if (fits) {
            add(bytes);
        }
        return fits;
    }

    /** Takes more memory if it holds less than this. */
    public void growTo(long bytes) {
        if (bytes > held.get()) {
            add(bytes - held.get());
        }
    }

    public void release() {
        execution.reserve(-held.getAndSet(0));
    }
}
