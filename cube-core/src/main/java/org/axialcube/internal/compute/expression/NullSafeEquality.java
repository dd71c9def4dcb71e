package org.axialcube.internal.compute.expression;

import java.util.List;
import org.axialcube.internal.value.KeyTable;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** {@code IS NOT DISTINCT FROM}: an equality in which NULL equals NULL, and which is never NULL itself. */
public enum NullSafeEquality implements Operation {
    INSTANCE;

    public static Expr of(Expr left, Expr right) {
        // A constant's text may need more digits than the other side has, which only a plain comparison allows for.
        if (left.isConstant() || right.isConstant()) {
            return Case.of(
                    List.of(Logic.isNull(left), Logic.isNull(right), Logic.isTrue(Comparison.EQUAL.of(left, right))));
        }
        return Expr.call(
                INSTANCE, Type.BOOLEAN, Coercion.align(List.of(Cast.unwrapWidening(left), Cast.unwrapWidening(right))));
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        for (int i = 0; i < out.size(); i++) {
            out.longs()[i] = KeyTable.isSame(arguments[0], i, arguments[1], i) ? 1 : 0;
        }
        for (Vector argument : arguments) {
            out.inheritFailures(argument);
        }
    }

    @Override
    public boolean mayFail() {
        return false;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return arguments.get(0) + " IS NOT DISTINCT FROM " + arguments.get(1);
    }
}
