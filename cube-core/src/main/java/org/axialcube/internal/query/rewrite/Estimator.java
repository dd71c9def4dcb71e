package org.axialcube.internal.query.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.join.JoinKey;
import org.axialcube.internal.compute.join.JoinSpec;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.query.plan.CubePlan;
import org.axialcube.internal.query.plan.GroupPlan;
import org.axialcube.internal.query.plan.JoinPlan;
import org.axialcube.internal.query.plan.Lookup;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.query.plan.SeriesPlan;
import org.axialcube.internal.query.plan.SharedPlan;
import org.axialcube.internal.query.plan.UnionPlan;
import org.axialcube.internal.query.plan.ValuesPlan;
import org.axialcube.internal.query.plan.WindowPlan;
import org.axialcube.internal.query.scan.QueryableSnapshot;
import org.axialcube.internal.query.scan.ScanStatistics;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;

/** Estimates the rows of plans on one snapshot. It also notes what the estimates depended on, and so what the plan does. */
public final class Estimator {
    /** What a leaf is taken to have when nothing is known of it. */
    private static final double DEFAULT_ROWS = 100;

    /** No order of joins is slow on inputs of at most this many rows, so their parameters' values do not matter. */
    private static final double FEW_ROWS = 10_000;

    private final QueryableSnapshot snapshot;
    private final Execution execution;
    private final IdentityHashMap<Plan, Double> rows = new IdentityHashMap<>();
    private final Map<CubeQuery, ScanStatistics> statistics = new HashMap<>();
    private final IdentityHashMap<Plan, Map<List<Expr>, Double>> distinctInJoins = new IdentityHashMap<>();
    private boolean missedParameters;

    public Estimator(QueryableSnapshot snapshot, Execution execution) {
        this.snapshot = snapshot;
        this.execution = execution;
    }

    /** Whether any estimate has read the size of a table. */
    boolean readSizes() {
        return !statistics.isEmpty();
    }

    /** Whether an estimate of many rows had to guess at a filter, because it has a parameter. */
    boolean missedParameters() {
        return missedParameters;
    }

    public double rows(Plan plan) {
        Double known = rows.get(plan);
        if (known == null) {
            known = estimate(plan);
            rows.put(plan, known);
        }
        return known;
    }

    private double estimate(Plan plan) {
        if (plan instanceof CubePlan cube) {
            return cubeRows(cube.query());
        }
        if (plan instanceof SelectPlan select) {
            return limited(rows(select.input()) * selectivity(Logic.conjuncts(select.filter())), select.limit());
        }
        if (plan instanceof GroupPlan group) {
            return groups(group.grouping(), rows(group.input()), keys -> distinct(group.input(), keys));
        }
        if (plan instanceof JoinPlan join) {
            return joinRows(join);
        }
        if (plan instanceof ValuesPlan values) {
            return values.rows().size();
        }
        if (plan instanceof SeriesPlan series) {
            return terms(series);
        }
        return plan.inputs().isEmpty()
                ? DEFAULT_ROWS
                : plan.inputs().stream().mapToDouble(this::rows).sum();
    }

    /** Counts a series of integers. One of dates is taken to be of days. */
    private static double terms(SeriesPlan series) {
        if (!(series.start() instanceof Expr.Literal start && series.stop() instanceof Expr.Literal stop)
                || start.value() == null
                || stop.value() == null) {
            return DEFAULT_ROWS;
        }
        double span = Math.abs((double) Values.encode(stop.type(), stop.value())
                - (double) Values.encode(start.type(), start.value()));
        double step = series.step() instanceof Expr.Literal given && given.value() instanceof Long whole
                ? Math.max(1, Math.abs(whole.doubleValue()))
                : start.type().kind() == Type.Kind.TIMESTAMP ? (double) Values.MICROS_PER_DAY : 1;
        return 1 + span / step;
    }

    private double cubeRows(CubeQuery query) {
        ScanStatistics scan = statistics(query);
        List<Expr> unknown = query.filters().stream().filter(Expr::needsBinding).toList();
        Grouping grouping = query.grouping();
        DoubleUnaryOperator grouped = facts -> grouping == null ? facts : groups(grouping, facts, scan::distinct);
        missedParameters |= grouped.applyAsDouble(scan.rows()) > FEW_ROWS
                && unknown.stream().anyMatch(filter -> filter.anyPart(Plans::isStatementParameter));
        double facts = scan.rows();
        for (Expr filter : unknown) {
            facts *= Lookup.foundBy(filter)
                    .map(found -> Math.min(
                            1,
                            rows(((Lookup) found.operation()).plan()) / Math.max(1, scan.distinct(found.arguments()))))
                    .orElseGet(() -> selectivity(List.of(filter)));
        }
        return limited(grouped.applyAsDouble(facts) * selectivity(query.having()), query.limit());
    }

    private ScanStatistics statistics(CubeQuery query) {
        List<Expr> known = query.filters().stream()
                .filter(filter -> !filter.needsBinding())
                .toList();
        return statistics.computeIfAbsent(
                new CubeQuery(query.table(), query.joins(), known, null, List.of(), List.of(), List.of(), Limit.ALL),
                scan -> new ScanStatistics(scan, snapshot, execution));
    }

    private static double groups(Grouping grouping, double inputRows, ToDoubleFunction<List<Expr>> distinct) {
        return grouping.sets().stream()
                .mapToDouble(set -> set.isEmpty()
                        ? 1
                        : occupied(distinct.applyAsDouble(Lists.pick(grouping.keys(), set)), inputRows))
                .sum();
    }

    /** Returns how many of some equally likely values occur among so many rows. */
    private static double occupied(double values, double rows) {
        return values <= 0 ? 0 : -values * Math.expm1(-rows / values);
    }

    /** Guesses at conditions that cannot be evaluated. Each counts for less than the one before, since they are seldom independent. */
    private static double selectivity(List<Expr> conditions) {
        double kept = 1;
        for (int i = 0; i < conditions.size(); i++) {
            Expr condition = conditions.get(i);
            kept *= condition instanceof Expr.Literal ? 0 : Math.pow(ScanStatistics.DEFAULT_SELECTIVITY, 1.0 / (1 + i));
        }
        return kept;
    }

    private static double limited(double rows, Limit limit) {
        return limit.fetch() instanceof Expr.Literal literal && literal.value() instanceof Long fetch
                ? Math.min(rows, Math.max(0, fetch.doubleValue()))
                : rows;
    }

    /** Assumes that the side with fewer keys has only keys that the other has too. */
    private double joinRows(JoinPlan join) {
        JoinSpec spec = join.spec();
        double left = rows(join.left());
        double right = rows(join.right());
        double keys = spec.keys().isEmpty()
                ? 1
                : Math.max(
                        1,
                        Math.max(distinct(join.left(), spec.keysOn(true)), distinct(join.right(), spec.keysOn(false))));
        double matchesOfEach = right / keys * selectivity(Logic.conjuncts(spec.residual()));
        double matched = Math.min(1, matchesOfEach);
        return switch (join.kind()) {
            case INNER -> left * matchesOfEach;
            case LEFT -> left * Math.max(1, matchesOfEach);
            case FULL -> Math.max(left * Math.max(1, matchesOfEach), right);
            case SEMI -> left * matched;
            case ANTI -> left * Math.max(ScanStatistics.DEFAULT_SELECTIVITY, 1 - matched);
            case MARK -> left;
        };
    }

    /**
     * Estimates from how many combinations the values of some expressions are drawn. A filter on another column leaves that
     * number as it is, even if fewer rows remain.
     */
    double distinct(Plan plan, List<Expr> expressions) {
        if (ColumnPositions.usedBy(expressions.stream()).isEmpty()) {
            return 1;
        }
        if (plan instanceof CubePlan cube) {
            CubeQuery query = cube.query();
            List<Expr> inner = PlanFolder.over(expressions, query.outputs());
            Grouping grouping = query.grouping();
            return statistics(query).distinct(grouping == null ? inner : beforeGrouping(inner, grouping));
        }
        if (plan instanceof SelectPlan select) {
            return distinct(select.input(), PlanFolder.over(expressions, select.outputs()));
        }
        if (plan instanceof GroupPlan group) {
            return distinct(group.input(), beforeGrouping(expressions, group.grouping()));
        }
        if (plan instanceof JoinPlan join) {
            return distinctInJoins
                    .computeIfAbsent(join, first -> new HashMap<>())
                    .computeIfAbsent(expressions, each -> distinctInJoin(join, each));
        }
        boolean passesColumns = plan instanceof UnionPlan || plan instanceof SharedPlan || plan instanceof WindowPlan;
        if (passesColumns && Plans.readsOnly(expressions, plan.inputs().get(0))) {
            return plan.inputs().stream()
                    .mapToDouble(input -> distinct(input, expressions))
                    .max()
                    .orElseThrow();
        }
        return rows(plan);
    }

    /** Rewrites expressions of a grouping's rows for its input. An aggregate may differ for every group. */
    private static List<Expr> beforeGrouping(List<Expr> expressions, Grouping grouping) {
        boolean ofKeys = ColumnPositions.usedBy(expressions.stream()).stream()
                .allMatch(column -> column < grouping.keys().size());
        return ofKeys ? PlanFolder.over(expressions, grouping.keys()) : grouping.keys();
    }

    private double distinctInJoin(JoinPlan join, List<Expr> expressions) {
        int split = join.left().types().size();
        List<Expr> left = new ArrayList<>();
        List<Expr> right = new ArrayList<>();
        for (Expr expression : expressions) {
            List<Expr> parts = JoinKey.side(expression, split) != 0
                    ? List.of(expression)
                    : Lists.pick(join.fields(), ColumnPositions.usedBy(expression));
            for (Expr part : parts) {
                if (JoinKey.side(part, split) < 0) {
                    left.add(part);
                } else {
                    right.add(ColumnPositions.shift(part, -split));
                }
            }
        }
        double ofLeft = distinct(join.left(), left);
        double ofRight = right.isEmpty() ? 1 : join.kind().hasRightColumns() ? distinct(join.right(), right) : 2;
        return Math.min(ofLeft * ofRight, Math.max(rows(join), Math.max(ofLeft, ofRight)));
    }
}
