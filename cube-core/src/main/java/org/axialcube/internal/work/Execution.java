package org.axialcube.internal.work;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.axialcube.internal.error.Fault;
import org.jspecify.annotations.Nullable;

/** One run of one statement: its threads, its allowance of memory, and the means to stop it. */
public final class Execution {
    private final Workers workers;
    private final int threads;
    private final long memoryLimit;
    private final AtomicLong reserved = new AtomicLong();
    private volatile @Nullable String stopped;
    private volatile long deadline;
    private volatile @Nullable Duration timeout;

    public Execution(Workers workers, int threads, long memoryLimit) {
        this.workers = workers;
        this.threads = threads;
        this.memoryLimit = memoryLimit;
    }

    public static int defaultThreads() {
        return Runtime.getRuntime().availableProcessors();
    }

    public static long defaultMemoryLimit() {
        return Runtime.getRuntime().maxMemory() / 2;
    }

    public Workers workers() {
        return workers;
    }

    public int threads() {
        return threads;
    }

    public long memoryLimit() {
        return memoryLimit;
    }

    public void cancel() {
        stopped = "The query was cancelled.";
    }

    public void stopAfter(Duration allowed) {
        deadline = System.nanoTime() + allowed.toNanos();
        timeout = allowed;
    }

    public boolean isOverdue() {
        return timeout != null && System.nanoTime() - deadline > 0;
    }

    /** Throws if the query should stop. Every loop that can run long calls this. */
    public void checkpoint() {
        String reason = stopped;
        if (reason == null && isOverdue()) {
            reason = "The query ran past its time-out of "
                    + requireNonNull(timeout).toSeconds() + " s.";
        }
        if (reason != null) {
            throw Fault.CANCELLED.of(reason);
        }
    }

    /** Accounts for heap that the query holds. A negative number gives it back. */
    public void reserve(long bytes) {
        if (reserved.addAndGet(bytes) > memoryLimit && bytes > 0) {
            throw Fault.OUT_OF_MEMORY.of("The query needs more than its limit of " + (memoryLimit >> 20)
                    + " MB of memory. Narrow it, or give Java a larger heap (-Xmx).");
        }
    }
}
