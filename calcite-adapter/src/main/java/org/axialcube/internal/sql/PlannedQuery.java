package org.axialcube.internal.sql;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.dialect.SqlText;
import org.axialcube.internal.function.Functions;
import org.axialcube.internal.plan.Explainer;
import org.axialcube.internal.plan.Plan;
import org.axialcube.internal.plan.Profile;
import org.axialcube.internal.plan.Run;
import org.axialcube.internal.plan.ValuesPlan;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.axialcube.internal.work.Execution;
import org.jspecify.annotations.Nullable;

/**
 * A statement that is ready to run on any snapshot of its model.
 *
 * @param labels the name of each column of the query
 * @param expectedParameters the type that each parameter's neighbours suggest
 */
public record PlannedQuery(Plan plan, List<String> labels, List<Type> expectedParameters, SqlText.Mode mode) {
    /** The labels of the statement's result, which for EXPLAIN is not the query's. */
    public List<String> resultLabels() {
        return mode == SqlText.Mode.RUN ? labels : List.of("plan");
    }

    public List<Type> resultTypes() {
        return mode == SqlText.Mode.RUN ? plan.types() : List.of(Type.VARCHAR);
    }

    /** Runs it with boxed parameter values. A value of the result that failed is marked, for the caller to raise. */
    public Batches run(Snapshot snapshot, Execution execution, List<@Nullable Object> values) {
        Map<Integer, @Nullable Object> parameters = new HashMap<>();
        values.forEach(value -> parameters.put(parameters.size(), value));
        parameters.put(Functions.NOW.index(), LocalDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS));
        Run plain = new Run(snapshot, execution, parameters, null);
        if (mode == SqlText.Mode.RUN) {
            return plain.open(plan);
        }
        Profile profile = mode == SqlText.Mode.EXPLAIN_ANALYZE ? new Profile() : null;
        if (profile != null) {
            Batches rows = new Run(snapshot, execution, parameters, profile).open(plan);
            for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
                batch.columns().forEach(Vector::raiseFailure);
            }
        }
        return plain.open(ValuesPlan.ofText(Explainer.explain(plan, snapshot.model(), profile)));
    }
}
