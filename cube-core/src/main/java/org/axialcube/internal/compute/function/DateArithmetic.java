package org.axialcube.internal.compute.function;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Coercion;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Interval;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** Arithmetic on dates, timestamps and intervals. */
final class DateArithmetic {
    private DateArithmetic() {}

    static boolean applies(Expr left, Expr right) {
        return isTime(left.type()) || isTime(right.type());
    }

    private static boolean isTime(Type type) {
        return type.isTemporal() || type.isInterval();
    }

    static Expr of(Arithmetic operator, Expr left, Expr right) {
        boolean commutes = operator == Arithmetic.ADD || operator == Arithmetic.MULTIPLY;
        boolean swap = commutes
                && (!isTime(left.type())
                        || (right.type().isTemporal() && !left.type().isTemporal()));
        Expr result = swap ? build(operator, right, left) : build(operator, left, right);
        if (result == null) {
            throw ErrorCode.TYPE_MISMATCH.of(
                    "Cannot compute " + left.type() + " " + operator.symbol() + " " + right.type() + ".");
        }
        return result;
    }

    private static @Nullable Expr build(Arithmetic operator, Expr left, Expr right) {
        Type a = left.type();
        Type b = right.type();
        boolean subtracts = operator == Arithmetic.SUBTRACT;
        if (!subtracts && operator != Arithmetic.ADD) {
            Expr factor = Coercion.isUntyped(right) ? Cast.to(Type.DOUBLE, right) : right;
            return a.isInterval() && factor.type().isNumber() && operator != Arithmetic.MODULO
                    ? Intervals.scale(operator, left, factor)
                    : null;
        }
        if (subtracts
                && (a.isTemporal() || Coercion.isUntyped(left))
                && (b.isTemporal() || Coercion.isUntyped(right))) {
            return difference(Coercion.align(List.of(left, right)));
        }
        if (right.isNullLiteral() && Coercion.isUntyped(right)) {
            return Expr.nullOf(a);
        }
        if (a.equals(Type.DATE) && b.isInteger()) {
            return RowFunction.call(
                    subtracts ? "minus_days" : "plus_days",
                    a,
                    List.of(left, right),
                    values -> ((LocalDate) values[0]).plusDays((Long) values[1] * (subtracts ? -1 : 1)));
        }
        if (a.isTemporal() && b.isInterval()) {
            List<Expr> operands = List.of(Cast.to(Type.TIMESTAMP, left), right);
            return RowFunction.call(subtracts ? "minus" : "plus", Type.TIMESTAMP, operands, values -> {
                LocalDateTime timestamp = (LocalDateTime) values[0];
                Interval amount = values[1] instanceof Period period
                        ? new Interval(period.toTotalMonths(), 0, 0)
                        : (Interval) values[1];
                int sign = subtracts ? -1 : 1;
                return timestamp
                        .plusMonths(sign * amount.months())
                        .plus(Math.multiplyExact(amount.fixedLength(), sign), ChronoUnit.MICROS);
            });
        }
        return a.isInterval() && a.equals(b) ? Intervals.add(left, right, subtracts) : null;
    }

    /** Dates differ by a number of days, and timestamps by an interval. */
    private static Expr difference(List<Expr> timestamps) {
        Type from = timestamps.get(0).type();
        Type type = from.equals(Type.DATE) ? Type.INTEGER : Type.DURATION;
        return RowFunction.call(
                "difference",
                type,
                timestamps,
                values -> Values.decode(type, Values.encode(from, values[0]) - Values.encode(from, values[1])));
    }
}
