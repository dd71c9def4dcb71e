package org.axialcube.internal.compute.expression;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * An operation written for one row of boxed values, which is NULL if any argument is. That is fast enough for functions
 * that mostly run once for each distinct value. Two with the same name are equal.
 */
public record RowFunction(String name, Body body) implements Operation {
    /** Computes one result from arguments of which none is NULL. It throws to fail the row. */
    public interface Body {
        @Nullable
        Object apply(Object[] arguments);
    }

    public static Expr call(String name, Type type, List<Expr> arguments, Body body) {
        return Expr.call(new RowFunction(name, body), type, arguments);
    }

    /** Applies a body to each row whose arguments are not NULL. It is the slow, general path of many operations. */
    static void forEachRow(Vector[] arguments, Vector out, Body body) {
        out.reset(out.size());
        for (Vector argument : arguments) {
            out.inheritMarks(argument);
        }
        Object[] values = new Object[arguments.length];
        for (int row = 0; row < out.size(); row++) {
            if (!out.isNull(row)) {
                for (int i = 0; i < values.length; i++) {
                    values[i] = arguments[i].value(row);
                }
                try {
                    out.set(row, inRange(body.apply(values), out.type()));
                } catch (AxialException e) {
                    out.fail(row, e);
                } catch (ArithmeticException | DateTimeException e) {
                    out.fail(row, overflow(out.type()));
                }
            }
        }
    }

    public static AxialException overflow(Type type) {
        return ErrorCode.OUT_OF_RANGE.of("The result is out of range for " + type + ".");
    }

    private static @Nullable Object inRange(@Nullable Object value, Type type) {
        boolean fits = true;
        if (value instanceof BigDecimal decimal) {
            fits = decimal.precision() <= type.precision();
        } else if (value instanceof LocalDateTime timestamp) {
            fits = timestamp.getYear() >= 1 && timestamp.getYear() <= 9999;
        } else if (value instanceof Long || value instanceof LocalDate) {
            long encoded = Values.encode(type, value);
            fits = encoded >= Values.least(type) && encoded <= Values.greatest(type);
        }
        if (!fits) {
            throw overflow(type);
        }
        return value;
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        forEachRow(arguments, out, body);
    }

    @Override
    public boolean isStrict() {
        return true;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return name + "(" + String.join(", ", arguments) + ")";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RowFunction function && name.equals(function.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
