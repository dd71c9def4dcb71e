package org.axialcube.internal.compute.expression;

import java.util.List;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** A function of vectors. Equal operations give equal results, and any number of threads may apply one. */
public interface Operation {
    /** Fills {@code out}, which has been reset to the arguments' size. A row that has no result is marked failed. */
    void apply(Vector[] arguments, Vector out);

    /** A call as SQL would show it. */
    String render(List<String> arguments, Type result);

    /** The call with other arguments of the same types, simplified as far as those allow. */
    default Expr rebuild(List<Expr> arguments, Type result) {
        return Expr.call(this, result, arguments);
    }

    /** Whether a call on constants may be computed while the query is planned. */
    default boolean isFoldable() {
        return true;
    }

    /** Whether the result is known to be NULL wherever any argument is. */
    default boolean isStrict() {
        return false;
    }

    /** Whether it may fail for a row in which no argument has. */
    default boolean mayFail() {
        return true;
    }
}
