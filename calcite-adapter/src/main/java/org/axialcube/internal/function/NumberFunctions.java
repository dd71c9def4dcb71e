package org.axialcube.internal.function;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.expression.Arithmetic;
import org.axialcube.internal.expression.Case;
import org.axialcube.internal.expression.Comparison;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.expression.RowFunction;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;

/** Functions of numbers. Those that PostgreSQL keeps exact are exact. */
final class NumberFunctions {
    /** Rounding further from the point than this changes no value that Axial can hold, or makes every one zero. */
    private static final int MOST_PLACES = 400;

    private NumberFunctions() {}

    static void define(Functions functions) {
        functions.define(
                "abs",
                1,
                1,
                call -> Case.of(List.of(
                        Comparison.LESS.of(call.number(0), Expr.of(0)),
                        Arithmetic.negate(call.number(0)),
                        call.number(0))));
        functions.define(
                "sign",
                1,
                1,
                call -> RowFunction.call(
                        "sign", Type.INTEGER, List.of(call.real(0)), values -> (long) Math.signum((Double) values[0])));
        functions.define("round", 1, 2, call -> round(call, RoundingMode.HALF_UP));
        functions.define("trunc", 1, 2, call -> round(call, RoundingMode.DOWN));
        functions.define("floor", 1, 1, call -> round(call, RoundingMode.FLOOR));
        functions.define("ceil ceiling", 1, 1, call -> round(call, RoundingMode.CEILING));
        functions.define("mod", 2, 2, call -> Arithmetic.MODULO.of(call.get(0), call.get(1)));
        functions.define("div", 2, 2, call -> Arithmetic.DIVIDE.of(call.whole(0), call.whole(1)));
        functions.define("pi", 0, 0, call -> new Expr.Literal(Type.DOUBLE, Math.PI));
        functions.define(
                "power pow",
                2,
                "dd",
                Type.DOUBLE,
                values -> real("power", values, Math.pow((Double) values[0], (Double) values[1])));
        functions.define("atan2", 2, "dd", Type.DOUBLE, values -> Math.atan2((Double) values[0], (Double) values[1]));
        functions.define(
                "log",
                1,
                "dd",
                Type.DOUBLE,
                values -> real(
                        "log",
                        values,
                        values.length == 1
                                ? Math.log10((Double) values[0])
                                : Math.log10((Double) values[1])
                                        / real("log", values, Math.log10((Double) values[0]))));
        functions.define("width_bucket", 4, "dddi", Type.INTEGER, NumberFunctions::bucket);
        Map<String, DoubleUnaryOperator> unary = Map.ofEntries(
                Map.entry("sqrt", Math::sqrt),
                Map.entry("cbrt", Math::cbrt),
                Map.entry("exp", Math::exp),
                Map.entry("ln", Math::log),
                Map.entry("log10", Math::log10),
                Map.entry("log2", x -> Math.log(x) / Math.log(2)),
                Map.entry("degrees", Math::toDegrees),
                Map.entry("radians", Math::toRadians),
                Map.entry("sin", Math::sin),
                Map.entry("cos", Math::cos),
                Map.entry("tan", Math::tan),
                Map.entry("asin", Math::asin),
                Map.entry("acos", Math::acos),
                Map.entry("atan", Math::atan));
        unary.forEach((name, body) -> functions.define(
                name, 1, "d", Type.DOUBLE, values -> real(name, values, body.applyAsDouble((Double) values[0]))));
    }

    /** A result that is not finite, from arguments that are, is an error. */
    private static double real(String function, Object[] arguments, double result) {
        if (!Double.isFinite(result) && Arrays.stream(arguments).allMatch(value -> Double.isFinite((Double) value))) {
            throw Fault.BAD_ARGUMENT.of(Arrays.stream(arguments)
                            .map(ValueText::format)
                            .collect(Collectors.joining(", ", function + "(", ")"))
                    + " is undefined or out of range.");
        }
        return result;
    }

    private static Expr round(Arguments call, RoundingMode mode) {
        Expr value = call.number(0);
        Expr places = call.count() > 1 ? call.whole(1) : Expr.of(0);
        Type from = value.type();
        Type type = from;
        if (from.isDecimal()) {
            long asked = places instanceof Expr.Literal literal && literal.value() instanceof Long count
                    ? count
                    : from.scale();
            int scale = (int) Math.max(0, Math.min(asked, from.scale()));
            type = Type.decimal(Math.min(Type.MAX_PRECISION, from.precision() - from.scale() + 1 + scale), scale);
        }
        Type result = type;
        return RowFunction.call(call.function(), type, List.of(value, places), values -> {
            if (values[0] instanceof Double real && !Double.isFinite(real)) {
                return real;
            }
            int scale = (int) Math.max(-MOST_PLACES, Math.min((Long) values[1], MOST_PLACES));
            BigDecimal exact = Conversion.decimal((Number) values[0]);
            BigDecimal rounded = exact.setScale(Math.min(scale, exact.scale()), mode);
            if (result.isDouble()) {
                return rounded.doubleValue();
            }
            return result.isDecimal() ? rounded.setScale(result.scale()) : (Object) rounded.longValueExact();
        });
    }

    private static Object bucket(Object[] values) {
        double low = (Double) values[1];
        double high = (Double) values[2];
        long count = (Long) values[3];
        if (count < 1 || low == high) {
            throw Fault.BAD_ARGUMENT.of("width_bucket needs two different bounds and at least one bucket.");
        }
        double place = count * ((Double) values[0] - low) / (high - low);
        return place < 0 ? 0 : Math.min((long) place, count) + 1;
    }
}
