package org.axialcube.internal.query.scan;

import java.util.List;
import org.axialcube.internal.query.axis.AxisScan;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.dimension.Dimension;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.value.IndexSort;

/** A part of a query's rows: a selection from the facts, or from the cells of a rollup. */
public record Scan(ScanSource source, List<AxisScan> axes) {
    private static final int MEMBERS_PER_TASK = 1 << 14;

    /** Adds the tiles of the chunks whose stripes all hold a selected member. Returns how many chunks those are. */
    int addTasks(List<ScanTask> tasks) {
        if (!(source.table() instanceof Cube cube)) {
            int size = ((Dimension) source.table()).size();
            for (int first = 0; first < size; first += MEMBERS_PER_TASK) {
                tasks.add(new ScanTask(this, null, new int[1], first, Math.min(MEMBERS_PER_TASK, size - first)));
            }
            return 1;
        }
        int[][] stripes = new int[cube.array().axes().size()][];
        for (int i = 0; i < axes.size(); i++) {
            stripes[axes.get(i).axis()] = axes.get(i).selectedStripes();
        }
        for (int axis = 0; axis < stripes.length; axis++) {
            if (stripes[axis] == null) {
                stripes[axis] = IndexSort.identity(cube.array().axes().get(axis).stripeCount());
            }
        }
        return cube.array().forEachChunk(stripes, (chunk, tiles) -> {
            for (int tile = 0; tile < tiles.size(); tile++) {
                tasks.add(new ScanTask(
                        this, tiles.get(tile), chunk, 0, tiles.get(tile).facts()));
            }
        });
    }

    /** Estimates how many rows pass the filters on axes, as if all classes were equally large. */
    double estimateSelected() {
        double rows = (double) source.table().rowCount();
        for (int i = 0; i < axes.size(); i++) {
            rows *= axes.get(i).plan().selected().selectivity();
        }
        return rows;
    }

    public double estimate() {
        return estimate(source.table(), axes);
    }

    /** Estimates how many rows a scan reads. */
    public static double estimate(Table table, List<AxisScan> axes) {
        int leading = table instanceof Cube cube ? Math.max(0, cube.timeAxis()) : -1;
        double rows = (double) table.rowCount();
        for (int i = 0; i < axes.size(); i++) {
            rows *= axes.get(i).fractionRead(axes.get(i).axis() == leading);
        }
        return rows;
    }
}
