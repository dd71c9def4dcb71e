package org.axialcube.internal.write.delete;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.FactReader;
import org.axialcube.internal.storage.array.LoadRecord;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.tile.Extent;
import org.axialcube.internal.storage.tile.LoadRuns;
import org.axialcube.internal.storage.tile.MaskFilter;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.compaction.TileMerger;
import org.axialcube.internal.write.ingest.TaskExecutor;
import org.axialcube.internal.write.ingest.TileBuffer;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * Deletes rows from a cube. A tile that loses all its rows is dropped unread, and one that loses none is not touched. A
 * tile of a host is never rewritten: the deleted rows are added to its mask.
 */
public final class RowDeleter {
    /** Finds the rows to delete in some chunks. It runs in the task that deletes them, and names that cube's own tiles. */
    public interface RowFinder extends Serializable {
        Map<Tile, BitSet> find(Cube cube, List<Long> addresses, WriteContext context);
    }

    /**
     * The outcome of a deletion.
     *
     * @param members for each axis, every member that a deleted row named, and perhaps others
     */
    public record DeleteResult(BlockRef root, List<BitSet> members) {}

    /** What one task did: the tiles that are left in the chunks that it changed, and how many facts each load lost. */
    private record TaskResult(Map<Long, List<Tile>> chunks, Map<Integer, Long> lostByLoad, List<BitSet> members)
            implements Serializable {}

    private final Cube cube;
    private final Map<Tile, BitSet> rows;
    private final WriteContext context;
    private final Map<Integer, Long> lostByLoad = new ConcurrentHashMap<>();
    private final List<BitSet> members;

    private RowDeleter(Cube cube, Map<Tile, BitSet> rows, WriteContext context) {
        this.cube = cube;
        this.rows = rows;
        this.context = context;
        this.members = Lists.map(cube.array().axes(), axis -> new BitSet());
    }

    /** Returns the rows that lie at some members of an axis. */
    public static Map<Tile, BitSet> rowsAt(Cube cube, int axis, IntPredicate members) {
        Axis along = cube.axis(axis);
        List<BitSet> byStripe = Lists.generate(along.stripeCount(), stripe -> along.ordinalsOf(stripe, members));
        Map<Tile, BitSet> rows = new HashMap<>();
        FactReader reader = new FactReader(cube);
        for (PlacedTile placed : cube.array().tiles()) {
            BitSet wanted = byStripe.get(placed.stripe(axis));
            long[] ordinals = wanted.isEmpty()
                    ? new long[0]
                    : reader.open(placed).selectAll().ordinals(axis);
            for (int i = 0; i < ordinals.length; i++) {
                if (wanted.get((int) ordinals[i])) {
                    rows.computeIfAbsent(placed.tile(), tile -> new BitSet())
                            .set(reader.rows().row(i));
                }
            }
        }
        return rows;
    }

    /** Deletes the rows that a finder selects, in tasks, and takes them off the records of their loads. */
    public static DeleteResult delete(Cube cube, RowFinder finder, WriteContext context) {
        TaskExecutor.Task<Long, TaskResult> delete = (version, addresses, task) ->
                new RowDeleter(version, finder.find(version, addresses, task), task).deleteIn(addresses);
        List<TaskResult> results =
                context.runTasks("delete facts", cube, cube.array().addresses(), cube.array()::factsAt, delete);
        List<LoadRecord> loadRecords = new ArrayList<>(cube.loadRecords());
        results.forEach(result -> result.lostByLoad()
                .forEach((load, lost) ->
                        loadRecords.set(load - 1, loadRecords.get(load - 1).minus(lost))));
        return combine(cube, results, loadRecords, context.out());
    }

    /** Deletes rows that have been found already, in this process, and leaves the cube with the given load records. */
    public static DeleteResult delete(
            Cube cube, Map<Tile, BitSet> rows, List<LoadRecord> loadRecords, WriteContext context) {
        TaskResult result =
                new RowDeleter(cube, rows, context).deleteIn(cube.array().addresses());
        return combine(cube, List.of(result), loadRecords, context.out());
    }

    private static DeleteResult combine(
            Cube cube, List<TaskResult> results, List<LoadRecord> loadRecords, PackWriter out) {
        Map<Long, List<Tile>> chunks = new HashMap<>();
        List<BitSet> members = Lists.map(cube.array().axes(), axis -> new BitSet());
        for (TaskResult result : results) {
            chunks.putAll(result.chunks());
            for (int axis = 0; axis < members.size(); axis++) {
                members.get(axis).or(result.members().get(axis));
            }
        }
        boolean unchanged = chunks.isEmpty() && loadRecords.equals(cube.loadRecords());
        return new DeleteResult(
                unchanged ? cube.root().ref() : cube.with(cube.array().with(chunks, out), loadRecords, out), members);
    }

    private TaskResult deleteIn(List<Long> addresses) {
        List<Long> affected = addresses.stream()
                .filter(address -> cube.tiles(address).stream().anyMatch(rows::containsKey))
                .toList();
        Map<Long, List<Tile>> chunks = context.rewriteChunksHere(
                cube, affected, (same, address, buffer) -> Map.of(address, rewrite(address, buffer)));
        return new TaskResult(chunks, lostByLoad, members);
    }

    /** Returns what is left of a chunk. Neighbouring tiles of like size are merged if they would not fill half a tile. */
    private List<Tile> rewrite(long address, TileBuffer buffer) {
        FactReader reader = new FactReader(cube);
        List<List<Tile>> groups = new ArrayList<>();
        long groupFacts = 0;
        for (Tile tile : cube.tiles(address)) {
            if (rows.containsKey(tile)) {
                recordLosses(reader.open(tile), cube.array().grid().cell(address));
            }
            int left = tile.facts() - deletedIn(tile).cardinality();
            if (left == 0) {
                continue;
            }
            boolean joins = !tile.isBorrowed()
                    && groupFacts + left <= cube.spec().tiling().factsPerTile() / 2
                    && Math.max(groupFacts, left) <= TileMerger.TIER * Math.min(groupFacts, left);
            if (!joins) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(tile);
            groupFacts = tile.isBorrowed() ? 0 : left + (joins ? groupFacts : 0);
        }
        return groups.stream()
                .flatMap(group -> write(group, reader, buffer).stream())
                .toList();
    }

    private BitSet deletedIn(Tile tile) {
        return rows.getOrDefault(tile, new BitSet());
    }

    /** Records the loads and the members of the rows that the open tile loses. */
    private void recordLosses(FactReader reader, int[] stripes) {
        BitSet deleted = deletedIn(reader.tile());
        LoadRuns.forEach(reader.tile(), (load, from, to) -> {
            if (load > 0) {
                lostByLoad.merge(load, (long) deleted.get(from, to).cardinality(), Long::sum);
            }
        });
        boolean whole = deleted.cardinality() == reader.tile().facts();
        reader.select(whole ? new BitSet() : deleted);
        for (int axis = 0; axis < members.size(); axis++) {
            Axis along = cube.axis(axis);
            int[] inStripe = along.inStripe(stripes[axis]);
            Extent extent = reader.extent(axis);
            LongStream ordinals = whole
                    ? LongStream.rangeClosed(extent.least(), extent.greatest())
                    : Arrays.stream(reader.ordinals(axis));
            BitSet named = members.get(axis);
            synchronized (named) {
                if (named.nextClearBit(0) < along.size()) {
                    ordinals.forEach(ordinal -> named.set(inStripe[(int) ordinal]));
                }
            }
        }
    }

    private List<Tile> write(List<Tile> group, FactReader reader, TileBuffer buffer) {
        Tile first = group.get(0);
        if (group.size() == 1 && deletedIn(first).isEmpty()) {
            return group;
        }
        if (first.isBorrowed()) {
            return List.of(first.without(deletedIn(first), context.out()));
        }
        for (Tile tile : group) {
            BitSet kept = MaskFilter.bits(tile);
            kept.andNot(deletedIn(tile));
            buffer.add(buffer.read(reader.open(tile).select(kept)));
        }
        return buffer.finish();
    }
}
