package org.axialcube.internal.function;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.JulianFields;
import java.time.temporal.TemporalField;
import java.time.temporal.WeekFields;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's templates for dates, such as {@code YYYY-MM-DD HH24:MI} and {@code FMMonth}. Names are in English. */
final class DateTemplate {
    private static final Pattern STEP = Pattern.compile(
            "(?is)\"([^\"]*)\"|(FM)?(YYYY|IYYY|YY|MONTH|MON|MM|DAY|DY|DDD|DD|ID|D|HH24|HH12|HH|MI|SSSS|SS|MS|US|Q|IW|WW|W|J|AM|PM)(TH)?|(.)");

    private static final int NAME_WIDTH = 9;

    private record Numeral(TemporalField field, int digits) {}

    private static final Map<String, Numeral> NUMBERS = Map.ofEntries(
            Map.entry("YYYY", new Numeral(ChronoField.YEAR, 4)),
            Map.entry("IYYY", new Numeral(IsoFields.WEEK_BASED_YEAR, 4)),
            Map.entry("YY", new Numeral(ChronoField.YEAR, 2)),
            Map.entry("Q", new Numeral(IsoFields.QUARTER_OF_YEAR, 1)),
            Map.entry("MM", new Numeral(ChronoField.MONTH_OF_YEAR, 2)),
            Map.entry("IW", new Numeral(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 2)),
            Map.entry("WW", new Numeral(ChronoField.ALIGNED_WEEK_OF_YEAR, 2)),
            Map.entry("DDD", new Numeral(ChronoField.DAY_OF_YEAR, 3)),
            Map.entry("DD", new Numeral(ChronoField.DAY_OF_MONTH, 2)),
            Map.entry("ID", new Numeral(ChronoField.DAY_OF_WEEK, 1)),
            Map.entry("D", new Numeral(WeekFields.SUNDAY_START.dayOfWeek(), 1)),
            Map.entry("HH24", new Numeral(ChronoField.HOUR_OF_DAY, 2)),
            Map.entry("HH12", new Numeral(ChronoField.CLOCK_HOUR_OF_AMPM, 2)),
            Map.entry("HH", new Numeral(ChronoField.CLOCK_HOUR_OF_AMPM, 2)),
            Map.entry("MI", new Numeral(ChronoField.MINUTE_OF_HOUR, 2)),
            Map.entry("SS", new Numeral(ChronoField.SECOND_OF_MINUTE, 2)),
            Map.entry("SSSS", new Numeral(ChronoField.SECOND_OF_DAY, 5)),
            Map.entry("W", new Numeral(ChronoField.ALIGNED_WEEK_OF_MONTH, 1)),
            Map.entry("J", new Numeral(JulianFields.JULIAN_DAY, 7)),
            Map.entry("MS", new Numeral(ChronoField.MILLI_OF_SECOND, 3)),
            Map.entry("US", new Numeral(ChronoField.MICRO_OF_SECOND, 6)));

    private DateTemplate() {}

    static String format(LocalDateTime moment, String template) {
        StringBuilder out = new StringBuilder();
        for (Matcher step = STEP.matcher(template); step.find(); ) {
            out.append(
                    step.group(3) == null
                            ? literal(step)
                            : field(moment, step.group(3), step.group(2) != null, step.group(4)));
        }
        return out.toString();
    }

    private static String literal(Matcher step) {
        if (step.group(1) != null) {
            return step.group(1);
        }
        if (step.group(5).matches("(?i)[a-su-z]")) {
            throw Fault.UNSUPPORTED.of(
                    "A date's template has no part that starts with " + step.group(5) + ". Put text in double quotes.");
        }
        return step.group(5);
    }

    private static String field(LocalDateTime moment, String code, boolean tight, @Nullable String ordinal) {
        String upper = code.toUpperCase(Locale.ROOT);
        Numeral number = NUMBERS.get(upper);
        if (number != null) {
            long value = moment.getLong(number.field()) % Values.powerOfTen(number.digits());
            String digits = Long.toString(value);
            return (tight || upper.equals("SSSS") ? digits : "0".repeat(number.digits() - digits.length()) + digits)
                    + (ordinal == null ? "" : inCaseOf(ordinal, suffix(value)));
        }
        if (upper.equals("AM") || upper.equals("PM")) {
            return inCaseOf(code, moment.getHour() < 12 ? "AM" : "PM");
        }
        String name = inCaseOf(
                code,
                upper.startsWith("M")
                        ? moment.getMonth().name()
                        : moment.getDayOfWeek().name());
        return upper.equals("MON") || upper.equals("DY")
                ? name.substring(0, 3)
                : name + " ".repeat(tight ? 0 : NAME_WIDTH - name.length());
    }

    private static String suffix(long value) {
        long last = value / 10 % 10 == 1 ? 0 : value % 10;
        return last == 1 ? "ST" : last == 2 ? "ND" : last == 3 ? "RD" : "TH";
    }

    private static String inCaseOf(String code, String upper) {
        int capitals =
                Character.isLowerCase(code.charAt(0)) ? 0 : Character.isLowerCase(code.charAt(1)) ? 1 : upper.length();
        return upper.substring(0, capitals) + upper.substring(capitals).toLowerCase(Locale.ROOT);
    }

    static LocalDateTime parse(String text, String template) {
        DateTimeFormatterBuilder pattern = new DateTimeFormatterBuilder().parseCaseInsensitive();
        Set<String> codes = new HashSet<>();
        for (Matcher step = STEP.matcher(template); step.find(); ) {
            if (step.group(3) == null) {
                pattern.appendLiteral(literal(step));
            } else {
                String code = step.group(3).toUpperCase(Locale.ROOT);
                codes.add(code);
                append(
                        pattern,
                        code,
                        step.end() < template.length() && Character.isLetter(template.charAt(step.end())));
            }
        }
        if (!codes.contains("DDD")) {
            pattern.parseDefaulting(ChronoField.MONTH_OF_YEAR, 1).parseDefaulting(ChronoField.DAY_OF_MONTH, 1);
        }
        if (codes.contains("HH") || codes.contains("HH12")) {
            pattern.parseDefaulting(ChronoField.AMPM_OF_DAY, 0);
        } else {
            pattern.parseDefaulting(ChronoField.HOUR_OF_DAY, 0);
        }
        try {
            return LocalDateTime.parse(
                    text.strip(), pattern.toFormatter(Locale.US).withResolverStyle(ResolverStyle.STRICT));
        } catch (DateTimeParseException e) {
            throw Fault.BAD_VALUE.of(ValueText.quote(text) + " is not a date of the form " + template + ".", e);
        }
    }

    private static void append(DateTimeFormatterBuilder pattern, String code, boolean adjoined) {
        Numeral number = NUMBERS.get(code);
        if (code.equals("YY")) {
            pattern.appendValueReduced(ChronoField.YEAR, 2, 2, 1970);
        } else if (code.equals("MS") || code.equals("US")) {
            pattern.appendFraction(ChronoField.MICRO_OF_SECOND, 1, 6, false);
        } else if (number != null) {
            pattern.appendValue(
                    number.field(), adjoined ? number.digits() : 1, number.digits(), SignStyle.NOT_NEGATIVE);
        } else {
            pattern.appendPattern(
                    switch (code) {
                        case "MONTH" -> "MMMM";
                        case "MON" -> "MMM";
                        case "DAY" -> "EEEE";
                        case "DY" -> "EEE";
                        default -> "a";
                    });
        }
    }
}
