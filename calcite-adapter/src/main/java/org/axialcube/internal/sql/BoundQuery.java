package org.axialcube.internal.sql;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.advice.DemandSink;
import org.axialcube.internal.dialect.SqlText;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.function.Functions;
import org.axialcube.internal.plan.CubePlan;
import org.axialcube.internal.plan.Explainer;
import org.axialcube.internal.plan.Plan;
import org.axialcube.internal.plan.Profile;
import org.axialcube.internal.plan.Run;
import org.axialcube.internal.plan.ValuesPlan;
import org.axialcube.internal.query.CubeQuery;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.axialcube.internal.work.Execution;
import org.jspecify.annotations.Nullable;

/** A plan and the values of its parameters. */
public record BoundQuery(PlannedQuery planned, List<Expr.Literal> values) {
    /** Runs it. A value of the result that failed is marked, for the caller to raise. */
    public Batches run(Snapshot snapshot, Execution execution, DemandSink log) {
        Map<Integer, @Nullable Object> parameters = parameters();
        Plan plan = planned.plan();
        Run plain = new Run(snapshot, execution, parameters, null, log);
        if (planned.mode() == SqlText.Mode.RUN) {
            return plain.open(plan);
        }
        Profile profile = planned.mode() == SqlText.Mode.EXPLAIN_ANALYZE ? new Profile() : null;
        if (profile != null) {
            Batches rows = new Run(snapshot, execution, parameters, profile, DemandSink.NONE).open(plan);
            for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
                batch.columns().forEach(Vector::raiseFailure);
            }
        }
        return plain.open(ValuesPlan.ofText(Explainer.explain(plan, snapshot.model(), plain, profile)));
    }

    /** The query with all its constants, if the cube engine does the whole of it. Its subqueries read the snapshot. */
    @Nullable
    CubeQuery asCubeQuery(Snapshot snapshot, Execution execution) {
        return planned.plan() instanceof CubePlan plan
                ? plan.bound(new Run(snapshot, execution, parameters(), null, DemandSink.NONE))
                : null;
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
