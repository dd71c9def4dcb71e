package org.axialcube.internal.compute.function;

import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.compute.aggregate.Accumulator;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.AggregateFunction;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Variance, covariance, correlation and regression, from running moments that stay accurate and can be merged. */
enum StatisticalAggregate implements AggregateFunction {
    VAR_POP,
    VAR_SAMP,
    VARIANCE,
    STDDEV_POP,
    STDDEV_SAMP,
    STDDEV,
    COVAR_POP,
    COVAR_SAMP,
    CORR,
    REGR_SLOPE,
    REGR_INTERCEPT,
    REGR_R2;

    /** Whether the function takes a y and an x. The others use their one argument as both. */
    boolean isPaired() {
        return compareTo(COVAR_POP) >= 0;
    }

    Aggregate call(Arguments arguments) {
        return new Aggregate(this, Lists.generate(arguments.count(), arguments::asDoubleKeepingKind), false);
    }

    @Override
    public Type resultType(List<Type> arguments) {
        return isPaired() || arguments.get(0).actsAsDouble() ? Type.DOUBLE : Type.QUOTIENT;
    }

    @Override
    public Accumulator newAccumulator(List<Type> arguments) {
        return new MomentAccumulator(this, new ArrayList<>());
    }

    private record MomentAccumulator(StatisticalAggregate statistic, List<Moments> groups) implements Accumulator {

        @Override
        public void grow(int count) {
            while (groups.size() < count) {
                groups.add(new Moments());
            }
        }

        @Override
        public void add(Vector[] values, int[] groupOfRow, int count) {
            Vector y = values[0];
            Vector x = values[values.length - 1];
            for (int i = 0; i < count; i++) {
                if (!x.isNull(i) && !y.isNull(i)) {
                    groups.get(groupOfRow[i])
                            .add(1, Values.decodeDouble(x.longs()[i]), Values.decodeDouble(y.longs()[i]));
                }
            }
        }

        @Override
        public void merge(Accumulator other, int[] from, int[] to, int count) {
            for (int i = 0; i < count; i++) {
                groups.get(to[i]).merge(((MomentAccumulator) other).groups.get(from[i]));
            }
        }

        @Override
        public void finish(int group, long rows, Vector out, int position) {
            Moments moments = groups.get(group);
            Double value = statistic.of(moments);
            if (value == null || Double.isFinite(value)) {
                out.set(position, value);
            } else if (Double.isFinite(moments.meanX) && Double.isFinite(moments.meanY)) {
                out.fail(position, RowFunction.overflow(Type.DOUBLE));
            } else {
                out.set(position, Double.NaN);
            }
        }

        @Override
        public long bytes() {
            return 72L * groups.size();
        }
    }

    private @Nullable Double of(Moments m) {
        if (m.count == 0) {
            return null;
        }
        return switch (this) {
            case VAR_POP, COVAR_POP -> m.xy / m.count;
            case VAR_SAMP, VARIANCE, COVAR_SAMP -> m.count < 2 ? null : m.xy / (m.count - 1);
            case STDDEV_POP -> Math.sqrt(m.xx / m.count);
            case STDDEV_SAMP, STDDEV -> m.count < 2 ? null : Math.sqrt(m.xx / (m.count - 1));
            case CORR -> m.xx == 0 || m.yy == 0 ? null : m.xy / Math.sqrt(m.xx * m.yy);
            case REGR_SLOPE -> m.xx == 0 ? null : m.xy / m.xx;
            case REGR_INTERCEPT -> m.xx == 0 ? null : m.meanY - m.meanX * m.xy / m.xx;
            case REGR_R2 -> m.xx == 0 ? null : m.yy == 0 ? 1 : m.xy * m.xy / (m.xx * m.yy);
        };
    }

    /** Means, and sums of products of deviations from them (Chan, Golub and LeVeque's update). */
    private static final class Moments {
        long count;
        double meanX;
        double meanY;
        double xx;
        double xy;
        double yy;

        /** Adds {@code more} points whose mean is (x, y). */
        void add(long more, double x, double y) {
            double weight = (double) more / (count + more);
            double dx = x - meanX;
            double dy = y - meanY;
            xx += count * weight * dx * dx;
            xy += count * weight * dx * dy;
            yy += count * weight * dy * dy;
            meanX += dx * weight;
            meanY += dy * weight;
            count += more;
        }

        void merge(Moments other) {
            if (other.count > 0) {
                add(other.count, other.meanX, other.meanY);
                xx += other.xx;
                xy += other.xy;
                yy += other.yy;
            }
        }
    }
}
