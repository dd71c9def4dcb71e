package org.axialcube.internal.jdbc;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.expression.Evaluator;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.function.Functions;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** A program's parameter values as literals, each of the type that it has in Java. */
public final class Parameters {
    private Parameters() {}

    @SuppressWarnings("JavaUtilDate")
    public static Expr.Literal of(@Nullable Object value) {
        if (value == null) {
            return Expr.nullOf(Type.VARCHAR);
        }
        if (value instanceof Number number) {
            return number(number);
        }
        if (value instanceof CharSequence || value instanceof Character) {
            return exact(Type.VARCHAR, value.toString());
        }
        if (value instanceof Boolean) {
            return exact(Type.BOOLEAN, value);
        }
        if (value instanceof LocalDate || value instanceof Date) {
            return exact(Type.DATE, value instanceof Date date ? date.toLocalDate() : value);
        }
        LocalDateTime moment;
        if (value instanceof LocalDateTime local) {
            moment = local;
        } else if (value instanceof Timestamp timestamp) {
            moment = timestamp.toLocalDateTime();
        } else if (value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            moment = LocalDateTime.ofInstant(Instant.from((TemporalAccessor) value), ZoneOffset.UTC);
        } else if (value instanceof java.util.Date date && !(value instanceof Time)) {
            moment = new Timestamp(date.getTime()).toLocalDateTime();
        } else {
            throw Fault.UNSUPPORTED.of("A " + value.getClass().getName() + " cannot be a parameter.");
        }
        return exact(Type.TIMESTAMP, moment.plusNanos(500).truncatedTo(ChronoUnit.MICROS));
    }

    /** The value converted to one of {@link Types}. */
    static Expr.Literal of(@Nullable Object value, int jdbcType) {
        Expr.Literal literal = of(value);
        String type = switch (jdbcType) {
            case Types.BIT, Types.BOOLEAN -> "boolean";
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> "integer";
            case Types.BIGINT -> "bigint";
            case Types.DECIMAL, Types.NUMERIC -> "decimal";
            case Types.REAL, Types.FLOAT, Types.DOUBLE -> "double";
            case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.NCHAR, Types.NVARCHAR -> "varchar";
            case Types.DATE -> "date";
            case Types.TIMESTAMP -> "timestamp";
            default -> null;
        };
        if (type == null || value == null) {
            return literal;
        }
        Vector cast = Evaluator.constant(Functions.call("$cast", List.of(literal, Expr.of(type))))
                .raiseFailure();
        return new Expr.Literal(cast.type(), cast.get(0));
    }

    private static Expr.Literal number(Number number) {
        if (number instanceof Double || number instanceof Float) {
            return exact(Type.DOUBLE, number);
        }
        if (number instanceof BigDecimal || number instanceof BigInteger) {
            BigDecimal decimal = Conversion.decimal(number);
            if (decimal.precision() > Type.MAX_PRECISION || decimal.scale() > Type.MAX_PRECISION) {
                decimal = decimal.stripTrailingZeros();
            }
            // The widest type, so that values of one scale share a plan.
            return exact(
                    Type.decimal(Type.MAX_PRECISION, Math.min(Type.MAX_PRECISION, Math.max(0, decimal.scale()))),
                    decimal);
        }
        return exact(number instanceof Long ? Type.BIGINT : Type.INTEGER, number);
    }

    private static Expr.Literal exact(Type type, Object value) {
        return new Expr.Literal(type, Conversion.exact(type, value));
    }
}
