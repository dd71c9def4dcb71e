package org.axialcube.internal.compute.function;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Coercion;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.NullSafeEquality;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;

/** Comparisons, logic, arithmetic, casts and the conditional expressions. */
final class Operators {
    private static final Pattern SIZED_TYPE = Pattern.compile("([a-z0-9 ]+?)(?:\\((\\d{1,9})(?:,(\\d{1,3}))?\\))?");

    /** The scale of a decimal that a cast does not give one. */
    static final int DEFAULT_SCALE = 10;

    private Operators() {}

    static void define(Functions functions) {
        for (Comparison comparison : Comparison.values()) {
            functions.define(comparison.symbol(), 2, call -> comparison.of(call.get(0), call.get(1)));
        }
        for (Arithmetic operator : Arithmetic.values()) {
            functions.define(operator.symbol(), 2, call -> arithmetic(operator, call.get(0), call.get(1)));
        }
        functions.define("$negate", 1, Operators::negate);
        functions.define("$plus", 1, call -> call.number(0));
        functions.define("$cast", 2, call -> cast(call.get(0), call.constant(1)));
        functions.define("$try_cast", 2, call -> tryCast(call.get(0), call.constant(1)));
        defineLogic(functions);
        defineConditionals(functions);
    }

    private static void defineLogic(Functions functions) {
        functions.define("$and", 1, Functions.UNBOUNDED, call -> Logic.and(conditions(call)));
        functions.define("$or", 1, Functions.UNBOUNDED, call -> Logic.or(conditions(call)));
        functions.define("$not", 1, call -> Logic.not(call.condition(0)));
        functions.define("$is_null", 1, call -> Logic.isNull(call.get(0)));
        functions.define("$is_true", 1, call -> Logic.isTrue(call.condition(0)));
        functions.define("$is_same", 2, call -> NullSafeEquality.of(call.get(0), call.get(1)));
        functions.define("$between", 3, call -> between(call.get(0), call.get(1), call.get(2)));
        functions.define("$in", 2, Functions.UNBOUNDED, call -> Logic.in(call.all()));
    }

    private static Expr arithmetic(Arithmetic operator, Expr left, Expr right) {
        return DateArithmetic.applies(left, right)
                ? DateArithmetic.of(operator, left, right)
                : operator.of(left, right);
    }

    private static Expr negate(Arguments call) {
        return call.get(0).type().isInterval()
                ? DateArithmetic.of(Arithmetic.MULTIPLY, call.get(0), Expr.of(-1))
                : Arithmetic.negate(call.number(0));
    }

    private static Expr between(Expr value, Expr low, Expr high) {
        return Logic.and(List.of(Comparison.AT_LEAST.of(value, low), Comparison.AT_MOST.of(value, high)));
    }

    private static List<Expr> conditions(Arguments call) {
        return Lists.generate(call.count(), call::condition);
    }

    private static void defineConditionals(Functions functions) {
        functions.define("$case", 3, Functions.UNBOUNDED, Operators::choose);
        functions.define("if", 3, Operators::choose);
        functions.define("coalesce ifnull", 1, Functions.UNBOUNDED, call -> Case.coalesce(call.all()));
        functions.define("nullif", 2, call -> {
            Expr value =
                    call.get(0).type().isText() ? Coercion.align(call.all()).get(0) : call.get(0);
            Expr same = Comparison.EQUAL.of(value, call.get(1));
            // The result keeps its type, but divides as the type in which the two were compared.
            Expr result =
                    value.type().isInteger() && !Coercion.common(call.all()).actsAsInteger()
                            ? Cast.to(value.type().actingAs(Type.Kind.DECIMAL), value)
                            : value;
            return Case.of(List.of(same, Expr.nullOf(result.type()), result));
        });
        functions.define("greatest", 1, Functions.UNBOUNDED, call -> GreatestLeast.GREATEST.of(call.all()));
        functions.define("least", 1, Functions.UNBOUNDED, call -> GreatestLeast.LEAST.of(call.all()));
    }

    /** The arguments are pairs of a condition and a result, then the result if no condition holds. */
    private static Expr choose(Arguments call) {
        int last = call.count() - 1;
        return Case.of(Lists.generate(last + 1, i -> i % 2 == 0 && i < last ? call.condition(i) : call.get(i)));
    }

    private static Expr cast(Expr value, String typeName) {
        Matcher parts = SIZED_TYPE.matcher(typeName.toLowerCase(Locale.ROOT));
        String name = parts.matches() ? parts.group(1) : typeName;
        int defaultSize = name.equals("char") || name.equals("character") ? 1 : -1;
        int size = parts.matches() && parts.group(2) != null ? Integer.parseInt(parts.group(2)) : defaultSize;
        return switch (name) {
            case "boolean", "bool" -> Cast.to(Type.BOOLEAN, value);
            case "smallint", "int2" -> Cast.to(Type.SMALLINT, value);
            case "integer", "int", "int4" -> Cast.to(Type.INTEGER, value);
            case "bigint", "int8" -> Cast.to(Type.BIGINT, value);
            case "double", "double precision", "float", "float8", "real", "float4" -> Cast.to(Type.DOUBLE, value);
            case "decimal", "numeric", "dec" ->
                Cast.to(
                        size < 0
                                ? Type.decimal(Type.MAX_PRECISION, naturalScale(value))
                                : Type.decimal(size, parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3))),
                        value);
            case "varchar", "text", "character varying", "char", "character" ->
                size < 0
                        ? Cast.to(Type.VARCHAR, value)
                        : Functions.call("left", Cast.to(Type.VARCHAR, value), Expr.of(size));
            case "date" -> Cast.to(Type.DATE, value);
            case "timestamp", "datetime" -> DateFunctions.timestamp(value, size);
            case "timestamptz" -> DateFunctions.timestamp(Coercion.toZoned(value), size);
            case "interval" -> value.type().isInterval() ? value : Functions.call("$interval", value);
            default ->
                throw ErrorCode.UNSUPPORTED.of("There is no type " + typeName + ". The types are boolean, smallint,"
                        + " integer, bigint, decimal(p,s), double, varchar, date, timestamp and interval.");
        };
    }

    private static Expr tryCast(Expr value, String typeName) {
        try {
            return TryCast.of(value, cast(value, typeName));
        } catch (AxialException e) {
            // An interval in quotes is read while the query is planned, since its units decide its type.
            if (typeName.equals("interval") && e.sqlState().startsWith("22")) {
                return Expr.nullOf(Type.DURATION);
            }
            throw e;
        }
    }

    private static int naturalScale(Expr value) {
        if (value instanceof Expr.Literal literal && literal.value() instanceof String text) {
            BigDecimal number = ValueText.number(text.strip());
            return number == null ? 0 : Math.max(0, number.scale());
        }
        return value.type().isExact() ? value.type().scale() : DEFAULT_SCALE;
    }
}
