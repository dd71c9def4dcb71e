package org.axialcube.internal.append;

import java.util.List;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.layout.Ancestry;
import org.axialcube.internal.layout.Census;
import org.axialcube.internal.layout.GridPlanner;
import org.axialcube.internal.tile.Facts;
import org.axialcube.internal.tile.Tile;
import org.axialcube.internal.value.Vector;

/** Facts are laid out by their dimensions' hierarchies, and each one is kept. */
public record FactArrangement(Cube cube, Ancestry ancestry) implements Arrangement {
    @Override
    public Census census(int axis, Vector keys, long[] rows) {
        return ancestry.census(cube.spec().column(cube.columnOf(axis)), keys, rows);
    }

    @Override
    public int rowsPerChunk() {
        return GridPlanner.FACTS_PER_CHUNK;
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
