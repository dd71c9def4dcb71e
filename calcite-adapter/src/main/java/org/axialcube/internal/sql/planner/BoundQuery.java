package org.axialcube.internal.sql.planner;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.function.Functions;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.PlanPrinter;
import org.axialcube.internal.query.plan.QueryProfile;
import org.axialcube.internal.query.plan.RunContext;
import org.axialcube.internal.query.plan.ValuesPlan;
import org.axialcube.internal.query.rewrite.Estimator;
import org.axialcube.internal.query.rewrite.PreparedPlan;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.rollup.advisor.QueryListener;
import org.axialcube.internal.sql.parser.ParsedQuery;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** A plan and the values of its parameters. */
public record BoundQuery(PlannedQuery planned, List<Expr.Literal> values) {
    /** Runs it. A value of the result that failed is marked, for the caller to raise. */
    public Batches run(Snapshot snapshot, Execution execution, QueryListener log) {
        Map<Integer, @Nullable Object> parameters = parameters();
        PreparedPlan prepared = planned.prepared();
        if (planned.mode() == ParsedQuery.Mode.RUN) {
            return prepared.run(
                    values,
                    snapshot,
                    execution,
                    (plan, attempt) -> new RunContext(snapshot, attempt, parameters, null, log).rows(plan));
        }
        RunContext context = new RunContext(snapshot, execution, parameters, null, QueryListener.NONE);
        if (planned.mode() == ParsedQuery.Mode.EXPLAIN) {
            return explain(prepared.optimized(values, snapshot, execution), context, null);
        }
        return prepared.run(values, snapshot, execution, (plan, attempt) -> {
            QueryProfile profile = new QueryProfile(new Estimator(snapshot, attempt)::rows);
            new RunContext(snapshot, attempt, parameters, profile, QueryListener.NONE)
                    .rows(plan)
                    .forEach(batch -> batch.columns().forEach(Vector::raiseFailure));
            return explain(plan, context, profile);
        });
    }

    private static Batches explain(Plan plan, RunContext context, @Nullable QueryProfile profile) {
        return context.rows(
                ValuesPlan.ofText(PlanPrinter.explain(plan, context.snapshot().model(), context, profile)));
    }

    /** The query with all its constants, if the cube engine does the whole of it. Its subqueries read the snapshot. */
    public @Nullable CubeQuery asCubeQuery(Snapshot snapshot, Execution execution) {
        return planned.prepared()
                .asCubeQuery(
                        snapshot,
                        execution,
                        plan -> plan.bound(
                                new RunContext(snapshot, execution, parameters(), null, QueryListener.NONE)));
    }

    private Map<Integer, @Nullable Object> parameters() {
        Map<Integer, @Nullable Object> parameters = new HashMap<>();
        for (int index = 0; index < values.size(); index++) {
            parameters.put(index, values.get(index).value());
        }
        parameters.put(Functions.NOW.index(), Values.decodeTimestamp(1000 * System.currentTimeMillis()));
        return parameters;
    }
}
