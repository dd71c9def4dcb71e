package org.axialcube.internal.spark.plan;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.Extract;
import org.apache.spark.sql.connector.expressions.GeneralScalarExpression;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.aggregate.AggregateFunc;
import org.apache.spark.sql.connector.expressions.aggregate.Count;
import org.apache.spark.sql.connector.expressions.aggregate.CountStar;
import org.apache.spark.sql.connector.expressions.aggregate.Max;
import org.apache.spark.sql.connector.expressions.aggregate.Min;
import org.apache.spark.sql.connector.expressions.aggregate.Sum;
import org.apache.spark.sql.types.StructType;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.DatePart;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.NullSafeEquality;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/**
 * Turns Spark's expressions into the engine's. It takes only those that mean exactly the same in both, and for any other
 * throws, so that Spark computes it.
 *
 * @param columns the expression for each name
 */
public record ExpressionConverter(List<String> names, List<Expr> columns) {
    private static final Set<String> DATE_PARTS = Set.of("YEAR", "QUARTER", "MONTH", "WEEK", "DAY");
    private static final Set<String> ARITHMETIC = Set.of("+", "-", "*");

    static AxialException unsupported(Object part) {
        return ErrorCode.UNSUPPORTED.of("Axial cannot compute " + part + ".");
    }

    /** Returns a converter whose columns are the fields of a row. */
    static ExpressionConverter ofRow(List<String> names, List<Type> types) {
        return new ExpressionConverter(names, ColumnPositions.fields(types, 0));
    }

    public static boolean canCompute(Expression term, StructType row) {
        try {
            List<Type> types = Lists.map(List.of(row.fields()), column -> SparkTypes.of(column.dataType()));
            ofRow(List.of(row.fieldNames()), types).of(term);
            return true;
        } catch (AxialException declined) {
            return false;
        }
    }

    Expr column(String name) {
        if (Collections.frequency(names, name) != 1) {
            throw unsupported(name);
        }
        return columns.get(names.indexOf(name));
    }

    Expr of(Expression term) {
        if (term instanceof NamedReference reference && reference.fieldNames().length == 1) {
            return column(reference.fieldNames()[0]);
        }
        if (term instanceof Literal<?> literal) {
            Type type = SparkTypes.of(literal.dataType());
            return new Expr.Literal(type, SparkTypes.boxed(type, literal.value()));
        }
        if (term instanceof Extract extract && DATE_PARTS.contains(extract.field())) {
            return Cast.to(Type.INTEGER, DatePart.named(extract.field()).extract(of(extract.source())));
        }
        if (term instanceof org.apache.spark.sql.connector.expressions.Cast cast) {
            return cast(of(cast.expression()), SparkTypes.of(cast.dataType()));
        }
        if (term instanceof GeneralScalarExpression call) {
            Expr result = call(call.name(), Lists.map(List.of(call.children()), this::of));
            if (mayBeRounded(call, result.type())) {
                throw unsupported(term);
            }
            return result;
        }
        throw unsupported(term);
    }

    /** Spark rounds arithmetic that outgrows the widest decimal, and gives each product one digit more than the engine does. */
    private static boolean mayBeRounded(GeneralScalarExpression call, Type result) {
        return result.isDecimal()
                && ARITHMETIC.contains(call.name())
                && result.precision() + products(call) >= Type.MAX_PRECISION;
    }

    private static int products(Expression term) {
        int own = term instanceof GeneralScalarExpression call && call.name().equals("*") ? 1 : 0;
        return own
                + Stream.of(term.children())
                        .mapToInt(ExpressionConverter::products)
                        .sum();
    }

    /** Converts a cast that changes no exact number, or one between a date and a timestamp. */
    private static Expr cast(Expr value, Type to) {
        Type from = value.type();
        boolean widens = from.isExact()
                && to.isExact()
                && to.scale() >= from.scale()
                && to.precision() - to.scale() >= from.precision() - from.scale();
        if (!widens && !from.equals(to) && !(from.isTemporal() && to.isTemporal())) {
            throw unsupported("a cast to " + to);
        }
        return Cast.to(to, value);
    }

    private static Expr call(String name, List<Expr> operands) {
        for (Comparison comparison : Comparison.values()) {
            if (comparison.symbol().equals(name)) {
                return comparison.of(operands.get(0), operands.get(1));
            }
        }
        return switch (name) {
            case "ALWAYS_TRUE" -> Expr.Literal.TRUE;
            case "ALWAYS_FALSE" -> Expr.Literal.FALSE;
            case "BOOLEAN_EXPRESSION" -> operands.get(0);
            case "AND" -> Logic.and(operands);
            case "OR" -> Logic.or(operands);
            case "NOT" -> Logic.not(operands.get(0));
            case "IS_NULL" -> Logic.isNull(operands.get(0));
            case "IS_NOT_NULL" -> Logic.not(Logic.isNull(operands.get(0)));
            case "<=>" -> NullSafeEquality.of(operands.get(0), operands.get(1));
            case "IN" -> Logic.in(operands);
            case "STARTS_WITH" -> text(name, operands, String::startsWith);
            case "ENDS_WITH" -> text(name, operands, String::endsWith);
            case "CONTAINS" -> text(name, operands, String::contains);
            case "CASE_WHEN" -> {
                List<Expr> otherwise = List.of(Expr.nullOf(operands.get(1).type()));
                yield Case.of(operands.size() % 2 == 1 ? operands : Lists.concat(operands, otherwise));
            }
            case "COALESCE" -> Case.coalesce(operands);
            case "+" -> exact(Arithmetic.ADD, operands);
            case "-" -> exact(Arithmetic.SUBTRACT, operands);
            case "*" -> exact(Arithmetic.MULTIPLY, operands);
            case "TRUNC" -> truncated(operands.get(0), operands.get(1));
            default -> throw unsupported(name);
        };
    }

    private static Expr text(String name, List<Expr> operands, BiPredicate<String, String> test) {
        return RowFunction.call(
                name, Type.BOOLEAN, operands, values -> test.test((String) values[0], (String) values[1]));
    }

    /** Spark pushes arithmetic only where overflow is an error, as it is here. */
    private static Expr exact(Arithmetic operator, List<Expr> operands) {
        Expr result = operands.size() == 2
                ? operator.of(operands.get(0), operands.get(1))
                : Arithmetic.negate(operands.get(0));
        if (!result.type().isExact()) {
            throw unsupported(operator.symbol() + " of " + result.type());
        }
        return result;
    }

    private static Expr truncated(Expr date, Expr unit) {
        if (!(unit instanceof Expr.Literal literal
                && literal.value() instanceof String name
                && name.matches("(?i)year|quarter|month|week"))) {
            throw unsupported("TRUNC to that unit");
        }
        return Cast.to(Type.DATE, DatePart.named(name).truncate(date));
    }

    /** Converts a grouping key. That must have exactly Spark's type, which a computed decimal need not. */
    Expr key(Expression term) {
        Expr key = of(term);
        if (key.type().isDecimal() && !(key instanceof Expr.Field)) {
            throw unsupported(term);
        }
        return key;
    }

    /** Converts an aggregate, but not AVG, since Spark's rounds a decimal. Spark then asks for a sum and a count. */
    Aggregate aggregate(AggregateFunc function) {
        if (function instanceof CountStar) {
            return Aggregate.COUNT_ROWS;
        }
        if (function instanceof Count count) {
            return new Aggregate(BasicAggregate.COUNT, List.of(of(count.column())), count.isDistinct());
        }
        if (function instanceof Sum sum) {
            return new Aggregate(BasicAggregate.SUM, List.of(of(sum.column())), sum.isDistinct());
        }
        if (function instanceof Min || function instanceof Max) {
            return (function instanceof Min ? BasicAggregate.MIN : BasicAggregate.MAX).of(of(function.children()[0]));
        }
        throw unsupported(function);
    }
}
