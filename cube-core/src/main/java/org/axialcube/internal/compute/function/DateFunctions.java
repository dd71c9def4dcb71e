package org.axialcube.internal.compute.function;

import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAdjusters;
import java.time.temporal.TemporalUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.DatePart;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Interval;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Values;

/** Functions of dates and timestamps. None depends on the JVM's time zone or locale; the clock is read in UTC. */
final class DateFunctions {
    /** The parts of a date in which elapsed time can be counted. */
    static final Map<DatePart, TemporalUnit> UNITS = Map.of(
            DatePart.YEAR, ChronoUnit.YEARS,
            DatePart.QUARTER, IsoFields.QUARTER_YEARS,
            DatePart.MONTH, ChronoUnit.MONTHS,
            DatePart.WEEK, ChronoUnit.WEEKS,
            DatePart.DAY, ChronoUnit.DAYS,
            DatePart.HOUR, ChronoUnit.HOURS,
            DatePart.MINUTE, ChronoUnit.MINUTES,
            DatePart.SECOND, ChronoUnit.SECONDS);

    private DateFunctions() {}

    static void define(Functions functions) {
        functions.define("extract", 2, call -> part(call, Type.Kind.DECIMAL));
        functions.define("date_part", 2, call -> part(call, Type.Kind.DOUBLE));
        functions.define("date_trunc", 2, DateFunctions::truncate);
        functions.define("age", 1, 2, Intervals::age);
        functions.define("date_bin", 3, DateFunctions::bin);
        functions.define(
                "year quarter month week day hour minute",
                1,
                call -> DatePart.named(call.function()).extract(call.timestamp(0)));
        functions.define("second", 1, call -> Functions.call("floor", DatePart.SECOND.extract(call.timestamp(0))));
        functions.define("dayofweek", 1, call -> DatePart.DOW.extract(call.timestamp(0)));
        functions.define("dayofyear", 1, call -> DatePart.DOY.extract(call.timestamp(0)));
        functions.define("monthname", 1, call -> Functions.call("to_char", call.timestamp(0), Expr.of("FMMonth")));
        functions.define("dayname", 1, call -> Functions.call("to_char", call.timestamp(0), Expr.of("FMDay")));
        functions.define("date", 1, call -> Cast.to(Type.DATE, call.get(0)));
        functions.define(
                "last_day",
                "m",
                Type.DATE,
                values -> ((LocalDateTime) values[0]).toLocalDate().with(TemporalAdjusters.lastDayOfMonth()));
        functions.define("date_diff datediff", 3, DateFunctions::boundariesCrossed);
        functions.define("now current_timestamp localtimestamp", 0, call -> Functions.NOW);
        functions.define("current_date", 0, call -> Cast.to(Type.DATE, Functions.NOW));
        functions.define("$interval", 1, 2, Intervals::of);
        defineConstructors(functions);
    }

    private static void defineConstructors(Functions functions) {
        functions.define("make_date", "iii", Type.DATE, DateFunctions::date);
        functions.define("make_timestamp", "iiiiid", Type.TIMESTAMP, DateFunctions::makeTimestamp);
        functions.define("to_char", 2, DateFunctions::toChar);
        functions.define("to_date", "tt", Type.DATE, values -> parse(values).toLocalDate());
        functions.define("to_timestamp", 1, 2, DateFunctions::toTimestamp);
    }

    private static Expr toChar(Arguments call) {
        if (!call.get(0).type().isNumber()) {
            return call.rowFunction(
                    "mt", Type.VARCHAR, values -> DateTemplate.format((LocalDateTime) values[0], (String) values[1]));
        }
        RowFunction.Body format = values -> NumberTemplate.format((Number) values[0], (String) values[1]);
        return RowFunction.call("to_char", Type.VARCHAR, List.of(call.get(0), call.text(1)), format);
    }

    private static Expr toTimestamp(Arguments call) {
        return call.count() == 1
                ? call.rowFunction("d", Type.TIMESTAMP, values -> Values.decodeTimestamp(micros((Double) values[0])))
                : call.rowFunction("tt", Type.TIMESTAMP, DateFunctions::parse);
    }

    private static LocalDateTime parse(Object[] values) {
        return DateParser.parse((String) values[0], (String) values[1]);
    }

    private static Expr truncate(Arguments call) {
        if (call.get(0) instanceof Expr.Literal) {
            return DatePart.named(call.constant(0)).truncate(call.timestamp(1));
        }
        return call.rowFunction("tm", Type.TIMESTAMP, values -> {
            Expr start = DatePart.named((String) values[0]).truncate(new Expr.Literal(Type.TIMESTAMP, values[1]));
            return Evaluator.constant(start).raiseFailure().get(0);
        });
    }

    /** {@code date_bin} gives the start of a timestamp's bin. The bins are of one length, and one starts at the origin. */
    private static Expr bin(Arguments call) {
        Expr stride = call.get(0).type().isInterval() ? call.get(0) : Functions.call("$interval", call.text(0));
        if (stride.type().equals(Type.MONTHS)) {
            throw ErrorCode.UNSUPPORTED.of("date_bin needs a fixed length. For months or years, use date_trunc.");
        }
        List<Expr> arguments = List.of(stride, call.timestamp(1), call.timestamp(2));
        return RowFunction.call("date_bin", Type.TIMESTAMP, arguments, values -> {
            long length = ((Interval) values[0]).length();
            if (length <= 0 || ((Interval) values[0]).months() != 0) {
                throw ErrorCode.BAD_ARGUMENT.of("The bins of date_bin must have a fixed length above zero.");
            }
            long moment = Values.encode(Type.TIMESTAMP, values[1]);
            long intoBin = Math.floorMod(moment - Values.encode(Type.TIMESTAMP, values[2]), length);
            return Values.decodeTimestamp(Math.subtractExact(moment, intoBin));
        });
    }

    /** PostgreSQL's {@code extract} gives a decimal and its {@code date_part} a double, and each divides as one. */
    private static Expr part(Arguments call, Type.Kind actsAs) {
        DatePart part = DatePart.named(call.constant(0));
        return call.get(1).type().isInterval()
                ? Intervals.extract(part, call.get(1), actsAs)
                : part.extract(call.timestamp(1), actsAs);
    }

    private static LocalDateTime makeTimestamp(Object[] values) {
        double seconds = (Double) values[5];
        Duration time = Duration.ofHours(field(values, 3))
                .plusMinutes(field(values, 4))
                .plus(micros(seconds), ChronoUnit.MICROS);
        if (field(values, 3) < 0
                || field(values, 4) < 0
                || field(values, 4) > 59
                || seconds < 0
                || seconds > 60
                || time.compareTo(Duration.ofDays(1)) > 0) {
            throw ErrorCode.OUT_OF_RANGE.of(
                    values[3] + ":" + values[4] + ":" + ValueText.formatShortest(seconds) + " is not a time of day.");
        }
        return date(values).atStartOfDay().plus(time);
    }

    private static long micros(double seconds) {
        if (!Double.isFinite(seconds)) {
            throw RowFunction.overflow(Type.TIMESTAMP);
        }
        return Conversion.decimal(seconds)
                .movePointRight(6)
                .setScale(0, RoundingMode.HALF_EVEN)
                .longValueExact();
    }

    private static LocalDate date(Object[] values) {
        return LocalDate.of(field(values, 0), field(values, 1), field(values, 2));
    }

    private static int field(Object[] values, int index) {
        return Math.toIntExact((Long) values[index]);
    }

    /** A cast to a timestamp with so many digits of a second, or with all six if the count is negative. */
    static Expr timestamp(Expr value, int digits) {
        Expr timestamp = Cast.to(Type.TIMESTAMP, value);
        if (digits < 0 || digits >= 6) {
            return timestamp;
        }
        long step = Values.powerOfTen(6 - digits);
        return RowFunction.call(
                "round_seconds",
                Type.TIMESTAMP,
                List.of(timestamp, Expr.of(digits)),
                values -> Values.decodeTimestamp(
                        Math.floorDiv(Values.encode(Type.TIMESTAMP, values[0]) + step / 2, step) * step));
    }

    private static Expr boundariesCrossed(Arguments call) {
        DatePart part = DatePart.named(call.constant(0));
        if (!UNITS.containsKey(part) || part == DatePart.WEEK) {
            throw ErrorCode.BAD_ARGUMENT.of(
                    "date_diff counts years, quarters, months, days, hours, minutes or seconds.");
        }
        List<Expr> starts = List.of(part.truncate(call.timestamp(1)), part.truncate(call.timestamp(2)));
        return elapsed("date_diff_" + part, Type.BIGINT, part, starts);
    }

    /** Counts the whole units of a part of a date that lie between two timestamps. */
    static Expr elapsed(String name, Type type, DatePart part, List<Expr> timestamps) {
        TemporalUnit unit = Objects.requireNonNull(UNITS.get(part));
        return RowFunction.call(
                name, type, timestamps, values -> unit.between((Temporal) values[0], (Temporal) values[1]));
    }
}
