package org.axialcube.internal.query.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.GroupBy;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.query.star.Star;
import org.axialcube.internal.query.star.Tables;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/**
 * A query's filters and grouping, planned for one snapshot. If the filters are parameterized, it serves one run after
 * another, each with its own constants. It holds plans and buffers, and nothing that was read from facts or cells.
 */
public final class PreparedScan {
    private final Star star;
    private final ScanPlan plan;
    private final @Nullable Grouping grouping;
    private final @Nullable Grouping perFact;
    private final List<Expr> uncoded = new ArrayList<>();
    private @Nullable ScanRouter router;

    private PreparedScan(
            CubeQuery query, Tables tables, List<Expr> fixed, List<Expr> parameterized, Execution execution) {
        this.star = new Star(query, tables);
        this.grouping = query.grouping();
        List<Expr> read = grouping == null
                ? Lists.concat(query.outputs(), Lists.map(query.order(), SortKey::value))
                : grouping.inputs();
        this.plan = new ScanPlan(star, fixed, Lists.concat(read, parameterized), execution);
        if (grouping == null) {
            this.perFact = null;
            return;
        }
        Set<Integer> coded = plan.codeKeys(grouping.keys());
        List<Expr> keys = new ArrayList<>(grouping.keys());
        for (int key = 0; key < keys.size(); key++) {
            if (!coded.contains(key)) {
                keys.set(key, plan.perFact(keys.get(key)));
                uncoded.add(keys.get(key));
            }
        }
        this.perFact = new Grouping(keys, grouping.sets(), Lists.map(grouping.aggregates(), plan::perFact));
    }

    /** Prepares a scan for a single run of a query that has no parameters. */
    static PreparedScan forOneRun(CubeQuery query, Tables tables, Execution execution) {
        if (Logic.isNeverTrue(Logic.and(query.filters()))) {
            // With no field left to read, no axis is planned.
            CubeQuery blank = query.map(expression -> Expr.nullOf(expression.type()));
            return new PreparedScan(blank, tables, List.of(Expr.Literal.FALSE), List.of(), execution);
        }
        return new PreparedScan(query, tables, query.filters(), List.of(), execution);
    }

    /** Prepares a scan for many runs of a grouped query. Returns null if planning needs the parameters' values. */
    static @Nullable PreparedScan forManyRuns(CubeQuery query, Grouping grouping, Tables tables, Execution execution) {
        if (grouping.inputs().stream().anyMatch(Expr::needsBinding)) {
            return null;
        }
        List<Expr> fixed = new ArrayList<>();
        List<Expr> parameterized = new ArrayList<>();
        Logic.conjuncts(Logic.and(query.filters()))
                .forEach(each -> (each.needsBinding() ? parameterized : fixed).add(each));
        Star star = new Star(query, tables);
        if (parameterized.stream().anyMatch(condition -> star.axisOf(condition) == Star.PER_FACT)) {
            return null;
        }
        PreparedScan scan = new PreparedScan(query, tables, fixed, parameterized, execution);
        // Values that are coded during the scan need a new dictionary for each run, but a scanner would keep the old
        // one.
        boolean codedAhead =
                scan.uncoded.isEmpty() && scan.perFact().aggregates().stream().noneMatch(Aggregate::distinct);
        return codedAhead && scan.plan.addParameterized(parameterized) ? scan : null;
    }

    public Star star() {
        return star;
    }

    public ScanPlan plan() {
        return plan;
    }

    /** Returns the query's own grouping, or null if it has none. */
    public @Nullable Grouping grouping() {
        return grouping;
    }

    /** Returns the grouping keys that are not coded by class, as the scan computes them for each fact. */
    public List<Expr> uncoded() {
        return uncoded;
    }

    /** Returns the grouping as the scan computes it, with a lookup in place of whatever one axis determines. */
    public Grouping perFact() {
        return Objects.requireNonNull(perFact);
    }

    double maxGroups() {
        double groups = 1;
        for (GroupBy.CodedKeys part : plan.codedKeys()) {
            groups *= part.cardinality();
        }
        for (Expr key : uncoded) {
            groups *= key.type().equals(Type.BOOLEAN) ? 3 : Double.POSITIVE_INFINITY;
        }
        return groups;
    }

    /** Chooses what to scan for the classes that are now selected: the facts, rollups, or both. */
    ScanRoute route(QueryableSnapshot snapshot, boolean usesRollups) {
        if (plan.selectsNothing()) {
            return new ScanRoute(List.of(), () -> "the filters select nothing");
        }
        if (grouping == null || !usesRollups) {
            return new ScanRoute(
                    List.of(plan.facts()), () -> grouping == null ? "the query does not aggregate" : "rollups are off");
        }
        if (router == null) {
            router = snapshot.newRouter(this);
        }
        return router.route();
    }
}
