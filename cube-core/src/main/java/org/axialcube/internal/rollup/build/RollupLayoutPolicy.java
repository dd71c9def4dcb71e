package org.axialcube.internal.rollup.build;

import java.util.Arrays;
import java.util.List;
import org.axialcube.internal.compute.execution.WorkerPool;
import org.axialcube.internal.model.Tiling;
import org.axialcube.internal.rollup.storage.Attributes;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.layout.Ancestry;
import org.axialcube.internal.storage.layout.AxisStatistics;
import org.axialcube.internal.storage.tile.ChunkFacts;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.axialcube.internal.write.ingest.LayoutPolicy;

/**
 * Lays out a rollup's cells as if each class were one example member of it. Rows of the same cell are merged whenever
 * they meet, and a chunk's newest tiles are merged until each is several times the size of the next.
 *
 * @param examples for each level, one member of each class
 */
record RollupLayoutPolicy(
        Grain grain, List<int[]> examples, Attributes attributes, Ancestry ancestry, WorkerPool workers)
        implements LayoutPolicy {
    /** A query of a rollup is short, so it gains more from small chunks than a query of facts does. */
    private static final int CELLS_PER_CHUNK = 2500;

    private static final int TIER = 4;
    private static final int SMALL_TILE = 256;

    @Override
    public AxisStatistics statistics(int axis, Vector classes, long[] rows) {
        int id = grain.axisIds().get(axis);
        int[] known = examples.get(axis);
        int[] members = Arrays.stream(classes.longs(), 0, classes.size())
                .mapToInt(each -> each < known.length ? Math.max(0, known[(int) each]) : 0)
                .toArray();
        Vector keys = attributes.axis(id).keys();
        Cube cube = attributes.cube();
        return ancestry.statistics(
                        cube.spec().column(cube.columns().indexOf(id)),
                        new Vector(keys.type()).gather(keys, members, members.length),
                        rows)
                .asClasses(classes);
    }

    @Override
    public int rowsPerChunk() {
        return CELLS_PER_CHUNK;
    }

    @Override
    public int tilesToMerge(List<Tile> tiles, long added) {
        long merged = added;
        int kept = tiles.size();
        while (kept > 0
                && tiles.get(kept - 1).facts() <= Math.max(SMALL_TILE, TIER * merged)
                && tiles.get(kept - 1).facts() + merged <= Tiling.MAX_FACTS) {
            merged += tiles.get(--kept).facts();
        }
        return tiles.size() - kept;
    }

    @Override
    public ChunkFacts combine(ChunkFacts rows) {
        int rank = grain.rank();
        List<Integer> counts = Lists.map(
                rows.ordinals(),
                ordinals -> (int) Arrays.stream(ordinals.longs(), 0, rows.count())
                                .max()
                                .orElse(0)
                        + 1);
        Batch all = new Batch(Lists.concat(rows.ordinals(), rows.values()), rows.count());
        List<Vector> merged = Batch.vectors(grain.types());
        CellTable.merge(grain, counts, all.inBatches(), 2L * rows.count(), workers, cells -> cells.appendTo(merged));
        return new ChunkFacts(
                merged.subList(0, rank),
                merged.subList(rank, merged.size()),
                merged.get(0).size());
    }
}
