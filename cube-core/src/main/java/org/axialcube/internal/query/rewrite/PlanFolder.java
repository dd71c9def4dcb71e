package org.axialcube.internal.query.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.join.JoinKind;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.query.plan.CubePlan;
import org.axialcube.internal.query.plan.GroupPlan;
import org.axialcube.internal.query.plan.JoinPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.PlanOperation;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.query.plan.UnionPlan;
import org.axialcube.internal.query.plan.ValuesPlan;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.value.Lists;

/** Puts an operator on top of a plan: inside its cube query if that means the same, and above it if not. */
public final class PlanFolder {
    /** Substitution can double an expression at each step, so operators are not merged past this many nodes. */
    private static final int MAX_PARTS = 20_000;

    private PlanFolder() {}

    static Plan filter(Plan plan, Expr condition) {
        if (condition.equals(Expr.Literal.TRUE)) {
            return plan;
        }
        if (plan instanceof CubePlan cube
                && cube.query().limit().equals(Limit.ALL)
                && fits(List.of(condition), cube.query().outputs())) {
            return new CubePlan(where(cube.query(), condition.over(cube.query().outputs())));
        }
        if (plan instanceof UnionPlan union) {
            return union(Lists.map(union.inputs(), input -> filter(input, condition)));
        }
        SelectPlan select = mergeableSelect(plan, List.of(condition));
        Expr both = Logic.and(List.of(select.filter(), condition.over(select.outputs())));
        return new SelectPlan(select.input(), both, select.outputs(), select.order(), select.limit());
    }

    /** Adds a condition to a query. One on grouping keys alone goes before the grouping, where it prunes chunks. */
    private static CubeQuery where(CubeQuery query, Expr condition) {
        Grouping grouping = query.grouping();
        if (grouping == null) {
            return query.where(condition);
        }
        List<Expr> before = new ArrayList<>();
        List<Expr> after = new ArrayList<>();
        Logic.conjuncts(condition).forEach(each -> (canPrecede(each, grouping) ? before : after).add(each));
        return query.withFilters(Lists.concat(query.filters(), over(before, grouping.keys())))
                .where(Logic.and(after));
    }

    /** Whether a condition on a grouping's rows can be applied to its input instead. A grand total's row stays whatever that does. */
    static boolean canPrecede(Expr condition, Grouping grouping) {
        return !grouping.sets().contains(List.of())
                && grouping.commonKeys().containsAll(ColumnPositions.usedBy(condition));
    }

    /** Concatenates plans of the same types, without those that a filter is known to leave empty. */
    static Plan union(List<Plan> inputs) {
        List<Plan> branches = inputs.stream()
                .flatMap(input -> input instanceof UnionPlan ? input.inputs().stream() : Stream.of(input))
                .filter(branch -> !isEmpty(branch))
                .toList();
        if (branches.size() > 1 && branches.stream().allMatch(ValuesPlan.class::isInstance)) {
            return new ValuesPlan(
                    branches.get(0).types(),
                    branches.stream()
                            .flatMap(branch -> ((ValuesPlan) branch).rows().stream())
                            .toList());
        }
        return branches.size() > 1 ? new UnionPlan(branches) : branches.isEmpty() ? inputs.get(0) : branches.get(0);
    }

    private static boolean isEmpty(Plan plan) {
        if (plan instanceof CubePlan cube) {
            Grouping grouping = cube.query().grouping();
            return (grouping == null || !grouping.sets().contains(List.of()))
                    && Logic.isNeverTrue(Logic.and(cube.query().filters()));
        }
        return plan instanceof SelectPlan select && Logic.isNeverTrue(select.filter());
    }

    /** Returns a right join, as a left join of the exchanged sides whose columns are put back in order. */
    public static Plan rightJoin(Plan optional, Plan kept, Expr condition) {
        List<Expr> row = Lists.concat(
                ColumnPositions.fields(optional.types(), kept.types().size()), kept.fields());
        return SelectPlan.of(new JoinPlan(kept, optional, JoinKind.LEFT, condition.over(row)))
                .withOutputs(row);
    }

    static Plan project(Plan plan, List<Expr> outputs) {
        // A sort computes its outputs for every row that it reads, and a subquery should run only for those that a
        // limit keeps.
        if (isLimited(plan) && outputs.stream().anyMatch(PlanOperation::occursIn)) {
            return SelectPlan.of(plan).withOutputs(outputs);
        }
        if (plan instanceof CubePlan cube && fits(outputs, cube.query().outputs())) {
            return new CubePlan(
                    cube.query().withOutputs(over(outputs, cube.query().outputs())));
        }
        if (outputs.equals(plan.fields())) {
            return plan;
        }
        if (plan instanceof UnionPlan union) {
            return new UnionPlan(Lists.map(union.inputs(), input -> project(input, outputs)));
        }
        if (plan instanceof ValuesPlan values
                && values.rows().size() == 1
                && fits(outputs, values.rows().get(0))) {
            return new ValuesPlan(
                    ColumnPositions.types(outputs),
                    List.of(over(outputs, values.rows().get(0))));
        }
        SelectPlan select =
                plan instanceof SelectPlan below && fits(outputs, below.outputs()) ? below : SelectPlan.of(plan);
        return select.withOutputs(over(outputs, select.outputs()));
    }

    /** Sorts and limits a plan. The keys must be plain fields. With none, the plan keeps the order that it has. */
    static Plan sort(Plan plan, List<SortKey> keys, Limit limit) {
        if (plan instanceof CubePlan cube && cube.query().limit().equals(Limit.ALL)) {
            CubeQuery query = cube.query();
            return new CubePlan(query.sorted(keys.isEmpty() ? query.order() : keysOver(keys, query.outputs()), limit));
        }
        SelectPlan select = mergeableSelect(plan, List.of());
        return new SelectPlan(
                select.input(),
                select.filter(),
                select.outputs(),
                keys.isEmpty() ? select.order() : keysOver(keys, select.outputs()),
                limit);
    }

    static Plan group(Plan plan, Grouping grouping) {
        if (plan instanceof CubePlan cube
                && cube.query().isPlain()
                && fits(grouping.inputs(), cube.query().outputs())) {
            boolean orderMayMatter = !cube.query().order().isEmpty()
                    && grouping.aggregates().stream()
                            .anyMatch(aggregate -> !(aggregate.function() instanceof BasicAggregate));
            if (!orderMayMatter) {
                return new CubePlan(cube.query()
                        .groupedBy(grouping.map(input -> input.over(cube.query().outputs()))));
            }
        }
        return new GroupPlan(plan, grouping);
    }

    private static boolean isLimited(Plan plan) {
        return plan instanceof CubePlan cube
                ? !cube.query().limit().keepsAll()
                : plan instanceof SelectPlan select && !select.limit().keepsAll();
    }

    private static SelectPlan mergeableSelect(Plan plan, List<Expr> above) {
        return plan instanceof SelectPlan select && select.limit().equals(Limit.ALL) && fits(above, select.outputs())
                ? select
                : SelectPlan.of(plan);
    }

    static List<Expr> over(List<Expr> expressions, List<Expr> inputs) {
        return Lists.map(expressions, expression -> expression.over(inputs));
    }

    private static List<SortKey> keysOver(List<SortKey> keys, List<Expr> inputs) {
        return Lists.map(keys, key -> key.map(value -> value.over(inputs)));
    }

    /** Whether substituting inputs into expressions adds at most {@link #MAX_PARTS} nodes. */
    static boolean fits(List<Expr> expressions, List<Expr> inputs) {
        int[] added = {0};
        expressions.forEach(expression -> expression.forEachField(field -> {
            if (added[0] <= MAX_PARTS && inputs.get(field.column()) instanceof Expr.Call call) {
                call.forEachPart(part -> added[0]++);
            }
        }));
        return added[0] <= MAX_PARTS;
    }
}
