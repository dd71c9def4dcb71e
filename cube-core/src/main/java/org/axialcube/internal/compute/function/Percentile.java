package org.axialcube.internal.compute.function;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.LongFunction;
import org.axialcube.internal.compute.aggregate.Accumulator;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.OrderStatistic;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate that picks from a group's values in order: a percentile, or the mode. Its state is each group's encoded
 * values. A percentile's second argument is its fraction, which is the same in every row.
 *
 * <p>Values that may have no encoded form, and fractions that vary, are left to a {@link HolisticAggregate}.
 */
record Percentile(Method method, Type type, boolean descending) implements OrderStatistic {
    enum Method {
        CONTINUOUS,
        DISCRETE,
        MODE
    }

    /** {@code type} is the result's, which is a double. Exact values stay exact until two have been picked. */
    static Aggregate continuous(Type type, Expr value, Expr fraction, boolean descending) {
        Expr kept = value.type().isExact() && isAlwaysEncoded(value.type()) ? value : Cast.to(type, value);
        return new Percentile(Method.CONTINUOUS, type, descending).of(List.of(kept, fraction));
    }

    static Aggregate discrete(Expr value, Expr fraction, boolean descending) {
        return new Percentile(Method.DISCRETE, value.type(), descending).of(List.of(value, fraction));
    }

    /** Returns the aggregate for the most frequent value. Of several, it gives the first in order. */
    static Aggregate mode(Expr value, boolean descending) {
        return new Percentile(Method.MODE, value.type(), descending).of(List.of(value));
    }

    private Aggregate of(List<Expr> arguments) {
        Type values = arguments.get(0).type();
        boolean encoded = isAlwaysEncoded(values)
                && (method == Method.MODE || !arguments.get(1).anyPart(Percentile::mayVary));
        return new Aggregate(encoded ? this : overRows(values), arguments, false);
    }

    private static boolean isAlwaysEncoded(Type type) {
        return type.isDecimal()
                ? type.precision() <= Type.MAX_STORED_PRECISION
                : !type.isAlwaysBoxed() && type.kind() != Type.Kind.DURATION;
    }

    /** A parameter with a negative index stands for a column of an outer query, and a rewrite may make it a field. */
    private static boolean mayVary(Expr part) {
        return part instanceof Expr.Field
                || (part instanceof Expr.Parameter parameter && parameter.index() < 0)
                || (part instanceof Expr.Call call && !call.operation().isFoldable());
    }

    /** Returns the same aggregate in the general form, which keeps whole rows and sorts them. */
    HolisticAggregate overRows(Type values) {
        List<SortKey> order = List.of(new SortKey(new Expr.Field(0, values), descending, descending));
        return new HolisticAggregate(name(), type, order, false, (columns, rows) -> {
            Vector column = columns.get(0);
            return method == Method.MODE
                    ? mostFrequent(column, rows)
                    : pick((Double) columns.get(1).get(rows[0]), rows.length, rank -> column.value(rows[(int) rank]));
        });
    }

    private static Object mostFrequent(Vector values, int[] sortedRows) {
        int best = 0;
        int longest = 0;
        for (int start = 0, end = 0; end < sortedRows.length; start = end) {
            while (end < sortedRows.length && values.compare(sortedRows[start], values, sortedRows[end]) == 0) {
                end++;
            }
            best = end - start > longest ? start : best;
            longest = Math.max(longest, end - start);
        }
        return values.value(sortedRows[best]);
    }

    /** Computes a percentile of {@code count} values, given the one at each rank. */
    private @Nullable Object pick(@Nullable Double fraction, long count, LongFunction<Object> valueAt) {
        if (fraction == null) {
            return null;
        }
        long rank = firstRank(fraction, count);
        if (method == Method.DISCRETE) {
            return valueAt.apply(rank);
        }
        double beyond = fraction * (double) (count - 1) - (double) rank;
        double below = ((Number) valueAt.apply(rank)).doubleValue();
        double above = beyond == 0 ? below : ((Number) valueAt.apply(rank + 1)).doubleValue();
        return below == above ? below : below + (above - below) * beyond;
    }

    private long firstRank(double fraction, long count) {
        if (Double.isNaN(fraction) || fraction < 0 || fraction > 1) {
            throw ErrorCode.BAD_ARGUMENT.of("A percentile must be from 0 to 1, not " + fraction + ".");
        }
        if (method != Method.DISCRETE) {
            return (long) (fraction * (double) (count - 1));
        }
        BigDecimal place = BigDecimal.valueOf(fraction).multiply(BigDecimal.valueOf(count));
        return Math.max(0, place.setScale(0, RoundingMode.CEILING).longValue() - 1);
    }

    @Override
    public boolean isMode() {
        return method == Method.MODE;
    }

    @Override
    public Expr firstRank(Expr fraction, Expr count) {
        return RowFunction.call(
                "rank_of_" + name(),
                Type.BIGINT,
                List.of(fraction, count),
                values -> firstRank((double) values[0], (long) values[1]));
    }

    @Override
    public Expr result(Expr fraction, Expr count, Expr first, Expr next) {
        return RowFunction.call(name(), type, List.of(fraction, count, first, next), values -> {
            long firstRank = firstRank((double) values[0], (long) values[1]);
            return pick((Double) values[0], (long) values[1], rank -> values[rank == firstRank ? 2 : 3]);
        });
    }

    @Override
    public String name() {
        return switch (method) {
            case CONTINUOUS -> "percentile_cont";
            case DISCRETE -> "percentile_disc";
            case MODE -> "mode";
        };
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
        return new ValueAccumulator(arguments.get(0));
    }

    private final class ValueAccumulator implements Accumulator {
        private final Type valueType;
        private final GroupedLongs values = new GroupedLongs();
        private @Nullable Double fraction;

        ValueAccumulator(Type valueType) {
            this.valueType = valueType;
        }

        @Override
        public void grow(int groups) {
            values.grow(groups);
        }

        @Override
        public void add(Vector[] arguments, int[] groups, int count) {
            noteFraction(arguments, count);
            Vector added = arguments[0];
            long[] encoded = added.longs();
            for (int i = 0; i < count; i++) {
                if (!added.isNull(i)) {
                    values.add(groups[i], added.isBoxed() ? Values.encode(added.type(), added.value(i)) : encoded[i]);
                }
            }
        }

        @Override
        public void add(Vector[] arguments, int group, int count) {
            if (arguments[0].isBoxed() || arguments[0].hasNulls()) {
                Accumulator.super.add(arguments, group, count);
            } else {
                noteFraction(arguments, count);
                values.add(group, arguments[0].longs(), count);
            }
        }

        /** A FILTER makes the fraction NULL in the rows that it rejects, so the first row may not have it. */
        private void noteFraction(Vector[] arguments, int count) {
            for (int i = 0; method != Method.MODE && fraction == null && i < count; i++) {
                fraction = (Double) arguments[1].get(i);
            }
        }

        @Override
        public void merge(Accumulator other, int[] from, int[] to, int count) {
            ValueAccumulator source = (ValueAccumulator) other;
            fraction = fraction == null ? source.fraction : fraction;
            for (int i = 0; i < count; i++) {
                values.addAll(to[i], source.values, from[i]);
            }
        }

        @Override
        public void finish(int group, long rows, Vector out, int position) {
            OrderStatistics statistics = values.valuesOf(group);
            int count = statistics.size();
            if (count == 0) {
                out.set(position, null);
            } else if (method == Method.MODE) {
                out.setEncoded(position, statistics.mode(descending));
            } else {
                LongFunction<Object> valueAt = rank ->
                        Values.decode(valueType, statistics.select((int) (descending ? count - 1 - rank : rank)));
                out.set(position, pick(fraction, count, valueAt));
            }
        }

        /** Finding the mode may sort a copy of a group's values, and one group may have them all. */
        @Override
        public long bytes() {
            return (method == Method.MODE ? 2 : 1) * values.bytes();
        }
    }
}
