package org.axialcube.internal.compute.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.axialcube.internal.compute.BoxedRows;
import org.axialcube.internal.compute.Executions;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.execution.WorkerPool;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SortTest {
    private static final Expr VALUE = new Expr.Field(0, Type.BIGINT);

    @ParameterizedTest
    @CsvSource({
        "false, false, 0, 10",
        "true, false, 5, 10",
        "true, true, 90, 1500",
        "false, true, 0, 0",
        "false, false, 7990, 99"
    })
    void aLimitedSortGivesThatRangeOfTheFullOrder(boolean descending, boolean nullsFirst, int offset, int limit) {
        Long[] values = new Random(offset)
                .longs(8000, -5000, 5000)
                .mapToObj(value -> value % 80 == 0 ? null : value)
                .toArray(Long[]::new);
        Pipeline input = BoxedRows.pipeline(List.of(Type.BIGINT), BoxedRows.of(1, values));
        Batches sorted = Sort.of(
                        Sort.projecting(input),
                        List.of(VALUE),
                        List.of(new SortKey(VALUE, descending, nullsFirst)),
                        new Limit(Expr.of(offset), Expr.of(limit)),
                        new Execution(new WorkerPool()))
                .batches();

        Comparator<Long> order = descending ? Comparator.reverseOrder() : Comparator.naturalOrder();
        Long[] expected = Arrays.stream(values)
                .sorted(nullsFirst ? Comparator.nullsFirst(order) : Comparator.nullsLast(order))
                .skip(offset)
                .limit(limit)
                .toArray(Long[]::new);
        assertThat(BoxedRows.read(sorted)).isEqualTo(BoxedRows.of(1, expected));
    }

    /** Together the keys need more bits than one word holds. */
    @ParameterizedTest
    @EnumSource
    void keysOfEveryKindGiveTheComparatorsOrder(Executions executions) {
        List<Type> types = List.of(Type.VARCHAR, Type.decimal(38, 0), Type.DOUBLE, Type.BIGINT);
        Random random = new Random(1);
        List<List<Object>> rows = Lists.generate(
                20_000,
                row -> Arrays.asList(
                        random.nextInt(9) == 0 ? null : "t" + random.nextInt(12),
                        BigDecimal.valueOf(random.nextInt(5) - 2)
                                .multiply(BigDecimal.TEN.pow(row % 5000 == 0 ? 30 : 1)),
                        random.nextInt(9) == 0 ? null : random.nextInt(7) / 4.0 - 1,
                        random.nextLong()));
        List<Expr> fields = ColumnPositions.fields(types, 0);
        List<SortKey> keys = Lists.generate(4, key -> new SortKey(fields.get(key), key % 2 == 0, key == 0));
        Comparator<List<Object>> order = Comparator.<List<Object>, String>comparing(
                        row -> (String) row.get(0), Comparator.nullsFirst(Comparator.reverseOrder()))
                .thenComparing(row -> (BigDecimal) row.get(1))
                .thenComparing(row -> (Double) row.get(2), Comparator.nullsLast(Comparator.reverseOrder()))
                .thenComparing(row -> (Long) row.get(3));
        Execution execution = executions.start();

        Pipeline sorted = Sort.of(Sort.projecting(BoxedRows.pipeline(types, rows)), fields, keys, Limit.ALL, execution);

        assertThat(BoxedRows.read(sorted, execution))
                .isEqualTo(rows.stream().sorted(order).toList());
        assertThat(execution.reserved()).isZero();
    }
}
