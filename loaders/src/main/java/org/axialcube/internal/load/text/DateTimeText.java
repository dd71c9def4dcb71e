package org.axialcube.internal.load.text;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.internal.model.Notation;
import org.jspecify.annotations.Nullable;

/**
 * A date, perhaps with a time of day, in each order that its numbers allow. All are null if there is no such day.
 *
 * @param offset the seconds by which its zone is ahead of UTC
 * @param marks the separator between its numbers, or nothing if it names its month or starts with a full year
 * @param shortYear whether its year has two digits
 */
public record DateTimeText(
        @Nullable LocalDateTime dayFirst,
        @Nullable LocalDateTime monthFirst,
        @Nullable LocalDateTime yearFirst,
        int offset,
        String marks,
        boolean shortYear)
        implements AmbiguousValue {
    /** Years of two digits are from this one on, as in POSIX. */
    private static final int FIRST_SHORT_YEAR = 1969;

    public static final List<Notation> CANDIDATES = List.of(Notation.DAY_FIRST, Notation.MONTH_FIRST);
    private static final int MAX_LENGTH = 64;
    private static final LocalDateTime SERIAL_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();
    private static final String PART = "(\\d{1,4}+|\\p{L}{3,}+)(?:st|nd|rd|th|er)?";
    private static final String GAP = "([-/.,年月년월]? ?(?:de |of )?)";

    private static final Pattern FORM = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?"
                    + "(?:(?<compact>\\d{8})|" + PART + GAP + PART + GAP + PART + "[.日일]?)"
                    + "(?:(?:T|,? ++(?:at )?)(?<hour>\\d\\d?)[:.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
                    + " ?(?:(?<half>[ap])\\.?m\\.?)? ?(?:Z|UTC|GMT)?(?<zone>[+-]\\d\\d(?::?\\d\\d)?)?)?",
            Pattern.CASE_INSENSITIVE);

    /** What text spells, if it has the form of a date. */
    public static @Nullable DateTimeText parse(String text) {
        Matcher form = FORM.matcher(
                text.length() > MAX_LENGTH ? "" : NumberText.inAscii(text).replace("  ", " "));
        if (!form.matches()) {
            return null;
        }
        String compact = form.group("compact");
        if (compact != null) {
            return certain(
                    form, compact.substring(0, 4), Integer.parseInt(compact.substring(4, 6)), compact.substring(6));
        }
        String first = form.group(2);
        String second = form.group(4);
        String third = form.group(6);
        if (!isNumber(third) || !(isNumber(first) || isNumber(second))) {
            return null;
        }
        if (!isNumber(first) || !isNumber(second)) {
            return named(form, first, second, third);
        }
        String marks = form.group(3).strip();
        if (marks.isEmpty()
                || marks.equals(",")
                || second.length() > 2
                || !(marks.equals(form.group(5).strip()) || marks.charAt(0) >= 0x80)) {
            return null;
        }
        if (first.length() == 4) {
            return third.length() > 2 ? null : certain(form, first, Integer.parseInt(second), third);
        }
        return first.length() > 2 || third.length() % 2 != 0
                ? null
                : new DateTimeText(
                        at(form, third, Integer.parseInt(second), first),
                        at(form, third, Integer.parseInt(first), second),
                        third.length() == 2 && first.length() == 2
                                ? at(form, first, Integer.parseInt(second), third)
                                : null,
                        offset(form),
                        marks,
                        third.length() == 2);
    }

    private static @Nullable DateTimeText named(Matcher form, String first, String second, String third) {
        int month = MonthNames.number(isNumber(first) ? second : first);
        String other = isNumber(first) ? first : second;
        if (month == 0) {
            return null;
        }
        if (other.length() == 4) {
            return certain(form, other, month, third);
        }
        LocalDateTime yearLast = at(form, third, month, other);
        return third.length() % 2 != 0
                ? null
                : new DateTimeText(
                        yearLast,
                        yearLast,
                        third.length() == 2 && isNumber(first) ? at(form, first, month, third) : yearLast,
                        offset(form),
                        "",
                        third.length() == 2);
    }

    private static DateTimeText certain(Matcher form, String year, int month, String day) {
        LocalDateTime moment = at(form, year, month, day);
        return new DateTimeText(moment, moment, moment, offset(form), "", false);
    }

    private static @Nullable LocalDateTime at(Matcher form, String year, int month, String day) {
        int hour = Integer.parseInt(requireNonNullElse(form.group("hour"), "0"));
        if (form.group("half") != null) {
            hour = hour > 12 ? -1 : hour % 12 + (form.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        int number = Integer.parseInt(year);
        try {
            return LocalDateTime.of(
                    year.length() > 2 ? number : FIRST_SHORT_YEAR + Math.floorMod(number - FIRST_SHORT_YEAR, 100),
                    month,
                    Integer.parseInt(day),
                    hour,
                    Integer.parseInt(requireNonNullElse(form.group("minute"), "0")),
                    Integer.parseInt(requireNonNullElse(form.group("second"), "0")),
                    Integer.parseInt((requireNonNullElse(form.group("fraction"), "") + "000000000").substring(0, 9)));
        } catch (DateTimeException noSuchMoment) {
            return null;
        }
    }

    private static int offset(Matcher form) {
        String zone = requireNonNullElse(form.group("zone"), "+00").replace(":", "") + "00";
        return (zone.startsWith("-") ? -60 : 60)
                * (60 * Integer.parseInt(zone.substring(1, 3)) + Integer.parseInt(zone.substring(3, 5)));
    }

    private static boolean isNumber(String part) {
        return Character.isDigit(part.charAt(0));
    }

    /** The moment that a spreadsheet keeps as a count of days, to the millisecond. A spreadsheet counts a 29 February 1900. */
    public static LocalDateTime ofSerial(double days) {
        return SERIAL_ZERO.plus(Duration.ofMillis(
                Math.round((days < 60 ? days + 1 : days) * Duration.ofDays(1).toMillis())));
    }

    /** Whether a count of days is from 1982 to 2064. Counts from 1970 are lower, and so are not taken for these. */
    public static boolean isLikelySerial(double days) {
        return days >= 30_000 && days < 60_000;
    }

    @Override
    public @Nullable LocalDateTime in(Notation notation) {
        return switch (notation) {
            case MONTH_FIRST -> monthFirst;
            case YEAR_FIRST -> yearFirst;
            default -> dayFirst;
        };
    }

    @Override
    public List<Notation> candidates() {
        return CANDIDATES;
    }

    /** One of its readings, if it has any. */
    public @Nullable LocalDateTime any() {
        return dayFirst != null ? dayFirst : monthFirst != null ? monthFirst : yearFirst;
    }
}
