package org.axialcube.internal.query.scan;

import java.util.List;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.storage.tile.TileReader;
import org.jspecify.annotations.Nullable;

/**
 * One independent piece of a scan.
 *
 * @param tile the tile to read, or null for the rows of a dimension
 * @param stripes the stripe of the tile's chunk on each axis
 * @param firstRow where the rows of a dimension start
 * @param facts how many rows there are, without those that a row mask hides
 */
@SuppressWarnings("ArrayRecordComponent") // Tasks are never compared, and the array is never changed.
record ScanTask(Scan scan, @Nullable Tile tile, int[] stripes, int firstRow, int facts) {
    /** Returns false if the tile's extents and signatures rule out every row. */
    boolean mayMatch() {
        if (tile == null) {
            return true;
        }
        TileReader reader = new TileReader();
        reader.open(tile);
        List<Axis> axes = ((Cube) scan.source().table()).array().axes();
        return scan.axes().stream()
                .allMatch(axis -> axis.stripe(stripes[axis.axis()])
                        .mayMatch(reader.extent(axes.get(axis.axis()).id())));
    }
}
