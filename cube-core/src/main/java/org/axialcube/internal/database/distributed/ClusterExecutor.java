package org.axialcube.internal.database.distributed;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.snapshot.SnapshotHandle;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.file.Storage;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.ingest.TaskExecutor;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * Runs a write transaction's tasks on a cluster. Before each round of tasks it seals the transaction's packs, so that the
 * tasks can read them. Afterwards it adds the packs that the tasks wrote to the transaction's.
 */
final class ClusterExecutor implements TaskExecutor {
    /** A task has no more facts than this, unless they are all in one item. */
    private static final long MAX_FACTS = 4_000_000;

    /** Starting a task costs about what this many facts do. */
    private static final long MIN_FACTS = 100_000;

    /** The first half of a shuffle, which returns messages by the numbers of their receivers. */
    interface Sender<T> extends Serializable {
        Iterator<Map<Integer, byte[]>> send(Cube cube, T input);
    }

    /** The second half of a shuffle, which takes all the messages for one number. */
    interface Receiver<R> extends Serializable {
        R receive(Cube cube, Iterator<byte[]> messages, WriteContext context);
    }

    private final Cluster cluster;
    private final Storage storage;
    private final PackWriter out;
    private final TaskCodec codec;
    private final Supplier<Snapshot> state;

    ClusterExecutor(Cluster cluster, Storage storage, PackWriter out, Supplier<Snapshot> state) {
        this.cluster = cluster;
        this.storage = storage;
        this.out = out;
        this.codec = new TaskCodec(out.packs(), PackWriter.staging(storage));
        this.state = state;
    }

    /** Reads the commit messages of some {@link TaskWriter}s. */
    <T> List<T> read(List<byte[]> commitMessages) {
        return Lists.map(commitMessages, codec::decode);
    }

    /** Returns how many tasks should share so many facts. */
    int tasksFor(long facts) {
        return (int) Math.max(1 + facts / MAX_FACTS, Math.min(cluster.slots(), facts / MIN_FACTS));
    }

    @Override
    public <T, R> List<R> run(
            String purpose, Cube cube, List<T> items, ToLongFunction<T> facts, Task<T, R> task, WriteContext context) {

        if (items.isEmpty()) {
            return List.of();
        }
        List<List<T>> parts = Lists.divide(
                items, facts, tasksFor(items.stream().mapToLong(facts).sum()));
        SnapshotHandle handle = expose(cube);
        String name = cube.name();
        byte[] code = codec.encode(task);
        return results(cluster.run(purpose, Lists.map(parts, codec::encode), input -> {
            try (TaskContext where = TaskContext.open(handle, name)) {
                Task<T, R> received = where.codec().decode(code);
                return where.reply(received.run(where.cube(), where.codec().decode(input), where.context()));
            }
        }));
    }

    /** Runs a sender for each input, and returns the result of each receiver. */
    <T, R> List<R> shuffle(
            String purpose, Cube cube, List<T> inputs, Sender<T> sender, int receivers, Receiver<R> receiver) {
        SnapshotHandle handle = expose(cube);
        String name = cube.name();
        return results(cluster.shuffle(
                purpose,
                Lists.map(inputs, codec::encode),
                input -> {
                    TaskContext where = TaskContext.open(handle, name);
                    return sender.send(where.cube(), where.codec().decode(input));
                },
                receivers,
                messages -> {
                    try (TaskContext where = TaskContext.open(handle, name)) {
                        return where.reply(receiver.receive(where.cube(), messages, where.context()));
                    }
                }));
    }

    /** Returns a handle by which other processes can open the transaction's state, with this version of a cube in it. */
    private SnapshotHandle expose(Cube cube) {
        out.seal();
        Snapshot exposed = state.get()
                .withCubes(
                        each -> (each.name().equals(cube.name()) ? cube : each)
                                .root()
                                .ref(),
                        out.packs());
        return SnapshotHandle.of(exposed, storage);
    }

    /** Reads what {@link TaskContext#reply} wrote. */
    private <R> List<R> results(List<byte[]> replies) {
        return Lists.map(replies, reply -> {
            ByteReader in = ByteReader.of(reply);
            out.takeOver(in);
            return codec.<R>decode(in.rest());
        });
    }
}
