package org.axialcube.internal.compute.execution;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.axialcube.internal.compute.memory.MemoryPool;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.storage.file.TemporaryFile;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** One run of one statement: its threads, its memory limit, and the means to cancel it. */
public final class Execution implements MemoryPool.Client {
    private final WorkerPool workers;
    private final int threads;
    private final long memoryLimit;
    private final boolean usesRollups;
    private final Set<Rewrite> rewrites;
    private final @Nullable Execution parent;
    private final AtomicLong reserved = new AtomicLong();
    private volatile List<TemporaryFile> files = List.of();
    private volatile boolean cancelled;
    private volatile boolean usesPool;

    private volatile boolean claimed;

    /** What the pool was last told that this holds. */
    private volatile long reported;

    private volatile long deadline;
    private volatile @Nullable Duration timeout;

    /** Makes an execution with the default settings. */
    public Execution(WorkerPool workers) {
        this(workers, defaultThreads(), defaultMemoryLimit(), true);
    }

    public Execution(WorkerPool workers, int threads, long memoryLimit, boolean usesRollups) {
        this(workers, threads, memoryLimit, usesRollups, Rewrite.ALL);
    }

    public Execution(WorkerPool workers, int threads, long memoryLimit, boolean usesRollups, Set<Rewrite> rewrites) {
        this(workers, threads, memoryLimit, usesRollups, rewrites, null);
    }

    private Execution(
            WorkerPool workers,
            int threads,
            long memoryLimit,
            boolean usesRollups,
            Set<Rewrite> rewrites,
            @Nullable Execution parent) {
        this.rewrites = rewrites;
        this.usesRollups = usesRollups;
        this.workers = workers;
        this.threads = threads;
        this.memoryLimit = memoryLimit;
        this.parent = parent;
    }

    /** Returns an execution for part of this one, such as one run of a subquery, whose memory can be released at once. */
    public Execution newChild() {
        return new Execution(workers, threads, memoryLimit, usesRollups, rewrites, this);
    }

    /** Returns a child for work that is already one thread's share, such as one partition of a join. */
    public Execution onOneThread() {
        return new Execution(workers, 1, memoryLimit, usesRollups, rewrites, this);
    }

    public static int defaultThreads() {
        return Runtime.getRuntime().availableProcessors();
    }

    public static long defaultMemoryLimit() {
        return Runtime.getRuntime().maxMemory() / 2;
    }

    public WorkerPool workers() {
        return workers;
    }

    public int threads() {
        return threads;
    }

    public long memoryLimit() {
        return memoryLimit;
    }

    /** Whether the statement may read precomputed aggregates. Only the choice of what to scan asks. */
    public boolean usesRollups() {
        return usesRollups;
    }

    /** The rewrites that the statement's plan may use. */
    public Set<Rewrite> rewrites() {
        return rewrites;
    }

    public void cancel() {
        cancelled = true;
    }

    public void setTimeout(Duration allowed) {
        deadline = System.nanoTime() + allowed.toNanos();
        timeout = allowed;
    }

    public boolean isTimedOut() {
        return timeout != null && System.nanoTime() - deadline > 0;
    }

    /** Throws if the query should stop. Every loop that can run long calls this. */
    @Override
    public void checkpoint() {
        if (parent != null) {
            parent.checkpoint();
        } else if (cancelled) {
            throw ErrorCode.CANCELLED.of("The query was cancelled.");
        } else if (isTimedOut()) {
            throw ErrorCode.CANCELLED.of("The query ran past its time-out of "
                    + requireNonNull(timeout).toSeconds() + " s.");
        }
    }

    /** Joins the {@link MemoryPool} until {@link #pause}. The query may then wait for others' memory, and they for its. */
    public void resume() {
        usesPool = true;
    }

    public void pause() {
        usesPool = false;
        if (claimed) {
            claimed = false;
            workers.memory().release(this);
        }
    }

    /** Accounts for heap that the query holds, and throws past the limit. A negative number releases it. */
    public void reserve(long bytes) {
        if (bytes == 0) {
            return;
        }
        long held = reserved.addAndGet(bytes);
        MemoryPool pool = workers.memory();
        if (parent != null) {
            parent.reserve(bytes);
        } else if (held > memoryLimit && bytes > 0) {
            throw ErrorCode.OUT_OF_MEMORY.of("The query needs more than its limit of " + (memoryLimit >> 20)
                    + " MB of memory. Narrow it, or give Java a larger heap (-Xmx).");
        } else if (!pool.isSmall(Math.abs(held - reported)) || (usesPool && !claimed && !pool.isSmall(held))) {
            // The pool takes a lock, so it is told only of a change that is not small.
            reported = held;
            pool.report(this, held);
            if (usesPool) {
                claimed = true;
                pool.claim(this, held);
            }
        }
    }

    /** Returns the bytes that are reserved now. */
    public long reserved() {
        return reserved.get();
    }

    /**
     * Whether an operator that has reserved {@code held} bytes may take {@code more}, or should spill. Each operator may
     * have half of what the others leave, so the later ones of a pipeline always find some memory. A quarter of the limit is
     * kept for what cannot spill.
     */
    public boolean hasRoom(long held, long more) {
        if (parent != null) {
            return parent.hasRoom(held, more);
        }
        long budget = Math.min(memoryLimit, workers.memory().budgetBeside(reported, memoryLimit));
        return reserved.get() + held + 2 * more <= budget / 4 * 3;
    }

    /** Creates a file that {@link #abandon} removes, unless its user has already closed it. */
    public synchronized TemporaryFile newTemporaryFile() {
        TemporaryFile file = parent != null ? parent.newTemporaryFile() : new TemporaryFile();
        files = Lists.concat(files.stream().filter(open -> !open.isClosed()).toList(), List.of(file));
        return file;
    }

    /** Releases the memory and the temporary files of a run whose rows will not be read again. */
    public void releaseAll() {
        reserve(-reserved.get());
        abandon();
    }

    /**
     * Removes the temporary files of a run whose rows are no longer wanted, and takes its memory out of the process's budget.
     * Any thread may call it.
     */
    public void abandon() {
        if (!files.isEmpty()) {
            files.forEach(TemporaryFile::close);
        }
        if (reported != 0) {
            reported = 0;
            workers.memory().report(this, 0);
        }
    }
}
