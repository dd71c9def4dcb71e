package org.axialcube.internal.database.distributed;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.snapshot.SnapshotHandle;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.file.Storage;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.ingest.TaskExecutor;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * Runs a write transaction's tasks on a cluster. Before each round of tasks it seals the transaction's packs, so that the
 * tasks can read them. Afterwards it adds the packs that the tasks wrote to the transaction's.
 *
 * @param codec also maps the temporary blocks that tasks have staged
 * @param state gives the transaction's state as it now is
 */
record ClusterExecutor(Cluster cluster, Storage storage, PackWriter out, TaskCodec codec, Supplier<Snapshot> state)
        implements TaskExecutor {
    /** A task has no more facts than this, unless they are all in one item. */
    private static final long MAX_FACTS = 4_000_000;

    /** Starting a task costs about what this many facts do. */
    private static final long MIN_FACTS = 100_000;

    ClusterExecutor(Cluster cluster, Storage storage, PackWriter out, Supplier<Snapshot> state) {
        this(cluster, storage, out, new TaskCodec(out.packs(), PackWriter.staging(storage)), state);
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

    /** Returns a handle by which other processes can open the transaction's state, with this version of a cube in it. */
    SnapshotHandle expose(Cube cube) {
        out.seal();
        Function<Cube, BlockRef> rootOf = each -> each.name().equals(cube.name())
                ? cube.root().ref()
                : each.root().ref();
        return SnapshotHandle.of(state.get().withCubes(rootOf, out.packs()), storage);
    }

    /** Reads what {@link TaskContext#reply} wrote. */
    <R> List<R> results(List<byte[]> replies) {
        return Lists.map(replies, reply -> {
            ByteReader in = ByteReader.of(reply);
            out.takeOver(in);
            return codec.<R>decode(in.rest());
        });
    }
}
