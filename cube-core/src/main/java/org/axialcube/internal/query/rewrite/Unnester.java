package org.axialcube.internal.query.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.NullSafeEquality;
import org.axialcube.internal.compute.join.JoinKind;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.compute.window.Window;
import org.axialcube.internal.compute.window.WindowCall;
import org.axialcube.internal.query.plan.GroupPlan;
import org.axialcube.internal.query.plan.JoinPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.query.plan.UnionPlan;
import org.axialcube.internal.query.plan.WindowPlan;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/**
 * Takes the references to an outer row out of one inner plan, so that it can run once and be joined.
 *
 * <p>Most can simply be pulled up, as conditions above the plan. The general way is that of Neumann and Kemper's "Unnesting
 * arbitrary queries": the <em>domain</em>, which is the distinct outer values, is joined in at the plan's leaves, and every
 * operator then works on all of those values at once.
 */
final class Unnester {
    /**
     * An inner plan without its outer references. Expressions are of the new plan's columns and the slots.
     *
     * @param conditions what selects the rows for one outer row
     * @param row the original plan's columns
     */
    record Unnested(Plan plan, List<Expr> conditions, List<Expr> row) {}

    private final List<Expr.Parameter> slots;
    private final Plan domain;
    private final List<Expr> domainColumns;

    /** {@code domain} has a column for each slot, and each combination of their values once. */
    Unnester(List<Expr.Parameter> slots, Plan domain) {
        this.slots = slots;
        this.domain = domain;
        this.domainColumns = domain.fields();
    }

    boolean isCorrelated(Expr expression) {
        return expression.anyPart(slots::contains);
    }

    private boolean isCorrelated(Plan plan) {
        return Plans.anyPart(plan, slots::contains);
    }

    /** Replaces each slot by a value, and moves each column by some places. */
    Expr substitute(Expr expression, List<Expr> values, int shift) {
        return ColumnPositions.shift(expression, shift)
                .replace(part -> slots.contains(part) ? values.get(slots.indexOf(part)) : null);
    }

    /** Returns null if the plan has an operator that cannot be unnested. */
    @Nullable
    Unnested unnest(Plan plan) {
        Unnested pulled = pullUp(plan);
        return pulled != null ? pulled : byDomain(plan);
    }

    /** Unnests by the general way, which leaves no slot in the row. */
    @Nullable
    Unnested byDomain(Plan plan) {
        return keyedByDomain(withDomain(plan));
    }

    /** Unnests a grouping. If it is a grand total, an outer row for which there is nothing to total gets no row. */
    @Nullable
    Unnested unnestGrouping(GroupPlan group) {
        Unnested pulled = pullUpGrouping(group);
        return pulled != null ? pulled : keyedByDomain(groupWithDomain(group));
    }

    private @Nullable Unnested keyedByDomain(@Nullable Plan plan) {
        return plan == null
                ? null
                : new Unnested(
                        plan,
                        Lists.generate(slots.size(), slot -> sameValue(domainColumns.get(slot), slots.get(slot))),
                        afterDomain(plan.fields()));
    }

    private static Expr sameValue(Expr left, Expr right) {
        return new Expr.Call(NullSafeEquality.INSTANCE, List.of(left, right), Type.BOOLEAN);
    }

    private List<Expr> afterDomain(List<Expr> columns) {
        return columns.subList(slots.size(), columns.size());
    }

    private @Nullable Unnested pullUp(Plan plan) {
        if (!isCorrelated(plan)) {
            return new Unnested(plan, List.of(), plan.fields());
        }
        if (plan instanceof SelectPlan select) {
            return pullUpSelect(select);
        }
        if (plan instanceof JoinPlan join) {
            return pullUpJoin(join);
        }
        return plan instanceof GroupPlan group && !group.grouping().keys().isEmpty() ? pullUpGrouping(group) : null;
    }

    private @Nullable Unnested pullUpSelect(SelectPlan select) {
        Unnested below = pullUp(select.input());
        if (below == null || !PlanFolder.fits(select.expressions(), below.row)) {
            return null;
        }
        Unnested filtered =
                filter(below, select.filter().over(below.row), PlanFolder.over(select.outputs(), below.row));
        if (select.limit().keepsAll()) {
            return filtered;
        }
        List<SortKey> order = Lists.map(select.order(), key -> key.map(value -> value.over(below.row)));
        List<Expr> keys = innerKeys(filtered.conditions);
        Plan limited = keys == null || order.stream().anyMatch(key -> isCorrelated(key.value()))
                ? null
                : limitForEach(filtered.plan, keys, order, select.limit());
        return limited == null ? null : new Unnested(limited, filtered.conditions, filtered.row);
    }

    /** Applies the conjuncts of a condition that are not correlated, and adds the others to those that are pulled up. */
    private Unnested filter(Unnested input, Expr condition, List<Expr> row) {
        List<Expr> pulled = new ArrayList<>(input.conditions);
        List<Expr> own = new ArrayList<>();
        Conditions.normalize(List.of(condition))
                .forEach(conjunct -> (isCorrelated(conjunct) ? pulled : own).add(conjunct));
        return new Unnested(SelectPlan.of(input.plan, Logic.and(own), input.plan.fields()), pulled, row);
    }

    private @Nullable Unnested pullUpJoin(JoinPlan join) {
        Unnested left = pullUp(join.left());
        Unnested right = pullUp(join.right());
        if (left == null || right == null) {
            return null;
        }
        int width = left.plan.types().size();
        List<Expr> both = Lists.concat(left.row, Lists.map(right.row, column -> ColumnPositions.shift(column, width)));
        Expr on = join.condition().over(both);
        if (join.kind() == JoinKind.INNER) {
            Plan product = new JoinPlan(left.plan, right.plan, JoinKind.INNER, Expr.Literal.TRUE);
            List<Expr> pulled = Lists.concat(
                    left.conditions, Lists.map(right.conditions, each -> ColumnPositions.shift(each, width)));
            return filter(new Unnested(product, pulled, both), on, both);
        }
        if (join.kind() == JoinKind.FULL || isCorrelated(join.right()) || isCorrelated(on)) {
            return null;
        }
        Plan joined = new JoinPlan(left.plan, right.plan, join.kind(), on);
        List<Expr> fields = joined.fields();
        return new Unnested(joined, left.conditions, Lists.concat(left.row, fields.subList(width, fields.size())));
    }

    /** A grouping lets equalities pass, if it also groups by their inner sides. */
    private @Nullable Unnested pullUpGrouping(GroupPlan group) {
        Unnested below = dependsOnOrder(group) ? null : pullUp(group.input());
        List<Expr> keys = below == null ? null : innerKeys(below.conditions);
        if (below == null || keys == null || !group.grouping().isSimple()) {
            return null;
        }
        Grouping own = group.grouping().map(input -> input.over(below.row));
        if (own.inputs().stream().anyMatch(this::isCorrelated)) {
            return null;
        }
        Plan finer = new GroupPlan(below.plan, Grouping.of(Lists.concat(keys, own.keys()), own.aggregates()));
        List<Expr> fields = finer.fields();
        List<Expr> conditions = Lists.map(
                below.conditions,
                condition -> condition.replace(part -> keys.contains(part) ? fields.get(keys.indexOf(part)) : null));
        return new Unnested(finer, conditions, fields.subList(keys.size(), fields.size()));
    }

    /** Whether a grouping such as {@code string_agg} may rely on the order of its input, which a join would lose. */
    private static boolean dependsOnOrder(GroupPlan group) {
        return !SplitGrouping.canSplit(group.grouping())
                && Plans.anyOperator(
                        group.input(),
                        each -> each instanceof SelectPlan select
                                && !select.order().isEmpty());
    }

    /** Returns the inner sides of conditions that each equate an inner value with an outer one. Otherwise it returns null. */
    private @Nullable List<Expr> innerKeys(List<Expr> conditions) {
        List<Expr> keys = new ArrayList<>();
        for (Expr condition : conditions) {
            if (ColumnPositions.usedBy(condition).isEmpty()) {
                continue;
            }
            if (!(condition instanceof Expr.Call call)
                    || !(call.operation() == Comparison.EQUAL || call.operation() == NullSafeEquality.INSTANCE)) {
                return null;
            }
            int inner = isCorrelated(call.argument(0)) ? 1 : 0;
            if (isCorrelated(call.argument(inner))
                    || !ColumnPositions.usedBy(call.argument(1 - inner)).isEmpty()) {
                return null;
            }
            keys.add(call.argument(inner));
        }
        return keys;
    }

    /** Applies a limit to each set of rows that agree on some keys, and adds a column. Returns null unless it is plain numbers. */
    private static @Nullable Plan limitForEach(Plan plan, List<Expr> keys, List<SortKey> order, Limit limit) {
        if (!(limit.offset() instanceof Expr.Literal skipped && skipped.value() instanceof Long offset && offset >= 0)
                || !(limit.fetch() instanceof Expr.Literal kept && kept.value() instanceof Long fetch && fetch >= 0)) {
            return null;
        }
        Plan numbered =
                new WindowPlan(plan, new Window(keys, order, List.of(WindowCall.ranking("row_number", Type.BIGINT))));
        Expr number = new Expr.Field(plan.types().size(), Type.BIGINT);
        Expr wanted = Logic.and(List.of(
                Comparison.GREATER.of(number, Expr.of(offset)), Comparison.AT_MOST.of(number, Expr.of(limit.end()))));
        return SelectPlan.of(numbered, wanted, numbered.fields());
    }

    /** Returns a plan's rows for every row of the domain, whose columns come first. */
    private @Nullable Plan withDomain(Plan plan) {
        if (!isCorrelated(plan)) {
            // The domain runs the outer plan a second time, and must get the same values.
            return Plans.anyOperator(domain, Plans::mayVary) || Plans.isTooLargeToCopy(domain)
                    ? null
                    : new JoinPlan(domain, plan, JoinKind.INNER, Expr.Literal.TRUE);
        }
        if (Plans.isTooLargeToCopy(plan)) {
            // Each of its leaves would get a copy of the domain.
            return null;
        }
        if (plan instanceof SelectPlan select) {
            return selectWithDomain(select);
        }
        if (plan instanceof JoinPlan join) {
            return joinWithDomain(join);
        }
        if (plan instanceof GroupPlan group) {
            Plan grouped = groupWithDomain(group);
            return grouped == null || !group.grouping().keys().isEmpty()
                    ? grouped
                    : withEmptyTotals(grouped, group.grouping());
        }
        List<Plan> inputs = plan.inputs().stream()
                .map(this::withDomain)
                .filter(Objects::nonNull)
                .toList();
        if (inputs.size() < plan.inputs().size()) {
            return null;
        }
        if (plan instanceof WindowPlan windowed) {
            Window window = windowed.window().map(this::overDomain);
            return new WindowPlan(
                    inputs.get(0),
                    new Window(Lists.concat(domainColumns, window.partition()), window.order(), window.calls()));
        }
        return plan instanceof UnionPlan ? new UnionPlan(inputs) : null;
    }

    private Expr overDomain(Expr expression) {
        return substitute(expression, domainColumns, slots.size());
    }

    private @Nullable Plan selectWithDomain(SelectPlan select) {
        Plan input = withDomain(select.input());
        Plan rows = input == null ? null : SelectPlan.of(input, overDomain(select.filter()), input.fields());
        if (rows != null && !select.limit().keepsAll()) {
            rows = limitForEach(
                    rows, domainColumns, Lists.map(select.order(), key -> key.map(this::overDomain)), select.limit());
        }
        return rows == null
                ? null
                : SelectPlan.of(rows)
                        .withOutputs(Lists.concat(domainColumns, Lists.map(select.outputs(), this::overDomain)));
    }

    private @Nullable Plan joinWithDomain(JoinPlan join) {
        Plan left = join.kind() == JoinKind.FULL ? null : withDomain(join.left());
        if (left != null && !isCorrelated(join.right())) {
            return new JoinPlan(left, join.right(), join.kind(), overDomain(join.condition()));
        }
        Plan right = withDomain(join.right());
        if (left == null || right == null) {
            return null;
        }
        List<Expr> rightColumns =
                ColumnPositions.fields(right.types(), left.types().size());
        List<Expr> original = Lists.concat(afterDomain(left.fields()), afterDomain(rightColumns));
        Expr on = substitute(join.condition().over(original), domainColumns, 0);
        Plan joined = new JoinPlan(left, right, join.kind(), Logic.and(List.of(sameDomainRow(rightColumns), on)));
        return join.kind().hasRightColumns()
                ? SelectPlan.of(joined).withOutputs(Lists.concat(domainColumns, original))
                : joined;
    }

    private Expr sameDomainRow(List<Expr> otherColumns) {
        return Logic.and(
                Lists.generate(slots.size(), slot -> sameValue(domainColumns.get(slot), otherColumns.get(slot))));
    }

    private @Nullable Plan groupWithDomain(GroupPlan group) {
        Grouping own = group.grouping().map(this::overDomain);
        boolean hasSubtotalOfAll = !own.isSimple() && own.sets().contains(List.of());
        Plan input = hasSubtotalOfAll || dependsOnOrder(group) ? null : withDomain(group.input());
        List<List<Integer>> sets = Lists.map(
                own.sets(),
                set -> Lists.concat(Lists.range(0, slots.size()), Lists.map(set, key -> key + slots.size())));
        return input == null
                ? null
                : new GroupPlan(input, new Grouping(Lists.concat(domainColumns, own.keys()), sets, own.aggregates()));
    }

    /** Adds the grand totals of those rows of the domain for which there is nothing to total. */
    private Plan withEmptyTotals(Plan grouped, Grouping total) {
        List<Expr> columns = ColumnPositions.fields(grouped.types(), slots.size());
        return SelectPlan.of(new JoinPlan(domain, grouped, JoinKind.LEFT, sameDomainRow(columns)))
                .withOutputs(Lists.concat(domainColumns, orEmptyTotal(afterDomain(columns), total)));
    }

    /** Given a grand total's columns after a left join, returns them as they would be for no rows where there is no match. */
    static List<Expr> orEmptyTotal(List<Expr> columns, Grouping total) {
        return Lists.generate(columns.size(), column -> {
            boolean isZero = column == total.aggregates().size()
                    || total.aggregates().get(column).function() == BasicAggregate.COUNT;
            return isZero ? Case.coalesce(List.of(columns.get(column), Expr.of(0))) : columns.get(column);
        });
    }
}
