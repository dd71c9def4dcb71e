package org.axialcube.internal.compute.expression;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** The parts of a date or a timestamp, as PostgreSQL defines them. Weeks are ISO weeks, and start on Monday. */
public enum DatePart {
    MILLENNIUM,
    CENTURY,
    DECADE,
    YEAR,
    ISOYEAR,
    QUARTER,
    MONTH,
    WEEK,
    DAY,
    DOW,
    ISODOW,
    DOY,
    HOUR,
    MINUTE,
    SECOND,
    MILLISECOND,
    MICROSECOND,
    EPOCH;

    /** The periods that are made of whole months, from the longest. */
    public static final Set<DatePart> WHOLE_MONTHS = Collections.unmodifiableSet(EnumSet.of(YEAR, QUARTER, MONTH));

    private static final String START = "start_of_";

    /** The part with a name, singular or plural. */
    public static DatePart named(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(part -> upper.equals(part.name()) || upper.equals(part.name() + "S"))
                .findFirst()
                .orElseThrow(() -> ErrorCode.BAD_ARGUMENT.of("'" + name + "' is not a part of a date. The parts are "
                        + Arrays.toString(values()).toLowerCase(Locale.ROOT) + "."));
    }

    /** {@code EXTRACT}. Seconds, milliseconds and the epoch keep their fractions; the rest are whole numbers. */
    public Expr extract(Expr timestamp) {
        return extract(timestamp, Type.Kind.BIGINT);
    }

    /** {@code EXTRACT}, with a result that divides and rounds as the kind {@code actsAs} does. */
    public Expr extract(Expr timestamp, Type.Kind actsAs) {
        Type type = (scale() == 0 ? Type.BIGINT : Type.decimal(Type.MAX_STORED_PRECISION, scale())).actingAs(actsAs);
        return RowFunction.call(
                label(),
                type,
                List.of(Cast.to(Type.TIMESTAMP, timestamp)),
                arguments -> Values.decode(type, of((LocalDateTime) arguments[0])));
    }

    /** How many decimal places the part has, down to a microsecond. */
    public int scale() {
        return this == SECOND || this == EPOCH ? 6 : this == MILLISECOND ? 3 : 0;
    }

    /** {@code DATE_TRUNC}, which gives a timestamp. */
    public Expr truncate(Expr timestamp) {
        if (EnumSet.of(DOW, ISODOW, DOY, EPOCH).contains(this)) {
            throw ErrorCode.BAD_ARGUMENT.of("A date cannot be truncated to '" + label() + "'.");
        }
        return RowFunction.call(
                START + label(),
                Type.TIMESTAMP,
                List.of(Cast.to(Type.TIMESTAMP, timestamp)),
                arguments -> start((LocalDateTime) arguments[0]));
    }

    /** Returns the period within which a call is constant, if it extracts a part of a date or truncates one; else null. */
    public static @Nullable DatePart grainOf(Expr.Call call) {
        if (call.operation() == Cast.INSTANCE) {
            return call.type().equals(Type.DATE) && call.argument(0) instanceof Expr.Field ? DAY : null;
        }
        String name = call.operation() instanceof RowFunction function ? function.name() : "";
        for (DatePart part : values()) {
            if (name.equals(part.label()) || name.equals(START + part.label())) {
                return switch (part) {
                    case MILLENNIUM, CENTURY, DECADE, YEAR -> YEAR;
                    case ISOYEAR, WEEK -> WEEK;
                    case DAY, DOW, ISODOW, DOY -> DAY;
                    case QUARTER, MONTH, HOUR, MINUTE -> part;
                    case SECOND, MILLISECOND, MICROSECOND, EPOCH -> null;
                };
            }
        }
        return null;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    private long of(LocalDateTime timestamp) {
        return switch (this) {
            case MILLENNIUM -> (timestamp.getYear() + 999) / 1000;
            case CENTURY -> (timestamp.getYear() + 99) / 100;
            case DECADE -> timestamp.getYear() / 10;
            case YEAR -> timestamp.getYear();
            case ISOYEAR -> timestamp.get(IsoFields.WEEK_BASED_YEAR);
            case QUARTER -> (timestamp.getMonthValue() + 2) / 3;
            case MONTH -> timestamp.getMonthValue();
            case WEEK -> timestamp.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
            case DAY -> timestamp.getDayOfMonth();
            case DOW -> timestamp.getDayOfWeek().getValue() % 7;
            case ISODOW -> timestamp.getDayOfWeek().getValue();
            case DOY -> timestamp.getDayOfYear();
            case HOUR -> timestamp.getHour();
            case MINUTE -> timestamp.getMinute();
            case SECOND, MILLISECOND, MICROSECOND ->
                timestamp.getSecond() * Values.MICROS_PER_SECOND + timestamp.get(ChronoField.MICRO_OF_SECOND);
            case EPOCH -> Values.encodeTimestamp(timestamp);
        };
    }

    private LocalDateTime start(LocalDateTime timestamp) {
        LocalDateTime day = timestamp.truncatedTo(ChronoUnit.DAYS);
        LocalDateTime year = day.withDayOfYear(1);
        return switch (this) {
            case MILLENNIUM -> year.minusYears((timestamp.getYear() - 1) % 1000);
            case CENTURY -> year.minusYears((timestamp.getYear() - 1) % 100);
            case DECADE -> year.minusYears(timestamp.getYear() % 10);
            case YEAR -> year;
            case ISOYEAR -> day.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 1).with(DayOfWeek.MONDAY);
            case QUARTER -> day.with(IsoFields.DAY_OF_QUARTER, 1);
            case MONTH -> day.withDayOfMonth(1);
            case WEEK -> day.with(DayOfWeek.MONDAY);
            case DAY, DOW, ISODOW, DOY -> day;
            case HOUR -> timestamp.truncatedTo(ChronoUnit.HOURS);
            case MINUTE -> timestamp.truncatedTo(ChronoUnit.MINUTES);
            case SECOND -> timestamp.truncatedTo(ChronoUnit.SECONDS);
            case MILLISECOND -> timestamp.truncatedTo(ChronoUnit.MILLIS);
            case MICROSECOND, EPOCH -> timestamp;
        };
    }
}
