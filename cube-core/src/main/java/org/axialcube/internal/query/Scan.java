package org.axialcube.internal.query;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.axialcube.internal.aggregate.Subtotals;
import org.axialcube.internal.array.Axis;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.dimension.Dimension;
import org.axialcube.internal.rollup.Rollup;
import org.axialcube.internal.table.Table;
import org.axialcube.internal.tile.Tile;
import org.jspecify.annotations.Nullable;

/**
 * A part of a query's rows: a selection from the facts, or from the cells of a rollup.
 *
 * @param table what is read
 * @param subtotals how to aggregate the cells, if it is a rollup's
 */
record Scan(
        Table table,
        List<AxisScan> axes,
        @Nullable Rollup rollup,
        @Nullable Subtotals subtotals) {

    /** The tiles of the chunks whose stripes all hold a selected member. */
    List<ScanTask> tasks() {
        List<ScanTask> tasks = new ArrayList<>();
        if (table instanceof Cube cube) {
            List<BitSet> stripes = new ArrayList<>();
            for (Axis axis : cube.array().axes()) {
                BitSet all = new BitSet();
                all.set(0, axis.stripeCount());
                stripes.add(all);
            }
            for (AxisScan axis : axes) {
                stripes.set(axis.axis(), axis.selectedStripes());
            }
            cube.array().forEachChunk(stripes, (chunk, tiles) -> {
                for (Tile tile : tiles) {
                    tasks.add(new ScanTask(this, tile, chunk));
                }
            });
        } else {
            tasks.add(new ScanTask(this, (Dimension) table));
        }
        return tasks;
    }

    /** About how many rows it reads. */
    double estimate() {
        double rows = (double) table.rowCount();
        for (AxisScan axis : axes) {
            rows *= axis.share(table instanceof Cube cube && axis.axis() == Math.max(0, cube.timeAxis()));
        }
        return rows;
    }
}
