package org.axialcube.internal.append;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.axialcube.internal.array.Axis;
import org.axialcube.internal.array.ChunkedArray;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.array.PlacedTile;
import org.axialcube.internal.array.Receipt;
import org.axialcube.internal.file.BlockRef;
import org.axialcube.internal.file.PackWriter;
import org.axialcube.internal.tile.Extent;
import org.axialcube.internal.tile.LoadRuns;
import org.axialcube.internal.tile.Tile;
import org.axialcube.internal.tile.TileEncoder;
import org.axialcube.internal.tile.TileReader;
import org.axialcube.internal.value.Lists;

/** Removes rows from a cube. A tile that loses all of its rows is not read, and one that loses none is not touched. */
public final class Eraser {
    /**
     * What is left.
     *
     * @param members for each axis, every member that a removed row named, and perhaps others
     */
    public record Erased(BlockRef root, List<BitSet> members) {}

    private final Cube cube;
    private final FactShape shape;
    private final PackWriter out;
    private final List<BitSet> members;

    private Eraser(Cube cube, PackWriter out) {
        this.cube = cube;
        this.shape = FactShape.of(cube);
        this.out = out;
        this.members = Lists.map(cube.array().axes(), axis -> new BitSet());
    }

    /** The rows that lie at some members of an axis. */
    public static Map<Tile, BitSet> rowsAt(Cube cube, int axis, IntPredicate members) {
        FactShape shape = FactShape.of(cube);
        Axis own = cube.array().axes().get(axis);
        List<BitSet> doomed = Lists.generate(own.stripeCount(), stripe -> {
            int[] inStripe = own.inStripe(stripe);
            BitSet ordinals = new BitSet();
            IntStream.range(0, inStripe.length)
                    .filter(ordinal -> members.test(inStripe[ordinal]))
                    .forEach(ordinals::set);
            return ordinals;
        });
        Map<Tile, BitSet> rows = new HashMap<>();
        for (PlacedTile placed : cube.array().tiles()) {
            BitSet ordinals = doomed.get(placed.stripe(axis));
            long[] read = ordinals.isEmpty()
                    ? new long[0]
                    : shape.ordinals(placed.tile(), axis).longs();
            for (int row = 0; row < read.length; row++) {
                if (ordinals.get((int) read[row])) {
                    rows.computeIfAbsent(placed.tile(), tile -> new BitSet()).set(row);
                }
            }
        }
        return rows;
    }

    /** The cube's receipts, less some rows. */
    public static List<Receipt> receiptsWithout(Cube cube, Map<Tile, BitSet> rows) {
        List<Receipt> receipts = new ArrayList<>(cube.receipts());
        rows.forEach((tile, doomed) -> LoadRuns.forEach(tile, (load, from, to) -> {
            if (load > 0) {
                receipts.set(
                        load - 1,
                        receipts.get(load - 1).less(doomed.get(from, to).cardinality()));
            }
        }));
        return receipts;
    }

    /** Removes some rows of some tiles, and leaves the cube with these receipts. */
    public static Erased erase(Cube cube, Map<Tile, BitSet> rows, List<Receipt> receipts, Workshop shop) {
        Eraser eraser = new Eraser(cube, shop.out());
        ChunkedArray array = cube.array();
        List<Long> addresses = new ArrayList<>();
        array.chunks().forEach((address, tiles) -> {
            if (tiles.stream().anyMatch(rows::containsKey)) {
                addresses.add(address);
            }
        });
        ChunkedArray left = shop.rewrite(cube, addresses, (address, encoder) -> {
            int[] stripes = array.grid().cell(address);
            List<Tile> tiles = new ArrayList<>();
            for (Tile tile : array.chunks().tiles(address)) {
                BitSet doomed = rows.get(tile);
                if (doomed == null) {
                    tiles.add(tile);
                } else {
                    eraser.note(tile, stripes, doomed);
                    eraser.sift(tile, doomed, encoder, tiles::add);
                }
            }
            return tiles;
        });
        return new Erased(rows.isEmpty() ? cube.root().ref() : cube.with(left, receipts, shop.out()), eraser.members);
    }

    private void note(Tile tile, int[] stripes, BitSet doomed) {
        TileReader reader = new TileReader();
        reader.open(tile);
        for (int axis = 0; axis < members.size(); axis++) {
            Axis own = cube.array().axes().get(axis);
            int[] inStripe = own.inStripe(stripes[axis]);
            Extent extent = reader.extent(own.id());
            IntStream ordinals = IntStream.rangeClosed(extent.least(), extent.greatest());
            if (doomed.cardinality() < tile.facts()) {
                long[] read = shape.ordinals(tile, axis).longs();
                ordinals = doomed.stream().map(row -> (int) read[row]);
            }
            BitSet named = members.get(axis);
            synchronized (named) {
                if (named.nextClearBit(0) < own.size()) {
                    ordinals.forEach(ordinal -> named.set(inStripe[ordinal]));
                }
            }
        }
    }

    private void sift(Tile tile, BitSet doomed, TileEncoder encoder, Consumer<Tile> left) {
        if (doomed.cardinality() < tile.facts()) {
            int[] kept = IntStream.range(0, tile.facts())
                    .filter(row -> !doomed.get(row))
                    .toArray();
            encoder.encode(shape.facts(shape.read(tile)).at(kept), rest -> left.accept(rest.store(out)));
        }
    }
}
