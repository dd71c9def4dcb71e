package org.axialcube.internal.query.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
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
 * and makes each a {@link SharedPlan}. Cube queries that differ only in their aggregates share one scan, which computes
 * them all. This runs after filters have been pushed down, so uses that read different rows stay apart.
 */
final class CommonSubplans {
    private final Map<Plan, Integer> uses = new HashMap<>();
    private final Map<Plan, Set<Aggregate>> aggregates = new HashMap<>();
    private final Set<Plan> subqueries = new HashSet<>();

    private CommonSubplans() {}

    static Plan share(Plan plan) {
        CommonSubplans common = new CommonSubplans();
        common.count(plan);
        return common.uses.values().stream().anyMatch(count -> count > 1) ? common.replace(plan) : plan;
    }

    /** Returns what an operator must have in common with another for the two to be shared, or null if it never is. */
    private static @Nullable Plan core(Plan plan) {
        if (!(plan instanceof CubePlan || plan instanceof GroupPlan || plan instanceof WindowPlan)
                || !Plans.isInvariant(plan)) {
            return null;
        }
        if (plan instanceof CubePlan cube) {
            Grouping grouping = cube.query().grouping();
            // An aggregate that no rollup holds would make the others read the facts too.
            return grouping == null
                    ? null
                    : groups(
                            cube.query(),
                            grouping,
                            grouping.aggregates().stream()
                                    .filter(each -> !isCommon(each))
                                    .toList());
        }
        return plan;
    }

    private static boolean isCommon(Aggregate aggregate) {
        return aggregate.function() instanceof BasicAggregate
                && !aggregate.distinct()
                && aggregate.arguments().stream().allMatch(Expr.Field.class::isInstance);
    }

    /** Returns all of a query's groups, with other aggregates. */
    private static Plan groups(CubeQuery query, Grouping grouping, List<Aggregate> wanted) {
        Grouping other = new Grouping(grouping.keys(), grouping.sets(), wanted);
        return new CubePlan(new CubeQuery(
                query.table(), query.joins(), query.filters(), other, List.of(), other.fields(), List.of(), Limit.ALL));
    }

    private void count(Plan plan) {
        Plan core = core(plan);
        if (core == null || uses.merge(core, 1, Integer::sum) == 1) {
            plan.inputs().forEach(this::count);
        }
        if (core != null && plan instanceof CubePlan cube) {
            aggregates
                    .computeIfAbsent(core, first -> new LinkedHashSet<>())
                    .addAll(requireNonNull(cube.query().grouping()).aggregates());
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
        if (!(plan instanceof CubePlan cube)) {
            return new SharedPlan(replaceWithin(plan));
        }
        Grouping own = requireNonNull(cube.query().grouping());
        List<Aggregate> all = List.copyOf(requireNonNull(aggregates.get(core)));
        Plan shared = new SharedPlan(replaceWithin(groups(cube.query(), own, all)));
        List<Expr> fields = shared.fields();
        List<Expr> row = new ArrayList<>(fields.subList(0, own.keys().size()));
        own.aggregates().forEach(aggregate -> row.add(fields.get(own.keys().size() + all.indexOf(aggregate))));
        row.add(fields.get(fields.size() - 1));
        CubeQuery query = cube.query()
                .mapResult(expression -> replaceInSubqueries(expression).over(row));
        return new SelectPlan(shared, Logic.and(query.having()), query.outputs(), query.order(), query.limit());
    }

    private Plan replaceWithin(Plan plan) {
        return plan.map(this::replace, this::replaceInSubqueries);
    }

    private Expr replaceInSubqueries(Expr expression) {
        return PlanOperation.mapPlans(expression, this::replace);
    }
}
