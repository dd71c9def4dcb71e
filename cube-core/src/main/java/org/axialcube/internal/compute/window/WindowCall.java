package org.axialcube.internal.compute.window;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/**
 * A window function, or an aggregate over a frame.
 *
 * @param function a name such as {@code lag}. An aggregate's is used only by EXPLAIN
 * @param byRows whether the frame counts rows. Otherwise it goes by the value of the sort key
 */
public record WindowCall(
        String function,
        @Nullable Aggregate aggregate,
        List<Expr> arguments,
        Type type,
        boolean ignoresNulls,
        boolean byRows,
        Bound start,
        Bound end) {
    /**
     * An end of a frame.
     *
     * @param limit for ROWS, a signed distance; for RANGE, the sort key's value at the bound; null for none
     * @param unbounded true for the edge of the partition, and false with no limit for the current row
     */
    public record Bound(boolean unbounded, @Nullable Expr limit) {
        public static final Bound EDGE = new Bound(true, null);
        public static final Bound CURRENT = new Bound(false, null);

        public Bound map(UnaryOperator<Expr> rewrite) {
            return limit == null ? this : new Bound(false, rewrite.apply(limit));
        }
    }

    /** A function that takes no arguments and no frame. */
    public static WindowCall ranking(String function, Type type) {
        return new WindowCall(function, null, List.of(), type, false, true, Bound.EDGE, Bound.EDGE);
    }

    List<Expr> inputs() {
        List<Expr> inputs = new ArrayList<>(arguments);
        for (Bound bound : List.of(start, end)) {
            if (bound.limit() != null) {
                inputs.add(bound.limit());
            }
        }
        return inputs;
    }

    public WindowCall map(UnaryOperator<Expr> rewrite) {
        return new WindowCall(
                function,
                aggregate,
                Lists.map(arguments, rewrite),
                type,
                ignoresNulls,
                byRows,
                start.map(rewrite),
                end.map(rewrite));
    }
}
