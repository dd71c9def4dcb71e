package org.axialcube.internal.query.rewrite;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.axialcube.internal.compute.expression.Expr;

/** Collects the values that an inner query takes from the row of the query around it. Each becomes a parameter. */
public final class CorrelationScope {

    private final IntSupplier nextSlot;
    private final Map<Expr, Expr.Parameter> captured = new LinkedHashMap<>();

    public CorrelationScope(IntSupplier nextSlot) {

        this.nextSlot = nextSlot;
    }

    /** Returns the parameter that stands for a value of the enclosing query. */
    public Expr capture(Expr outerValue) {
        return captured.computeIfAbsent(outerValue, value -> new Expr.Parameter(nextSlot.getAsInt(), value.type()));
    }

    public List<Expr.Parameter> slots() {
        return List.copyOf(captured.values());
    }

    /** Returns the value of each slot, as an expression of the enclosing query. */
    public List<Expr> arguments() {
        return List.copyOf(captured.keySet());
    }
}
