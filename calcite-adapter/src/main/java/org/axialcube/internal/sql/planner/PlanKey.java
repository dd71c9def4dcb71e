package org.axialcube.internal.sql.planner;

import java.util.List;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/**
 * What finds a cached plan: the shape of its SQL and the types of its parameters.
 *
 * @param constants those of the query's conditions, if the plan has them in place of parameters
 */
record PlanKey(Object shape, List<@Nullable Type> types, List<Expr.Literal> constants) {
    // Every run of a query looks its key up, and a record's own methods are slow until they have been compiled.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PlanKey key
                && shape.equals(key.shape)
                && types.equals(key.types)
                && constants.equals(key.constants);
    }

    @Override
    public int hashCode() {
        return shape.hashCode() * 31 + constants.hashCode();
    }
}
