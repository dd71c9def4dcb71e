package org.axialcube.internal.query.plan;

import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;

/** An operation that reads the rows of a plan. A run replaces its calls by ordinary expressions before it evaluates them. */
public interface PlanOperation extends Operation {
    Plan plan();

    PlanOperation withPlan(Plan other);

    /** Returns what replaces a call whose arguments are already bound. */
    Expr bind(Expr.Call call, RunContext context);

    @Override
    default void apply(Vector[] arguments, Vector out) {
        throw new IllegalStateException("An operation on a plan must be bound before it runs");
    }

    @Override
    default boolean mayFail() {
        return false;
    }

    @Override
    default boolean isFoldable() {
        return false;
    }

    /** Whether an expression has any such operation. */
    static boolean occursIn(Expr expression) {
        return expression.anyPart(part -> part instanceof Expr.Call call && call.operation() instanceof PlanOperation);
    }

    /** Rewrites the plans of all such operations in an expression. */
    static Expr mapPlans(Expr expression, UnaryOperator<Plan> rewrite) {
        return expression.replace(part ->
                part instanceof Expr.Call call && call.operation() instanceof PlanOperation operation
                        ? new Expr.Call(
                                operation.withPlan(rewrite.apply(operation.plan())),
                                Lists.map(call.arguments(), argument -> mapPlans(argument, rewrite)),
                                call.type())
                        : null);
    }
}
