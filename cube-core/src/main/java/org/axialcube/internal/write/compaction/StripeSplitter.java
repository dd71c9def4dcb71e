package org.axialcube.internal.write.compaction;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.axialcube.internal.storage.address.AxialVectors;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.ChunkedArray;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.FactReader;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.tile.Extent;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.BitSets;
import org.axialcube.internal.value.IndexSort;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.axialcube.internal.write.ingest.TaskExecutor;
import org.axialcube.internal.write.ingest.TileBuffer;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * Splits each stripe whose chunks overflow on average. The new half takes the next stripe number, at the grid's outer
 * face, so no other chunk moves. Members keep their ids, so no rollup changes either. Tasks count the facts and rewrite
 * the tiles, and the caller's process only chooses the cuts and rewrites the axis.
 */
public final class StripeSplitter {
    /** A chunk may have one tile, and one more for its overflow. */
    private static final int TILES_PER_CHUNK = 2;

    /** Each night writes a tile to every chunk of its period, so splitting stops when a period has this many. */
    private static final int MAX_CHUNKS_PER_PERIOD = 4096;

    /** A stripe, with the addresses of its chunks that have facts. */
    private record Stripe(int axis, int number, List<Long> addresses, long facts) {
        double factsPerChunk() {
            return (double) facts / addresses.size();
        }
    }

    /** A stripe, and the ordinals of those of its members that move to a new stripe. */
    private record Split(Stripe stripe, BitSet upper) {}

    /** One chunk of a split, and the address of the chunk that takes its upper half. */
    private record ChunkSplit(long address, long upperAddress, int axis, BitSet upper) implements Serializable {}

    private final Cube cube;
    private final ChunkedArray array;
    private final WriteContext context;

    private StripeSplitter(Cube cube, WriteContext context) {
        this.cube = cube;
        this.array = cube.array();
        this.context = context;
    }

    /** Splits the stripes that are due, rewriting about {@code budget} facts at most, and returns the cube after that. */
    public static Cube splitDue(Cube cube, long budget, WriteContext context) {
        Cube current = cube;
        for (long left = cube.spec().tiling().aligned().isEmpty() && !cube.borrows() ? budget : 0; left > 0; ) {
            StripeSplitter splitter = new StripeSplitter(current, context);
            List<Split> splits = splitter.choose(left);
            if (splits.isEmpty()) {
                break;
            }
            left -= splits.stream().mapToLong(split -> split.stripe().facts()).sum();
            current = current.open(splitter.split(splits), context.out().packs());
        }
        return current;
    }

    /** Chooses the fullest stripe that can be split, and then as many more of the same axis as the budget allows. */
    private List<Split> choose(long budget) {
        int periods = cube.timeAxis() < 0 ? 1 : array.grid().bound(cube.timeAxis());
        long left = array.chunks().size() / periods < MAX_CHUNKS_PER_PERIOD ? budget : 0;
        Deque<Stripe> candidates = new ArrayDeque<>(overflowing());
        List<Split> splits = new ArrayList<>();
        while (left > 0 && !candidates.isEmpty()) {
            // Once the axis is settled, one round of tasks counts as many stripes as could still be afforded.
            List<Stripe> batch = new ArrayList<>();
            long planned = 0;
            do {
                planned += candidates.element().facts();
                batch.add(candidates.remove());
            } while (!splits.isEmpty() && planned < left && !candidates.isEmpty());
            Map<Integer, long[]> facts = countFacts(batch);
            for (Stripe stripe : batch) {
                BitSet upper = upperHalf(stripe, requireNonNull(facts.get(stripe.number())));
                if (!upper.isEmpty()) {
                    splits.add(new Split(stripe, upper));
                    left -= stripe.facts();
                    candidates.removeIf(other -> other.axis() != stripe.axis());
                }
            }
        }
        return splits;
    }

    /** Returns the stripes that overflow, the fullest first. Those of time are left out, since tiles already split along it. */
    private List<Stripe> overflowing() {
        long max = (long) TILES_PER_CHUNK * cube.spec().tiling().factsPerTile();
        List<Long> addresses = array.addresses();
        if (addresses.stream().noneMatch(address -> array.factsAt(address) > max)) {
            return List.of();
        }
        List<Stripe> stripes = new ArrayList<>();
        for (int axis : Lists.range(0, array.axes().size())) {
            Map<Integer, List<Long>> byStripe = new TreeMap<>();
            addresses.forEach(
                    address -> byStripe.computeIfAbsent(array.grid().cell(address)[axis], number -> new ArrayList<>())
                            .add(address));
            byStripe.forEach((number, chunks) -> stripes.add(new Stripe(
                    axis,
                    number,
                    chunks,
                    chunks.stream().mapToLong(array::factsAt).sum())));
        }
        return stripes.stream()
                .filter(stripe -> stripe.axis() != cube.timeAxis()
                        && stripe.factsPerChunk() > (double) max
                        && members(stripe).length > 1)
                .sorted(Comparator.comparingDouble(Stripe::factsPerChunk)
                        .thenComparingInt(stripe -> members(stripe).length)
                        .reversed())
                .toList();
    }

    private int[] members(Stripe stripe) {
        return array.axes().get(stripe.axis()).inStripe(stripe.number());
    }

    /** Counts the facts of each member of some stripes of one axis. Returns the counts by stripe, and then by ordinal. */
    private Map<Integer, long[]> countFacts(List<Stripe> stripes) {
        int axis = stripes.get(0).axis();
        List<Long> addresses =
                stripes.stream().flatMap(stripe -> stripe.addresses().stream()).toList();
        Map<Integer, long[]> totals = new HashMap<>();
        TaskExecutor.Task<Long, Map<Integer, long[]>> count = (version, part, task) -> countFacts(version, part, axis);
        for (Map<Integer, long[]> counted :
                context.runTasks("count facts by member", cube, addresses, array::factsAt, count)) {
            counted.forEach((stripe, counts) -> {
                long[] total = totals.computeIfAbsent(stripe, first -> new long[counts.length]);
                Arrays.setAll(total, ordinal -> total[ordinal] + counts[ordinal]);
            });
        }
        return totals;
    }

    private static Map<Integer, long[]> countFacts(Cube cube, List<Long> addresses, int axis) {
        Map<Integer, long[]> counts = new HashMap<>();
        FactReader reader = new FactReader(cube);
        for (PlacedTile placed : cube.array().tilesAt(addresses)) {
            long[] facts = counts.computeIfAbsent(
                    placed.stripe(axis), stripe -> new long[cube.axis(axis).inStripe(stripe).length]);
            Extent extent = reader.open(placed).extent(axis);
            if (extent.size() == 1) {
                facts[extent.least()] += placed.tile().facts();
            } else {
                Arrays.stream(reader.selectAll().ordinals(axis)).forEach(ordinal -> facts[(int) ordinal]++);
            }
        }
        return counts;
    }

    /** Returns the ordinals past the median fact, or none if one member has every fact. */
    private BitSet upperHalf(Stripe stripe, long[] facts) {
        int[] members = members(stripe);
        Vector keys = array.axes().get(stripe.axis()).keys();
        // Members that have a hierarchy were placed in its order. Any others are sorted by their keys.
        boolean related = cube.axisColumn(stripe.axis()).references() != null || cube.parentAxis(stripe.axis()) >= 0;
        int[] order = related
                ? IndexSort.identity(members.length)
                : IndexSort.sort(members.length, (a, b) -> IndexSort.compare(keys, members[a], keys, members[b]));
        int cut = order.length;
        long smaller = 0;
        long below = 0;
        for (int place = 1; place < order.length; place++) {
            below += facts[order[place - 1]];
            if (Math.min(below, stripe.facts() - below) > smaller) {
                smaller = Math.min(below, stripe.facts() - below);
                cut = place;
            }
        }
        return BitSets.of(Arrays.stream(order, cut, order.length));
    }

    private BlockRef split(List<Split> splits) {
        int axis = splits.get(0).stripe().axis();
        AxialVectors grid = array.grid().extend(axis, splits.size());
        Map<Integer, Integer> moves = new HashMap<>();
        List<ChunkSplit> chunks = new ArrayList<>();
        for (int i = 0; i < splits.size(); i++) {
            Split split = splits.get(i);
            int newStripe = array.grid().bound(axis) + i;
            int[] members = members(split.stripe());
            split.upper().stream().forEach(ordinal -> moves.put(members[ordinal], newStripe));
            for (long address : split.stripe().addresses()) {
                int[] stripes = grid.cell(address);
                stripes[axis] = newStripe;
                chunks.add(new ChunkSplit(address, grid.address(stripes), axis, split.upper()));
            }
        }
        Map<Long, List<Tile>> changed = context.rewriteChunks(
                "split stripes",
                cube,
                chunks,
                chunk -> array.factsAt(chunk.address()),
                (version, chunk, buffer) -> Map.of(
                        chunk.address(),
                        half(version, chunk, false, buffer),
                        chunk.upperAddress(),
                        half(version, chunk, true, buffer)));
        List<Axis> axes = new ArrayList<>(array.axes());
        axes.set(axis, axes.get(axis).restriped(moves, context.out()));
        return cube.with(
                new ChunkedArray(List.copyOf(axes), grid, array.chunks().with(changed, context.out())),
                cube.loadRecords(),
                context.out());
    }

    /** Writes the tiles of one half of a chunk, with the ordinals that its members have after the split. */
    private static List<Tile> half(Cube cube, ChunkSplit chunk, boolean upper, TileBuffer buffer) {
        int axis = chunk.axis();
        int stripe = cube.array().grid().cell(chunk.address())[axis];
        long[] renumbered = new long[cube.axis(axis).inStripe(stripe).length];
        byte[] passes = new byte[renumbered.length];
        for (int ordinal = 0, next = 0; ordinal < passes.length; ordinal++) {
            passes[ordinal] = (byte) (chunk.upper().get(ordinal) == upper ? 1 : 0);
            renumbered[ordinal] = next;
            next += passes[ordinal];
        }
        FactReader reader = new FactReader(cube);
        for (Tile tile : cube.tiles(chunk.address())) {
            reader.open(tile).selectAll().rows().keepPassing(reader.ordinals(axis), passes);
            if (reader.rows().count() > 0) {
                List<Vector> columns = buffer.read(reader);
                long[] ordinals = columns.get(axis).longs();
                Arrays.setAll(ordinals, row -> renumbered[(int) ordinals[row]]);
                buffer.add(columns);
            }
        }
        return buffer.finish();
    }
}
