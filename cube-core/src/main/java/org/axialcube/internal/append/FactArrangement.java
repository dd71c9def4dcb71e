package org.axialcube.internal.append;

import java.util.List;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.layout.Ancestry;
import org.axialcube.internal.layout.Census;
import org.axialcube.internal.layout.GridPlanner;
import org.axialcube.internal.tile.Facts;
import org.axialcube.internal.tile.Tile;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Facts are laid out by their dimensions' hierarchies, and each one is kept. */
public record FactArrangement(Cube cube, Ancestry ancestry) implements Arrangement {
    @Override
    public Census census(int axis, Vector keys, long[] rows) {
        return ancestry.census(cube.spec().column(cube.columnOf(axis)), keys, rows);
    }

    @Override
    public int rowsPerChunk() {
        return Math.min(GridPlanner.FACTS_PER_CHUNK, cube.spec().tiling().factsPerTile());
    }

    @Override
    public int @Nullable [] zones(int axis, Vector keys) {
        return ancestry.zones(cube.spec(), cube.columnOf(axis), keys);
    }

    @Override
    public int tilesToMerge(List<Tile> tiles, long added) {
        return 0;
    }

    @Override
    public Facts combine(Facts rows) {
        return rows;
    }
}
