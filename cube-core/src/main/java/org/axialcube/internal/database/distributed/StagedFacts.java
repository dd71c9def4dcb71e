package org.axialcube.internal.database.distributed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.LongToIntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.axialcube.internal.database.snapshot.SnapshotHandle;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.ChunkedArray;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.encoding.ColumnBlock;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.layout.MemberPlacement;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Dictionary;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.axialcube.internal.write.ingest.ChunkWriter;
import org.axialcube.internal.write.ingest.MemberCounts;
import org.axialcube.internal.write.ingest.NewFacts;
import org.axialcube.internal.write.ingest.ProgressListener;
import org.axialcube.internal.write.ingest.RowCombiner;
import org.axialcube.internal.write.ingest.RunLayout;
import org.axialcube.internal.write.ingest.RunSorter;
import org.axialcube.internal.write.ingest.RunWriter;
import org.axialcube.internal.write.ingest.SortedRun;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * New facts that tasks have staged, which a shuffle brings together by chunk. The coordinator reads only the tasks' lists
 * of members. The tasks then read the axes that it has extended, and so they all put a member in the same place.
 */
final class StagedFacts implements NewFacts {
    /** Chunks go to receivers by Fibonacci hashing, since those that have facts may lie at a regular stride. */
    private static final long HASH_MULTIPLIER = 0x9E37_79B9_7F4A_7C15L;

    /** One sender's share: some of the runs that a task staged, and the summary of their members. */
    private record SenderInput(Block members, List<Block> runs) implements Serializable {}

    private final Cube cube;
    private final ClusterExecutor executor;
    private final WriteContext context;
    private final MemberCounts members;
    private final List<SenderInput> inputs = new ArrayList<>();
    private long count;

    StagedFacts(Cube cube, ClusterExecutor executor, WriteContext context) {
        this.cube = cube;
        this.executor = executor;
        this.context = context;
        this.members = MemberCounts.of(cube);
    }

    void add(StagedRuns staged) {
        count += staged.facts();
        members.merge(ColumnBlock.of(staged.members()));
        Lists.divide(staged.runs(), run -> 1, executor.tasksFor(staged.facts()))
                .forEach(runs -> inputs.add(new SenderInput(staged.members(), runs)));
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public MemberCounts members() {
        return members;
    }

    @Override
    public void addStoredFacts() {
        List<Long> addresses = cube.array().addresses();
        executor.run("stage the older facts", cube, addresses, cube.array()::factsAt, StagedFacts::stage, context)
                .forEach(this::add);
    }

    private static StagedRuns stage(Cube cube, List<Long> addresses, WriteContext context) {
        RunWriter writer = StagedRuns.newWriter(cube, context);
        RunLayout.of(cube).storedRows(cube.array().tilesAt(addresses), Map.of()).forEach(batch -> writer.add(batch, 0));
        return StagedRuns.of(writer, context);
    }

    /** The placements are not sent, since each task finds the same places on the planned axes. */
    @Override
    public Map<Long, List<Tile>> writeChunks(ChunkedArray planned, List<MemberPlacement> placements) {
        Cube extended = cube.open(
                cube.with(planned, cube.loadRecords(), context.out()),
                context.out().packs());
        SnapshotHandle handle = executor.expose(extended);
        String name = cube.name();
        int receivers = executor.tasksFor(count);
        List<byte[]> replies = executor.cluster()
                .shuffle(
                        "write tiles",
                        Lists.map(inputs, executor.codec()::encode),
                        input -> send(TaskContext.open(handle, name), input, receivers),
                        receivers,
                        messages -> receive(TaskContext.open(handle, name), messages));
        Map<Long, List<Tile>> chunks = new HashMap<>();
        executor.<Map<Long, List<Tile>>>results(replies).forEach(chunks::putAll);
        return chunks;
    }

    /** Sorts some runs by chunk, and sends each chunk's facts to the one task that writes it. */
    private static Iterator<Map<Integer, byte[]>> send(TaskContext task, byte[] share, int receivers) {
        Cube cube = task.cube();
        SenderInput input = task.codec().decode(share);
        ColumnBlock summary = ColumnBlock.of(input.members());
        List<int[]> stripes = new ArrayList<>();
        List<int[]> ordinals = new ArrayList<>();
        for (int axis = 0; axis < cube.rank(); axis++) {
            MemberIndex index = MemberIndex.of(cube.axis(axis));
            Vector keys = MemberCounts.keysIn(summary, cube, axis);
            int[] ids = IntStream.range(0, keys.size())
                    .map(number -> index.ids.find(keys, number))
                    .toArray();
            stripes.add(Arrays.stream(ids).map(member -> index.stripeOf[member]).toArray());
            ordinals.add(
                    Arrays.stream(ids).map(member -> index.ordinalOf[member]).toArray());
        }
        RunSorter sorter = new RunSorter(
                RunLayout.of(cube), stripes, ordinals, cube.array().grid());
        LongToIntFunction receiverOf = address -> (int) ((address * HASH_MULTIPLIER >>> 32) * receivers >>> 32);
        return input.runs().stream()
                .map(run -> sorter.partition(run, receiverOf))
                .iterator();
    }

    /** Writes the chunks whose facts have been sent to a task, and replies with their tiles. */
    private static byte[] receive(TaskContext task, Iterator<byte[]> messages) {
        try (task) {
            List<Supplier<SortedRun>> spilled = new ArrayList<>();
            messages.forEachRemaining(message ->
                    spilled.add(SortedRun.unpack(message, task.context().spill())));
            List<SortedRun> runs = Lists.map(spilled, Supplier::get);
            ChunkWriter writer = new ChunkWriter(
                    RunLayout.of(task.cube()), task.cube().array().chunks(), runs, RowCombiner.NONE);
            return task.reply(writer.writeAll(task.context(), ProgressListener.NONE));
        }
    }

    /** Finds the id, the stripe and the ordinal of each member of an axis. The tasks of one process share it. */
    private static final class MemberIndex {
        final Dictionary ids;
        final int[] stripeOf;
        final int[] ordinalOf;

        private MemberIndex(Axis axis) {
            ids = Dictionary.of(axis.keys());
            stripeOf = new int[axis.size()];
            ordinalOf = new int[axis.size()];
            for (int stripe = 0; stripe < axis.stripeCount(); stripe++) {
                int[] inStripe = axis.inStripe(stripe);
                for (int ordinal = 0; ordinal < inStripe.length; ordinal++) {
                    stripeOf[inStripe[ordinal]] = stripe;
                    ordinalOf[inStripe[ordinal]] = ordinal;
                }
            }
        }

        static MemberIndex of(Axis axis) {
            return axis.cache().get(MemberIndex.class, MemberIndex.class, () -> new MemberIndex(axis));
        }
    }
}
