package org.axialcube.internal.compute.expression;

import java.util.List;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** The comparison operators. Each is the set of outcomes, of less, equal and greater, for which it is true. */
public enum Comparison implements Operation {
    EQUAL("=", 0, 1, 0),
    NOT_EQUAL("<>", 1, 0, 1),
    LESS("<", 1, 0, 0),
    AT_MOST("<=", 1, 1, 0),
    GREATER(">", 0, 0, 1),
    AT_LEAST(">=", 0, 1, 1);

    private final String symbol;
    private final long ifLess;
    private final long ifEqual;
    private final long ifGreater;

    Comparison(String symbol, long ifLess, long ifEqual, long ifGreater) {
        this.symbol = symbol;
        this.ifLess = ifLess;
        this.ifEqual = ifEqual;
        this.ifGreater = ifGreater;
    }

    public String symbol() {
        return symbol;
    }

    /** Whether the comparison is true of operands that {@code compareTo} puts in this order. */
    public boolean holdsFor(int order) {
        return (order < 0 ? ifLess : order == 0 ? ifEqual : ifGreater) != 0;
    }

    /** Builds a comparison. A constant goes on the right, so that rules need only match {@code column < constant}. */
    public Expr of(Expr left, Expr right) {
        if (left.isConstant() && !right.isConstant()) {
            return mirrored().of(right, left);
        }
        return Expr.call(
                this, Type.BOOLEAN, Coercion.align(List.of(Cast.unwrapWidening(left), Cast.unwrapWidening(right))));
    }

    /** The result is always boolean, so a text parameter with more digits than were planned for can still be compared. */
    @Override
    public Expr rebuild(List<Expr> arguments, Type result) {
        Expr left = QuotedNumber.unfitted(arguments.get(0));
        Expr right = QuotedNumber.unfitted(arguments.get(1));
        return left.type().isText() == right.type().isText() ? Expr.call(this, result, arguments) : of(left, right);
    }

    private Comparison mirrored() {
        return switch (this) {
            case EQUAL, NOT_EQUAL -> this;
            case LESS -> GREATER;
            case AT_MOST -> AT_LEAST;
            case GREATER -> LESS;
            case AT_LEAST -> AT_MOST;
        };
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        Vector left = arguments[0];
        Vector right = arguments[1];
        out.inheritMarks(left);
        out.inheritMarks(right);
        long[] result = out.longs();
        int size = out.size();
        if (left.isBoxed() || right.isBoxed()) {
            boolean byEquality = left.type().isText() && ifLess == ifGreater;
            for (int i = 0; i < size; i++) {
                if (!out.isNull(i)) {
                    int order = byEquality ? (left.value(i).equals(right.value(i)) ? 0 : 1) : left.compare(i, right, i);
                    result[i] = holdsFor(order) ? 1 : 0;
                }
            }
            return;
        }
        long[] a = left.longs();
        long[] b = right.longs();
        long flipIfLess = ifLess ^ ifEqual;
        long flipIfGreater = ifGreater ^ ifEqual;
        for (int i = 0; i < size; i++) {
            result[i] = ifEqual ^ (less(a[i], b[i]) & flipIfLess) ^ (less(b[i], a[i]) & flipIfGreater);
        }
    }

    /** 1 if {@code a < b}: the sign of the difference, corrected for overflow. With no branch, the loop vectorizes. */
    private static long less(long a, long b) {
        long difference = a - b;
        return (difference ^ ((a ^ b) & (difference ^ a))) >>> 63;
    }

    @Override
    public boolean isStrict() {
        return true;
    }

    @Override
    public boolean mayFail() {
        return false;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return arguments.get(0) + " " + symbol + " " + arguments.get(1);
    }
}
