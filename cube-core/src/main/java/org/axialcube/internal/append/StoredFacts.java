package org.axialcube.internal.append;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.axialcube.internal.array.Axis;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.array.PlacedTile;
import org.axialcube.internal.tile.LoadRuns;
import org.axialcube.internal.tile.Tile;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** The facts that a cube already holds, a tile at a time, as rows that can be laid out afresh. */
final class StoredFacts implements Batches {
    private final Cube cube;
    private final FactShape shape;
    private final Iterator<PlacedTile> tiles;

    StoredFacts(Cube cube) {
        this.cube = cube;
        this.shape = FactShape.of(cube);
        this.tiles = cube.array().tiles().iterator();
    }

    @Override
    public @Nullable Batch next() {
        return tiles.hasNext() ? read(tiles.next()) : null;
    }

    private Batch read(PlacedTile placed) {
        Tile tile = placed.tile();
        List<Vector> columns = new ArrayList<>();
        for (int column = 0; column < cube.spec().columns().size(); column++) {
            int axis = cube.axisOf(column);
            columns.add(
                    axis < 0
                            ? cube.columns().get(column).read(tile.columns(), tile.facts())
                            : keys(cube.array().axes().get(axis), placed.stripe(axis), shape.ordinals(tile, axis)));
        }
        return new Batch(shape.withLoad(columns, () -> LoadRuns.read(tile)), tile.facts());
    }

    private static Vector keys(Axis axis, int stripe, Vector ordinals) {
        int[] members = Arrays.stream(ordinals.longs())
                .mapToInt(ordinal -> axis.inStripe(stripe)[(int) ordinal])
                .toArray();
        return new Vector(axis.keys().type()).gather(axis.keys(), members, members.length);
    }
}
