package org.axialcube.internal.sql.planner;

import java.util.List;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.rewrite.PreparedPlan;
import org.axialcube.internal.sql.parser.ParsedQuery;
import org.axialcube.internal.value.Type;

/**
 * A statement that is ready to run on any snapshot of its model.
 *
 * @param labels the name of each column of the query
 * @param expectedParameters the type that each parameter's neighbours suggest
 */
public record PlannedQuery(
        PreparedPlan prepared, List<String> labels, List<Type> expectedParameters, ParsedQuery.Mode mode) {
    /** Returns the plan as it was written, before it is optimized. */
    public Plan plan() {
        return prepared.written();
    }

    /** The labels of the statement's result, which for EXPLAIN is not the query's. */
    public List<String> resultLabels() {
        return mode == ParsedQuery.Mode.RUN ? labels : List.of("plan");
    }

    public List<Type> resultTypes() {
        return mode == ParsedQuery.Mode.RUN ? plan().types() : List.of(Type.VARCHAR);
    }
}
