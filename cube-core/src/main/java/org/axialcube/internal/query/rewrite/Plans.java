package org.axialcube.internal.query.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.function.Functions;
import org.axialcube.internal.model.DimensionSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.query.plan.CubePlan;
import org.axialcube.internal.query.plan.GroupPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.PlanOperation;
import org.axialcube.internal.query.plan.RecursivePlan;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.query.plan.WindowPlan;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.value.Type;

/** Questions that several rewrites ask of a plan. */
final class Plans {
    private static final int MAX_COPIED_OPERATORS = 200;

    private Plans() {}

    /** Whether an expression is a parameter of the statement, which includes a constant that was taken for one. */
    static boolean isStatementParameter(Expr expression) {
        return expression instanceof Expr.Parameter parameter && parameter.index() >= 0;
    }

    /** Whether any operator of a plan passes a test. The plans of subqueries are not searched. */
    static boolean anyOperator(Plan plan, Predicate<Plan> test) {
        return test.test(plan) || plan.inputs().stream().anyMatch(input -> anyOperator(input, test));
    }

    /** Whether any part of any expression of a plan passes a test. The plans of subqueries are not searched. */
    static boolean anyPart(Plan plan, Predicate<Expr> test) {
        return anyOperator(plan, operator -> operator.expressions().stream().anyMatch(each -> each.anyPart(test)));
    }

    /** Returns the plans that an operator's own expressions read. */
    static List<Plan> subqueries(Plan operator) {
        List<Plan> plans = new ArrayList<>();
        operator.expressions()
                .forEach(expression -> expression.forEachPart(part -> {
                    if (part instanceof Expr.Call call && call.operation() instanceof PlanOperation operation) {
                        plans.add(operation.plan());
                    }
                }));
        return plans;
    }

    /** A part of such a sum can overflow where the whole does not. */
    private static boolean sumsWideDecimals(Plan operator) {
        return operator instanceof GroupPlan group
                && group.grouping().aggregates().stream()
                        .flatMap(aggregate -> aggregate.arguments().stream())
                        .anyMatch(argument -> argument.type().precision() > Type.BIGINT.precision());
    }

    /** Whether any expression of a plan, or of its subqueries, can fail for some rows. */
    static boolean mayFail(Plan plan) {
        return anyOperator(
                        plan,
                        operator -> sumsWideDecimals(operator)
                                || subqueries(operator).stream().anyMatch(Plans::mayFail))
                || anyPart(
                        plan,
                        part -> part instanceof Expr.Call call
                                && call.operation().mayFail());
    }

    /** Whether a plan has the same rows throughout a run, since it reads no outer row and no rows of a recursion. */
    static boolean isInvariant(Plan plan) {
        return !anyOperator(plan, RecursivePlan.WorkTableScan.class::isInstance)
                && !anyPart(plan, part -> part instanceof Expr.Parameter slot && slot.index() < Functions.NOW.index());
    }

    /** Whether an unfolded operator's rows may depend on the order in which threads give it their input, as ties do. */
    static boolean mayVary(Plan operator) {
        if (operator instanceof GroupPlan group) {
            return !SplitGrouping.canSplit(group.grouping())
                    || group.grouping().aggregates().stream()
                            .flatMap(aggregate -> aggregate.arguments().stream())
                            .anyMatch(argument -> argument.type().isDouble());
        }
        return operator instanceof WindowPlan
                || (operator instanceof SelectPlan select && !select.limit().keepsAll());
    }

    /** Whether a rewrite must not use a plan twice. Copies within copies would double a plan at each level of nesting. */
    static boolean isTooLargeToCopy(Plan plan) {
        return exceeds(plan, new int[] {MAX_COPIED_OPERATORS});
    }

    private static boolean exceeds(Plan plan, int[] budget) {
        return anyOperator(plan, operator -> --budget[0] < 0)
                || anyPart(
                        plan,
                        part -> part instanceof Expr.Call call
                                && call.operation() instanceof PlanOperation subquery
                                && exceeds(subquery.plan(), budget));
    }

    /** Whether some expressions read only the first columns of a row, as many as a plan has. */
    static boolean readsOnly(List<Expr> expressions, Plan plan) {
        int width = plan.types().size();
        return ColumnPositions.usedBy(expressions.stream()).stream().allMatch(column -> column < width);
    }

    /** Whether no two rows of a plan agree on some expressions. False means that it is not known. */
    static boolean isUnique(Plan plan, List<Expr> keys, Model model) {
        if (plan instanceof CubePlan cube) {
            CubeQuery query = cube.query();
            List<Expr> inner = PlanFolder.over(keys, query.outputs());
            Grouping grouping = query.grouping();
            return grouping != null
                    ? includesKeys(inner, grouping)
                    : inner.stream().anyMatch(key -> isDimensionKey(key, query, model));
        }
        if (plan instanceof SelectPlan select) {
            return isUnique(select.input(), PlanFolder.over(keys, select.outputs()), model);
        }
        return plan instanceof GroupPlan group && includesKeys(keys, group.grouping());
    }

    private static boolean includesKeys(List<Expr> expressions, Grouping grouping) {
        return grouping.isSimple()
                && expressions.containsAll(
                        grouping.fields().subList(0, grouping.keys().size()));
    }

    /** Whether an expression of a query's sources is the key of the dimension that it scans. */
    static boolean isDimensionKey(Expr expression, CubeQuery query, Model model) {
        return model.table(query.table()) instanceof DimensionSpec dimension
                && expression instanceof Expr.Field field
                && field.source() == 0
                && field.column() == dimension.key();
    }

    /** Rewrites every expression of a plan, and of the plans of its subqueries. */
    static Plan mapAll(Plan plan, UnaryOperator<Expr> rewrite) {
        return plan.map(
                input -> mapAll(input, rewrite),
                expression -> PlanOperation.mapPlans(rewrite.apply(expression), inner -> mapAll(inner, rewrite)));
    }
}
