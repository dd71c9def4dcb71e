package org.axialcube.internal.write.ingest;

import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.layout.Ancestry;
import org.axialcube.internal.storage.layout.AxisStatistics;
import org.axialcube.internal.storage.layout.GridPlanner;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Lays out facts by their dimensions' hierarchies, and never merges two of them. */
public record FactLayoutPolicy(Cube cube, Ancestry ancestry) implements LayoutPolicy {
    @Override
    public AxisStatistics statistics(int axis, Vector keys, long[] rows) {
        return ancestry.statistics(cube.axisColumn(axis), keys, rows);
    }

    @Override
    public int rowsPerChunk() {
        return Math.min(GridPlanner.FACTS_PER_CHUNK, cube.spec().tiling().factsPerTile());
    }

    @Override
    public int @Nullable [] zones(int axis, Vector keys) {
        return ancestry.zones(cube.spec(), cube.columnOf(axis), keys);
    }
}
