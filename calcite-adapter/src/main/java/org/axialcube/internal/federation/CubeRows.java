package org.axialcube.internal.federation;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.PlanPrinter;
import org.axialcube.internal.query.rewrite.PreparedPlan;
import org.axialcube.internal.rollup.advisor.QueryListener;
import org.axialcube.internal.sql.parser.ParsedQuery;
import org.axialcube.internal.sql.planner.BoundQuery;
import org.axialcube.internal.sql.planner.PlannedQuery;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan for Calcite's generated code, which is why it is public.
 *
 * @param planned the snapshot for whose model the plan was made
 */
public record CubeRows(FederatedSchema schema, Snapshot planned, Plan plan) {
    /** The rows as Calcite has them: an array of values, or for one column the value itself. */
    public Enumerable<@Nullable Object> read(DataContext statement) {
        Snapshot snapshot = schema.snapshotOf(statement);
        if (!snapshot.model().equals(planned.model())) {
            throw ErrorCode.WRONG_STATE.of(
                    "The model has changed since this statement was prepared. Prepare it again.");
        }
        PlannedQuery query = new PlannedQuery(new PreparedPlan(plan), List.of(), List.of(), ParsedQuery.Mode.RUN);
        Iterable<List<@Nullable Object>> rows =
                () -> rows(new BoundQuery(query, List.of()).run(snapshot, schema.newExecution(), QueryListener.NONE));
        return Linq4j.asEnumerable(rows)
                .select(row -> row.size() == 1 ? row.get(0) : row.isEmpty() ? row : row.toArray());
    }

    private static Iterator<List<@Nullable Object>> rows(Batches batches) {
        return Stream.generate(() -> Optional.ofNullable(batches.next()))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .flatMap(batch -> IntStream.range(0, batch.size()).mapToObj(row -> row(batch, row)))
                .iterator();
    }

    /** Calcite holds a date as days, and a timestamp as milliseconds. */
    private static List<@Nullable Object> row(Batch batch, int row) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Vector column : batch.columns()) {
            Object value = column.raiseFailure().get(row);
            if (value instanceof LocalDate) {
                values.add((int) column.longs()[row]);
            } else if (value instanceof LocalDateTime) {
                values.add(Math.floorDiv(column.longs()[row], 1000));
            } else {
                values.add(Values.external(column.type(), value));
            }
        }
        return values;
    }

    @Override
    public String toString() {
        return PlanPrinter.explain(plan, planned.model(), null, null).stream()
                .map(String::strip)
                .collect(Collectors.joining("; "));
    }
}
