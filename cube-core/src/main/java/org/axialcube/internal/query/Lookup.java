package org.axialcube.internal.query;

import java.util.List;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.expression.Operation;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/**
 * Stands in an expression for a part that one axis determines. A scan reads it by array lookup; that is all that a
 * star join costs for each fact.
 *
 * @param values the value for each class
 * @param asCode whether to give the class's number instead, unless its value is NULL
 */
record Lookup(AxisPlan axis, Vector values, boolean asCode) implements Operation {
    Expr expression() {
        return new Expr.Call(this, List.of(), asCode ? Type.INTEGER : values.type());
    }

    /** Makes {@code out} the result for some classes. */
    Vector read(int[] classes, int count, Vector out) {
        if (!asCode) {
            return out.gather(values, classes, count);
        }
        long[] codes = out.reset(count).longs();
        for (int i = 0; i < count; i++) {
            codes[i] = classes[i];
        }
        if (values.isMarked()) {
            byte[] from = values.marks();
            byte[] to = out.marks();
            for (int i = 0; i < count; i++) {
                to[i] = from[classes[i]];
            }
        }
        return out;
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        throw new IllegalStateException("Only a scan can read a lookup");
    }

    @Override
    public boolean isFoldable() {
        return false;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return "lookup(axis " + axis.axis() + ")";
    }
}
