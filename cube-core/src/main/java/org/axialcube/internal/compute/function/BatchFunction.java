package org.axialcube.internal.compute.function;

import java.util.List;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A function that is NULL on NULL, and has a loop without boxing for its usual batches. Any other batch, such as one in
 * which a row would fail, is computed a row at a time. Two with the same name are equal.
 */
record BatchFunction(RowFunction general, Kernel kernel) implements Operation {
    /** The loop for the usual batches. */
    interface Kernel {
        /** Fills the encoded values of {@code out}, which already has the arguments' marks. Returns false to decline. */
        boolean apply(Vector[] arguments, Vector out);
    }

    static Expr call(String name, Type type, List<Expr> arguments, RowFunction.Body body, Kernel kernel) {
        return Expr.call(new BatchFunction(new RowFunction(name, body), kernel), type, arguments);
    }

    /** Whether every row holds the same value, as those of a constant do. It may miss equal values that are boxed. */
    @SuppressWarnings("ReferenceEquality") // A constant's rows all hold one object.
    static boolean isUniform(Vector values) {
        boolean uniform = !values.hasNulls();
        for (int i = 1; uniform && i < values.size(); i++) {
            uniform = values.isBoxed()
                    ? values.objects()[i] == values.objects()[0]
                    : values.longs()[i] == values.longs()[0];
        }
        return uniform;
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        for (Vector argument : arguments) {
            out.inheritMarks(argument);
        }
        if (out.size() > 0 && !kernel.apply(arguments, out)) {
            general.apply(arguments, out);
        }
    }

    @Override
    public boolean isStrict() {
        return true;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return general.render(arguments, result);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BatchFunction function && general.equals(function.general);
    }

    @Override
    public int hashCode() {
        return general.hashCode();
    }
}
