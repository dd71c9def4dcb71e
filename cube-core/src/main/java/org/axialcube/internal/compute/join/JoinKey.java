package org.axialcube.internal.compute.join;

import java.util.List;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.NullSafeEquality;
import org.jspecify.annotations.Nullable;

/**
 * An equality that a join hashes. Each side is an expression of its own input's columns.
 *
 * @param nullSafe whether NULL matches NULL
 */
public record JoinKey(Expr left, Expr right, boolean nullSafe) {
    /** Returns the key that a join's condition is, or null. The first {@code split} columns are the left input's. */
    public static @Nullable JoinKey of(Expr condition, int split) {
        if (!(condition instanceof Expr.Call call)
                || !(call.operation() == Comparison.EQUAL || call.operation() == NullSafeEquality.INSTANCE)) {
            return null;
        }
        int first = side(call.argument(0), split);
        if (first * side(call.argument(1), split) >= 0) {
            return null;
        }
        return new JoinKey(
                call.argument(first < 0 ? 0 : 1),
                ColumnPositions.shift(call.argument(first < 0 ? 1 : 0), -split),
                call.operation() == NullSafeEquality.INSTANCE);
    }

    /** Returns -1 if an expression reads only left columns, 1 if only right ones, and otherwise 0. */
    public static int side(Expr expression, int split) {
        List<Integer> used = ColumnPositions.usedBy(expression);
        return used.isEmpty() ? 0 : used.get(used.size() - 1) < split ? -1 : used.get(0) >= split ? 1 : 0;
    }

    public Expr on(boolean leftSide) {
        return leftSide ? left : right;
    }
}
