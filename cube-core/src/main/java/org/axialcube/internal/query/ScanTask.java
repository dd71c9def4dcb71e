package org.axialcube.internal.query;

import java.util.Arrays;
import org.axialcube.internal.dimension.Dimension;
import org.axialcube.internal.tile.Tile;
import org.jspecify.annotations.Nullable;

/** One independent piece of a scan: a tile and its chunk's stripes, or with no tile, the rows of a dimension. */
final class ScanTask {
    private final @Nullable Tile tile;
    private final int[] stripes;
    private final int rows;

    ScanTask(Tile tile, int[] stripes) {
        this.tile = tile;
        this.stripes = stripes;
        this.rows = tile.facts();
    }

    ScanTask(Dimension dimension) {
        this.tile = null;
        this.stripes = new int[1];
        this.rows = dimension.size();
    }

    @Nullable
    Tile tile() {
        return tile;
    }

    int stripe(int axis) {
        return stripes[axis];
    }

    boolean sharesChunk(ScanTask other) {
        return Arrays.equals(stripes, other.stripes);
    }

    int rows() {
        return rows;
    }
}
