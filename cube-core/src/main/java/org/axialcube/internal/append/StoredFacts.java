package org.axialcube.internal.append;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.axialcube.internal.array.Axis;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.encoding.Selection;
import org.axialcube.internal.tile.Tile;
import org.axialcube.internal.tile.TileReader;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** The facts that a cube already holds, a tile at a time, as rows that can be laid out afresh. */
final class StoredFacts implements Batches {
    private final Cube cube;
    private final TileReader reader = new TileReader();
    private final Queue<Supplier<Batch>> tiles = new ArrayDeque<>();

    StoredFacts(Cube cube) {
        this.cube = cube;
        cube.array().forEachChunk((stripes, inChunk) -> inChunk.forEach(tile -> tiles.add(() -> read(tile, stripes))));
    }

    @Override
    public @Nullable Batch next() {
        return tiles.isEmpty() ? null : tiles.remove().get();
    }

    private Batch read(Tile tile, int[] stripes) {
        reader.open(tile);
        List<Vector> columns = new ArrayList<>();
        for (int column = 0; column < cube.spec().columns().size(); column++) {
            int axis = cube.axisOf(column);
            columns.add(
                    axis < 0
                            ? cube.columns().get(column).read(tile.columns(), tile.facts())
                            : keys(cube.array().axes().get(axis), stripes[axis], tile.facts()));
        }
        return new Batch(columns, tile.facts());
    }

    private Vector keys(Axis axis, int stripe, int count) {
        long[] ordinals = new long[count];
        reader.readOrdinals(axis.id(), new Selection().selectRange(0, count), ordinals);
        int[] members = Arrays.stream(ordinals)
                .mapToInt(ordinal -> axis.inStripe(stripe)[(int) ordinal])
                .toArray();
        return new Vector(axis.keys().type()).gather(axis.keys(), members, count);
    }
}
