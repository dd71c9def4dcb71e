package org.axialcube.internal.spark.read;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.join.JoinType;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownJoin;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.connector.read.SupportsPushDownV2Filters;
import org.apache.spark.sql.types.StructType;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.spark.plan.PushedOperators;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** Takes over from Spark whichever operators the engine can do. Each is tried, and declined if it cannot be made a cube query. */
public final class PushDown
        implements SupportsPushDownV2Filters,
                SupportsPushDownRequiredColumns,
                SupportsPushDownJoin,
                SupportsPushDownAggregates,
                SupportsPushDownLimit {
    /** An aggregate of no more rows than this takes less time than a shuffle would, so one task does all of it. */
    private static final long MAX_ROWS_FOR_ONE_TASK = 1_000_000;

    private final SnapshotSource source;
    private final Model model;
    private PushedOperators operators;
    private List<Predicate> pushed = List.of();
    private @Nullable Aggregation aggregation;

    public PushDown(SnapshotSource source, PushedOperators.TableScan table) {
        this.source = source;
        this.model = source.snapshot().model();
        this.operators = table;
        table.toQuery(model);
    }

    private boolean canPush(PushedOperators next) {
        return aggregation == null && next.isSupported(model);
    }

    private boolean attempt(PushedOperators next) {
        boolean possible = canPush(next);
        operators = possible ? next : operators;
        return possible;
    }

    @Override
    public Predicate[] pushPredicates(Predicate[] conditions) {
        List<Predicate> declined = new ArrayList<>();
        List<Predicate> taken = new ArrayList<>();
        for (Predicate condition : conditions) {
            (canPush(new PushedOperators.Filtered(operators, List.of(condition))) ? taken : declined).add(condition);
        }
        operators = taken.isEmpty() ? operators : new PushedOperators.Filtered(operators, taken);
        pushed = Lists.concat(pushed, taken);
        return declined.toArray(new Predicate[0]);
    }

    @Override
    public Predicate[] pushedPredicates() {
        return pushed.toArray(new Predicate[0]);
    }

    @Override
    public void pruneColumns(StructType required) {
        List<String> names = List.of(required.fieldNames());
        attempt(new PushedOperators.Projected(operators, names, names));
    }

    @Override
    public boolean isOtherSideCompatibleForJoin(SupportsPushDownJoin other) {
        return other instanceof PushDown same && same.aggregation == null && source.isSame(same.source);
    }

    @Override
    public boolean pushDownJoin(
            SupportsPushDownJoin other,
            JoinType kind,
            ColumnWithAlias[] left,
            ColumnWithAlias[] right,
            Predicate condition) {
        return attempt(new PushedOperators.Joined(picked(left), ((PushDown) other).picked(right), kind, condition));
    }

    private PushedOperators picked(ColumnWithAlias[] columns) {
        return new PushedOperators.Projected(
                operators,
                Lists.map(List.of(columns), ColumnWithAlias::colName),
                Lists.map(List.of(columns), column -> requireNonNullElse(column.alias(), column.colName())));
    }

    @Override
    public boolean supportCompletePushDown(Aggregation asked) {
        PushedOperators grouped = new PushedOperators.Grouped(operators, asked);
        return grouped.isSupported(model) && source.plan(grouped).rows() <= MAX_ROWS_FOR_ONE_TASK;
    }

    @Override
    public boolean pushAggregation(Aggregation asked) {
        boolean possible = canPush(new PushedOperators.Grouped(operators, asked));
        aggregation = possible ? asked : aggregation;
        return possible;
    }

    @Override
    public boolean pushLimit(int rows) {
        return attempt(new PushedOperators.Limited(operators, rows));
    }

    @Override
    public Scan build() {
        if (aggregation == null) {
            return new CubeScan(source, operators, ScanPartition.Kind.ROWS);
        }
        ScanPartition.Kind kind =
                supportCompletePushDown(aggregation) ? ScanPartition.Kind.ALL_GROUPS : ScanPartition.Kind.SOME_GROUPS;
        return new CubeScan(source, new PushedOperators.Grouped(operators, aggregation), kind);
    }
}
