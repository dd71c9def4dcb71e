package org.axialcube.internal.compute.expression;

import java.math.BigDecimal;
import java.util.List;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;

/**
 * The arithmetic operators. Integers and decimals are exact, and overflow fails. A loop runs unchecked when its
 * operands' magnitudes prove that it cannot overflow; otherwise each row is computed as a {@code BigDecimal}.
 */
public enum Arithmetic implements Operation {
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    DIVIDE("/"),
    MODULO("%");

    private final String symbol;

    Arithmetic(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }

    public Expr of(Expr left, Expr right) {
        Type common = Coercion.common(List.of(left, right));
        if (!common.isNumber()) {
            throw ErrorCode.TYPE_MISMATCH.of("Cannot compute " + left.type() + " " + symbol + " " + right.type() + ".");
        }
        Expr a = left.type().isNumber() ? left : Coercion.to(common, left);
        Expr b = right.type().isNumber() ? right : Coercion.to(common, right);
        if (this == DIVIDE && !common.actsAsInteger()) {
            Type.Origin origin = common.isOfIntegers() ? Type.Origin.INTEGERS : Type.Origin.OTHER;
            return Quotient.of(a, b, Type.DOUBLE.actingAs(common.actsAs()).withOrigin(origin));
        }
        if (common.isDouble()) {
            return Expr.call(this, common, Cast.toDouble(a), Cast.toDouble(b));
        }
        if (common.isInteger()) {
            return Expr.call(this, common, a, b);
        }
        if (this == MULTIPLY) {
            int scale = a.type().scale() + b.type().scale();
            if (scale > Type.MAX_PRECISION) {
                throw ErrorCode.OUT_OF_RANGE.of(
                        "The product would have " + scale + " decimal places. Cast a factor to double.");
            }
            int wholeDigits = Coercion.wholeDigits(a.type()) + Coercion.wholeDigits(b.type());
            return Expr.call(this, Coercion.decimal(wholeDigits, scale).actingAs(common.actsAs()), a, b);
        }
        Type type = Coercion.decimal(Coercion.wholeDigits(common) + (this == MODULO ? 0 : 1), common.scale());
        return Expr.call(this, type.actingAs(common.actsAs()), Coercion.align(List.of(a, b)));
    }

    public static Expr negate(Expr value) {
        return Cast.to(value.type(), SUBTRACT.of(new Expr.Literal(Type.SMALLINT, 0L), value));
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        Vector left = arguments[0];
        Vector right = arguments[1];
        out.inheritMarks(left);
        out.inheritMarks(right);
        if (out.type().isDouble()) {
            applyToDoubles(left.longs(), right.longs(), out);
        } else if (left.isBoxed() || right.isBoxed() || !applyUnchecked(left, right, out)) {
            RowFunction.forEachRow(arguments, out, values -> exact(values[0], values[1], out.type()));
        }
    }

    /** Returns false if some row might have overflowed. */
    private boolean applyUnchecked(Vector left, Vector right, Vector out) {
        int bits = this == MULTIPLY
                ? left.magnitude() + right.magnitude()
                : Math.max(left.magnitude(), right.magnitude()) + 1;
        if (bits >= Long.SIZE - 1) {
            return false;
        }
        long[] a = left.longs();
        long[] b = right.longs();
        long[] result = out.longs();
        int size = out.size();
        switch (this) {
            case ADD -> {
                for (int i = 0; i < size; i++) {
                    result[i] = a[i] + b[i];
                }
            }
            case SUBTRACT -> {
                for (int i = 0; i < size; i++) {
                    result[i] = a[i] - b[i];
                }
            }
            case MULTIPLY -> {
                for (int i = 0; i < size; i++) {
                    result[i] = a[i] * b[i];
                }
            }
            case DIVIDE, MODULO -> divide(a, b, out);
        }
        int allowed = Vector.magnitudeOf(Values.greatest(out.type()));
        if (out.type().isDecimal() || bits < allowed) {
            out.setMagnitude(bits);
            return true;
        }
        return out.magnitude() <= allowed;
    }

    private void divide(long[] a, long[] b, Vector out) {
        long[] result = out.longs();
        AxialException failure = null;
        for (int i = 0; i < out.size(); i++) {
            result[i] = b[i] == 0 ? 0 : this == DIVIDE ? a[i] / b[i] : a[i] % b[i];
            if (b[i] == 0 && !out.isNull(i)) {
                failure = failure == null ? divisionByZero() : failure;
                out.fail(i, failure);
            }
        }
    }

    private void applyToDoubles(long[] left, long[] right, Vector out) {
        long[] result = out.longs();
        AxialException zero = null;
        for (int i = 0; i < out.size(); i++) {
            double a = Values.decodeDouble(left[i]);
            double b = Values.decodeDouble(right[i]);
            double value = switch (this) {
                case ADD -> a + b;
                case SUBTRACT -> a - b;
                case MULTIPLY -> a * b;
                case DIVIDE -> a / b;
                case MODULO -> a % b;
            };
            result[i] = Values.encodeDouble(value);
            if (Double.isFinite(value) || out.isNull(i)) {
                continue;
            }
            if (b == 0 && (this == DIVIDE || this == MODULO) && !Double.isNaN(a)) {
                zero = zero == null ? divisionByZero() : zero;
                out.fail(i, zero);
            } else if (Double.isFinite(a) && Double.isFinite(b)) {
                out.fail(i, RowFunction.overflow(Type.DOUBLE));
            }
        }
    }

    private Object exact(Object left, Object right, Type type) {
        BigDecimal a = Conversion.decimal((Number) left);
        BigDecimal b = Conversion.decimal((Number) right);
        BigDecimal result = switch (this) {
            case ADD -> a.add(b);
            case SUBTRACT -> a.subtract(b);
            case MULTIPLY -> a.multiply(b);
            case DIVIDE -> a.divideToIntegralValue(nonZero(b));
            case MODULO -> a.remainder(nonZero(b));
        };
        return type.isDecimal() ? result.setScale(type.scale()) : (Object) result.longValueExact();
    }

    /** Returns a divisor, or throws if it is zero. */
    public static BigDecimal nonZero(BigDecimal divisor) {
        if (divisor.signum() == 0) {
            throw divisionByZero();
        }
        return divisor;
    }

    public static AxialException divisionByZero() {
        return ErrorCode.DIVISION_BY_ZERO.of("Division by zero. NULLIF(divisor, 0) makes the result NULL instead.");
    }

    @Override
    public boolean isStrict() {
        return true;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return "(" + arguments.get(0) + " " + symbol + " " + arguments.get(1) + ")";
    }
}
