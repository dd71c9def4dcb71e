package org.axialcube.internal.append;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.axialcube.internal.array.ChunkedArray;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.file.BlockRef;
import org.axialcube.internal.file.PackWriter;
import org.axialcube.internal.tile.Tile;
import org.axialcube.internal.tile.TileEncoder;
import org.axialcube.internal.value.Lists;

/** Removes the rows that lie at some members of an axis. Only tiles that hold such a row are written again. */
public final class Eraser {
    private final FactShape shape;
    private final TileEncoder encoder;
    private final int axis;
    private final PackWriter out;

    private Eraser(Cube cube, int axis, PackWriter out) {
        this.shape = FactShape.of(cube);
        this.encoder = shape.encoder();
        this.axis = axis;
        this.out = out;
    }

    /** Returns the root of the cube without those rows. */
    public static BlockRef erase(Cube cube, int axis, IntPredicate members, PackWriter out) {
        ChunkedArray array = cube.array();
        Eraser eraser = new Eraser(cube, axis, out);
        List<BitSet> doomed = Lists.generate(array.grid().bound(axis), stripe -> {
            int[] inStripe = array.axes().get(axis).inStripe(stripe);
            BitSet ordinals = new BitSet();
            IntStream.range(0, inStripe.length)
                    .filter(ordinal -> members.test(inStripe[ordinal]))
                    .forEach(ordinals::set);
            return ordinals;
        });
        Map<Long, List<Tile>> changed = new HashMap<>();
        array.chunks().forEach((address, tiles) -> {
            BitSet ordinals = doomed.get(array.grid().cell(address)[axis]);
            if (!ordinals.isEmpty()) {
                List<Tile> left = new ArrayList<>();
                tiles.forEach(tile -> eraser.sift(tile, ordinals, left::add));
                if (!left.equals(tiles)) {
                    changed.put(address, left);
                }
            }
        });
        return changed.isEmpty()
                ? cube.root().ref()
                : Cube.writeRoot(
                        cube.columns(),
                        new ChunkedArray(
                                array.axes(), array.grid(), array.chunks().with(changed, out)),
                        out);
    }

    private void sift(Tile tile, BitSet doomed, Consumer<Tile> left) {
        long[] ordinals = shape.ordinals(tile, axis).longs();
        int[] kept = IntStream.range(0, tile.facts())
                .filter(row -> !doomed.get((int) ordinals[row]))
                .toArray();
        if (kept.length == tile.facts()) {
            left.accept(tile);
        } else if (kept.length > 0) {
            encoder.encode(shape.facts(shape.read(tile)).at(kept), rest -> left.accept(rest.store(out)));
        }
    }
}
