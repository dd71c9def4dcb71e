package org.axialcube.internal.query.rewrite;

import java.util.List;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.execution.Rewrite;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.query.plan.CubePlan;
import org.axialcube.internal.query.plan.JoinPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.query.plan.UnionPlan;
import org.axialcube.internal.query.star.Star;
import org.axialcube.internal.value.Lists;

/**
 * Plans a grouping, with partial aggregates below the joins and unions of its input wherever that leaves far fewer rows,
 * as in Yan and Larson's "Eager aggregation and lazy aggregation". A partial grouping that reaches a cube query folds into
 * it, and so can read a rollup.
 */
final class EarlyAggregation {
    /** A partial grouping is made if it is expected to leave at most one row in this many. */
    private static final double MIN_REDUCTION = 3;

    /** Above this many groups, a bitmap for each costs more than grouping by the distinct value too. */
    private static final double MAX_GROUPS_WITH_BITMAPS = 100_000;

    private final Optimizer optimizer;
    private final Estimator estimator;

    EarlyAggregation(Optimizer optimizer) {
        this.optimizer = optimizer;
        this.estimator = optimizer.estimator();
    }

    Plan group(Plan input, Grouping grouping) {
        if (!optimizer.uses(Rewrite.AGGREGATE_EARLY) || !SplitGrouping.canSplit(grouping)) {
            return PlanFolder.group(input, grouping);
        }
        if (grouping.aggregates().isEmpty()
                && grouping.isSimple()
                && !grouping.keys().isEmpty()
                && Plans.isUnique(input, grouping.keys(), optimizer.model())) {
            return PlanFolder.project(input, Lists.concat(grouping.keys(), List.of(Expr.of(0))));
        }
        if (input instanceof UnionPlan union) {
            return belowUnion(union, grouping);
        }
        SelectPlan select = input instanceof SelectPlan given
                        && given.isPlain()
                        && PlanFolder.fits(grouping.inputs(), given.outputs())
                ? given
                : SelectPlan.of(input);
        if (!(select.input() instanceof JoinPlan join)) {
            return withoutDistinct(input, grouping);
        }
        List<Boolean> sides =
                join.kind().hasRightColumns() ? List.of(!join.buildsLeft(), join.buildsLeft()) : List.of(true);
        return belowJoin(join, select.filter(), grouping.map(each -> each.over(select.outputs())), sides);
    }

    /** Whether a grouping leaves few enough of a plan's rows to be worth an operator of its own. */
    boolean reduces(Plan input, Grouping grouping) {
        return MIN_REDUCTION * estimator.rows(PlanFolder.group(input, grouping)) <= estimator.rows(input);
    }

    private Plan belowUnion(UnionPlan union, Grouping grouping) {
        SplitGrouping split =
                new SplitGrouping(grouping, List.of(), 0, union.types().size(), false);
        Grouping partial = split.partial();
        if (!reduces(union, partial)) {
            return withoutDistinct(union, grouping);
        }
        optimizer.noteSpeculation();
        Plan parts = new UnionPlan(Lists.map(union.inputs(), branch -> partial(branch, partial)));
        return split.results(withoutDistinct(parts, split.rest()));
    }

    /** Tries each of some sides in turn, which are true for the left. */
    private Plan belowJoin(JoinPlan join, Expr filter, Grouping grouping, List<Boolean> sides) {
        if (sides.isEmpty()) {
            return withoutDistinct(PlanFolder.filter(join, filter), grouping);
        }
        boolean left = sides.get(0);
        List<Boolean> others = sides.subList(1, sides.size());
        int leftWidth = join.left().types().size();
        SplitGrouping split = new SplitGrouping(
                grouping,
                List.of(join.condition(), filter),
                left ? 0 : leftWidth,
                left ? leftWidth : join.types().size(),
                left ? join.kind().keepsRight() : join.kind().keepsLeft());
        if (!reduces(join.side(left), split.partial())) {
            return belowJoin(join, filter, grouping, others);
        }
        optimizer.noteSpeculation();
        Plan reduced = partial(join.side(left), split.partial());
        JoinPlan smaller = optimizer.withBuildSide(new JoinPlan(
                left ? reduced : join.left(), left ? join.right() : reduced, join.kind(), split.condition(0)));
        return split.results(belowJoin(smaller, split.condition(1), split.rest(), others));
    }

    /** Returns a partial grouping's rows. Unlike a grand total, it has none if its input has none. */
    private Plan partial(Plan input, Grouping grouping) {
        Plan rows = group(input, grouping);
        return grouping.keys().isEmpty()
                ? PlanFolder.filter(
                        rows,
                        Comparison.GREATER.of(
                                rows.fields().get(grouping.aggregates().indexOf(Aggregate.COUNT_ROWS)), Expr.of(0)))
                : rows;
    }

    /**
     * Computes the distinct aggregates of one value by grouping twice, first by that value too. Both groupings can then
     * run in parallel and spill. The members of an axis are better counted in bitmaps, which rollups can hold.
     */
    private Plan withoutDistinct(Plan input, Grouping grouping) {
        List<Expr> values = grouping.aggregates().stream()
                .filter(Aggregate::distinct)
                .map(aggregate -> aggregate.arguments().get(0))
                .distinct()
                .toList();
        if (values.size() != 1
                || !grouping.isSimple()
                || ColumnPositions.usedBy(values.get(0)).isEmpty()
                || suitsBitmaps(input, grouping, values.get(0))) {
            return PlanFolder.group(input, grouping);
        }
        SplitGrouping split =
                new SplitGrouping(grouping, List.of(), 0, input.types().size(), false);
        optimizer.noteSpeculation();
        Grouping rest = split.rest();
        List<Aggregate> plain =
                Lists.map(rest.aggregates(), each -> new Aggregate(each.function(), each.arguments(), false));
        return split.results(
                PlanFolder.group(PlanFolder.group(input, split.partial()), Grouping.of(rest.keys(), plain)));
    }

    private boolean suitsBitmaps(Plan input, Grouping grouping, Expr value) {
        return optimizer.goal() != Optimizer.Goal.LITTLE_MEMORY
                && input instanceof CubePlan cube
                && cube.query().isPlain()
                && new Star(cube.query(), optimizer.snapshot())
                                .axisOf(value.over(cube.query().outputs()))
                        != Star.PER_FACT
                && estimator.distinct(input, grouping.keys()) <= MAX_GROUPS_WITH_BITMAPS;
    }
}
