package org.axialcube.internal.spark.read;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.compute.aggregate.AggregateFunction;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Splits the partial sums of decimals that are too large for Spark. Spark casts a partial sum of decimals to the type
 * of what was summed, which it may not fit. Such a sum goes in several rows of the same group, the later of which add
 * nothing to the other counts and sums.
 */
final class PartialSums implements Batches {
    private final Batches groups;
    private final List<Integer> additive = new ArrayList<>();

    /** For each column of decimal sums, the most that it can hold. */
    private final Map<Integer, BigDecimal> bounds = new HashMap<>();

    private @Nullable Batch rest;

    PartialSums(Batches groups, Grouping grouping, List<Type> types) {
        this.groups = groups;
        for (int column = grouping.keys().size(); column < types.size(); column++) {
            AggregateFunction function =
                    grouping.aggregates().get(column - grouping.keys().size()).function();
            Type type = types.get(column);
            if (function == BasicAggregate.SUM || function == BasicAggregate.COUNT) {
                additive.add(column);
                if (type.isDecimal()) {
                    BigInteger nines = BigInteger.TEN.pow(type.precision()).subtract(BigInteger.ONE);
                    bounds.put(column, new BigDecimal(nines, type.scale()));
                }
            }
        }
    }

    @Override
    public @Nullable Batch next() {
        Batch batch = rest != null ? rest : groups.next();
        rest = null;
        if (batch == null) {
            return null;
        }
        BitSet large = new BitSet();
        bounds.forEach((column, bound) -> findLarge(batch.column(column), bound, large));
        if (large.isEmpty()) {
            return batch;
        }
        int[] rows = large.stream().toArray();
        Batch given = batch.slice(0, batch.size());
        Batch left = batch.gather(rows, rows.length);
        for (int column : additive) {
            BigDecimal bound = bounds.get(column);
            Vector sums = left.column(column);
            for (int i = 0; i < rows.length; i++) {
                if (bound != null && sums.get(i) instanceof BigDecimal sum) {
                    BigDecimal part = sum.min(bound).max(bound.negate());
                    given.column(column).set(rows[i], part);
                    sums.set(i, sum.subtract(part));
                } else if (!sums.isNull(i)) {
                    sums.set(i, Values.decode(sums.type(), 0));
                }
            }
        }
        rest = left;
        return given;
    }

    private static void findLarge(Vector sums, BigDecimal bound, BitSet large) {
        long max = Values.staysBoxed(bound)
                ? Long.MAX_VALUE
                : bound.unscaledValue().longValue();
        for (int row = 0; row < sums.size(); row++) {
            if (!sums.isNull(row)
                    && (sums.isBoxed()
                            ? ((BigDecimal) sums.value(row)).abs().compareTo(bound) > 0
                            : sums.longs()[row] > max || sums.longs()[row] < -max)) {
                large.set(row);
            }
        }
    }
}
