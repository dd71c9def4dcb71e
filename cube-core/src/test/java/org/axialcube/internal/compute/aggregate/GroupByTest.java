package org.axialcube.internal.compute.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.axialcube.internal.compute.BoxedRows;
import org.axialcube.internal.compute.Executions;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.WorkerPool;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.BatchEvaluator;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A result's last column is the number of its grouping set. */
class GroupByTest {
    private static final Expr A = new Expr.Field(0, Type.BIGINT);
    private static final Expr B = new Expr.Field(1, Type.BIGINT);
    private static final List<Type> TYPES = Collections.nCopies(4, Type.BIGINT);

    private Execution execution = new Execution(new WorkerPool());

    /** Aggregates each list of rows as one thread would, and merges the threads' states. */
    private List<String> group(Grouping grouping, List<Type> types, List<List<List<Object>>> threads) {
        GroupBy groupBy = new GroupBy(grouping, List.of(), 0, Math.max(1, threads.size()), execution);
        List<GroupBy.Aggregator> aggregators = Lists.map(threads, rows -> {
            BatchEvaluator input = new BatchEvaluator();
            return feed(groupBy.newAggregator(input.evaluator(), null), input, BoxedRows.batches(types, rows));
        });
        return Lists.map(BoxedRows.read(groupBy.finish(aggregators).batches()), Object::toString);
    }

    private List<String> group(Grouping grouping, int width, Number... values) {
        return group(grouping, TYPES.subList(0, width), List.of(BoxedRows.of(width, values)));
    }

    private static GroupBy.Aggregator feed(GroupBy.Aggregator aggregator, BatchEvaluator input, Batches rows) {
        rows.forEach(batch -> {
            input.moveTo(batch);
            aggregator.begin();
            aggregator.add();
        });
        return aggregator;
    }

    /** Returns COUNT(*), and then COUNT, SUM, AVG, MIN and MAX of a value. */
    private static List<Aggregate> basics(Expr value) {
        return Lists.concat(
                List.of(Aggregate.COUNT_ROWS),
                Lists.map(List.of(BasicAggregate.values()), function -> function.of(value)));
    }

    @Test
    void nullIsAKeyButNotAValue() {
        assertThat(group(Grouping.of(List.of(A), basics(B)), 2, 1, 10, null, 5, 1, null, 2, null, 1, -3, null, 6))
                .containsExactlyInAnyOrder(
                        "[1, 3, 2, 7, 3.5, -3, 10, 0]",
                        "[2, 1, 0, null, null, null, null, 0]",
                        "[null, 2, 2, 11, 5.5, 5, 6, 0]");
    }

    @Test
    void noRowsGiveAGrandTotalAndNoGroups() {
        assertThat(group(Grouping.of(List.of(), basics(A)), TYPES, List.of()))
                .containsExactly("[0, 0, null, null, null, null, 0]");
        assertThat(group(Grouping.of(List.of(A), basics(B)), 2)).isEmpty();
        assertThat(group(new Grouping(List.of(A), List.of(List.of(0), List.of()), List.of(Aggregate.COUNT_ROWS)), 1))
                .containsExactly("[null, 0, 1]");
    }

    @Test
    void aSumCarriesPastALongWithinAThreadAndBetweenThreads() {
        long max = Long.MAX_VALUE;
        Grouping sums = Grouping.of(List.of(A), List.of(BasicAggregate.SUM.of(B)));
        List<List<Object>> first = BoxedRows.of(2, 1, max, 1, max, 2, max, 2, max);
        List<List<Object>> second = BoxedRows.of(2, 2, -max, 1, max, 2, -max, 2, 7);
        assertThat(group(sums, TYPES.subList(0, 2), List.of(first, second)))
                .containsExactlyInAnyOrder("[1, 27670116110564327421, 0]", "[2, 7, 0]");
    }

    @Test
    void aSumOfDoublesFailsOnOverflowButNotOnAnInfinity() {
        Grouping sum = Grouping.of(List.of(), List.of(BasicAggregate.SUM.of(new Expr.Field(0, Type.DOUBLE))));
        List<List<Object>> huge = List.of(List.of(Double.MAX_VALUE));
        assertThatThrownBy(() -> group(sum, List.of(Type.DOUBLE), List.of(huge, huge)))
                .hasMessageContaining("out of range");
        assertThat(group(sum, List.of(Type.DOUBLE), List.of(huge, List.of(List.of(Double.POSITIVE_INFINITY)))))
                .containsExactly("[Infinity, 0]");
    }

    @Test
    void anArgumentsErrorIsRaisedUnlessAFilterDropsItsRow() {
        Aggregate sum = BasicAggregate.SUM.of(Arithmetic.DIVIDE.of(Expr.of(6), A));
        assertThatThrownBy(() -> group(Grouping.of(List.of(), List.of(sum)), 1, 2, 0))
                .hasMessageContaining("by zero");
        Aggregate guarded = sum.filtered(Comparison.NOT_EQUAL.of(A, Expr.of(0)));
        assertThat(group(Grouping.of(List.of(), List.of(guarded)), 1, 2, 0, 3)).containsExactly("[5, 0]");
    }

    /** The subtotals are derived from hashed groups. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void everyGroupingSetIsRightHoweverTheRowsAreDividedAmongThreads(int threads) {
        Random random = new Random(threads);
        List<List<Object>> rows = Lists.generate(
                3000,
                row -> Stream.of(3, 20, 40, 100)
                        .<Object>map(bound -> random.nextInt(10) == 0 ? null : (long) random.nextInt(bound))
                        .toList());
        List<List<Integer>> sets = List.of(List.of(0, 1, 2), List.of(0, 2), List.of(1), List.of(0), List.of());
        List<String> expected = new ArrayList<>();
        for (List<Integer> set : sets) {
            rows.stream()
                    .collect(Collectors.groupingBy(
                            row -> Lists.generate(3, key -> set.contains(key) ? String.valueOf(row.get(key)) : "null")))
                    .forEach((key, members) -> expected.add(Lists.concat(key, totals(members, sets.indexOf(set)))
                            .toString()));
        }
        Expr value = new Expr.Field(3, Type.BIGINT);
        List<Aggregate> aggregates = List.of(
                Aggregate.COUNT_ROWS,
                BasicAggregate.SUM.of(value),
                BasicAggregate.MAX.of(value),
                new Aggregate(BasicAggregate.COUNT, List.of(value), true));
        Grouping grouping = new Grouping(ColumnPositions.fields(TYPES.subList(0, 3), 0), sets, aggregates);
        assertThat(group(grouping, TYPES, Lists.divide(rows, row -> 1, threads)).stream()
                        .sorted())
                .hasSizeGreaterThan(Batch.ROWS)
                .isEqualTo(expected.stream().sorted().toList());
    }

    private static List<String> totals(List<List<Object>> rows, int set) {
        List<Long> values = rows.stream()
                .map(row -> (Long) row.get(3))
                .filter(Objects::nonNull)
                .toList();
        return Stream.<Object>of(
                        rows.size(),
                        values.stream().reduce(Long::sum).orElse(null),
                        values.stream().reduce(Long::max).orElse(null),
                        Set.copyOf(values).size(),
                        set)
                .map(String::valueOf)
                .toList();
    }

    @Test
    void partialAggregatesAndPlainRowsAddUpInOneGroup() {
        List<Aggregate> aggregates = List.of(Aggregate.COUNT_ROWS, BasicAggregate.AVG.of(A));
        GroupBy groupBy = new GroupBy(Grouping.of(List.of(), aggregates), List.of(), 0, 1, execution);
        // A partial row has a sum, a number of rows and a number of NULLs.
        Subtotals subtotals = new Subtotals(
                B, List.of(Subtotals.Part.OWN, new Subtotals.Part(List.of(A), new Expr.Field(2, Type.BIGINT))));
        BatchEvaluator input = new BatchEvaluator();
        GroupBy.Aggregator partial = feed(
                groupBy.newAggregator(input.evaluator(), subtotals),
                input,
                BoxedRows.batches(TYPES.subList(0, 3), BoxedRows.of(3, 30, 4, 1, 0, 2, 2)));
        GroupBy.Aggregator plain = feed(
                partial.continued(input.evaluator(), null),
                input,
                BoxedRows.batches(TYPES.subList(0, 1), BoxedRows.of(1, 20, null)));
        assertThat(BoxedRows.read(groupBy.finish(List.of(plain)).batches())).hasToString("[[8, 12.5, 0]]");
    }

    @Test
    void groupsWithSubtotalsCannotSpillAndSoFailAtTheMemoryLimit() {
        execution = new Execution(new WorkerPool(), 1, 100_000, true);
        Number[] keys = IntStream.range(0, 10_000).boxed().toArray(Number[]::new);
        assertThatThrownBy(() -> group(new Grouping(List.of(A), List.of(List.of(0), List.of()), List.of()), 1, keys))
                .hasMessageContaining("more than its limit");
    }

    /** The keys include texts with equal hash codes, and decimals too wide for a long. */
    @ParameterizedTest
    @EnumSource
    void manyGroupsAreRightInParallelAndWhenTheySpill(Executions executions) {
        List<Type> types = List.of(Type.VARCHAR, Type.decimal(38, 0), Type.BIGINT);
        Random random = new Random(2);
        List<List<Object>> rows = Lists.generate(
                150_000,
                row -> Arrays.asList(
                        random.nextInt(50) == 0 ? null : (random.nextBoolean() ? "Aa" : "BB") + random.nextInt(20_000),
                        BigDecimal.TEN.pow(random.nextInt(300) == 0 ? 30 : random.nextInt(2)),
                        random.nextInt(4) == 0 ? null : (long) random.nextInt(100)));
        List<Expr> fields = ColumnPositions.fields(types, 0);
        Grouping grouping =
                Grouping.of(fields.subList(0, 2), List.of(Aggregate.COUNT_ROWS, BasicAggregate.MAX.of(fields.get(2))));
        List<List<Object>> expected = new ArrayList<>();
        rows.stream()
                .collect(Collectors.groupingBy(row -> row.subList(0, 2)))
                .forEach((key, members) -> expected.add(Arrays.asList(
                        key.get(0),
                        key.get(1),
                        (long) members.size(),
                        members.stream()
                                .map(row -> (Long) row.get(2))
                                .filter(Objects::nonNull)
                                .max(Long::compare)
                                .orElse(null),
                        0L)));
        Execution run = executions.start();

        List<List<Object>> found = BoxedRows.read(GroupBy.of(grouping, BoxedRows.pipeline(types, rows), run), run);

        assertThat(found.size()).isEqualTo(expected.size());
        assertThat(new HashSet<>(found).containsAll(expected)).isTrue();
        assertThat(run.reserved()).isZero();
    }

    /** Each thread has groups that the other lacks, and every third code has none. */
    @Test
    void largeDirectTablesAreMergedAsTheyAreRead() {
        int codes = 90_000;
        Vector values = Vector.wrap(Type.BIGINT, LongStream.range(0, codes).toArray());
        Grouping grouping = Grouping.of(List.of(A), List.of(Aggregate.COUNT_ROWS, BasicAggregate.MAX.of(B)));
        GroupBy groupBy =
                new GroupBy(grouping, List.of(new GroupBy.CodedKeys(codes, Map.of(0, values))), codes, 2, execution);
        List<GroupBy.Aggregator> threads = Lists.generate(2, thread -> {
            BatchEvaluator input = new BatchEvaluator();
            GroupBy.Aggregator aggregator = groupBy.newAggregator(input.evaluator(), null);
            List<List<Object>> rows = LongStream.range(thread * 20_000L, 70_000 + thread * 20_000L)
                    .filter(code -> code % 3 > 0)
                    .mapToObj(code -> List.<Object>of(code, (long) thread))
                    .toList();
            BoxedRows.batches(TYPES.subList(0, 2), rows).forEach(batch -> {
                input.moveTo(batch);
                aggregator.begin().set(0, batch.column(0).longs());
                aggregator.add();
            });
            return aggregator;
        });
        List<List<Long>> expected = LongStream.range(0, codes)
                .filter(code -> code % 3 > 0)
                .mapToObj(code -> List.of(code, code >= 20_000 && code < 70_000 ? 2L : 1L, code < 20_000 ? 0L : 1L, 0L))
                .toList();

        assertThat(BoxedRows.read(groupBy.finish(threads).batches()).equals(expected))
                .isTrue();
        assertThat(execution.reserved()).isZero();
    }
}
