package org.axialcube.internal.load;

import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.jspecify.annotations.Nullable;

/** Runs a producer of batches on its own thread, a little ahead of whoever takes them. */
final class ReadAhead implements Batches, AutoCloseable {
    /** Enough to keep reading while the taker spills a run, for a table of a dozen columns. */
    private static final int VECTORS_AHEAD = 768;

    private final BlockingQueue<Optional<Batch>> queue;
    private final Thread thread;
    private volatile @Nullable Throwable failure;

    /** The producer hands each batch to a sink, which throws if nobody wants any more. */
    ReadAhead(int columns, Consumer<Consumer<Batch>> producer) {
        queue = new ArrayBlockingQueue<>(Math.max(2, VECTORS_AHEAD / Math.max(columns, 12)));
        thread = new Thread(() -> produce(producer), "axial-reader");
        thread.setDaemon(true);
        thread.start();
    }

    private void produce(Consumer<Consumer<Batch>> producer) {
        try {
            producer.accept(batch -> {
                if (!put(Optional.of(batch))) {
                    throw new CancellationException();
                }
            });
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        put(Optional.empty());
    }

    private boolean put(Optional<Batch> item) {
        try {
            queue.put(item);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @Override
    public @Nullable Batch next() {
        Optional<Batch> item;
        try {
            item = queue.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Fault.CANCELLED.of("The load was interrupted.", e);
        }
        if (item.isEmpty() && failure instanceof Error e) {
            throw e;
        }
        if (item.isEmpty() && failure instanceof RuntimeException e) {
            throw e;
        }
        return item.orElse(null);
    }

    /** Stops the producer and waits for it, since it is using things that the caller is about to close. */
    @Override
    public void close() {
        thread.interrupt();
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
