package org.axialcube.internal.pgtype;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.Locale;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.jdbc.Parameters;
import org.axialcube.internal.value.IntervalText;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;

/** Values in the protocol's text format. */
public final class TextFormat {

    /** Doubles from ten to the first of these powers, up to the second, have no exponent. */
    private static final int LEAST_PLAIN = -4;

    private static final int LEAST_SCIENTIFIC = 15;

    private TextFormat() {}

    /** Writes a boxed value. */
    public static String write(Object value) {
        if (value instanceof Boolean truth) {
            return truth ? "t" : "f";
        }
        return value instanceof Double real && Double.isFinite(real)
                ? write(real.doubleValue())
                : ValueText.format(value);
    }

    private static String write(double real) {
        BigDecimal digits = BigDecimal.valueOf(real).stripTrailingZeros();
        int exponent = digits.precision() - digits.scale() - 1;
        return exponent >= LEAST_PLAIN && exponent < LEAST_SCIENTIFIC
                ? digits.toPlainString()
                : digits.movePointLeft(exponent).toPlainString() + String.format(Locale.ROOT, "e%+03d", exponent);
    }

    /** Reads a parameter. It is never rounded to fit: a decimal keeps its places, and a date any time of day. */
    public static Expr.Literal read(PgType pgType, String text) {
        Type type = pgType.engineType();
        if (type.isInterval()) {
            Object interval = IntervalText.parse(text);
            return new Expr.Literal(interval instanceof Period ? Type.MONTHS : Type.DURATION, interval);
        }
        if (type.isTemporal()) {
            LocalDateTime moment = moment(text, pgType.scalar() == Scalar.TIMESTAMPTZ);
            boolean isDate = type.equals(Type.DATE) && moment.toLocalTime().equals(LocalTime.MIDNIGHT);
            return Parameters.of(isDate ? moment.toLocalDate() : moment);
        }
        BigDecimal decimal = type.isDecimal() ? ValueText.number(text.strip()) : null;
        return decimal != null ? Parameters.of(decimal) : new Expr.Literal(type, ValueText.parse(type, text));
    }

    /** Drivers put their zone after a date or a timestamp, whether or not its type has one. */
    public static LocalDateTime moment(String text, boolean toUtc) {
        LocalDateTime moment = ValueText.momentIgnoringZone(text);
        if (moment == null) {
            throw Fault.BAD_VALUE.of(ValueText.quote(text) + " is not a date or a timestamp.");
        }
        try {
            return toUtc
                    ? moment.minusSeconds(ZoneOffset.of(ValueText.zone(text)).getTotalSeconds())
                    : moment;
        } catch (DateTimeException e) {
            throw Fault.BAD_VALUE.of(ValueText.quote(text) + " has no real time zone.", e);
        }
    }
}
