package org.axialcube.internal.compute.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.List;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Interval;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;

/** {@code CAST}, by PostgreSQL's rules: it rounds to the target's scale, and fails outside its range. */
public enum Cast implements Operation {
    INSTANCE;

    public static Expr to(Type type, Expr value) {
        Type from = value.type();
        if (from.equals(type)) {
            return value;
        }
        if (value.isNullLiteral()) {
            return Expr.nullOf(type);
        }
        boolean truthAndInteger =
                (from.equals(Type.BOOLEAN) && type.isInteger()) || (from.isInteger() && type.equals(Type.BOOLEAN));
        boolean related = (from.isNumber() && type.isNumber())
                || (from.isTemporal() && type.isTemporal())
                || (from.isInterval() && type.equals(Type.DURATION));
        if (!related && !truthAndInteger && !type.isText() && (!from.isText() || type.isInterval())) {
            throw ErrorCode.TYPE_MISMATCH.of("Cannot cast " + from + " to " + type + ".");
        }
        if (type.isInteger() && from.isNumber() && !from.isInteger() && from.actsAs() != from.kind()) {
            // The operation rounds by the kind that it is given, so the value first becomes the kind that it acts as.
            Type rounded = from.actsAsDouble() ? Type.DOUBLE : Type.decimal(Type.MAX_PRECISION, 0);
            return Expr.call(INSTANCE, type, Expr.call(INSTANCE, rounded, value));
        }
        return Expr.call(INSTANCE, type, value);
    }

    /** A number as a double. One that is a double already stays as it is, whatever it acts as. */
    static Expr toDouble(Expr value) {
        return value.type().isDouble() ? value : to(Type.DOUBLE, value);
    }

    /** Returns the operand of a cast, or any other expression as it is. */
    public static Expr unwrap(Expr expression) {
        return expression instanceof Expr.Call call && call.operation() == INSTANCE ? call.argument(0) : expression;
    }

    /** The expression without any outer casts that leave every value as it is. */
    static Expr unwrapWidening(Expr expression) {
        if (expression instanceof Expr.Call call && call.operation() == INSTANCE) {
            Type from = call.argument(0).type();
            if (from.sharesEncoding(call.type()) && widens(from, call.type())) {
                return unwrapWidening(call.argument(0));
            }
        }
        return expression;
    }

    private static boolean widens(Type from, Type to) {
        return (to.isInteger() && from.isDecimal())
                ? from.precision() < to.precision()
                : Coercion.wholeDigits(to) >= Coercion.wholeDigits(from) && to.scale() >= from.scale();
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        Vector in = arguments[0];
        if (in.isBoxed() || !castEncoded(in, out)) {
            RowFunction.forEachRow(arguments, out, values -> convert(values[0], out.type()));
        }
    }

    /** Applies the common casts to encoded values, without boxing. Returns false if this is not one of them. */
    private static boolean castEncoded(Vector in, Vector out) {
        Type from = in.type();
        Type to = out.type();
        long[] source = in.longs();
        long[] target = out.longs();
        int size = out.size();
        if (from.isExact()
                && to.isExact()
                && to.scale() >= from.scale()
                && to.scale() - from.scale() <= Type.MAX_STORED_PRECISION) {
            long factor = Values.powerOfTen(to.scale() - from.scale());
            int bits = in.magnitude() + Vector.magnitudeOf(factor - 1);
            if (bits >= Long.SIZE - 1 || (!widens(from, to) && 1L << bits > Values.greatest(to))) {
                return false;
            }
            for (int i = 0; i < size; i++) {
                target[i] = source[i] * factor;
            }
            out.setMagnitude(bits);
        } else if (from.isExact()
                && to.isDouble()
                && in.magnitude() <= Values.DOUBLE_BITS
                && from.scale() <= Type.MAX_STORED_PRECISION) {
            double divisor = (double) Values.powerOfTen(from.scale());
            for (int i = 0; i < size; i++) {
                target[i] = Values.encodeDouble(source[i] / divisor);
            }
        } else if (from.isDouble() && to.isDouble()) {
            System.arraycopy(source, 0, target, 0, size);
        } else if (from.isTemporal() && to.isTemporal()) {
            boolean toDate = to.equals(Type.DATE);
            for (int i = 0; i < size; i++) {
                target[i] =
                        toDate ? Math.floorDiv(source[i], Values.MICROS_PER_DAY) : source[i] * Values.MICROS_PER_DAY;
            }
        } else {
            return false;
        }
        out.inheritMarks(in);
        return true;
    }

    private static Object convert(Object value, Type to) {
        if (to.isText()) {
            return value instanceof Double real ? ValueText.formatShortest(real) : ValueText.format(value);
        }
        if (value instanceof String text) {
            return parse(text, to);
        }
        if (value instanceof Period period) {
            return new Interval(period.toTotalMonths(), 0, 0);
        }
        if (value instanceof Boolean truth) {
            return truth ? 1L : 0L;
        }
        if (to.equals(Type.BOOLEAN)) {
            return (Long) value != 0;
        }
        if (to.isDouble()) {
            return ((Number) value).doubleValue();
        }
        if (value instanceof Double real && !Double.isFinite(real)) {
            throw RowFunction.overflow(to);
        }
        BigDecimal rounded = value instanceof Double real && to.isInteger()
                ? new BigDecimal(real).setScale(0, RoundingMode.HALF_EVEN)
                : Conversion.decimal((Number) value).setScale(to.scale(), RoundingMode.HALF_UP);
        return to.isDecimal() ? rounded : (Object) rounded.longValueExact();
    }

    private static Object parse(String text, Type to) {
        BigDecimal number = to.isDecimal() ? ValueText.number(text.strip()) : null;
        if (number != null) {
            return convert(number, to);
        }
        LocalDateTime timestamp = to.isTemporal() ? ValueText.momentIgnoringZone(text) : null;
        if (timestamp != null) {
            return to.equals(Type.DATE) ? timestamp.toLocalDate() : Values.roundToMicros(timestamp);
        }
        return ValueText.parse(to, text);
    }

    @Override
    public boolean isStrict() {
        return true;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return "CAST(" + arguments.get(0) + " AS " + result + ")";
    }
}
