package org.axialcube.internal.write.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.Warehouse;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.MemoryStorage;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.ingest.WriteContext;
import org.junit.jupiter.api.Test;

class TileMergerTest {
    private final Warehouse warehouse = new Warehouse(new MemoryStorage())
            .apply(
                    "cubes: {c: {time: x, dimensions: {x: integer}, measures: {v: integer}, tiling: {max_facts: 1000, directional: [{x: [0]}]}}}");

    /** Appends a tile of each size to the one chunk without committing, and returns the tiles' sizes after a merge. */
    private List<Integer> sizesAfter(List<Integer> sizes, BiFunction<Cube, WriteContext, BlockRef> merge) {
        List<Integer> after = new ArrayList<>();
        warehouse.step(builder -> {
            for (int size : sizes) {
                long first = builder.state().cube("c").rowCount();
                Warehouse.append(builder, "c", Lists.generate(size, fact -> List.of(first + fact, fact)));
            }
            Snapshot before = builder.state();
            Snapshot merged = before.withCubes(
                    cube -> merge.apply(cube, builder.context()),
                    builder.context().out().packs());
            assertThat(warehouse.rows(merged, "c")).isEqualTo(warehouse.rows(before, "c"));
            merged.cube("c")
                    .array()
                    .tiles()
                    .forEach(placed -> after.add(placed.tile().facts()));
        });
        return after;
    }

    private static BiFunction<Cube, WriteContext, BlockRef> due(boolean growing, long budget) {
        BitSet periods = new BitSet();
        periods.set(0, growing);
        return (cube, context) -> TileMerger.mergeDue(cube, periods, Set.of(), budget, context);
    }

    @Test
    void aGrowingChunkMergesOnlyTilesOfLikeSize() {
        assertThat(sizesAfter(List.of(500, 100, 10, 10), due(true, Long.MAX_VALUE)))
                .containsExactly(500, 100, 20);
        assertThat(sizesAfter(List.of(500, 80, 10, 10), due(true, Long.MAX_VALUE)))
                .containsExactly(500, 100);
    }

    @Test
    void aChunkWhosePeriodHasEndedMergesAllThatFitsInATile() {
        assertThat(sizesAfter(List.of(900, 500, 100, 10), due(false, Long.MAX_VALUE)))
                .containsExactly(900, 610);
    }

    @Test
    void withNoBudgetAChunkWaitsUnlessItHasManySmallTiles() {
        assertThat(sizesAfter(List.of(30, 10, 10), due(true, 0))).containsExactly(30, 10, 10);
        assertThat(sizesAfter(List.of(30, 10, 10, 10, 10), due(true, 0))).containsExactly(30, 40);
    }

    @Test
    void mergingAllIgnoresTheTiers() {
        assertThat(sizesAfter(List.of(900, 10), TileMerger::mergeAll)).containsExactly(910);
    }
}
