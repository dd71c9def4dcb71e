package org.axialcube.internal.compute.expression;

import java.time.LocalDateTime;
import java.util.List;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Values;

/** The type in which values of different types meet: in a comparison, a {@code CASE} or a {@code UNION}. */
public final class Coercion {
    private Coercion() {}

    public static Type common(Type left, Type right) {
        if (left.equals(right) && left.origin() == right.origin()) {
            return left;
        }
        if (left.isNumber() && right.isNumber()) {
            Type common = commonNumber(left, right).actingAs(commonRules(left, right));
            return common.isDouble() && left.isOfIntegers() && right.isOfIntegers()
                    ? common.withOrigin(Type.Origin.INTEGERS)
                    : common;
        }
        if (left.isTemporal() && right.isTemporal()) {
            return Type.TIMESTAMP.withOrigin(left.origin() == Type.Origin.ZONED ? left.origin() : right.origin());
        }
        if (left.isInterval() && right.isInterval()) {
            return Type.DURATION;
        }
        throw ErrorCode.TYPE_MISMATCH.of("Cannot combine " + left + " with " + right + ". Add a CAST.");
    }

    private static Type commonNumber(Type left, Type right) {
        if (left.isInteger() && right.isInteger()) {
            return left.precision() > right.precision() ? left : right;
        }
        return left.isExact() && right.isExact()
                ? decimal(Math.max(wholeDigits(left), wholeDigits(right)), Math.max(left.scale(), right.scale()))
                : Type.DOUBLE;
    }

    /** As in PostgreSQL, an integer yields to a decimal, and a decimal to a double. */
    private static Type.Kind commonRules(Type left, Type right) {
        return left.actsAsDouble() || right.actsAsInteger() ? left.actsAs() : right.actsAs();
    }

    /** The common type of expressions. NULL, and text in quotes, take the type of the others. A decimal is widened to hold the text. */
    public static Type common(List<Expr> expressions) {
        Type type = expressions.stream()
                .filter(expression -> !isUntyped(expression))
                .map(Expr::type)
                .reduce(Coercion::common)
                .orElse(Type.VARCHAR);
        return type.isDecimal()
                ? expressions.stream()
                        .flatMap(each -> QuotedNumber.typeOf(each).stream())
                        .reduce(type, Coercion::common)
                : type;
    }

    /** An expression in the type where it meets others. Unlike a {@code CAST}, this rounds no text. */
    public static Expr to(Type type, Expr value) {
        if (type.origin() == Type.Origin.ZONED && value.type().isText()) {
            return toZoned(value);
        }
        return type.isDecimal() && value.type().isText() && !value.isNullLiteral()
                ? Expr.call(QuotedNumber.INSTANCE, type, value)
                : Cast.to(type, value);
    }

    /** Casts to {@code timestamptz}. Timestamps have no zone, so text that has an offset becomes the same moment in UTC. */
    public static Expr toZoned(Expr value) {
        Type zoned = Type.TIMESTAMP.withOrigin(Type.Origin.ZONED);
        if (!value.type().isText()) {
            return Cast.to(zoned, value);
        }
        return RowFunction.call("timestamptz", zoned, List.of(value), values -> {
            LocalDateTime moment = ValueText.momentInUtc((String) values[0]);
            if (moment == null) {
                throw ErrorCode.BAD_VALUE.of(ValueText.quote(values[0]) + " is not a timestamp.");
            }
            return Values.roundToMicros(moment);
        });
    }

    /** Whether an operation is one that {@link #to} or a {@code CAST} puts in. */
    public static boolean converts(Operation operation) {
        return operation == Cast.INSTANCE || operation == QuotedNumber.INSTANCE;
    }

    /** Converts expressions to one encoding, with no more casts than that takes. */
    public static List<Expr> align(List<Expr> expressions) {
        Type common = common(expressions);
        return Lists.map(
                expressions,
                expression -> expression.type().sharesEncoding(common) ? expression : to(common, expression));
    }

    static int wholeDigits(Type type) {
        return type.precision() - type.scale();
    }

    static Type decimal(int wholeDigits, int scale) {
        return Type.decimal(Math.min(Type.MAX_PRECISION, wholeDigits + scale), scale);
    }

    /** Whether an expression is a text constant or a bare NULL, which is held as text. Neither has a type of its own. */
    public static boolean isUntyped(Expr expression) {
        return expression.isConstant() && expression.type().isText();
    }
}
