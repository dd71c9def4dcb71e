package org.axialcube.internal.write.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.Warehouse;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.MemoryStorage;
import org.axialcube.internal.value.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripeSplitterTest {
    private final Warehouse warehouse = new Warehouse(new MemoryStorage())
            .apply("cubes: {c: {dimensions: {x: integer}, measures: {v: integer}, tiling: {max_facts: 100}}}")
            .load("c", Lists.generate(10, x -> List.of(x, 0)));

    /** Adds facts to the one stripe without committing them, and returns the keys of each stripe after the splits that are due. */
    private List<List<Object>> stripesAfter(int facts, IntUnaryOperator x, long budget) {
        List<List<Object>> stripes = new ArrayList<>();
        warehouse.step(builder -> {
            Warehouse.append(builder, "c", Lists.generate(facts, fact -> List.of(x.applyAsInt(fact), fact)));
            Snapshot before = builder.state();
            Cube split = StripeSplitter.splitDue(before.cube("c"), budget, builder.context());
            assertThat(warehouse.rows(
                            before.withCubes(
                                    cube -> split.root().ref(),
                                    builder.context().out().packs()),
                            "c"))
                    .isEqualTo(warehouse.rows(before, "c"));
            Axis axis = split.array().axes().get(0);
            assertThat(axis.keys().longs()).as("members keep their ids").startsWith(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
            stripes.addAll(Lists.generate(
                    axis.stripeCount(),
                    stripe -> Arrays.stream(axis.inStripe(stripe))
                            .mapToObj(axis.keys()::value)
                            .toList()));
        });
        return stripes;
    }

    @Test
    void aChunkMayFillTwoTiles() {
        assertThat(stripesAfter(190, fact -> fact % 10, Long.MAX_VALUE)).hasSize(1);
    }

    @Test
    void theCutIsAtTheMedianFactAndTheUpperHalfTakesTheNextStripe() {
        assertThat(stripesAfter(300, fact -> fact % 4, Long.MAX_VALUE))
                .containsExactly(List.of(0L, 1L), List.of(2L, 3L, 4L, 5L, 6L, 7L, 8L, 9L));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 2", "1001, 3", "1600, 4", "100000, 6"})
    void splittingGoesOnUntilTheBudgetIsSpentOrNothingOverflows(long budget, int stripes) {
        assertThat(stripesAfter(990, fact -> fact % 10, budget)).hasSize(stripes);
    }

    @Test
    void aMemberThatOverflowsByItselfEndsAloneInItsStripe() {
        assertThat(stripesAfter(1000, fact -> 0, Long.MAX_VALUE)).hasSize(2).contains(List.of(0L));
    }
}
