package org.axialcube.internal.compute.expression;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.axialcube.AxialException;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;

/**
 * The division of exact numbers, which gives the double nearest to the exact quotient. Dividing their doubles would
 * round three times, and {@code 4.35 / 0.05} would fall just short of 87.
 */
public enum Quotient implements Operation {
    INSTANCE;

    /** A whole number of so many bits is still found exactly after the roundings of scaling a double to it. */
    private static final int SHORT_BITS = 48;

    /** A division that keeps its fraction. It is a plain one of doubles if an operand is a double to PostgreSQL too. */
    static Expr of(Expr dividend, Expr divisor, Type type) {
        Expr a = asWritten(dividend);
        Expr b = asWritten(divisor);
        if (a.type().isExact() && b.type().isExact()) {
            return Expr.call(INSTANCE, type, a, b);
        }
        Operation division = type.actsAsDouble() ? Arithmetic.DIVIDE : INSTANCE;
        return Expr.call(division, type, Cast.toDouble(dividend), Cast.toDouble(divisor));
    }

    /** A constant such as {@code 1e3} is held as a double, but stands for the decimal that it spells. */
    private static Expr asWritten(Expr operand) {
        if (operand instanceof Expr.Literal literal
                && literal.value() instanceof Double real
                && Double.isFinite(real)
                && !operand.type().actsAsDouble()) {
            BigDecimal digits = Conversion.decimal(real).stripTrailingZeros();
            BigDecimal value = digits.setScale(Math.max(0, digits.scale()));
            int precision = Math.max(value.precision(), value.scale());
            if (digits.precision() <= Values.DOUBLE_DIGITS && precision <= Type.MAX_PRECISION) {
                return new Expr.Literal(Type.decimal(precision, value.scale()), value);
            }
        }
        return operand;
    }

    /** The double nearest to a quotient of decimals that the engine can hold. */
    public static double nearest(BigDecimal dividend, BigDecimal divisor) {
        int scale = Math.max(dividend.scale(), Arithmetic.nonZero(divisor).scale());
        BigInteger a = dividend.setScale(scale).unscaledValue().abs();
        BigInteger b = divisor.setScale(scale).unscaledValue().abs();
        // The quotient is taken to at least two more bits than a double has, and the last is set if anything remains.
        // Converting that to a double then rounds as the exact quotient would.
        int shift = Values.DOUBLE_BITS + 3 - (a.bitLength() - b.bitLength());
        BigInteger[] parts = a.shiftLeft(Math.max(0, shift)).divideAndRemainder(b.shiftLeft(Math.max(0, -shift)));
        long bits = parts[0].longValueExact() | parts[1].signum();
        return dividend.signum() * divisor.signum() * Math.scalb((double) bits, -shift);
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        Vector left = arguments[0];
        Vector right = arguments[1];
        if (left.type().isDouble()) {
            Arithmetic.DIVIDE.apply(arguments, out);
            correctShortDecimals(left.longs(), right.longs(), out);
            return;
        }
        int scale = Math.max(left.type().scale(), right.type().scale());
        if (!fitsDouble(left, scale) || !fitsDouble(right, scale)) {
            RowFunction.forEachRow(
                    arguments,
                    out,
                    values -> nearest(Conversion.decimal((Number) values[0]), Conversion.decimal((Number) values[1])));
            return;
        }
        // At one scale both are whole numbers that doubles hold exactly, so the division is the only rounding.
        out.inheritMarks(left);
        out.inheritMarks(right);
        double leftFactor = (double) Values.powerOfTen(scale - left.type().scale());
        double rightFactor = (double) Values.powerOfTen(scale - right.type().scale());
        long[] a = left.longs();
        long[] b = right.longs();
        long[] result = out.longs();
        AxialException zero = null;
        for (int i = 0; i < out.size(); i++) {
            result[i] = Values.encodeDouble(a[i] * leftFactor / (b[i] * rightFactor));
            if (b[i] == 0 && !out.isNull(i)) {
                zero = zero == null ? Arithmetic.divisionByZero() : zero;
                out.fail(i, zero);
            }
        }
    }

    /**
     * An operand may be a quotient or an average itself. Where both are the doubles nearest to decimals of up to about 14
     * digits, those decimals are divided instead.
     */
    private static void correctShortDecimals(long[] left, long[] right, Vector out) {
        long[] result = out.longs();
        for (int i = 0; i < out.size(); i++) {
            double a = Values.decodeDouble(left[i]);
            double b = Values.decodeDouble(right[i]);
            int spareBits = SHORT_BITS - Math.max(Math.getExponent(a), Math.getExponent(b));
            double factor =
                    (double) Values.powerOfTen(Math.max(0, Math.min(spareBits * 3 / 10, Type.MAX_STORED_PRECISION)));
            double x = Math.rint(a * factor);
            double y = Math.rint(b * factor);
            if (y != 0 && x / factor == a && y / factor == b) {
                result[i] = Values.encodeDouble(x / y);
            }
        }
    }

    /** Whether doubles hold all of a vector's unscaled values exactly, once they are brought to a larger scale. */
    private static boolean fitsDouble(Vector values, int scale) {
        int places = scale - values.type().scale();
        // The twos in a power of ten change only a double's exponent, so just the fives count.
        return !values.isBoxed()
                && places <= Type.MAX_STORED_PRECISION
                && values.magnitude() + Vector.magnitudeOf((Values.powerOfTen(places) >> places) - 1)
                        <= Values.DOUBLE_BITS;
    }

    @Override
    public boolean isStrict() {
        return true;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return Arithmetic.DIVIDE.render(arguments, result);
    }
}
