package org.axialcube.internal.function;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.TemporalAmount;
import java.util.List;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.expression.Arithmetic;
import org.axialcube.internal.expression.Cast;
import org.axialcube.internal.expression.Coercion;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.expression.RowFunction;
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
            throw Fault.TYPE_MISMATCH.of(
                    "Cannot compute " + left.type() + " " + operator.symbol() + " " + right.type() + ".");
        }
        return result;
    }

    private static @Nullable Expr build(Arithmetic operator, Expr left, Expr right) {
        Type a = left.type();
        Type b = right.type();
        boolean subtracts = operator == Arithmetic.SUBTRACT;
        if (!subtracts && operator != Arithmetic.ADD) {
            Expr factor = Coercion.adapts(right) ? Cast.to(Type.DOUBLE, right) : right;
            return a.isInterval() && factor.type().isNumber() && operator != Arithmetic.MODULO
                    ? scale(operator, left, factor)
                    : null;
        }
        if (subtracts && (a.isTemporal() || Coercion.adapts(left)) && (b.isTemporal() || Coercion.adapts(right))) {
            return difference(Coercion.align(List.of(left, right)));
        }
        if (right.isNullLiteral()) {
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
            return RowFunction.call(
                    subtracts ? "minus" : "plus",
                    Type.TIMESTAMP,
                    List.of(Cast.to(Type.TIMESTAMP, left), right),
                    values -> subtracts
                            ? ((LocalDateTime) values[0]).minus((TemporalAmount) values[1])
                            : ((LocalDateTime) values[0]).plus((TemporalAmount) values[1]));
        }
        if (a.isInterval() && a.equals(b)) {
            return RowFunction.call(
                    subtracts ? "interval_minus" : "interval_plus",
                    a,
                    List.of(left, right),
                    values -> Values.decode(
                            a,
                            Math.addExact(
                                    Values.encode(a, values[0]), Values.encode(a, values[1]) * (subtracts ? -1 : 1))));
        }
        return null;
    }

    /** Dates differ by a number of days, and timestamps by an interval. */
    private static Expr difference(List<Expr> moments) {
        Type from = moments.get(0).type();
        Type type = from.equals(Type.DATE) ? Type.INTEGER : Type.DURATION;
        return RowFunction.call(
                "difference",
                type,
                moments,
                values -> Values.decode(type, Values.encode(from, values[0]) - Values.encode(from, values[1])));
    }

    private static Expr scale(Arithmetic operator, Expr interval, Expr factor) {
        Type type = interval.type();
        Expr units = RowFunction.call(
                "interval_units", Type.BIGINT, List.of(interval), values -> Values.encode(type, values[0]));
        Expr scaled = operator.of(units, operator == Arithmetic.DIVIDE ? Cast.to(Type.DOUBLE, factor) : factor);
        return RowFunction.call(
                "interval",
                type,
                List.of(Cast.to(Type.decimal(Type.MAX_PRECISION, 3), scaled)),
                values -> Values.decode(
                        type,
                        ((BigDecimal) values[0])
                                .setScale(
                                        0, type.equals(Type.MONTHS) ? RoundingMode.UNNECESSARY : RoundingMode.HALF_EVEN)
                                .longValueExact()));
    }
}
