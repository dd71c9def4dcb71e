package org.axialcube.internal.query;

import org.axialcube.internal.dimension.Dimension;
import org.axialcube.internal.tile.Tile;
import org.jspecify.annotations.Nullable;

/** One independent piece of a scan: a tile and its chunk's stripes, or with no tile, the rows of a dimension. */
final class ScanTask {
    private final Scan scan;
    private final @Nullable Tile tile;
    private final int[] stripes;
    private final int rows;

    ScanTask(Scan scan, Tile tile, int[] stripes) {
        this.scan = scan;
        this.tile = tile;
        this.stripes = stripes;
        this.rows = tile.facts();
    }

    ScanTask(Scan scan, Dimension dimension) {
        this.scan = scan;
        this.tile = null;
        this.stripes = new int[1];
        this.rows = dimension.size();
    }

    Scan scan() {
        return scan;
    }

    @Nullable
    Tile tile() {
        return tile;
    }

    int stripe(int axis) {
        return stripes[axis];
    }

    int rows() {
        return rows;
    }
}
