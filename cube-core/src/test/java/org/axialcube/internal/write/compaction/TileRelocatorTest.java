package org.axialcube.internal.write.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.Warehouse;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.BlockRelocator;
import org.axialcube.internal.storage.file.MemoryStorage;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.value.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TileRelocatorTest {
    private final Warehouse warehouse = new Warehouse(new MemoryStorage())
            .apply(
                    "cubes: {c: {time: x, dimensions: {x: integer}, measures: {v: integer}, tiling: {max_facts: 100, directional: [{x: [0]}]}}}")
            .load("c", Lists.generate(400, fact -> List.of(fact, fact)));
    private final List<BlockRef> before = warehouse.tiles("c");
    private final Set<Long> emptying = Set.of(before.get(0).pack());

    @ParameterizedTest
    @CsvSource({"0, 0", "1, 1", "1000000, 4"})
    void tilesMoveUntilTheBudgetIsSpent(long budget, int moved) {
        warehouse.step(builder -> {
            Snapshot state = builder.state();
            BlockRelocator relocator =
                    new BlockRelocator(emptying, budget, builder.context().out());
            TileRelocator.copyTiles(state.cube("c"), relocator, builder.context());
            assertThat(builder.context().out().written())
                    .isEqualTo(before.stream()
                            .limit(moved)
                            .mapToLong(BlockRef::length)
                            .sum());
            Snapshot after = state.moved(relocator);

            assertThat(after.cube("c").array().tiles())
                    .filteredOn(placed -> !before.contains(placed.tile().block().ref()))
                    .hasSize(moved);

            assertThat(warehouse.rows(after, "c")).isEqualTo(warehouse.rows("c"));
        });
    }

    @Test
    void aTileThatTwoCubesUseIsCopiedOnce() {
        warehouse.step(builder -> {
            Cube cube = builder.state().cube("c");
            PackResolver packs = builder.context().out().packs();
            BlockRelocator relocator = new BlockRelocator(
                    emptying, Long.MAX_VALUE, builder.context().out());
            List<List<BlockRef>> copies = Lists.generate(2, each -> {
                TileRelocator.copyTiles(cube, relocator, builder.context());
                return Lists.map(
                        cube.open(cube.moved(relocator), packs).array().tiles(),
                        placed -> placed.tile().block().ref());
            });

            assertThat(copies.get(1)).isEqualTo(copies.get(0)).doesNotContainAnyElementsOf(before);
        });
    }
}
