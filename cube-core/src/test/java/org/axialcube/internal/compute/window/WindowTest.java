package org.axialcube.internal.compute.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.axialcube.internal.compute.BoxedRows;
import org.axialcube.internal.compute.Executions;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares window frames with a reference that lists each row's frame afresh. */
class WindowTest {
    private static final List<Type> TYPES = Collections.nCopies(4, Type.BIGINT);
    private static final List<Expr> FIELDS = ColumnPositions.fields(TYPES, 0);
    private static final Expr PARTITION = FIELDS.get(0);
    private static final Expr KEY = FIELDS.get(1);
    private static final Expr ID = FIELDS.get(2);
    private static final Expr VALUE = FIELDS.get(3);

    /** Each end is a signed distance from the current row, or null for the edge of the partition. */
    private record Frame(boolean byRows, Long start, Long end) {}

    @ParameterizedTest
    @CsvSource({
        "true, -3, 0", "true, -2, 5", "true, 2, 4", "true, -9, -4", "true, 3, 1", "true, -1100, 30", "true, , 0",
                "true, 0, ",
        "true, , -2", "true, , ", "false, 0, 0", "false, -4, 2", "false, 3, 9", "false, -7, -7", "false, , 0",
                "false, -1, "
    })
    void eachFunctionSeesExactlyItsFrame(boolean byRows, Long start, Long end) {
        assertFrames(new Frame(byRows, start, end), rows(2_600, 3), Executions.ONE_THREAD);
    }

    @ParameterizedTest
    @EnumSource
    void manyRowsGiveTheSameFramesOnAnyThreadsAndInLittleMemory(Executions executions) {
        assertFrames(new Frame(true, -20L, 3L), rows(30_000, 200), executions);
    }

    /** About half of the rows are in the partition of NULL. Keys repeat, and values have long runs of NULLs. */
    private static List<List<Object>> rows(int count, int partitions) {
        Random random = new Random(count);
        return Lists.generate(count, row -> {
            long key = random.nextInt(400);
            return Arrays.asList(
                    random.nextBoolean() ? null : (Long) (long) random.nextInt(partitions),
                    key,
                    (long) row,
                    key % 40 < 5 || random.nextInt(6) == 0 ? null : (Long) (random.nextInt(2000) - 1000L));
        });
    }

    private static void assertFrames(Frame frame, List<List<Object>> rows, Executions executions) {
        List<SortKey> order =
                Lists.map(frame.byRows ? List.of(KEY, ID) : List.of(KEY), key -> new SortKey(key, false, false));
        List<WindowCall> calls = new ArrayList<>();
        for (BasicAggregate function : List.of(BasicAggregate.COUNT, BasicAggregate.SUM, BasicAggregate.MIN)) {
            calls.add(call(function.name(), function.of(VALUE), VALUE, frame));
        }
        calls.add(call("first_value", null, KEY, frame));
        calls.add(call("last_value", null, KEY, frame));
        Execution execution = executions.start();

        List<List<Object>> found = BoxedRows.read(
                new Window(List.of(PARTITION), order, calls).apply(BoxedRows.pipeline(TYPES, rows), FIELDS, execution),
                execution);

        Map<Object, String> expected = reference(frame, rows);
        assertThat(found).hasSameSizeAs(rows);
        for (List<Object> row : found) {
            assertThat(row.subList(TYPES.size(), row.size()))
                    .as("the frame of %s", row)
                    .hasToString(expected.remove(row.get(2)));
        }
        assertThat(execution.reserved()).isZero();
    }

    private static WindowCall call(String name, Aggregate aggregate, Expr argument, Frame frame) {
        Type type = aggregate == null ? argument.type() : aggregate.type();
        return new WindowCall(
                name,
                aggregate,
                List.of(argument),
                type,
                false,
                frame.byRows,
                bound(frame, frame.start),
                bound(frame, frame.end));
    }

    private static WindowCall.Bound bound(Frame frame, Long distance) {
        if (distance == null || distance == 0) {
            return distance == null ? WindowCall.Bound.EDGE : WindowCall.Bound.CURRENT;
        }
        return new WindowCall.Bound(
                false, frame.byRows ? Expr.of(distance) : Arithmetic.ADD.of(KEY, Expr.of(distance)));
    }

    /** Returns the text of each row's results, by its id. */
    private static Map<Object, String> reference(Frame frame, List<List<Object>> rows) {
        Map<Object, List<List<Object>>> partitions = new HashMap<>();
        rows.stream()
                .sorted(Comparator.comparing(row -> (Long) row.get(1)))
                .forEach(row -> partitions
                        .computeIfAbsent(row.get(0), key -> new ArrayList<>())
                        .add(row));
        Map<Object, String> results = new HashMap<>();
        for (List<List<Object>> partition : partitions.values()) {
            long[] places = IntStream.range(0, partition.size())
                    .mapToLong(row ->
                            frame.byRows ? row : (Long) partition.get(row).get(1))
                    .toArray();
            for (int row = 0; row < places.length; row++) {
                long from = frame.start == null ? Long.MIN_VALUE : places[row] + frame.start;
                long to = frame.end == null ? Long.MAX_VALUE : places[row] + frame.end;
                List<List<Object>> members = new ArrayList<>();
                for (int other = 0; other < places.length && places[other] <= to; other++) {
                    if (places[other] >= from) {
                        members.add(partition.get(other));
                    }
                }
                results.put(partition.get(row).get(2), resultsOf(members).toString());
            }
        }
        return results;
    }

    private static List<Object> resultsOf(List<List<Object>> frame) {
        LongSummaryStatistics values = frame.stream()
                .map(row -> (Long) row.get(3))
                .filter(Objects::nonNull)
                .mapToLong(Long::longValue)
                .summaryStatistics();
        boolean none = values.getCount() == 0;
        return Arrays.asList(
                values.getCount(),
                none ? null : values.getSum(),
                none ? null : values.getMin(),
                frame.isEmpty() ? null : frame.get(0).get(1),
                frame.isEmpty() ? null : frame.get(frame.size() - 1).get(1));
    }
}
