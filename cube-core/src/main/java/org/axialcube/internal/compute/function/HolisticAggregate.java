package org.axialcube.internal.compute.function;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.axialcube.internal.compute.aggregate.Accumulator;
import org.axialcube.internal.compute.aggregate.AggregateFunction;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.IndexSort;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate that needs all of a group's rows at once, so its state is those rows.
 *
 * @param order how to sort them; each key is a field that names an argument
 * @param distinct whether to drop repeated rows
 */
record HolisticAggregate(String name, Type type, List<SortKey> order, boolean distinct, Finisher result)
        implements AggregateFunction {
    /** Computes the result from the arguments' values at some sorted rows, of which there is at least one. */
    interface Finisher {
        @Nullable
        Object of(List<Vector> columns, int[] rows);
    }

    HolisticAggregate ofDistinctRows() {
        return new HolisticAggregate(name, type, order, true, result);
    }

    @Override
    public boolean isHolistic() {
        return true;
    }

    @Override
    public Type resultType(List<Type> arguments) {
        return type;
    }

    @Override
    public Accumulator newAccumulator(List<Type> arguments) {
        return new RowAccumulator(Batch.vectors(arguments));
    }

    /** Holds every group's rows in one set of columns. Each group's rows are a linked list, starting from its newest. */
    private final class RowAccumulator implements Accumulator {
        private final List<Vector> columns;
        private int[] newest = new int[0];
        private int[] previous = new int[16];
        private long textBytes;

        RowAccumulator(List<Vector> columns) {
            this.columns = columns;
        }

        @Override
        public void grow(int groups) {
            int known = newest.length;
            newest = Arrays.copyOf(newest, groups);
            Arrays.fill(newest, known, groups, -1);
        }

        @Override
        public void add(Vector[] arguments, int[] groups, int count) {
            List<Vector> source = Arrays.asList(arguments);
            for (int i = 0; i < count; i++) {
                if (!arguments[0].isNull(i)) {
                    append(groups[i], source, i);
                }
            }
            textBytes += arguments[0].isBoxed() ? arguments[0].bytes() : 0;
        }

        private void append(int group, List<Vector> source, int position) {
            int row = columns.get(0).size();
            for (int column = 0; column < columns.size(); column++) {
                columns.get(column).add(source.get(column), position);
            }
            if (row == previous.length) {
                previous = Arrays.copyOf(previous, row + row / 2);
            }
            previous[row] = newest[group];
            newest[group] = row;
        }

        @Override
        public void merge(Accumulator other, int[] from, int[] to, int count) {
            RowAccumulator source = (RowAccumulator) other;
            for (int i = 0; i < count; i++) {
                for (int row : source.rowsOf(from[i])) {
                    append(to[i], source.columns, row);
                }
            }
        }

        private int[] rowsOf(int group) {
            int count = 0;
            for (int row = newest[group]; row >= 0; row = previous[row]) {
                count++;
            }
            int[] rows = new int[count];
            for (int row = newest[group]; row >= 0; row = previous[row]) {
                rows[--count] = row;
            }
            return rows;
        }

        @Override
        public void finish(int group, long rowCount, Vector out, int position) {
            Set<List<@Nullable Object>> seen = new HashSet<>();
            Batch all = new Batch(columns, columns.get(0).size());
            int[] rows = Arrays.stream(rowsOf(group))
                    .filter(row -> !distinct || seen.add(all.row(row)))
                    .toArray();
            int[] sorted = IndexSort.sort(rows.length, (a, b) -> compare(rows[a], rows[b]));
            Arrays.setAll(sorted, i -> rows[sorted[i]]);
            out.set(position, rows.length == 0 ? null : result.of(columns, sorted));
        }

        private int compare(int a, int b) {
            int outcome = 0;
            for (int key = 0; outcome == 0 && key < order.size(); key++) {
                Vector values = columns.get(((Expr.Field) order.get(key).value()).column());
                outcome = order.get(key).compare(values, a, values, b);
            }
            return outcome;
        }

        @Override
        public long bytes() {
            return textBytes + (16L + 14L * columns.size()) * columns.get(0).size() + 4L * newest.length;
        }
    }
}
