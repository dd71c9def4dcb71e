package org.axialcube.internal.write.ingest;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axialcube.internal.storage.address.AxialVectors;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.ChunkedArray;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.LoadRecord;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.layout.MemberPlacement;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;

/**
 * Appends facts to a cube, in three passes. All members must be known before they are placed, and placed before a fact
 * has a chunk. So the facts pass through the disk twice, and the heap holds only the axes and one run for each thread.
 */
public record CubeWriter(Cube cube, LayoutPolicy policy, WriteContext context) {
    /**
     * A layout that was planned for a sample would cripple the real data. So a load this many times the cube's size
     * plans again and rewrites the older facts, which costs a fraction of what the load itself does.
     */
    private static final int REPLAN_RATIO = 8;

    /** A load of fewer facts than this never plans again. */
    private static final int REPLAN_FACTS = 20_000;

    /**
     * The outcome of an append.
     *
     * @param tiles the tiles that it wrote, by address
     * @param relayout whether it laid out the whole cube again, and so gave every member a new id
     */
    public record AppendResult(BlockRef root, Map<Long, List<Tile>> tiles, boolean relayout) {}

    /** Appends rows that have the cube's columns. One further column may give the number of each row's load. */
    public AppendResult append(Batches rows, ProgressListener progress) {
        RunWriter writer = new RunWriter(RunLayout.of(cube), context);
        writer.addAll(rows, 0);
        return append(new SpilledFacts(writer, policy, context, progress));
    }

    /** Appends rows that have already been through the first pass. */
    public AppendResult append(NewFacts facts) {
        return append(facts, cube.loadRecords());
    }

    /** Appends the loads that the cube does not hold yet, and records that this snapshot brought them. */
    public AppendResult appendOnce(LoadDeduplicator loads, long snapshot, ProgressListener progress) {
        RunWriter writer = new RunWriter(RunLayout.of(cube, true), context);
        List<LoadRecord> loadRecords = loads.writeNewLoads(writer, cube, snapshot);
        return append(new SpilledFacts(writer, policy, context, progress), loadRecords);
    }

    /** Lays out the cube's facts again, as its tiling now says. */
    public AppendResult retile() {
        RunWriter empty = new RunWriter(RunLayout.of(cube), context);
        return write(new SpilledFacts(empty, policy, context, ProgressListener.NONE), cube.loadRecords(), true);
    }

    private AppendResult append(NewFacts facts, List<LoadRecord> loadRecords) {
        long added = facts.count();
        if (added == 0) {
            return new AppendResult(cube.root().ref(), Map.of(), false);
        }
        boolean outgrown = added >= REPLAN_FACTS && added / REPLAN_RATIO >= cube.rowCount() && !cube.borrows();
        return write(facts, loadRecords, outgrown || cube.rowCount() == 0);
    }

    private AppendResult write(NewFacts facts, List<LoadRecord> loadRecords, boolean relayout) {
        if (relayout) {
            facts.addStoredFacts();
        }
        ChunkedArray before = relayout ? emptyArray() : cube.array();
        List<MemberPlacement> placements = new StripeAssigner(cube, policy, facts, context).place(before, relayout);
        ChunkedArray planned = extend(before, placements);
        Map<Long, List<Tile>> chunks = facts.writeChunks(planned, placements);
        Map<Long, List<Tile>> written = new HashMap<>();
        chunks.forEach((address, tiles) ->
                written.put(address, newTiles(tiles, before.chunks().tiles(address))));
        return new AppendResult(
                cube.with(planned.with(chunks, context.out()), loadRecords, context.out()), written, relayout);
    }

    private static List<Tile> newTiles(List<Tile> after, List<Tile> before) {
        Set<BlockRef> known =
                new HashSet<>(Lists.map(before, tile -> tile.block().ref()));
        return after.stream()
                .filter(tile -> !known.contains(tile.block().ref()))
                .toList();
    }

    private ChunkedArray emptyArray() {
        ChunkedArray array = ChunkedArray.EMPTY;
        for (Axis axis : cube.array().axes()) {
            array = array.withAxis(Axis.empty(axis.id(), axis.keys().type()));
        }
        return array;
    }

    /** Adds the new members, and their stripes at the grid's outer faces. Time goes last, so that a period's chunks are neighbours. */
    private ChunkedArray extend(ChunkedArray array, List<MemberPlacement> placements) {
        AxialVectors grid = array.grid();
        List<Integer> order = RunLayout.of(cube).tileOrder();
        for (int i = order.size() - 1; i >= 0; i--) {
            int axis = order.get(i);
            grid = grid.extend(axis, placements.get(axis).stripeCount() - grid.bound(axis));
        }
        List<Axis> axes =
                Lists.generate(cube.rank(), axis -> placements.get(axis).extend(context.out()));
        return new ChunkedArray(axes, grid, array.chunks());
    }
}
