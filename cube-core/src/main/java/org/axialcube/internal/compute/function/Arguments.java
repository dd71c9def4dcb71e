package org.axialcube.internal.compute.function;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Coercion;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** The arguments of a call that is being checked. Each accessor converts one to a type, or throws if it cannot. */
record Arguments(String function, List<Expr> all) {
    int count() {
        return all.size();
    }

    /** Throws unless the number of arguments is within a range. */
    void checkCount(int min, int max) {
        if (count() < min || count() > max) {
            String wanted =
                    min == max ? "" + min : max == FunctionTable.UNBOUNDED ? "at least " + min : min + " to " + max;
            throw ErrorCode.NO_FUNCTION.of(shownName() + " takes " + wanted + (max == 1 ? " argument" : " arguments")
                    + ", not " + count() + ".");
        }
    }

    Expr get(int index) {
        return all.get(index);
    }

    Expr text(int index) {
        return as(Type.VARCHAR, index, Type::isText, "text");
    }

    Expr integer(int index) {
        if (get(index).type().origin() == Type.Origin.INTEGERS) {
            throw ErrorCode.TYPE_MISMATCH.of(shownName() + " needs an integer, but this quotient keeps its fraction."
                    + " Write div(a, b) or floor(a / b) for a whole one.");
        }
        return as(Type.BIGINT, index, Type::isInteger, "an integer");
    }

    Expr asDouble(int index) {
        return get(index).type().isDouble() ? get(index) : as(Type.DOUBLE, index, Type::isNumber, "a number");
    }

    /** A number as a double that still rounds as a decimal does, if the number is exact. */
    Expr asDoubleKeepingKind(int index) {
        Expr number = number(index);
        return number.type().isDouble()
                ? number
                : Cast.to(number.type().actsAsDouble() ? Type.DOUBLE : Type.QUOTIENT, number);
    }

    /** Whether PostgreSQL would also type one of the arguments as a double. */
    boolean hasDouble() {
        return all.stream().anyMatch(argument -> argument.type().actsAsDouble());
    }

    /** A number, in its own type. */
    Expr number(int index) {
        return get(index).type().isNumber() ? get(index) : asDouble(index);
    }

    Expr timestamp(int index) {
        return as(Type.TIMESTAMP, index, Type::isTemporal, "a date or a timestamp");
    }

    Expr condition(int index) {
        return as(Type.BOOLEAN, index, Type.BOOLEAN::equals, "a condition");
    }

    /** Text that must be known while the query is planned. */
    String constant(int index) {
        if (get(index) instanceof Expr.Literal literal && literal.value() instanceof String text) {
            return text;
        }
        throw ErrorCode.BAD_ARGUMENT.of(shownName() + " needs text in quotes as argument " + (index + 1) + ".");
    }

    /** Converts each argument by a letter of a signature: t for text, i for integer, d for double, m for timestamp. */
    List<Expr> as(String signature) {
        return Lists.generate(count(), index -> switch (signature.charAt(index)) {
            case 't' -> text(index);
            case 'i' -> integer(index);
            case 'd' -> asDouble(index);
            default -> timestamp(index);
        });
    }

    /** Builds the call as a {@link RowFunction} of the arguments, converted as {@link #as(String)} does. */
    Expr rowFunction(String signature, Type result, RowFunction.Body body) {
        return RowFunction.call(function, result, as(signature), body);
    }

    private Expr as(Type type, int index, Predicate<Type> accepted, String wanted) {
        Expr argument = get(index);
        if (!accepted.test(argument.type()) && !Coercion.isUntyped(argument)) {
            throw ErrorCode.TYPE_MISMATCH.of(shownName() + " needs " + wanted + ", not "
                    + argument.type().withArticle() + ".");
        }
        return Cast.to(type, argument);
    }

    private String shownName() {
        return function.startsWith("$") ? function.substring(1).toUpperCase(Locale.ROOT) : function;
    }
}
