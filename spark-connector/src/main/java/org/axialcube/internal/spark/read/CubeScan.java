package org.axialcube.internal.spark.read;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.apache.spark.sql.connector.expressions.Expressions;
import org.apache.spark.sql.connector.expressions.NamedReference;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Statistics;
import org.apache.spark.sql.connector.read.SupportsReportStatistics;
import org.apache.spark.sql.connector.read.SupportsRuntimeV2Filtering;
import org.apache.spark.sql.types.StructType;
import org.axialcube.internal.database.snapshot.SnapshotHandle;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.scan.QueryRunner;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.spark.plan.PushedOperators;
import org.axialcube.internal.spark.plan.SparkTypes;
import org.axialcube.internal.value.Lists;

/** A cube query as a scan. Its partitions are stretches of the tiles that pruning has left, of the facts or of a rollup. */
public final class CubeScan implements Batch, SupportsReportStatistics, SupportsRuntimeV2Filtering {
    private static final long MIN_ROWS = 250_000;
    private static final long MAX_ROWS = 8_000_000;

    /** Rows that are summed where they lie cost a tenth as much, and longer partitions leave Spark fewer groups to merge. */
    private static final long MAX_SUMMED_ROWS = 32_000_000;

    /** Spark takes about twenty times as long over a group that it must shuffle as over a row that it sums in place. */
    private static final int MIN_FACTS_PER_SUBTOTAL = 32;

    private final SnapshotSource source;
    private final ScanPartition.Kind kind;
    private final StructType columns;
    private SnapshotSource.Plan plan;

    CubeScan(SnapshotSource source, PushedOperators operators, ScanPartition.Kind kind) {
        this.source = source;
        this.kind = kind;
        this.plan = source.plan(operators);
        this.columns = SparkTypes.rowType(plan.names(), kind.types(plan.query()));
    }

    public boolean aggregates() {
        return kind != ScanPartition.Kind.ROWS;
    }

    /** Returns whether its groups are sure to be much fewer than the facts that they stand for. */
    public boolean reducesRows() {
        QueryRunner.ScanSize size = plan.runner().size();
        return size.cells() > 0 || plan.runner().maxGroups() * MIN_FACTS_PER_SUBTOTAL <= size.facts();
    }

    @Override
    public StructType readSchema() {
        return columns;
    }

    /** Returns what Spark's EXPLAIN shows. */
    @Override
    public String description() {
        CubeQuery query = plan.query();
        StringJoiner text = new StringJoiner("; ", "Axial ", "")
                .add("snapshot " + source.snapshot().number());
        query.joins().forEach(join -> text.add("join: " + join.dimension()));
        query.filters()
                .forEach(filter -> text.add("filter: "
                        + filter.render(
                                field -> query.name(field, source.snapshot().model()::table))));
        if (aggregates()) {
            text.add(kind == ScanPartition.Kind.ALL_GROUPS ? "aggregates: whole" : "aggregates: partial");
            plan.runner().describeRollup().ifPresent(rollup -> text.add("rollup: " + rollup));
        }
        QueryRunner.ScanSize size = plan.runner().size();
        return text.add("chunks: " + size.chunksRead() + " read, " + size.chunksSkipped() + " skipped")
                .toString();
    }

    /** Estimates the scan by the rows of the tiles that pruning has left, which is an upper bound. */
    @Override
    public Statistics estimateStatistics() {
        long rows = plan.rows();
        return new Statistics() {
            @Override
            public OptionalLong sizeInBytes() {
                return OptionalLong.of(rows * (Long.BYTES + columns.defaultSize()));
            }

            @Override
            public OptionalLong numRows() {
                return OptionalLong.of(rows);
            }
        };
    }

    /** A join that stays in Spark can still skip chunks, by the keys that its other side turns out to have. */
    @Override
    public NamedReference[] filterAttributes() {
        CubeQuery query = plan.query();
        TableSpec table = source.snapshot().model().table(query.table());
        return plan.names().stream()
                .filter(name -> query.isPlain()
                        && query.joins().isEmpty()
                        && table.column(table.indexOf(name)).isAxis())
                .map(name -> Expressions.column("`" + name.replace("`", "``") + "`"))
                .toArray(NamedReference[]::new);
    }

    @Override
    public void filter(Predicate[] conditions) {
        PushedOperators narrower = new PushedOperators.Filtered(plan.operators(), List.of(conditions));
        plan = narrower.isSupported(source.snapshot().model()) ? source.plan(narrower) : plan;
    }

    @Override
    public Batch toBatch() {
        return this;
    }

    /** Divides the tiles into partitions. There is at least one, since an aggregate of no rows still gives a row. */
    @Override
    public InputPartition[] planInputPartitions() {
        List<Integer> tiles = plan.tiles();
        long rows = plan.rows();
        long max = kind == ScanPartition.Kind.ROWS ? MAX_ROWS : MAX_SUMMED_ROWS;
        int slots = org.apache.spark.sql.classic.SparkSession.active().leafNodeDefaultParallelism();
        long rounds = 1 + rows / (max * slots);
        int parts = kind == ScanPartition.Kind.ALL_GROUPS
                ? 1
                : (int) Math.max(1, Math.min(rounds * slots, rows / MIN_ROWS));
        SnapshotHandle handle =
                SnapshotHandle.of(source.snapshot(), source.store().storage());
        List<ScanPartition> partitions = new ArrayList<>();
        int from = 0;
        for (List<Integer> stretch : tiles.isEmpty() ? List.of(tiles) : Lists.divide(tiles, count -> count, parts)) {
            partitions.add(new ScanPartition(
                    handle, plan.operators(), source.rollups(), kind, from, from + stretch.size(), tiles.hashCode()));
            from += stretch.size();
        }
        return partitions.toArray(new InputPartition[0]);
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
        return new ScanPartitionReader.Factory();
    }
}
