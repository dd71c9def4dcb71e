package org.axialcube.internal.query.rewrite;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.query.plan.CubePlan;
import org.axialcube.internal.query.plan.GroupPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.PlanOperation;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.query.plan.SharedPlan;
import org.axialcube.internal.query.plan.WindowPlan;
import org.axialcube.internal.query.star.CubeQuery;
import org.jspecify.annotations.Nullable;

/**
 * Finds the groupings and windows that a plan computes more than once, as it does when a {@code WITH} query is used twice,
 * and makes each a {@link SharedPlan}. It runs after filters have been pushed down, so uses that read different rows stay
 * apart.
 */
final class CommonSubplans {
    private final Map<Plan, Integer> uses = new HashMap<>();
    private final Set<Plan> subqueries = new HashSet<>();

    private CommonSubplans() {}

    static Plan share(Plan plan) {
        CommonSubplans common = new CommonSubplans();
        common.count(plan);
        return common.uses.values().stream().anyMatch(count -> count > 1) ? common.replace(plan) : plan;
    }

    /** Returns the costly part of an operator, without what each use does with its rows. Returns null if it has none. */
    private static @Nullable Plan core(Plan plan) {
        if (plan instanceof CubePlan cube) {
            CubeQuery query = cube.query();
            Grouping grouping = query.grouping();
            return grouping == null
                    ? null
                    : new CubePlan(new CubeQuery(
                            query.table(),
                            query.joins(),
                            query.filters(),
                            grouping,
                            List.of(),
                            grouping.fields(),
                            List.of(),
                            Limit.ALL));
        }
        return plan instanceof GroupPlan || plan instanceof WindowPlan ? plan : null;
    }

    private void count(Plan plan) {
        Plan core = core(plan);
        if (core == null || !Plans.isInvariant(core) || uses.merge(core, 1, Integer::sum) == 1) {
            plan.inputs().forEach(this::count);
        }
        // A run computes equal subqueries only once in any case.
        plan.expressions()
                .forEach(expression -> expression.forEachPart(part -> {
                    if (part instanceof Expr.Call call
                            && call.operation() instanceof PlanOperation operation
                            && subqueries.add(operation.plan())) {
                        count(operation.plan());
                    }
                }));
    }

    private Plan replace(Plan plan) {
        Plan core = core(plan);
        if (core == null || uses.getOrDefault(core, 0) < 2) {
            return replaceWithin(plan);
        }
        Plan shared = new SharedPlan(replaceWithin(core));
        if (!(plan instanceof CubePlan cube)) {
            return shared;
        }
        CubeQuery query = cube.query().mapResult(this::replaceInSubqueries);
        return new SelectPlan(shared, Logic.and(query.having()), query.outputs(), query.order(), query.limit());
    }

    private Plan replaceWithin(Plan plan) {
        return plan.map(this::replace, this::replaceInSubqueries);
    }

    private Expr replaceInSubqueries(Expr expression) {
        return PlanOperation.mapPlans(expression, this::replace);
    }
}
