package org.axialcube.internal.query.plan;

import java.util.List;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** Gives the value of a scalar subquery, and fails where the subquery had more than one row. */
public enum SingleRow implements Operation {
    INSTANCE;

    public static Expr of(Expr rowCount, Expr value) {
        return Expr.call(INSTANCE, value.type(), rowCount, value);
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        int size = out.size();
        out.reset(0).append(arguments[1], 0, size);
        AxialException failure = null;
        for (int row = 0; row < size; row++) {
            if (arguments[0].longs()[row] > 1 && !arguments[0].isNull(row)) {
                failure = failure != null
                        ? failure
                        : ErrorCode.TOO_MANY_ROWS.of("A subquery that is used as a value gave more than one row.");
                out.fail(row, failure);
            }
        }
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return "single_row(" + String.join(", ", arguments) + ")";
    }
}
