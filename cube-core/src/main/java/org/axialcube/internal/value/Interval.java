package org.axialcube.internal.value;

import java.time.Duration;
import java.time.temporal.ChronoUnit;

/**
 * An interval of days and time, and perhaps of months too, as {@code age} gives. As in PostgreSQL, it keeps the three apart:
 * {@code 36 hours} compares as equal to {@code 1 day 12 hours}, but is written otherwise and has other parts.
 */
public record Interval(long months, long days, long micros) implements Comparable<Interval> {
    /** A month counts as this many days wherever it needs a length, as it does in a comparison. */
    public static final int DAYS_PER_MONTH = 30;

    /** Throws {@link ArithmeticException} if the whole length in microseconds would not fit a {@code long}. */
    public Interval {
        long allDays = Math.addExact(Math.multiplyExact(months, DAYS_PER_MONTH), days);
        long unused = Math.addExact(Math.multiplyExact(allDays, Values.MICROS_PER_DAY), micros);
    }

    public Interval(long days, long micros) {
        this(0, days, micros);
    }

    /** The interval of a length in microseconds, with as many whole days as that holds. */
    public static Interval ofLength(long micros) {
        return new Interval(micros / Values.MICROS_PER_DAY, micros % Values.MICROS_PER_DAY);
    }

    /** The whole length in microseconds. */
    public long length() {
        return months * DAYS_PER_MONTH * Values.MICROS_PER_DAY + fixedLength();
    }

    /** The length in microseconds of the days and the time alone. */
    public long fixedLength() {
        return days * Values.MICROS_PER_DAY + micros;
    }

    /** Whether {@link #ofLength} gives it back, so that its length is all that needs keeping. */
    boolean isNormalized() {
        return months == 0 && length() / Values.MICROS_PER_DAY == days;
    }

    public Duration toDuration() {
        return Duration.of(length(), ChronoUnit.MICROS);
    }

    @Override
    public int compareTo(Interval other) {
        return Long.compare(length(), other.length());
    }
}
