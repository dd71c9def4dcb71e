package org.axialcube.internal.query.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Rewrite;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.join.JoinKind;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.query.plan.GroupPlan;
import org.axialcube.internal.query.plan.JoinPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.query.plan.Subquery;
import org.axialcube.internal.query.plan.UnionPlan;
import org.axialcube.internal.query.plan.WindowPlan;
import org.axialcube.internal.query.scan.QueryableSnapshot;
import org.axialcube.internal.value.Lists;

/**
 * Turns a plan as it was written into one that runs well. It decorrelates the subqueries, and then works from the top
 * down: each operator passes on the conditions that its input can apply, and is folded into that input if it can be.
 * An optimizer serves one plan.
 */
public final class Optimizer {
    /** What a plan is chosen for. */
    enum Goal {
        SPEED,
        /** Every operator that may hold many rows can spill them, whatever that costs. */
        LITTLE_MEMORY,
        /** A join folds whenever it can, however slow that may be. */
        ONE_CUBE_QUERY
    }

    private final QueryableSnapshot snapshot;
    private final Execution execution;
    private final Set<Rewrite> rewrites;
    private final Goal goal;
    private final Estimator estimator;
    private boolean speculated;

    Optimizer(QueryableSnapshot snapshot, Execution execution, Set<Rewrite> rewrites, Goal goal) {
        this.snapshot = snapshot;
        this.execution = execution;
        this.rewrites = rewrites;
        this.goal = goal;
        this.estimator = new Estimator(snapshot, execution);
    }

    /** Folds a plan into cube queries as far as it goes, with no optional rewrite. */
    public static Plan fold(Plan plan, QueryableSnapshot snapshot, Execution execution) {
        return new Optimizer(snapshot, execution, Set.of(), Goal.SPEED).optimize(plan);
    }

    Plan optimize(Plan plan) {
        Plan shared = RepeatedChoices.share(plan);
        Plan optimized =
                optimizeQuery(uses(Rewrite.DECORRELATE) ? Decorrelator.decorrelate(shared.pruned(), this) : shared);
        return uses(Rewrite.SHARE) ? CommonSubplans.share(optimized) : optimized;
    }

    private Plan optimizeQuery(Plan plan) {
        return rewrite(withOptimizedSubqueries(plan.pruned()), List.of()).pruned();
    }

    private Plan withOptimizedSubqueries(Plan plan) {
        return plan.map(this::withOptimizedSubqueries, this::withOptimizedSubqueries);
    }

    private Expr withOptimizedSubqueries(Expr expression) {
        return expression.replace(part -> {
            if (!(part instanceof Expr.Call call && call.operation() instanceof Subquery subquery)) {
                return null;
            }
            Plan rows =
                    subquery.kind() == Subquery.Kind.SCALAR ? subquery.plan() : SetOperations.distinct(subquery.plan());
            return new Expr.Call(
                    subquery.withPlan(optimizeQuery(rows)),
                    Lists.map(call.arguments(), this::withOptimizedSubqueries),
                    call.type());
        });
    }

    /** Returns an optimized plan for those of a plan's rows that meet some conditions. */
    Plan rewrite(Plan plan, List<Expr> conditions) {
        execution.checkpoint();
        if (JoinGraph.absorbs(plan)) {
            return JoinGraph.plan(plan, conditions, this);
        }
        if (plan instanceof SelectPlan sorted) {
            return rewriteSort(sorted, conditions);
        }
        if (plan instanceof GroupPlan group) {
            return rewriteGrouping(group, conditions);
        }
        if (plan instanceof WindowPlan window) {
            Map<Boolean, List<Expr>> early = readingOnly(window.partitionColumns(), conditions);
            return PlanFolder.filter(
                    new WindowPlan(rewrite(window.input(), requireNonNull(early.get(true))), window.window()),
                    Logic.and(requireNonNull(early.get(false))));
        }
        if (plan instanceof UnionPlan union) {
            return PlanFolder.union(Lists.map(union.inputs(), branch -> rewrite(branch, conditions)));
        }
        if (plan instanceof JoinPlan full) {
            return rewriteFullJoin(full, conditions);
        }
        return PlanFolder.filter(plan.map(input -> rewrite(input, List.of()), same -> same), Logic.and(conditions));
    }

    /** Divides conditions by whether they read only some columns. */
    private static Map<Boolean, List<Expr>> readingOnly(List<Integer> columns, List<Expr> conditions) {
        return conditions.stream()
                .collect(Collectors.partitioningBy(each -> columns.containsAll(ColumnPositions.usedBy(each))));
    }

    private Plan rewriteSort(SelectPlan sorted, List<Expr> conditions) {
        int width = sorted.outputs().size();
        boolean limited = !sorted.limit().keepsAll();
        List<Expr> columns = Lists.concat(sorted.outputs(), Lists.map(sorted.order(), SortKey::value));
        Plan rows = rewrite(SelectPlan.of(sorted.input(), sorted.filter(), columns), limited ? List.of() : conditions);
        List<Expr> fields = rows.fields();
        List<SortKey> keys = Lists.generate(
                sorted.order().size(), key -> sorted.order().get(key).map(value -> fields.get(width + key)));
        Plan result = PlanFolder.project(PlanFolder.sort(rows, keys, sorted.limit()), fields.subList(0, width));
        return limited ? PlanFolder.filter(result, Logic.and(conditions)) : result;
    }

    private Plan rewriteGrouping(GroupPlan group, List<Expr> conditions) {
        Grouping grouping = group.grouping();
        List<Expr> before = new ArrayList<>();
        List<Expr> after = new ArrayList<>();
        conditions.forEach(each -> (PlanFolder.canPrecede(each, grouping) ? before : after).add(each));
        Plan input = rewrite(group.input(), PlanFolder.over(before, grouping.keys()));
        Function<Grouping, Plan> planner = each -> new EarlyAggregation(this).group(input, each);
        Plan groups =
                goal == Goal.LITTLE_MEMORY ? new SpillableGrouping(planner).plan(grouping) : planner.apply(grouping);
        return PlanFolder.filter(groups, Logic.and(after));
    }

    /** A full join becomes a left join if a condition rejects the NULLs of either side. */
    private Plan rewriteFullJoin(JoinPlan full, List<Expr> conditions) {
        int split = full.left().types().size();
        if (uses(Rewrite.NORMALIZE)
                && conditions.stream().anyMatch(each -> Conditions.rejectsNulls(each, column -> column < split))) {
            return rewrite(new JoinPlan(full.left(), full.right(), JoinKind.LEFT, full.condition()), conditions);
        }
        if (uses(Rewrite.NORMALIZE)
                && conditions.stream().anyMatch(each -> Conditions.rejectsNulls(each, column -> column >= split))) {
            return rewrite(PlanFolder.rightJoin(full.left(), full.right(), full.condition()), conditions);
        }
        JoinPlan join = new JoinPlan(
                rewrite(full.left(), List.of()),
                rewrite(full.right(), List.of()),
                JoinKind.FULL,
                Logic.and(conjuncts(List.of(full.condition()))));
        return PlanFolder.filter(withBuildSide(join), Logic.and(conditions));
    }

    /** Completes a join of optimized inputs. If only the right side's keys matter and many repeat, it drops the repeats first. */
    Plan hashJoin(JoinPlan join) {
        if (join.kind().hasRightColumns() || !uses(Rewrite.AGGREGATE_EARLY)) {
            return withBuildSide(join);
        }
        int split = join.left().types().size();
        Grouping none = Grouping.of(List.of(), List.of());
        SplitGrouping keys = new SplitGrouping(
                none,
                List.of(join.condition()),
                split,
                split + join.right().types().size(),
                false);
        EarlyAggregation early = new EarlyAggregation(this);
        if (keys.partial().keys().isEmpty() || !early.reduces(join.right(), keys.partial())) {
            return withBuildSide(join);
        }
        noteSpeculation();
        return withBuildSide(
                new JoinPlan(join.left(), early.group(join.right(), keys.partial()), join.kind(), keys.condition(0)));
    }

    /** Makes a join hash its smaller input. */
    JoinPlan withBuildSide(JoinPlan join) {
        boolean buildsLeft = estimator.rows(join.left()) < estimator.rows(join.right());
        return new JoinPlan(join.left(), join.right(), join.kind(), join.condition(), buildsLeft);
    }

    /** Returns the distinct rows of an optimized plan that has at least one column. */
    Plan distinct(Plan plan) {
        return PlanFolder.project(
                new EarlyAggregation(this).group(plan, Grouping.of(plan.fields(), List.of())), plan.fields());
    }

    /** Splits conditions into their conjuncts. */
    List<Expr> conjuncts(List<Expr> conditions) {
        return uses(Rewrite.NORMALIZE) ? Conditions.normalize(conditions) : Logic.conjuncts(Logic.and(conditions));
    }

    boolean uses(Rewrite rewrite) {
        return rewrites.contains(rewrite);
    }

    Goal goal() {
        return goal;
    }

    /** Notes that the plan computes values for rows that the query as written might not reach, and so may meet other errors. */
    void noteSpeculation() {
        speculated = true;
    }

    boolean speculated() {
        return speculated;
    }

    QueryableSnapshot snapshot() {
        return snapshot;
    }

    Model model() {
        return snapshot.model();
    }

    Execution execution() {
        return execution;
    }

    Estimator estimator() {
        return estimator;
    }
}
