package org.axialcube.internal.query.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.join.JoinKind;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.query.plan.GroupPlan;
import org.axialcube.internal.query.plan.JoinPlan;
import org.axialcube.internal.query.plan.LateralPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.PlanOperation;
import org.axialcube.internal.query.plan.RecursivePlan;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.query.plan.SingleRow;
import org.axialcube.internal.query.plan.Subquery;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/**
 * Replaces subqueries by joins. A condition that is an {@code EXISTS} or an {@code IN} becomes a semi or an anti join. Any
 * other {@code EXISTS} becomes a mark join, and a value becomes a left join to a grouping. A subquery that the
 * {@link Unnester} declines stays as it is.
 */
final class Decorrelator {
    private final Optimizer optimizer;

    /** The rows whose values the subqueries read. */
    private final Plan outer;

    /** Those rows, with the joins that have been made for subqueries so far. */
    private Plan joined;

    private Decorrelator(Plan outer, Optimizer optimizer) {
        this.optimizer = optimizer;
        this.outer = outer;
        this.joined = outer;
    }

    /** Decorrelates a plan from its innermost queries outwards. */
    static Plan decorrelate(Plan original, Optimizer optimizer) {
        optimizer.execution().checkpoint();
        UnaryOperator<Plan> inner = input -> decorrelate(input, optimizer);
        Plan plan = limitedFirst(original).map(inner, expression -> PlanOperation.mapPlans(expression, inner));
        if (readsRecursion(plan)) {
            return plan;
        }
        if (plan instanceof LateralPlan lateral) {
            return new Decorrelator(lateral.left(), optimizer).lateral(lateral);
        }
        if (plan.expressions().stream().noneMatch(PlanOperation::occursIn)) {
            return plan;
        }
        if (plan instanceof JoinPlan join && join.kind() == JoinKind.INNER) {
            Plan product = new JoinPlan(join.left(), join.right(), JoinKind.INNER, Expr.Literal.TRUE);
            return select(SelectPlan.of(product, join.condition(), join.fields()), optimizer);
        }
        return plan instanceof SelectPlan select
                ? select(select.order().isEmpty() ? keepingOrder(select) : select, optimizer)
                : plan;
    }

    /** A recursion may be endless, and be stopped only by a limit or an EXISTS. A join could try to read all of it. */
    private static boolean readsRecursion(Plan plan) {
        List<Plan> subqueries = Plans.subqueries(plan);
        return (plan instanceof LateralPlan || !subqueries.isEmpty())
                && Lists.concat(plan.inputs(), subqueries).stream()
                        .anyMatch(each -> Plans.anyOperator(each, RecursivePlan.class::isInstance));
    }

    /** Moves a limit below the subqueries of a select list, so that they are computed only for the rows that it keeps. */
    private static Plan limitedFirst(Plan plan) {
        if (!(plan instanceof SelectPlan top
                        && !top.limit().keepsAll()
                        && top.input() instanceof SelectPlan list
                        && list.isPlain())
                || list.outputs().stream().noneMatch(PlanOperation::occursIn)
                || !PlanFolder.fits(top.expressions(), list.outputs())) {
            return plan;
        }
        List<SortKey> order = Lists.map(top.order(), key -> key.map(value -> value.over(list.outputs())));
        if (order.stream().map(SortKey::value).anyMatch(PlanOperation::occursIn)) {
            return plan;
        }
        Expr filter = Logic.and(List.of(list.filter(), top.filter().over(list.outputs())));
        return SelectPlan.of(new SelectPlan(list.input(), filter, list.input().fields(), order, top.limit()))
                .withOutputs(PlanFolder.over(top.outputs(), list.outputs()));
    }

    /** Joins lose the order of a sorted input, on which a query may rely. This has a select sort by that input's keys again. */
    private static SelectPlan keepingOrder(SelectPlan select) {
        if (!(select.input() instanceof SelectPlan input)) {
            return select;
        }
        SelectPlan below = input.order().isEmpty() ? keepingOrder(input) : input;
        int width = below.outputs().size();
        SelectPlan withKeys =
                below.withOutputs(Lists.concat(below.outputs(), Lists.map(below.order(), SortKey::value)));
        List<SortKey> order = Lists.generate(
                below.order().size(),
                key -> below.order().get(key).map(value -> new Expr.Field(width + key, value.type())));
        return order.isEmpty()
                ? select
                : new SelectPlan(withKeys, select.filter(), select.outputs(), order, select.limit());
    }

    private static Plan select(SelectPlan select, Optimizer optimizer) {
        List<Expr> plain = new ArrayList<>();
        List<Expr> withSubqueries = new ArrayList<>();
        optimizer
                .conjuncts(List.of(select.filter()))
                .forEach(each -> (PlanOperation.occursIn(each) ? withSubqueries : plain).add(each));
        Decorrelator joins = new Decorrelator(
                SelectPlan.of(select.input(), Logic.and(plain), select.input().fields()), optimizer);
        List<Expr> rest = new ArrayList<>();
        for (Expr condition : withSubqueries) {
            if (!joins.filterByJoin(condition)) {
                rest.add(joins.replaceSubqueries(condition));
            }
        }
        List<Expr> outputs = Lists.map(select.outputs(), joins::replaceSubqueries);
        return new SelectPlan(joins.joined, Logic.and(rest), outputs, select.order(), select.limit());
    }

    /** Applies a condition as a semi or an anti join. Returns false if it has another form. */
    private boolean filterByJoin(Expr condition) {
        boolean negated = condition instanceof Expr.Call not && not.operation() == Logic.NOT;
        if (!((negated ? ((Expr.Call) condition).argument(0) : condition) instanceof Expr.Call call
                && call.operation() instanceof Subquery subquery)) {
            return false;
        }
        boolean correlated = !subquery.slots().isEmpty();
        return switch (subquery.kind()) {
            case EXISTS ->
                correlated && joinMatches(call, subquery, negated ? JoinKind.ANTI : JoinKind.SEMI, test -> test);
            case ANY ->
                !negated
                        && (correlated || subquery.comparison() == Comparison.EQUAL)
                        && joinMatches(call, subquery, JoinKind.SEMI, test -> test);
            case SCALAR -> false;
        };
    }

    private Expr replaceSubqueries(Expr expression) {
        return expression.replace(part -> {
            if (!(part instanceof Expr.Call call && call.operation() instanceof Subquery subquery)
                    || subquery.slots().isEmpty()) {
                return null;
            }
            if (subquery.kind() == Subquery.Kind.SCALAR) {
                return value(call, subquery);
            }
            if (subquery.kind() == Subquery.Kind.ANY && Plans.isTooLargeToCopy(subquery.plan())) {
                return null;
            }
            Expr found = mark(call, subquery, test -> test);
            if (found == null || subquery.kind() == Subquery.Kind.EXISTS) {
                return found;
            }
            Expr unknown = mark(call, subquery, Logic::isNull);
            return unknown == null
                    ? null
                    : Case.of(
                            List.of(found, Expr.Literal.TRUE, unknown, Expr.nullOf(Type.BOOLEAN), Expr.Literal.FALSE));
        });
    }

    private @Nullable Expr mark(Expr.Call call, Subquery subquery, UnaryOperator<Expr> test) {
        int column = joined.types().size();
        return joinMatches(call, subquery, JoinKind.MARK, test) ? new Expr.Field(column, Type.BOOLEAN) : null;
    }

    /** Joins a subquery's rows for which {@code test}, given the comparison of an {@code ANY}, holds. */
    private boolean joinMatches(Expr.Call call, Subquery subquery, JoinKind kind, UnaryOperator<Expr> test) {
        Unnester unnester = unnester(subquery.slots(), call.arguments());
        Unnester.Unnested inner = unnester.unnest(subquery.plan());
        if (inner == null) {
            return false;
        }
        List<Expr> subjects = subquery.subjects(call);
        List<Expr> row = overJoin(inner.row(), unnester, call.arguments());
        Expr compared = Logic.and(Lists.generate(
                subjects.size(), column -> subquery.comparison().of(subjects.get(column), row.get(column))));
        join(
                inner.plan(),
                kind,
                Lists.concat(overJoin(inner.conditions(), unnester, call.arguments()), List.of(test.apply(compared))));
        return true;
    }

    /** Returns a scalar subquery's value. It is written as a grand total, of which each outer row has exactly one. */
    private @Nullable Expr value(Expr.Call call, Subquery subquery) {
        Plan below = subquery.plan();
        List<Expr> value = below.fields();
        while (below instanceof SelectPlan select && select.isPlain() && PlanFolder.fits(value, select.outputs())) {
            value = Lists.map(
                    PlanFolder.over(value, select.outputs()),
                    each -> select.filter().equals(Expr.Literal.TRUE) ? each : Case.when(select.filter(), each));
            below = select.input();
        }
        GroupPlan total;
        if (below instanceof GroupPlan group
                && group.grouping().keys().isEmpty()
                && group.grouping().isSimple()) {
            total = group;
        } else {
            Aggregate any = BasicAggregate.MIN.of(subquery.plan().fields().get(0));
            total = new GroupPlan(subquery.plan(), Grouping.of(List.of(), List.of(Aggregate.COUNT_ROWS, any)));
            value = List.of(SingleRow.of(total.fields().get(0), total.fields().get(1)));
        }
        Unnester unnester = unnester(subquery.slots(), call.arguments());
        Unnester.Unnested inner = unnester.unnestGrouping(total);
        if (inner == null) {
            return null;
        }
        List<Expr> row = Unnester.orEmptyTotal(overJoin(inner.row(), unnester, call.arguments()), total.grouping());
        join(inner.plan(), JoinKind.LEFT, overJoin(inner.conditions(), unnester, call.arguments()));
        return unnester.substitute(value.get(0).over(row), call.arguments(), 0);
    }

    private Plan lateral(LateralPlan lateral) {
        Unnester unnester = unnester(lateral.slots(), lateral.arguments());
        Unnester.Unnested inner = unnester.unnest(lateral.right());
        if (inner != null && lateral.outer() && inner.row().stream().anyMatch(unnester::isCorrelated)) {
            inner = unnester.byDomain(lateral.right());
        }
        if (inner == null) {
            return lateral;
        }
        Plan right = inner.plan();
        List<Expr> row = inner.row();
        if (lateral.outer()) {
            // The row is computed before the join, so that all of it is NULL where nothing matches.
            row = ColumnPositions.fields(
                    ColumnPositions.types(row), right.types().size());
            right = SelectPlan.of(right).withOutputs(Lists.concat(right.fields(), inner.row()));
        }
        List<Expr> outputs = Lists.concat(outer.fields(), overJoin(row, unnester, lateral.arguments()));
        join(
                right,
                lateral.outer() ? JoinKind.LEFT : JoinKind.INNER,
                overJoin(inner.conditions(), unnester, lateral.arguments()));
        return SelectPlan.of(joined).withOutputs(outputs);
    }

    private Unnester unnester(List<Expr.Parameter> slots, List<Expr> arguments) {
        List<Expr> values = arguments.subList(0, slots.size());
        return new Unnester(slots, SetOperations.distinct(SelectPlan.of(outer).withOutputs(values)));
    }

    /** Rewrites an unnested plan's expressions for the join that is about to be made. */
    private List<Expr> overJoin(List<Expr> expressions, Unnester unnester, List<Expr> arguments) {
        int width = joined.types().size();
        return Lists.map(expressions, expression -> unnester.substitute(expression, arguments, width));
    }

    private void join(Plan right, JoinKind kind, List<Expr> on) {
        optimizer.noteSpeculation();
        joined = new JoinPlan(joined, right, kind, Logic.and(on));
    }
}
