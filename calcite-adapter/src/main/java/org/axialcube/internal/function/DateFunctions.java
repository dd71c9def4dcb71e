package org.axialcube.internal.function;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.expression.Arithmetic;
import org.axialcube.internal.expression.Cast;
import org.axialcube.internal.expression.DatePart;
import org.axialcube.internal.expression.Evaluator;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.expression.RowFunction;
import org.axialcube.internal.value.IntervalText;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;

/** Functions of dates and timestamps. None depends on the JVM's time zone or locale; the clock is read in UTC. */
final class DateFunctions {
    private DateFunctions() {}

    static void define(Functions functions) {
        functions.define(
                "extract date_part",
                2,
                2,
                call -> call.get(1).type().isInterval()
                        ? partOfInterval(DatePart.named(call.constant(0)), call.get(1))
                        : DatePart.named(call.constant(0)).extract(call.moment(1)));
        functions.define(
                "date_trunc",
                2,
                2,
                call -> call.get(0) instanceof Expr.Literal
                        ? DatePart.named(call.constant(0)).truncate(call.moment(1))
                        : RowFunction.call(
                                "date_trunc",
                                Type.TIMESTAMP,
                                call.as("tm"),
                                values -> Evaluator.constant(DatePart.named((String) values[0])
                                                .truncate(new Expr.Literal(Type.TIMESTAMP, values[1])))
                                        .raiseFailure()
                                        .get(0)));
        functions.define(
                "year quarter month week day hour minute",
                1,
                1,
                call -> DatePart.named(call.function()).extract(call.moment(0)));
        functions.define(
                "second", 1, 1, call -> Functions.call("floor", List.of(DatePart.SECOND.extract(call.moment(0)))));
        functions.define("dayofweek", 1, 1, call -> DatePart.DOW.extract(call.moment(0)));
        functions.define("dayofyear", 1, 1, call -> DatePart.DOY.extract(call.moment(0)));
        functions.define(
                "monthname", 1, 1, call -> Functions.call("to_char", List.of(call.moment(0), Expr.of("FMMonth"))));
        functions.define("dayname", 1, 1, call -> Functions.call("to_char", List.of(call.moment(0), Expr.of("FMDay"))));
        functions.define("date", 1, 1, call -> Cast.to(Type.DATE, call.get(0)));
        functions.define(
                "last_day",
                1,
                "m",
                Type.DATE,
                values -> ((LocalDateTime) values[0]).toLocalDate().with(TemporalAdjusters.lastDayOfMonth()));
        functions.define("date_diff datediff", 3, 3, DateFunctions::boundariesCrossed);
        functions.define("now current_timestamp localtimestamp", 0, 0, call -> Functions.NOW);
        functions.define("current_date", 0, 0, call -> Cast.to(Type.DATE, Functions.NOW));
        functions.define("$interval", 1, 2, call -> {
            if (!(call.get(0) instanceof Expr.Literal)) {
                return RowFunction.call(
                        "interval", Type.DURATION, call.as("t"), values -> fixedInterval((String) values[0]));
            }
            Object interval = IntervalText.parse(call.constant(0));
            Expr unit = new Expr.Literal(interval instanceof Period ? Type.MONTHS : Type.DURATION, interval);
            return call.count() == 1 ? unit : DateArithmetic.of(Arithmetic.MULTIPLY, unit, call.number(1));
        });
        defineConstructors(functions);
    }

    private static void defineConstructors(Functions functions) {
        functions.define("make_date", 3, "iii", Type.DATE, DateFunctions::date);
        functions.define(
                "make_timestamp",
                6,
                "iiiiid",
                Type.TIMESTAMP,
                values -> date(values)
                        .atTime(field(values, 3), field(values, 4))
                        .plus(Math.round((Double) values[5] * 1e6), ChronoUnit.MICROS));
        functions.define(
                "to_char",
                2,
                2,
                call -> call.get(0).type().isNumber()
                        ? RowFunction.call(
                                "to_char",
                                Type.VARCHAR,
                                List.of(call.get(0), call.text(1)),
                                values -> NumberTemplate.format((Number) values[0], (String) values[1]))
                        : RowFunction.call(
                                "to_char",
                                Type.VARCHAR,
                                call.as("mt"),
                                values -> DateTemplate.format((LocalDateTime) values[0], (String) values[1])));
        functions.define(
                "to_date",
                2,
                "tt",
                Type.DATE,
                values -> DateTemplate.parse((String) values[0], (String) values[1])
                        .toLocalDate());
        functions.define(
                "to_timestamp",
                1,
                2,
                call -> call.count() == 1
                        ? RowFunction.call(
                                "to_timestamp",
                                Type.TIMESTAMP,
                                call.as("d"),
                                values -> Values.decodeTimestamp(Math.round((Double) values[0] * 1e6)))
                        : RowFunction.call(
                                "to_timestamp",
                                Type.TIMESTAMP,
                                call.as("tt"),
                                values -> DateTemplate.parse((String) values[0], (String) values[1])));
    }

    /** The type of a result is settled before its text is known, so computed text cannot give months. */
    private static Object fixedInterval(String text) {
        Object interval = IntervalText.parse(text);
        if (interval instanceof Period) {
            throw Fault.BAD_VALUE.of("'" + text + "' is in months. Write it as a number times INTERVAL '1 month'.");
        }
        return interval;
    }

    private static LocalDate date(Object[] values) {
        return LocalDate.of(field(values, 0), field(values, 1), field(values, 2));
    }

    private static int field(Object[] values, int index) {
        return Math.toIntExact((Long) values[index]);
    }

    static Expr roundSeconds(Expr value, int digits) {
        long step = Values.powerOfTen(6 - digits);
        return RowFunction.call(
                "round_seconds",
                Type.TIMESTAMP,
                List.of(Cast.to(Type.TIMESTAMP, value), Expr.of(digits)),
                values -> Values.decodeTimestamp(
                        Math.floorDiv(Values.encode(Type.TIMESTAMP, values[0]) + step / 2, step) * step));
    }

    private static Expr boundariesCrossed(Arguments call) {
        DatePart part = DatePart.named(call.constant(0));
        boolean inMonths = part == DatePart.QUARTER;
        ChronoUnit unit = switch (part) {
            case YEAR -> ChronoUnit.YEARS;
            case QUARTER, MONTH -> ChronoUnit.MONTHS;
            case DAY -> ChronoUnit.DAYS;
            case HOUR -> ChronoUnit.HOURS;
            case MINUTE -> ChronoUnit.MINUTES;
            case SECOND -> ChronoUnit.SECONDS;
            default ->
                throw Fault.BAD_ARGUMENT.of(
                        "date_diff counts years, quarters, months, days, hours, minutes or seconds.");
        };
        return RowFunction.call(
                "date_diff_" + part,
                Type.BIGINT,
                List.of(part.truncate(call.moment(1)), part.truncate(call.moment(2))),
                values -> unit.between((LocalDateTime) values[0], (LocalDateTime) values[1]) / (inMonths ? 3 : 1));
    }

    private static Expr partOfInterval(DatePart part, Expr interval) {
        Type from = interval.type();
        long minute = 60 * Values.MICROS_PER_SECOND;
        Map<DatePart, LongUnaryOperator> parts = from.equals(Type.MONTHS)
                ? Map.of(DatePart.YEAR, months -> months / 12, DatePart.MONTH, months -> months % 12)
                : Map.of(
                        DatePart.DAY, micros -> micros / Values.MICROS_PER_DAY,
                        DatePart.HOUR, micros -> micros / (60 * minute) % 24,
                        DatePart.MINUTE, micros -> micros / minute % 60,
                        DatePart.SECOND, micros -> micros % minute,
                        DatePart.EPOCH, micros -> micros);
        LongUnaryOperator extract = parts.get(part);
        if (extract == null) {
            throw Fault.BAD_ARGUMENT.of("Cannot extract " + part + " from " + from.withArticle() + ".");
        }
        Type type = part == DatePart.SECOND || part == DatePart.EPOCH ? Type.decimal(19, 6) : Type.BIGINT;
        return RowFunction.call(
                "interval_" + part,
                type,
                List.of(interval),
                values -> Values.decode(type, extract.applyAsLong(Values.encode(from, values[0]))));
    }
}
