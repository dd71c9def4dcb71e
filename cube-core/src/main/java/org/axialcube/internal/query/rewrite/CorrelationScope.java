package org.axialcube.internal.query.rewrite;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.function.Functions;

/** Collects the values that an inner query takes from the row of the query around it. Each becomes a parameter. */
public final class CorrelationScope {

    private static final int SLOTS_PER_DEPTH = 1 << 16;

    private final int firstIndex;
    private final Map<Expr, Expr.Parameter> captured = new LinkedHashMap<>();

    /**
     * Makes the scope of a subquery whose outer query has {@code depth} others around it. The parameters' indexes are below
     * {@link Functions#NOW}'s, so none is also a statement's own, and two uses of one {@code WITH} query get the same.
     */
    public CorrelationScope(int depth) {
        this.firstIndex = Functions.NOW.index() - 1 - depth * SLOTS_PER_DEPTH;
    }

    /** Returns the parameter that stands for a value of the enclosing query. */
    public Expr capture(Expr outerValue) {
        return captured.computeIfAbsent(
                outerValue, value -> new Expr.Parameter(firstIndex - captured.size(), value.type()));
    }

    public List<Expr.Parameter> slots() {
        return List.copyOf(captured.values());
    }

    /** Returns the value of each slot, as an expression of the enclosing query. */
    public List<Expr> arguments() {
        return List.copyOf(captured.keySet());
    }
}
