package org.axialcube.internal.compute.join;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.axialcube.internal.compute.BoxedRows;
import org.axialcube.internal.compute.Executions;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.NullSafeEquality;
import org.axialcube.internal.compute.operator.Filter;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each row has a text key, a number key and a value. */
class HashJoinTest {
    private static final List<Type> TYPES = List.of(Type.VARCHAR, Type.BIGINT, Type.BIGINT);
    private static final List<Expr> ROW = ColumnPositions.fields(Lists.concat(TYPES, TYPES), 0);

    /** A join's condition, and the same for boxed rows. {@code key} is null for a row that cannot match. */
    private record Condition(Expr expression, Function<List<Object>, Object> key, boolean comparesValues) {}

    private static final List<Condition> CONDITIONS = List.of(
            new Condition(Comparison.EQUAL.of(ROW.get(1), ROW.get(4)), row -> row.get(1), false),
            new Condition(
                    Logic.and(List.of(
                            Comparison.EQUAL.of(ROW.get(4), ROW.get(1)), Comparison.LESS.of(ROW.get(2), ROW.get(5)))),
                    row -> row.get(1),
                    true),
            new Condition(
                    Logic.and(List.of(
                            NullSafeEquality.of(ROW.get(0), ROW.get(3)), Comparison.EQUAL.of(ROW.get(1), ROW.get(4)))),
                    row -> row.get(1) == null ? null : row.subList(0, 2),
                    false));

    /** The sizes give empty inputs, unique keys, and more matches than a batch holds. */
    @ParameterizedTest
    @CsvSource({"0, 0, 5", "0, 9, 5", "9, 0, 5", "40, 30, 10", "30, 30, 9000", "1100, 60, 10", "6, 2500, 1"})
    void everyKindOfJoinIsRightWhicheverSideIsBuilt(int leftSize, int rightSize, int keys) {
        check(leftSize, rightSize, keys, Executions.ONE_THREAD);
    }

    @ParameterizedTest
    @EnumSource(names = {"FOUR_THREADS", "LITTLE_MEMORY"})
    void largeInputsAreRightInParallelAndWhenTheySpill(Executions executions) {
        check(12_000, 14_000, 9000, executions);
    }

    private static void check(int leftSize, int rightSize, int keys, Executions executions) {
        Random random = new Random(leftSize + 7L * rightSize);
        // Keys that are far apart are hashed, and get a Bloom filter.
        long spacing = leftSize % 40 == 0 ? 1L << 40 : 1;
        List<List<Object>> left = rows(leftSize, 0, keys, spacing, random);
        List<List<Object>> right = rows(rightSize, keys / 3, keys, spacing, random);
        for (Condition condition : CONDITIONS) {
            for (JoinKind kind : JoinKind.values()) {
                Map<List<Object>, Long> expected = counts(reference(left, right, kind, condition));
                for (boolean buildsLeft : List.of(true, false)) {
                    Execution execution = executions.start();
                    Pipeline joined = new HashJoin(
                                    JoinSpec.of(kind, buildsLeft, TYPES, TYPES, condition.expression), execution)
                            .join(
                                    BoxedRows.pipeline(TYPES, buildsLeft ? left : right),
                                    filters -> filtered(buildsLeft ? right : left, filters));
                    assertThat(counts(BoxedRows.read(joined, execution)).equals(expected))
                            .as("%s on %s, builds left %s", kind, condition.expression, buildsLeft)
                            .isTrue();
                    assertThat(execution.reserved()).isZero();
                }
            }
        }
    }

    /** Applies every filter that the build side offers, so that a wrong one loses rows. */
    private static Pipeline filtered(List<List<Object>> rows, List<RuntimeFilter> filters) {
        return BoxedRows.pipeline(TYPES, rows)
                .through(input -> Filter.of(input, Logic.and(Lists.map(filters, RuntimeFilter::condition))));
    }

    /** "Aa" and "BB" have the same hash code. */
    private static List<List<Object>> rows(int count, long firstKey, int keys, long spacing, Random random) {
        return Lists.generate(
                count,
                row -> Arrays.asList(
                        Arrays.asList("Aa", "BB", null).get(random.nextInt(3)),
                        random.nextInt(8) == 0 ? null : (firstKey + random.nextInt(keys)) * spacing,
                        (long) random.nextInt(50)));
    }

    private static List<List<Object>> reference(
            List<List<Object>> left, List<List<Object>> right, JoinKind kind, Condition condition) {
        Map<Object, List<List<Object>>> byKey = right.stream()
                .filter(row -> condition.key.apply(row) != null)
                .collect(Collectors.groupingBy(condition.key));
        Set<List<Object>> matchedRight = new HashSet<>();
        List<Object> nulls = Collections.nCopies(TYPES.size(), null);
        List<List<Object>> joined = new ArrayList<>();
        for (List<Object> a : left) {
            List<List<Object>> found = byKey.getOrDefault(condition.key.apply(a), List.of()).stream()
                    .filter(b -> !condition.comparesValues || (Long) a.get(2) < (Long) b.get(2))
                    .toList();
            matchedRight.addAll(found);
            List<List<Object>> suffixes = switch (kind) {
                case INNER -> found;
                case LEFT, FULL -> found.isEmpty() ? List.of(nulls) : found;
                case SEMI, ANTI -> found.isEmpty() == (kind == JoinKind.ANTI) ? List.of(List.of()) : List.of();
                case MARK -> List.of(List.of(!found.isEmpty()));
            };
            suffixes.forEach(suffix -> joined.add(concat(a, suffix)));
        }
        right.stream()
                .filter(b -> kind == JoinKind.FULL && !matchedRight.contains(b))
                .forEach(b -> joined.add(concat(nulls, b)));
        return joined;
    }

    private static List<Object> concat(List<Object> left, List<Object> right) {
        return Stream.concat(left.stream(), right.stream()).toList();
    }

    private static Map<List<Object>, Long> counts(List<List<Object>> rows) {
        return rows.stream().collect(Collectors.groupingBy(row -> row, Collectors.counting()));
    }
}
