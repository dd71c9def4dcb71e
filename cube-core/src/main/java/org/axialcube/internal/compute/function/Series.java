package org.axialcube.internal.compute.function;

import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Coercion;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Interval;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A call of {@code generate_series}, whose arguments are its start, its stop and its step. It gives rows and not a value,
 * so the planner replaces it with an operator that reads {@link #rows}.
 */
public enum Series implements Operation {
    INSTANCE;

    public static final String NAME = "generate_series";

    /** This function stands for the column that numbers the terms, until the planner replaces it too. */
    public static final String ORDINALITY = "$ordinality";

    /** Integers give integers. Dates and timestamps need an interval as their step, and give timestamps. */
    static Expr of(Arguments call) {
        Expr step = call.count() > 2 ? call.get(2) : Expr.of(1);
        if (step.type().isInterval()
                || call.all().stream().anyMatch(each -> each.type().isTemporal())) {
            Expr interval = Coercion.isUntyped(step) ? Functions.call("$interval", step) : step;
            if (!interval.type().isInterval()) {
                throw ErrorCode.TYPE_MISMATCH.of(
                        NAME + " of dates or timestamps needs an interval as its step, such as INTERVAL '1 day'.");
            }
            return Expr.call(INSTANCE, Type.TIMESTAMP, call.timestamp(0), call.timestamp(1), interval);
        }
        boolean wide = call.all().stream().anyMatch(each -> each.type().kind() == Type.Kind.BIGINT);
        Type type = wide ? Type.BIGINT : Type.INTEGER;
        List<Expr> given = Lists.concat(call.as("iii"), List.of(step));
        return Expr.call(INSTANCE, type, Lists.map(given.subList(0, 3), each -> Cast.to(type, each)));
    }

    public static AxialException misplaced() {
        return ErrorCode.UNSUPPORTED.of(NAME + " gives rows, so it belongs in FROM.");
    }

    /** Returns each term of a series and its number from 1, given the boxed arguments. A NULL among them gives no rows. */
    public static Batches rows(Type type, @Nullable Object start, @Nullable Object stop, @Nullable Object step) {
        return start == null || stop == null || step == null
                ? () -> null
                : new Terms(type, Values.encode(type, start), Values.encode(type, stop), step);
    }

    private static final class Terms implements Batches {
        private final List<Vector> columns;
        private final long stop;

        /** The step is a number of months, and then an amount to add to an encoded value. */
        private final long months;

        private final long amount;
        private final boolean ascending;
        private long term;
        private long number;
        private boolean ended;

        Terms(Type type, long start, long stop, Object step) {
            this.columns = Batch.vectors(List.of(type, Type.BIGINT));
            this.stop = stop;
            Interval interval = step instanceof Period period
                    ? new Interval(period.toTotalMonths(), 0, 0)
                    : step instanceof Long whole ? new Interval(0, whole) : (Interval) step;
            this.months = interval.months();
            this.amount = interval.fixedLength();
            if (interval.length() == 0) {
                throw ErrorCode.BAD_ARGUMENT.of("The step of " + NAME + " cannot be zero.");
            }
            if (Long.signum(months) * Long.signum(amount) < 0) {
                throw ErrorCode.BAD_ARGUMENT.of(
                        "The step of " + NAME + " cannot go forward in months and back in days, or the reverse.");
            }
            this.ascending = interval.length() > 0;
            this.term = start;
            this.ended = isPastStop();
        }

        @Override
        public @Nullable Batch next() {
            long[] terms = columns.get(0).reset(Batch.ROWS).longs();
            long[] numbers = columns.get(1).reset(Batch.ROWS).longs();
            int count = 0;
            for (; count < Batch.ROWS && !ended; count++) {
                terms[count] = term;
                numbers[count] = ++number;
                advance();
            }
            for (Vector column : columns) {
                column.resize(count);
            }
            return count == 0 ? null : new Batch(columns, count);
        }

        /** As in PostgreSQL, months are added to the last term. So after 28 February comes 28 March. */
        private void advance() {
            try {
                term = Math.addExact(months == 0 ? term : plusMonths(term), amount);
                ended = isPastStop();
            } catch (ArithmeticException e) {
                // A term that overflows lies beyond any stop.
                ended = true;
            }
        }

        private long plusMonths(long timestamp) {
            LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(timestamp, Values.MICROS_PER_DAY));
            long days = day.plusMonths(months).toEpochDay() - day.toEpochDay();
            return Math.addExact(timestamp, Math.multiplyExact(days, Values.MICROS_PER_DAY));
        }

        private boolean isPastStop() {
            return ascending ? term > stop : term < stop;
        }
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        throw misplaced();
    }

    @Override
    public boolean isFoldable() {
        return false;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return NAME + "(" + String.join(", ", arguments) + ")";
    }
}
