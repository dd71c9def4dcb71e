package org.axialcube.internal.compute.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.axialcube.internal.compute.memory.MemoryPool;
import org.axialcube.internal.error.Log;
import org.axialcube.internal.error.MemoryFaults;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** Threads that help a caller through a list of tasks. They are started on demand, and end when idle. */
public final class WorkerPool {
    private static final long IDLE_SECONDS = 30;

    private final Executor helpers = new ThreadPoolExecutor(
            0,
            4 * Runtime.getRuntime().availableProcessors(),
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            WorkerPool::daemon,
            // Under load there is no helper to spare, and the caller does the work alone.
            new ThreadPoolExecutor.DiscardPolicy());

    private final MemoryPool memory;

    public WorkerPool() {
        this.memory = MemoryPool.OF_PROCESS;
    }

    /** Makes a pool whose queries share a heap of their own, as a test needs. */
    public WorkerPool(long heap) {
        this.memory = new MemoryPool(heap);
    }

    /** Returns the pool that limits the total memory of the queries which use these threads. */
    MemoryPool memory() {
        return memory;
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "axial-worker");
        thread.setDaemon(true);
        return thread;
    }

    /**
     * Runs tasks 0 to {@code count - 1} on the calling thread and up to {@code threads - 1} others, and returns once
     * none is running. The first failure stops the rest, and is thrown here.
     *
     * @return the state of each thread that took a task
     */
    public <S> List<S> run(int threads, int count, Supplier<S> newState, ObjIntConsumer<S> task) {
        Job<S> job = new Job<>(count, newState, task);
        try {
            for (int helper = 1; helper < Math.min(threads, count); helper++) {
                helpers.execute(job::work);
            }
        } catch (OutOfMemoryError noThread) {
            Log.warn("A worker thread could not be started, so the tasks run on fewer threads.", noThread);
        }
        job.work();
        return job.finish();
    }

    /** The result of each task, in order. */
    public <T> List<T> map(int threads, int count, IntFunction<T> task) {
        return map(threads, count, () -> task, IntFunction::apply);
    }

    /** The result of each task, in order, where each thread has a state of its own. */
    public <S, T> List<T> map(int threads, int count, Supplier<S> newState, BiFunction<S, Integer, T> task) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        run(threads, count, newState, (state, index) -> results.set(index, task.apply(state, index)));
        return Lists.generate(count, results::get);
    }

    private static final class Job<S> {
        private final int count;
        private final Supplier<S> newState;
        private final ObjIntConsumer<S> task;
        private final AtomicInteger next = new AtomicInteger();
        private final List<S> states = new ArrayList<>();
        private int working;
        private @Nullable Throwable failure;

        Job(int count, Supplier<S> newState, ObjIntConsumer<S> task) {
            this.count = count;
            this.newState = newState;
            this.task = task;
        }

        void work() {
            int index;
            synchronized (this) {
                index = next.getAndIncrement();
                if (index >= count) {
                    return;
                }
                working++;
            }
            try {
                S state = newState.get();
                try {
                    for (; index < count; index = next.getAndIncrement()) {
                        task.accept(state, index);
                    }
                } finally {
                    MemoryFaults.raisePending();
                }
                synchronized (this) {
                    states.add(state);
                }
            } catch (RuntimeException | Error e) {
                next.set(count);
                synchronized (this) {
                    failure = failure == null ? e : failure;
                }
            } finally {
                synchronized (this) {
                    working--;
                    notifyAll();
                }
            }
        }

        synchronized List<S> finish() {
            boolean interrupted = false;
            while (working > 0) {
                try {
                    wait();
                } catch (InterruptedException e) {
                    // The helpers are still using the caller's data, so it cannot leave yet.
                    interrupted = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            if (failure instanceof RuntimeException e) {
                throw e;
            }
            if (failure instanceof Error e) {
                throw e;
            }
            return states;
        }
    }
}
