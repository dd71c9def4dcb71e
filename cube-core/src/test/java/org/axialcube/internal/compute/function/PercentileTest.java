package org.axialcube.internal.compute.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.axialcube.internal.compute.aggregate.Accumulator;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.AggregateFunction;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class PercentileTest {
    private static final long SEED = 1;
    private static final Expr VALUE = new Expr.Field(0, Type.BIGINT);

    private final Random random = new Random(SEED);

    private List<LongSupplier> distributions() {
        return List.of(
                () -> 7,
                () -> random.nextInt(50) - 25,
                () -> random.nextInt(10_000_000),
                random::nextLong,
                () -> random.nextBoolean() ? Long.MIN_VALUE : Long.MAX_VALUE - random.nextInt(3),
                () -> random.nextInt(100) == 0 ? random.nextLong() : random.nextInt(3));
    }

    @Test
    void selectionAgreesWithSorting() {
        for (LongSupplier distribution : distributions()) {
            for (int size : new int[] {1, 2, 129, 4096, 4097, 150_000}) {
                long[] values = LongStream.generate(distribution).limit(size).toArray();
                GroupedLongs groups = new GroupedLongs();
                groups.grow(1);
                groups.add(0, values, size);
                Arrays.sort(values);
                for (int rank : new int[] {0, size / 2, random.nextInt(size), size - 1}) {
                    assertThat(groups.valuesOf(0).select(rank))
                            .as("rank %d of %d, with seed %d", rank, size, SEED)
                            .isEqualTo(values[rank]);
                }
            }
        }
    }

    @Test
    void encodedValuesGiveTheAnswersOfSortedRowsThroughMergesAndLaterAdds() {
        for (LongSupplier distribution : distributions()) {
            Expr fraction = new Expr.Literal(Type.DOUBLE, random.nextDouble());
            for (boolean descending : new boolean[] {false, true}) {
                List<Vector> batches = Lists.generate(7, batch -> batch(distribution, batch % 2 == 0));
                for (Aggregate aggregate : List.of(
                        Percentile.continuous(Type.DOUBLE, VALUE, fraction, descending),
                        Percentile.discrete(VALUE, fraction, descending),
                        Percentile.mode(VALUE, descending))) {
                    Percentile function = (Percentile) aggregate.function();
                    assertThat(results(function, batches, fraction))
                            .as("%s, with seed %d", function, SEED)
                            .isEqualTo(results(function.overRows(Type.BIGINT), batches, fraction));
                }
            }
        }
    }

    private Vector batch(LongSupplier distribution, boolean hasNulls) {
        Vector values = new Vector(Type.BIGINT);
        for (int i = 0; i < Batch.ROWS; i++) {
            values.add(hasNulls && random.nextInt(9) == 0 ? null : (Object) distribution.getAsLong());
        }
        return values;
    }

    /** Group 0 is large, group 1 is small and group 2 is empty. Both sides of a merge take more rows after it. */
    private static List<@Nullable Object> results(AggregateFunction function, List<Vector> batches, Expr fraction) {
        Vector fractions = new Vector(Type.DOUBLE).fill(((Expr.Literal) fraction).value(), Batch.ROWS);
        List<Accumulator> states = Lists.generate(2, i -> function.newAccumulator(List.of(Type.BIGINT, Type.DOUBLE)));
        states.forEach(state -> state.grow(3));
        batches.forEach(batch -> states.get(0).add(new Vector[] {batch, fractions}, 0, Batch.ROWS));
        states.get(1).merge(states.get(0), new int[] {0, 2}, new int[] {0, 1}, 2);
        List<@Nullable Object> results = new ArrayList<>();
        Vector out = new Vector(function.resultType(List.of()));
        for (int round = 0; round < 2; round++) {
            for (Accumulator state : states) {
                state.add(new Vector[] {batches.get(round), fractions}, new int[] {1, 0, 1, 1, 0}, 5);
                for (int group = 0; group < 3; group++) {
                    state.finish(group, 0, out.reset(1), 0);
                    results.add(out.get(0));
                }
            }
        }
        return results;
    }

    @Test
    void memoryIsAboutEightBytesForAValueAndLittleForATinyGroup() {
        int count = 100_000;
        GroupedLongs large = new GroupedLongs();
        GroupedLongs tiny = new GroupedLongs();
        large.grow(1);
        tiny.grow(count);
        for (int i = 0; i < count; i++) {
            large.add(0, i);
            tiny.add(i, i);
        }
        assertThat(large.bytes()).isBetween(8L * count, 9L * count);
        assertThat(tiny.bytes()).isBetween(32L * count, 40L * count);
    }
}
