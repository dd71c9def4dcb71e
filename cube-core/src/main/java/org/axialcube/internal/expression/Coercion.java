package org.axialcube.internal.expression;

import java.util.List;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** The type in which values of different types meet: in a comparison, a {@code CASE} or a {@code UNION}. */
public final class Coercion {
    private Coercion() {}

    public static Type common(Type left, Type right) {
        if (left.equals(right)) {
            return left;
        }
        if (left.isInteger() && right.isInteger()) {
            return left.precision() > right.precision() ? left : right;
        }
        if (left.isExact() && right.isExact()) {
            return decimal(Math.max(wholeDigits(left), wholeDigits(right)), Math.max(left.scale(), right.scale()));
        }
        if (left.isNumber() && right.isNumber()) {
            return Type.DOUBLE;
        }
        if (left.isTemporal() && right.isTemporal()) {
            return Type.TIMESTAMP;
        }
        throw Fault.TYPE_MISMATCH.of("Cannot combine " + left + " with " + right + ". Add a CAST.");
    }

    /** The common type of expressions. NULL, and text in quotes, take the type of the others. A decimal is widened to hold the text. */
    public static Type common(List<Expr> expressions) {
        Type type = commonToTyped(expressions);
        return type.isDecimal()
                ? expressions.stream()
                        .flatMap(each -> QuotedNumber.typeOf(each).stream())
                        .reduce(type, Coercion::common)
                : type;
    }

    /** An expression in the type where it meets others. Unlike a {@code CAST}, this rounds no text. */
    public static Expr to(Type type, Expr value) {
        return type.isDecimal() && value.type().isText() && !value.isNullLiteral()
                ? Expr.call(QuotedNumber.INSTANCE, type, value)
                : Cast.to(type, value);
    }

    /** Whether an operation is one that {@link #to} or a {@code CAST} puts in. */
    public static boolean converts(Operation operation) {
        return operation == Cast.INSTANCE || operation == QuotedNumber.INSTANCE;
    }

    private static Type commonToTyped(List<Expr> expressions) {
        return expressions.stream()
                .filter(expression -> !adapts(expression))
                .map(Expr::type)
                .reduce(Coercion::common)
                .orElseGet(() -> expressions.stream()
                        .filter(each -> !each.isNullLiteral())
                        .findFirst()
                        .orElse(expressions.get(0))
                        .type());
    }

    /** The expressions in one encoding, with no more casts than that takes. */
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

    /** Whether an expression is NULL or a text constant, which have no type of their own. */
    public static boolean adapts(Expr expression) {
        return expression.isNullLiteral()
                || (expression.isConstant() && expression.type().isText());
    }
}
