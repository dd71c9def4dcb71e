package org.axialcube.internal.compute.function;

import java.util.List;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/**
 * {@code TRY_CAST}. Its arguments are a value and the plain cast of it. It is NULL where that cast fails, but a failure to
 * compute the value itself is still an error.
 */
enum TryCast implements Operation {
    INSTANCE;

    static Expr of(Expr value, Expr cast) {
        return Expr.call(INSTANCE, cast.type(), value, cast);
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        Vector cast = arguments[1];
        for (int row = 0; row < out.size(); row++) {
            if (cast.isNull(row)) {
                out.set(row, null);
            } else {
                out.copy(row, cast, row);
            }
        }
        out.inheritFailures(arguments[0]);
    }

    @Override
    public boolean isStrict() {
        return true;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return "TRY(" + arguments.get(1) + ")";
    }
}
