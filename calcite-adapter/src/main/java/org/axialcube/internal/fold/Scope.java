package org.axialcube.internal.fold;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import org.apache.calcite.rel.core.CorrelationId;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.expression.Expr;
import org.jspecify.annotations.Nullable;

/** What an inner query takes from the row of the query around it. Each value that it reads becomes a parameter. */
final class Scope {
    private final @Nullable Scope parent;
    private final Set<CorrelationId> names;
    private final List<Expr> row;
    private final IntSupplier nextSlot;
    private final Map<Expr, Expr.Parameter> captured = new LinkedHashMap<>();

    /** {@code names} are what Calcite calls the {@code row}. */
    Scope(@Nullable Scope parent, Set<CorrelationId> names, List<Expr> row, IntSupplier nextSlot) {
        this.parent = parent;
        this.names = names;
        this.row = row;
        this.nextSlot = nextSlot;
    }

    /** A column of an enclosing row. One from further out is handed down through each query in between. */
    Expr resolve(CorrelationId name, int column) {
        if (!names.contains(name) && parent == null) {
            throw Fault.UNSUPPORTED.of(
                    "This subquery refers to the outer query in a way that is not supported. Use a join.");
        }
        Expr value =
                names.contains(name) ? row.get(column) : requireNonNull(parent).resolve(name, column);
        return captured.computeIfAbsent(value, outer -> new Expr.Parameter(nextSlot.getAsInt(), outer.type()));
    }

    List<Expr.Parameter> slots() {
        return List.copyOf(captured.values());
    }

    /** The value of each slot, in the enclosing query. */
    List<Expr> arguments() {
        return List.copyOf(captured.keySet());
    }
}
