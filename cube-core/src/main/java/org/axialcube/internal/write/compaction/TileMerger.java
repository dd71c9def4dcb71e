package org.axialcube.internal.write.compaction;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.tile.Extent;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.storage.tile.TileReader;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.ingest.TileBuffer;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * Merges the small tiles that appends leave. A chunk that is still growing keeps a few, each several times the size of
 * the next, so a fact is written about ten times in a year of nights. One whose period has ended comes down to one or
 * two. All the chunks of a period fall due together, so each commit merges only within a budget, cheapest first.
 */
public final class TileMerger {
    /** A tile is merged with all the smaller ones once it is no more than this many times their size. */
    public static final int TIER = 4;

    /** A chunk's tiles are all cut anew once a point in it lies in the boxes of more tiles than this, on average. */
    private static final double MAX_OVERLAP = 1.5;

    /** A chunk with more facts than this is too large to be cut anew at once. */
    private static final int MAX_TO_RECUT = 1 << 19;

    /** When the budget makes a chunk wait to merge more tiles than this, it merges all but the largest anyway. */
    private static final int MAX_WAITING_TILES = 4;

    /** Some tiles of one chunk, the largest first. */
    private record Merge(long address, List<Tile> tiles, long facts) {
        Merge(long address, List<Tile> tiles) {
            this(address, tiles, tiles.stream().mapToLong(Tile::facts).sum());
        }

        double factsPerTileSaved() {
            return (double) facts / (tiles.size() - 1);
        }
    }

    /** A merge as a task receives it, with the positions of the tiles in their chunk. */
    private record ChunkMerge(long address, BitSet positions, long facts) implements Serializable {}

    private TileMerger() {}

    /**
     * Merges the tiles that are due, and returns the cube's root.
     *
     * @param growing the stripes of the time axis that have just gained facts
     * @param touched the addresses of the chunks that have just gained facts
     * @param budget about how many facts may be rewritten
     */
    public static BlockRef mergeDue(Cube cube, BitSet growing, Set<Long> touched, long budget, WriteContext context) {
        List<Merge> due = new ArrayList<>();
        cube.array().chunks().forEach((address, all) -> {
            List<Tile> tiles = own(all);
            if (tiles.size() > 2 && touched.contains(address) && overlapsTooMuch(cube, tiles)) {
                due.add(new Merge(address, largestFirst(tiles)));
            } else if (tiles.size() > 1) {
                boolean ended = tiles.size() > 2
                        && cube.timeAxis() >= 0
                        && !growing.get(cube.array().grid().cell(address)[cube.timeAxis()]);
                due.add(new Merge(address, smallest(cube, tiles, ended ? Integer.MAX_VALUE : TIER)));
            }
        });
        due.removeIf(merge -> merge.tiles().size() < 2);
        due.sort(Comparator.comparingDouble(Merge::factsPerTileSaved));
        List<Merge> chosen = new ArrayList<>();
        long left = budget;
        for (Merge merge : due) {
            if (left > 0) {
                chosen.add(merge);
                left -= merge.facts();
            } else if (merge.tiles().size() > MAX_WAITING_TILES) {
                chosen.add(new Merge(
                        merge.address(), merge.tiles().subList(1, merge.tiles().size())));
            }
        }
        return merge(cube, chosen, context);
    }

    /** Merges all the tiles that can be, and returns the cube's root. */
    public static BlockRef mergeAll(Cube cube, WriteContext context) {
        List<Merge> all = new ArrayList<>();
        cube.array().chunks().forEach((address, any) -> {
            // A backup of a shared database owns tiles that still have masks. Rewriting them drops the hidden rows.
            List<Tile> tiles = own(any);
            boolean masked = tiles.stream().anyMatch(tile -> tile.mask() != null);
            List<Tile> merging = masked || tiles.isEmpty() ? tiles : smallest(cube, tiles, Integer.MAX_VALUE);
            if (masked || merging.size() > 1) {
                all.add(new Merge(address, merging));
            }
        });
        return merge(cube, all, context);
    }

    private static List<Tile> own(List<Tile> tiles) {
        return tiles.stream().anyMatch(Tile::isBorrowed)
                ? tiles.stream().filter(tile -> !tile.isBorrowed()).toList()
                : tiles;
    }

    private static List<Tile> largestFirst(List<Tile> tiles) {
        return tiles.stream()
                .sorted(Comparator.comparingInt(tile -> -tile.facts()))
                .toList();
    }

    /** Returns whether loads have covered the same cells again and again, which loads in time order never do. */
    private static boolean overlapsTooMuch(Cube cube, List<Tile> tiles) {
        double[] volumes = new double[tiles.size()];
        Arrays.fill(volumes, 1);
        TileReader reader = new TileReader();
        for (Axis axis : cube.array().axes()) {
            List<Extent> extents = Lists.map(tiles, tile -> reader.open(tile).extent(axis.id()));
            int whole = extents.stream().reduce(Extent::with).orElseThrow().size();
            Arrays.setAll(volumes, tile -> volumes[tile] * extents.get(tile).size() / whole);
        }
        long facts = tiles.stream().mapToLong(Tile::facts).sum();

        return Arrays.stream(volumes).sum() > MAX_OVERLAP && facts <= MAX_TO_RECUT;
    }

    /**
     * Returns the smallest tiles that fit in one, up to the last that is at most {@code tier} times the size of all
     * those before it.
     */
    private static List<Tile> smallest(Cube cube, List<Tile> tiles, long tier) {
        List<Tile> sorted = largestFirst(tiles);
        int first = sorted.size() - 1;
        long facts = sorted.get(first).facts();
        for (int next = first - 1;
                next >= 0
                        && facts + sorted.get(next).facts()
                                <= cube.spec().tiling().factsPerTile();
                next--) {
            first = sorted.get(next).facts() <= tier * facts ? next : first;
            facts += sorted.get(next).facts();
        }
        return sorted.subList(first, sorted.size());
    }

    private static BlockRef merge(Cube cube, List<Merge> merges, WriteContext context) {
        List<ChunkMerge> chunks = merges.stream()
                .sorted(Comparator.comparingLong(Merge::address))
                .map(merge -> {
                    List<Tile> all = cube.tiles(merge.address());
                    BitSet positions = new BitSet();
                    merge.tiles().forEach(tile -> positions.set(all.indexOf(tile)));
                    return new ChunkMerge(merge.address(), positions, merge.facts());
                })
                .toList();
        return cube.withChunks(
                context.rewriteChunks("merge tiles", cube, chunks, ChunkMerge::facts, TileMerger::mergeChunk),
                context.out());
    }

    private static Map<Long, List<Tile>> mergeChunk(Cube cube, ChunkMerge merge, TileBuffer buffer) {
        List<Tile> before = cube.tiles(merge.address());
        List<Tile> kept = new ArrayList<>();
        for (int position = 0; position < before.size(); position++) {
            if (merge.positions().get(position)) {
                buffer.add(before.get(position));
            } else {
                kept.add(before.get(position));
            }
        }
        return Map.of(merge.address(), Lists.concat(kept, buffer.finish()));
    }
}
