package org.axialcube.internal.compute;

import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.WorkerPool;

/** The conditions under which an operator must give the same rows. */
public enum Executions {
    ONE_THREAD(1, 1L << 30),
    FOUR_THREADS(4, 1L << 30),
    LITTLE_MEMORY(2, 3L << 19);

    private final int threads;
    private final long memory;

    Executions(int threads, long memory) {
        this.threads = threads;
        this.memory = memory;
    }

    public Execution start() {
        return new Execution(new WorkerPool(), threads, memory, true);
    }
}
