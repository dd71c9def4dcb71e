package org.axialcube.internal.append;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.axialcube.internal.array.ChunkedArray;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.file.BlockRef;
import org.axialcube.internal.tile.Tile;
import org.axialcube.internal.tile.TileEncoder;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Vector;

/**
 * Merges the small tiles that appends leave. A chunk that is still growing keeps a few, each several times the size of
 * the next, so a fact is written about ten times in a year of nights. One whose period has ended comes down to one or
 * two. All the chunks of a period fall due together, so each commit merges only within an allowance, cheapest first.
 */
public final class Merger {
    /** A tile is merged with all the smaller ones once it is no more than this many times their size. */
    private static final int TIER = 4;

    /** A chunk that must wait for a large merge does not wait with this many small tiles. */
    private static final int CROWD = 4;

    /** Some tiles of one chunk, the largest first. */
    private record Merge(long address, List<Tile> tiles, long facts) {
        Merge(long address, List<Tile> tiles) {
            this(address, tiles, tiles.stream().mapToLong(Tile::facts).sum());
        }

        double factsPerTileSaved() {
            return (double) facts / (tiles.size() - 1);
        }
    }

    private Merger() {}

    /**
     * Merges what is due, and returns the cube's root.
     *
     * @param growing the stripes of the time axis that have just been added to
     * @param allowance about how many facts may be written again
     */
    public static BlockRef mergeDue(Cube cube, BitSet growing, long allowance, Workshop shop) {
        List<Merge> due = new ArrayList<>();
        cube.array().chunks().forEach((address, tiles) -> {
            if (tiles.size() > 1) {
                boolean ended = tiles.size() > 2
                        && cube.timeAxis() >= 0
                        && !growing.get(cube.array().grid().cell(address)[cube.timeAxis()]);
                due.add(new Merge(address, smallest(tiles, ended ? Integer.MAX_VALUE : TIER)));
            }
        });
        due.removeIf(merge -> merge.tiles().size() < 2);
        due.sort(Comparator.comparingDouble(Merge::factsPerTileSaved));
        List<Merge> chosen = new ArrayList<>();
        long left = allowance;
        for (Merge merge : due) {
            if (left > 0) {
                chosen.add(merge);
                left -= merge.facts();
            } else if (merge.tiles().size() > CROWD) {
                chosen.add(new Merge(
                        merge.address(), merge.tiles().subList(1, merge.tiles().size())));
            }
        }
        return merge(cube, chosen, shop);
    }

    /** Merges all the tiles that can be, and returns the cube's root. */
    public static BlockRef mergeAll(Cube cube, Workshop shop) {
        List<Merge> all = new ArrayList<>();
        cube.array()
                .chunks()
                .forEach((address, tiles) -> all.add(new Merge(address, smallest(tiles, Integer.MAX_VALUE))));
        all.removeIf(merge -> merge.tiles().size() < 2);
        return merge(cube, all, shop);
    }

    /** The smallest tiles that make one, up to the last that is at most {@code tier} times those before it. */
    private static List<Tile> smallest(List<Tile> tiles, long tier) {
        List<Tile> sorted = new ArrayList<>(tiles);
        sorted.sort(Comparator.comparingInt(tile -> -tile.facts()));
        int first = sorted.size() - 1;
        long facts = sorted.get(first).facts();
        for (int next = first - 1; next >= 0 && facts + sorted.get(next).facts() <= TileEncoder.MOST_FACTS; next--) {
            first = sorted.get(next).facts() <= tier * facts ? next : first;
            facts += sorted.get(next).facts();
        }
        return sorted.subList(first, sorted.size());
    }

    private static BlockRef merge(Cube cube, List<Merge> merges, Workshop shop) {
        if (merges.isEmpty()) {
            return cube.root().ref();
        }
        FactShape shape = FactShape.of(cube);
        Map<Long, List<Tile>> merging = new TreeMap<>();
        merges.forEach(merge -> merging.put(merge.address(), merge.tiles()));
        ChunkedArray merged = shop.rewrite(cube, List.copyOf(merging.keySet()), (address, encoder) -> {
            List<Tile> tiles = new ArrayList<>();
            List<Vector> gathered = Batch.vectors(shape.runTypes());
            for (Tile tile : cube.array().chunks().tiles(address)) {
                if (Objects.requireNonNull(merging.get(address)).contains(tile)) {
                    new Batch(shape.read(tile), tile.facts()).appendTo(gathered);
                } else {
                    tiles.add(tile);
                }
            }
            encoder.encode(shape.facts(gathered), tile -> tiles.add(tile.store(shop.out())));
            return tiles;
        });
        return cube.with(merged, cube.receipts(), shop.out());
    }
}
