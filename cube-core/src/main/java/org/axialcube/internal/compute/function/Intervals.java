package org.axialcube.internal.compute.function;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.DatePart;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Interval;
import org.axialcube.internal.value.IntervalText;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;

/** Makes intervals, computes with them and extracts their parts. An interval of months is a {@code Period}. */
final class Intervals {
    private static final long MICROS_PER_MINUTE = 60 * Values.MICROS_PER_SECOND;
    private static final long MICROS_PER_HOUR = 60 * MICROS_PER_MINUTE;

    /** The epoch of an interval counts a year as 365.25 days, and a month that is left over as 30. */
    private static final long MICROS_PER_YEAR = 1461 * Values.MICROS_PER_DAY / 4;

    private static final long MICROS_PER_MONTH = Interval.DAYS_PER_MONTH * Values.MICROS_PER_DAY;

    /** A count of days or months is rounded to this many places first, so that a third of three is one. */
    private static final int COUNT_PLACES = 12;

    private static final Set<DatePart> PARTS_OF_DATES_ONLY =
            Set.of(DatePart.ISOYEAR, DatePart.WEEK, DatePart.DOW, DatePart.ISODOW, DatePart.DOY);

    private Intervals() {}

    /** The interval that text spells, times a second argument if there is one. */
    static Expr of(Arguments call) {
        if (!(call.get(0) instanceof Expr.Literal literal && literal.value() instanceof String text)) {
            return RowFunction.call("interval", Type.DURATION, call.as("t"), values -> fixed((String) values[0]));
        }
        Object interval = IntervalText.parse(text);
        Expr unit = new Expr.Literal(interval instanceof Period ? Type.MONTHS : Type.DURATION, interval);
        return call.count() == 1 ? unit : scale(Arithmetic.MULTIPLY, unit, call.number(1));
    }

    /** Parses computed text. The result's type is decided before the text is known, so it cannot be in months. */
    private static Object fixed(String text) {
        Object interval = IntervalText.parse(text);
        if (interval instanceof Period) {
            throw ErrorCode.BAD_VALUE.of("'" + text + "' is in months. Write it as a number times INTERVAL '1 month'.");
        }
        return interval;
    }

    /** {@code age} subtracts its second argument from its first, or its only one from today. */
    static Expr age(Arguments call) {
        List<Expr> ends = call.count() == 2
                ? call.as("mm")
                : List.of(Cast.to(Type.TIMESTAMP, Functions.call("current_date")), call.timestamp(0));
        return RowFunction.call(
                "age", Type.DURATION, ends, values -> age((LocalDateTime) values[0], (LocalDateTime) values[1]));
    }

    /** Subtracts field by field. As in PostgreSQL, a month that is borrowed is as long as the earlier timestamp's. */
    private static Interval age(LocalDateTime end, LocalDateTime start) {
        if (end.isBefore(start)) {
            Interval opposite = age(start, end);
            return new Interval(-opposite.months(), -opposite.days(), -opposite.micros());
        }
        long time = ChronoUnit.MICROS.between(start.toLocalTime(), end.toLocalTime());
        long days = end.getDayOfMonth() - start.getDayOfMonth() + Math.floorDiv(time, Values.MICROS_PER_DAY);
        long months = 12L * (end.getYear() - start.getYear()) + end.getMonthValue() - start.getMonthValue();
        if (days < 0) {
            days += start.toLocalDate().lengthOfMonth();
            months--;
        }
        return new Interval(months, days, Math.floorMod(time, Values.MICROS_PER_DAY));
    }

    /** The sum or the difference of two intervals of one type. */
    static Expr add(Expr left, Expr right, boolean subtracts) {
        int sign = subtracts ? -1 : 1;
        String name = subtracts ? "interval_minus" : "interval_plus";
        return RowFunction.call(name, left.type(), List.of(left, right), values -> {
            if (values[0] instanceof Interval a && values[1] instanceof Interval b) {
                return new Interval(
                        a.months() + sign * b.months(),
                        a.days() + sign * b.days(),
                        Math.addExact(a.micros(), Math.multiplyExact(b.micros(), sign)));
            }
            return ((Period) values[0]).plus(((Period) values[1]).multipliedBy(sign));
        });
    }

    /** An interval multiplied or divided by a number. A fraction of a day becomes time, but time never becomes days. */
    static Expr scale(Arithmetic operator, Expr interval, Expr factor) {
        boolean divides = operator == Arithmetic.DIVIDE;
        String name = divides ? "interval_divided" : "interval_times";
        return RowFunction.call(name, interval.type(), List.of(interval, factor), values -> {
            if (values[1] instanceof Double real && !Double.isFinite(real)) {
                throw RowFunction.overflow(interval.type());
            }
            BigDecimal by = Conversion.decimal((Number) values[1]);
            return values[0] instanceof Interval fixed
                    ? scale(fixed, by, divides)
                    : scale((Period) values[0], by, divides);
        });
    }

    private static Interval scale(Interval interval, BigDecimal by, boolean divides) {
        BigDecimal months = scale(interval.months(), by, divides);
        BigDecimal wholeMonths = wholePart(months);
        BigDecimal ownDays = scale(interval.days(), by, divides);
        BigDecimal days = months.subtract(wholeMonths)
                .multiply(BigDecimal.valueOf(Interval.DAYS_PER_MONTH))
                .add(ownDays);
        BigDecimal wholeDays = wholePart(days);
        BigDecimal micros = days.subtract(wholeDays)
                .multiply(BigDecimal.valueOf(Values.MICROS_PER_DAY))
                .add(scale(interval.micros(), by, divides));
        return new Interval(
                wholeMonths.longValueExact(),
                wholeDays.longValueExact(),
                micros.setScale(0, RoundingMode.HALF_EVEN).longValueExact());
    }

    private static BigDecimal wholePart(BigDecimal count) {
        return count.setScale(COUNT_PLACES, RoundingMode.HALF_EVEN).setScale(0, RoundingMode.DOWN);
    }

    private static Period scale(Period period, BigDecimal by, boolean divides) {
        BigDecimal months = scale(period.toTotalMonths(), by, divides)
                .setScale(COUNT_PLACES, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
        if (months.scale() > 0) {
            throw ErrorCode.OUT_OF_RANGE.of("An interval of " + months.toPlainString()
                    + " months has no fixed length. Use whole months, or days.");
        }
        return Period.ofMonths(months.intValueExact());
    }

    private static BigDecimal scale(long count, BigDecimal by, boolean divides) {
        BigDecimal exact = BigDecimal.valueOf(count);
        return divides ? exact.divide(Arithmetic.nonZero(by), MathContext.DECIMAL128) : exact.multiply(by);
    }

    static Expr extract(DatePart part, Expr interval, Type.Kind actsAs) {
        if (PARTS_OF_DATES_ONLY.contains(part)) {
            throw ErrorCode.BAD_ARGUMENT.of("An interval has no " + part.label() + ".");
        }
        Type type = (part.scale() == 0 ? Type.BIGINT : Type.decimal(19, part.scale())).actingAs(actsAs);
        return RowFunction.call(
                "interval_" + part, type, List.of(interval), values -> Values.decode(type, extract(part, values[0])));
    }

    private static long extract(DatePart part, Object interval) {
        Interval fixed = interval instanceof Interval own ? own : Interval.ofLength(0);
        long months = interval instanceof Period period ? period.toTotalMonths() : fixed.months();
        return switch (part) {
            case MILLENNIUM -> months / 12_000;
            case CENTURY -> months / 1200;
            case DECADE -> months / 120;
            case YEAR -> months / 12;
            case QUARTER -> months % 12 / 3 + 1;
            case MONTH -> months % 12;
            case DAY -> fixed.days();
            case HOUR -> fixed.micros() / MICROS_PER_HOUR;
            case MINUTE -> fixed.micros() / MICROS_PER_MINUTE % 60;
            case SECOND, MILLISECOND, MICROSECOND -> fixed.micros() % MICROS_PER_MINUTE;
            case EPOCH ->
                Math.addExact(
                        Math.multiplyExact(months / 12, MICROS_PER_YEAR),
                        months % 12 * MICROS_PER_MONTH + fixed.fixedLength());
            case ISOYEAR, WEEK, DOW, ISODOW, DOY -> throw new IllegalArgumentException(part.name());
        };
    }
}
