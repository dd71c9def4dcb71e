package org.axialcube.internal.compute.function;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;

/** Functions of numbers. Those that PostgreSQL keeps exact are exact, or give the double nearest to the exact result. */
final class NumberFunctions {
    /** Rounding further from the point than this changes no value that Axial can hold, or makes every one zero. */
    private static final int MAX_PLACES = 400;

    /** A decimal is raised to a whole power exactly up to this exponent, and as a double beyond it. */
    private static final int MAX_EXACT_EXPONENT = 10_000;

    private NumberFunctions() {}

    static void define(Functions functions) {
        functions.define("abs", 1, call -> abs(call.number(0)));
        functions.define("sign", 1, NumberFunctions::sign);
        functions.define("round", 1, 2, call -> {
            boolean toEven = call.count() == 1 && call.number(0).type().actsAsDouble();
            return round(call, toEven ? RoundingMode.HALF_EVEN : RoundingMode.HALF_UP);
        });
        functions.define("trunc", 1, 2, call -> round(call, RoundingMode.DOWN));
        functions.define("floor", 1, call -> round(call, RoundingMode.FLOOR));
        functions.define("ceil ceiling", 1, call -> round(call, RoundingMode.CEILING));
        functions.define("mod", 2, call -> Arithmetic.MODULO.of(call.get(0), call.get(1)));
        functions.define("div", 2, NumberFunctions::wholeQuotient);
        functions.define("width_bucket", 4, NumberFunctions::bucket);
        functions.define("to_number", 2, NumberParser::of);
        definePowers(functions);
        defineAngles(functions);
    }

    /** This is a CASE because rollups can store one, and its parts already have loops without boxing. */
    private static Expr abs(Expr value) {
        return Case.of(List.of(Comparison.LESS.of(value, Expr.of(0)), Arithmetic.negate(value), value));
    }

    private static Expr sign(Arguments call) {
        return BatchFunction.call(
                "sign",
                Type.INTEGER.actingAs(overload(call)),
                List.of(call.number(0)),
                values -> (long) Math.signum(((Number) values[0]).doubleValue()),
                NumberFunctions::signs);
    }

    /** An encoded number has the sign of its value. The sign of NaN is zero. */
    private static boolean signs(Vector[] arguments, Vector out) {
        if (arguments[0].isBoxed()) {
            return false;
        }
        long notANumber = arguments[0].type().isDouble() ? Values.encodeDouble(Double.NaN) : 0;
        long[] source = arguments[0].longs();
        long[] target = out.longs();
        for (int i = 0; i < out.size(); i++) {
            target[i] = source[i] == notANumber ? 0 : Long.signum(source[i]);
        }
        return true;
    }

    private static Expr log(Arguments call) {
        return call.count() == 1
                ? unary(call, overload(call), Math::log10)
                : binary("log", call, call.hasDouble() ? Type.DOUBLE : Type.QUOTIENT, NumberFunctions::logarithm);
    }

    private static Expr power(Arguments call) {
        Type type = Type.DOUBLE.actingAs(overload(call));
        return binary("power", call, type, type.actsAsDouble() ? Math::pow : NumberFunctions::decimalPower);
    }

    private static void definePowers(Functions functions) {
        functions.define("power pow", 2, NumberFunctions::power);
        functions.define("log", 1, 2, NumberFunctions::log);
        Map<String, DoubleUnaryOperator> bodies = Map.of(
                "sqrt", Math::sqrt,
                "exp", Math::exp,
                "ln", Math::log,
                "log10", Math::log10,
                "log2", value -> logarithm(2, value));
        bodies.forEach((name, body) -> functions.define(name, 1, call -> unary(call, overload(call), body)));
        functions.define("cbrt", 1, call -> unary(call, Type.Kind.DOUBLE, Math::cbrt));
    }

    private static void defineAngles(Functions functions) {
        functions.define("pi", 0, call -> new Expr.Literal(Type.DOUBLE, Math.PI));
        functions.define("atan2", "dd", Type.DOUBLE, values -> Math.atan2((Double) values[0], (Double) values[1]));
        Map<String, DoubleUnaryOperator> bodies = Map.of(
                "degrees", Math::toDegrees,
                "radians", Math::toRadians,
                "sin", Math::sin,
                "cos", Math::cos,
                "tan", Math::tan,
                "asin", Math::asin,
                "acos", Math::acos,
                "atan", Math::atan);
        bodies.forEach((name, body) -> functions.define(name, 1, call -> unary(call, Type.Kind.DOUBLE, body)));
    }

    /**
     * Which form PostgreSQL picks of a function that it has for both decimals and doubles. Integers alone take the one
     * for doubles.
     */
    private static Type.Kind overload(Arguments call) {
        return !call.hasDouble()
                        && call.all().stream().anyMatch(each -> each.type().actsAs() == Type.Kind.DECIMAL)
                ? Type.Kind.DECIMAL
                : Type.Kind.DOUBLE;
    }

    private static Expr unary(Arguments call, Type.Kind actsAs, DoubleUnaryOperator body) {
        return call.rowFunction(
                "d",
                Type.DOUBLE.actingAs(actsAs),
                values -> defined(call.function(), values, body.applyAsDouble((Double) values[0])));
    }

    private static Expr binary(String name, Arguments call, Type type, DoubleBinaryOperator body) {
        return call.rowFunction(
                "dd",
                type,
                values -> defined(name, values, body.applyAsDouble((Double) values[0], (Double) values[1])));
    }

    /** Checks a result. It may be NaN only if an argument is, and infinite only if an argument is not finite. */
    private static double defined(String function, Object[] arguments, double result) {
        boolean undefined = Double.isNaN(result)
                ? Arrays.stream(arguments).noneMatch(value -> Double.isNaN((Double) value))
                : Double.isInfinite(result)
                        && Arrays.stream(arguments).allMatch(value -> Double.isFinite((Double) value));
        if (undefined) {
            throw ErrorCode.BAD_ARGUMENT.of(Arrays.stream(arguments)
                            .map(ValueText::format)
                            .collect(Collectors.joining(", ", function + "(", ")"))
                    + " is undefined or out of range.");
        }
        return result;
    }

    /** A power of the decimal that a double prints as, so that 1.1 squared is 1.21. */
    private static double decimalPower(double base, double exponent) {
        boolean exact = base != 0
                && Double.isFinite(base)
                && exponent == Math.rint(exponent)
                && Math.abs(exponent) <= MAX_EXACT_EXPONENT;
        return exact
                ? Conversion.decimal(base)
                        .pow((int) exponent, MathContext.DECIMAL128)
                        .doubleValue()
                : Math.pow(base, exponent);
    }

    /** The logarithm of a whole power of the base is a whole number, which a quotient of logarithms may just miss. */
    private static double logarithm(double base, double value) {
        double estimate = base > 0 ? Math.log(value) / Math.log(base) : Double.NaN;
        double whole = Math.rint(estimate);
        return Math.abs(estimate - whole) < 1e-9
                        && (Math.pow(base, whole) == value || decimalPower(base, whole) == value)
                ? whole
                : estimate;
    }

    private static Expr round(Arguments call, RoundingMode mode) {
        Expr value = call.number(0);
        Expr places = call.count() > 1 ? call.integer(1) : Expr.of(0);
        Type from = value.type();
        Type type = from.origin() == Type.Origin.INTEGERS && call.count() == 1 ? Type.BIGINT : from;
        if (from.isDecimal()) {
            long asked = places instanceof Expr.Literal literal && literal.value() instanceof Long count
                    ? count
                    : from.scale();
            int scale = (int) Math.max(0, Math.min(asked, from.scale()));
            type = Type.decimal(Math.min(Type.MAX_PRECISION, from.precision() - from.scale() + 1 + scale), scale);
        }
        Type result = type.actingAs(call.count() > 1 && from.isInteger() ? Type.Kind.DECIMAL : overload(call));
        RowFunction.Body body = values -> {
            if (values[0] instanceof Double real && !Double.isFinite(real)) {
                if (!result.isDouble()) {
                    throw RowFunction.overflow(result);
                }
                return real;
            }
            int scale = values.length == 1 ? 0 : (int) Math.max(-MAX_PLACES, Math.min((Long) values[1], MAX_PLACES));
            BigDecimal exact = Conversion.decimal((Number) values[0]);
            BigDecimal rounded = exact.setScale(Math.min(scale, exact.scale()), mode);
            if (result.isDouble()) {
                return rounded.doubleValue();
            }
            return result.isDecimal() ? rounded.setScale(result.scale()) : (Object) rounded.longValueExact();
        };
        List<Expr> arguments = List.of(value, places).subList(0, call.count());
        return BatchFunction.call(call.function(), result, arguments, body, new RoundingKernel(mode));
    }

    /** {@code div}, which drops the fraction of a quotient. */
    private static Expr wholeQuotient(Arguments call) {
        if (call.all().stream()
                .noneMatch(each -> each.type().isDecimal() || each.type().isDouble())) {
            return Cast.to(
                    Type.BIGINT.actingAs(Type.Kind.DECIMAL), Arithmetic.DIVIDE.of(call.integer(0), call.integer(1)));
        }
        List<Expr> operands = List.of(call.number(0), call.number(1));
        return RowFunction.call("div", Type.decimal(Type.MAX_PRECISION, 0), operands, values -> {
            BigDecimal divisor = Arithmetic.nonZero(finite(values[1]));
            return finite(values[0]).divide(divisor, 0, RoundingMode.DOWN);
        });
    }

    private static BigDecimal finite(Object number) {
        if (number instanceof Double real && !Double.isFinite(real)) {
            throw ErrorCode.BAD_ARGUMENT.of("A finite number is needed, not " + real + ".");
        }
        return Conversion.decimal((Number) number);
    }

    private static Expr bucket(Arguments call) {
        boolean ofDoubles = call.hasDouble();
        List<Expr> arguments =
                ofDoubles ? call.as("dddi") : List.of(call.number(0), call.number(1), call.number(2), call.integer(3));
        return RowFunction.call("width_bucket", Type.INTEGER, arguments, values -> {
            BigDecimal low = finite(values[1]);
            BigDecimal width = finite(values[2]).subtract(low);
            long count = (Long) values[3];
            if (count < 1 || width.signum() == 0) {
                throw ErrorCode.BAD_ARGUMENT.of("width_bucket needs two different bounds and at least one bucket.");
            }
            double below = ofDoubles
                    ? doubleBucketsBelow((Double) values[0], (Double) values[1], (Double) values[2], count)
                    : finite(values[0])
                            .subtract(low)
                            .multiply(BigDecimal.valueOf(count))
                            .divide(width, 0, RoundingMode.FLOOR)
                            .doubleValue();
            return below < 0 ? 0 : Math.min((long) below, count) + 1;
        });
    }

    private static double doubleBucketsBelow(double value, double low, double high, long count) {
        if (Double.isNaN(value)) {
            throw ErrorCode.BAD_ARGUMENT.of("NaN belongs in no bucket.");
        }
        return value == high ? (double) count : count * (value - low) / (high - low);
    }
}
