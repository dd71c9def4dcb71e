package org.axialcube.internal.value;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalTime;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.internal.error.ErrorCode;
import org.jspecify.annotations.Nullable;

/** Intervals as PostgreSQL writes them: {@code 1 year 2 mons}, or {@code 3 days 04:05:06}. */
public final class IntervalText {
    private static final Pattern TERM = Pattern.compile(
            "\\s*(?:([+-]?)(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d{1,6})?))?|([+-]?\\d{1,15}(?:\\.\\d{1,9})?)\\s*([a-z]+))\\s*");

    private static final BigDecimal DAY = BigDecimal.valueOf(86_400);

    private IntervalText() {}

    /** Reads a {@code Period} of months or an {@link Interval}. A month has no fixed length, so the two do not mix. */
    public static Object parse(String text) {
        BigDecimal months = null;
        BigDecimal days = BigDecimal.ZERO;
        BigDecimal seconds = null;
        String lower = text.toLowerCase(Locale.ROOT);
        Matcher term = TERM.matcher(lower);
        int at = 0;
        for (; term.region(at, lower.length()).lookingAt(); at = term.end()) {
            String unit = term.group(6) == null ? "" : term.group(6).replaceFirst("(?<=..)s$", "");
            if (unit.isEmpty()) {
                seconds = plus(seconds, clock(term));
            } else if (monthsIn(unit) > 0) {
                months = plus(months, new BigDecimal(term.group(5)).multiply(BigDecimal.valueOf(monthsIn(unit))));
            } else {
                // Only days and weeks count as days, and what they leave over counts as time.
                BigDecimal length = new BigDecimal(term.group(5)).multiply(secondsIn(unit));
                BigDecimal whole =
                        secondsIn(unit).compareTo(DAY) >= 0 ? length.divideToIntegralValue(DAY) : BigDecimal.ZERO;
                days = days.add(whole);
                seconds = plus(seconds, length.subtract(whole.multiply(DAY)));
            }
        }
        if (months != null && seconds != null) {
            throw ErrorCode.UNSUPPORTED.of(
                    "The interval '" + text + "' mixes months with shorter units. Add them one after the other.");
        }
        try {
            if (at == lower.length() && months != null) {
                return Period.ofMonths(months.intValueExact());
            }
            if (at == lower.length() && seconds != null) {
                return new Interval(
                        days.longValueExact(), seconds.movePointRight(6).longValueExact());
            }
        } catch (ArithmeticException e) {
            throw ErrorCode.OUT_OF_RANGE.of("The interval '" + text + "' is too long or too fine.", e);
        }
        throw ErrorCode.BAD_VALUE.of("'" + text + "' is not an interval, such as '3 days' or '1 year'.");
    }

    private static BigDecimal plus(@Nullable BigDecimal total, BigDecimal more) {
        return total == null ? more : total.add(more);
    }

    private static BigDecimal clock(Matcher term) {
        BigDecimal seconds = BigDecimal.valueOf(
                        Long.parseLong(term.group(2)) * 3600 + Long.parseLong(term.group(3)) * 60)
                .add(term.group(4) == null ? BigDecimal.ZERO : new BigDecimal(term.group(4)));
        return term.group(1).equals("-") ? seconds.negate() : seconds;
    }

    private static int monthsIn(String unit) {
        return switch (unit) {
            case "month", "mon" -> 1;
            case "quarter" -> 3;
            case "year", "yr", "y" -> 12;
            case "decade" -> 120;
            default -> 0;
        };
    }

    private static BigDecimal secondsIn(String unit) {
        return new BigDecimal(
                switch (unit) {
                    case "microsecond", "us" -> "0.000001";
                    case "millisecond", "ms" -> "0.001";
                    case "second", "sec", "s" -> "1";
                    case "minute", "min", "m" -> "60";
                    case "hour", "hr", "h" -> "3600";
                    case "day", "d" -> "86400";
                    case "week", "w" -> "604800";
                    default -> throw ErrorCode.BAD_VALUE.of("'" + unit + "' is not a unit of time.");
                });
    }

    static String format(Period period) {
        long months = period.toTotalMonths();
        return months == 0 ? "00:00:00" : (counted(months / 12, "year") + counted(months % 12, "mon")).strip();
    }

    static String format(Interval interval) {
        Duration time = Duration.of(interval.micros(), ChronoUnit.MICROS).abs();
        boolean negativeMonths = interval.months() < 0;
        boolean afterNegative = interval.days() == 0 ? negativeMonths : interval.days() < 0;
        String sign = interval.micros() < 0 ? "-" : afterNegative ? "+" : "";
        String afterHours = DateTimeFormatter.ISO_LOCAL_TIME
                .format(LocalTime.MIDNIGHT.plus(time))
                .substring(2);
        String clock = sign + (time.toHours() < 10 ? "0" : "") + time.toHours() + afterHours;
        String date = counted(interval.months() / 12, "year")
                + counted(interval.months() % 12, "mon")
                + (negativeMonths && interval.days() > 0 ? "+" : "")
                + counted(interval.days(), "day");
        return (date + (time.isZero() && !date.isEmpty() ? "" : clock)).strip();
    }

    private static String counted(long count, String unit) {
        return count == 0 ? "" : count + " " + unit + (count == 1 ? " " : "s ");
    }
}
