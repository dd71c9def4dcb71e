package org.axialcube.internal.compute.aggregate;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.axialcube.internal.compute.expression.Quotient;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;

/**
 * {@code SUM} and {@code AVG} of integers and decimals, exactly. A total is {@code carries * 2^64 + sum}, and the
 * carries are a side table that stays empty until a sum leaves the range of a {@code long}.
 */
final class ExactSumAccumulator extends CountAccumulator {
    private static final double MAX_UNCHECKED = 0x1p62;

    private final int scale;
    private final boolean average;

    /** Ten to the power of the scale, if it is an average. */
    private final double unit;

    private final Map<Integer, BigInteger> carries = new HashMap<>();
    private long[] sums = new long[0];

    /** No sum is further from zero than this. While it is well within a {@code long}, additions need no check. */
    private double reach;

    ExactSumAccumulator(int scale, boolean average) {
        this.scale = scale;
        this.average = average;
        this.unit = average ? Math.pow(10, scale) : 1;
    }

    @Override
    public void grow(int groups) {
        super.grow(groups);
        sums = Arrays.copyOf(sums, groups);
    }

    @Override
    public void add(Vector[] arguments, int[] groups, int count) {
        super.add(arguments, groups, count);
        Vector values = arguments[0];
        long[] numbers = values.longs();
        reach += values.isBoxed() ? MAX_UNCHECKED : Math.scalb((double) count, values.magnitude());
        long[] totals = sums;
        if (reach >= MAX_UNCHECKED) {
            for (int i = 0; i < count; i++) {
                addChecked(groups[i], values, i);
            }
        } else if (values.isMarked()) {
            byte[] marks = values.marks();
            for (int i = 0; i < count; i++) {
                totals[groups[i]] += numbers[i] & (marks[i] - 1);
            }
        } else {
            for (int i = 0; i < count; i++) {
                totals[groups[i]] += numbers[i];
            }
        }
    }

    @Override
    public void add(Vector[] arguments, int group, int count) {
        super.add(arguments, group, count);
        Vector values = arguments[0];
        if (values.isBoxed() || values.magnitude() + Vector.magnitudeOf(count) >= Long.SIZE - 1) {
            for (int i = 0; i < count; i++) {
                addChecked(group, values, i);
            }
            return;
        }
        long[] numbers = values.longs();
        long sum = 0;
        if (values.isMarked()) {
            byte[] marks = values.marks();
            for (int i = 0; i < count; i++) {
                sum += numbers[i] & (marks[i] - 1);
            }
        } else {
            sum = sum(numbers, count);
        }
        add(group, sum);
    }

    /** Four running sums, so that each addition need not wait for the one before. */
    static long sum(long[] numbers, int count) {
        long a = 0;
        long b = 0;
        long c = 0;
        long d = 0;
        int whole = count & ~3;
        for (int i = 0; i < whole; i += 4) {
            a += numbers[i];
            b += numbers[i + 1];
            c += numbers[i + 2];
            d += numbers[i + 3];
        }
        for (int i = whole; i < count; i++) {
            a += numbers[i];
        }
        return a + b + c + d;
    }

    private void addChecked(int group, Vector values, int position) {
        if (values.isNull(position)) {
            return;
        }
        if (!values.isBoxed()) {
            add(group, values.longs()[position]);
            return;
        }
        BigInteger wide = ((BigDecimal) values.value(position)).unscaledValue();
        add(group, wide.longValue());
        carry(group, wide.subtract(BigInteger.valueOf(wide.longValue())).shiftRight(Long.SIZE));
    }

    /** Adds a value, or the sum of several that are not NULL. */
    void add(int group, long value) {
        long before = sums[group];
        long after = before + value;
        sums[group] = after;
        reach = Math.max(reach, Math.abs((double) after));
        if (((before ^ after) & (value ^ after)) < 0) {
            carry(group, BigInteger.valueOf(Long.signum(value)));
        }
    }

    private void carry(int group, BigInteger amount) {
        carries.merge(group, amount, BigInteger::add);
    }

    @Override
    public void merge(Accumulator other, int[] from, int[] to, int count) {
        ExactSumAccumulator source = (ExactSumAccumulator) other;
        super.merge(other, from, to, count);
        for (int i = 0; i < count; i++) {
            add(to[i], source.sums[from[i]]);
            if (source.hasCarried(from[i])) {
                carry(to[i], requireNonNull(source.carries.get(from[i])));
            }
        }
    }

    private boolean hasCarried(int group) {
        return !carries.isEmpty() && carries.containsKey(group);
    }

    @Override
    public void finish(int group, long rows, Vector out, int position) {
        long count = rows - nullsIn(group);
        if (count == 0) {
            out.set(position, null);
        } else if (average) {
            out.set(position, mean(group, count));
        } else if (!hasCarried(group)) {
            out.setEncoded(position, sums[group]);
        } else {
            BigDecimal total = total(group);
            if (out.type().isDecimal() ? total.precision() > Type.MAX_PRECISION : Values.staysBoxed(total)) {
                out.fail(position, RowFunction.overflow(out.type()));
            } else {
                out.set(position, out.type().isDecimal() ? total : (Object) total.longValue());
            }
        }
    }

    /** The double nearest to the exact mean. A division of two whole numbers that doubles hold gives just that. */
    private double mean(int group, long count) {
        double divisor = count * unit;
        return !hasCarried(group)
                        && Vector.magnitudeOf(sums[group]) <= Values.DOUBLE_BITS
                        && Math.getExponent(divisor) < Values.DOUBLE_BITS
                ? sums[group] / divisor
                : Quotient.nearest(total(group), BigDecimal.valueOf(count));
    }

    private BigDecimal total(int group) {
        BigInteger carried = carries.getOrDefault(group, BigInteger.ZERO).shiftLeft(Long.SIZE);
        return new BigDecimal(carried.add(BigInteger.valueOf(sums[group])), scale);
    }

    @Override
    public long bytes() {
        return super.bytes() + (long) Long.BYTES * sums.length + 128L * carries.size();
    }
}
