package org.axialcube.internal.load;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.jspecify.annotations.Nullable;

/** Runs a producer of batches on its own thread, a little ahead of whoever takes them. */
final class ReadAhead implements Batches, AutoCloseable {
    /** Enough to keep reading while the taker spills a run. */
    private static final int BYTES_AHEAD = 16 << 20;

    private record Item(@Nullable Batch batch, int bytes) {}

    private final BlockingQueue<Item> queue = new LinkedBlockingQueue<>();
    private final Semaphore room = new Semaphore(BYTES_AHEAD);
    private final Thread thread;
    private volatile @Nullable Throwable failure;

    /** The producer hands each batch to a sink, which throws if nobody wants any more. */
    ReadAhead(Consumer<Consumer<Batch>> producer) {
        thread = new Thread(() -> produce(producer), "axial-reader");
        thread.setDaemon(true);
        thread.start();
    }

    private void produce(Consumer<Consumer<Batch>> producer) {
        try {
            producer.accept(this::put);
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        queue.add(new Item(null, 0));
    }

    private void put(Batch batch) {
        Item item = new Item(batch, (int) Math.min(batch.bytes(), BYTES_AHEAD));
        try {
            room.acquire(item.bytes());
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
        queue.add(item);
    }

    @Override
    public @Nullable Batch next() {
        Item item;
        try {
            item = queue.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Fault.CANCELLED.of("The load was interrupted.", e);
        }
        room.release(item.bytes());
        if (item.batch() == null && failure instanceof Error e) {
            throw e;
        }
        if (item.batch() == null && failure instanceof RuntimeException e) {
            throw e;
        }
        return item.batch();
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
