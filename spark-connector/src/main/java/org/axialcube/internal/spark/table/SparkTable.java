package org.axialcube.internal.spark.table;

import java.util.Set;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.connector.catalog.Column;
import org.apache.spark.sql.connector.catalog.ColumnDefaultValue;
import org.apache.spark.sql.connector.catalog.SupportsDeleteV2;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.SupportsWrite;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.expressions.LiteralValue;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.write.LogicalWriteInfo;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.spark.plan.PushedOperators;
import org.axialcube.internal.spark.plan.SparkTypes;
import org.axialcube.internal.spark.read.PushDown;
import org.axialcube.internal.spark.read.SnapshotSource;
import org.axialcube.internal.spark.write.SparkWrite;
import org.axialcube.internal.spark.write.WriteJob;
import org.axialcube.internal.value.Lists;

/** A cube or a dimension. It has the columns that it was loaded with, and each query reads its rows afresh. */
public record SparkTable(TableSpec spec, SparkOptions options)
        implements SupportsRead, SupportsWrite, SupportsDeleteV2 {
    private static final String JOIN_PUSH_DOWN = "spark.sql.optimizer.datasourceV2JoinPushdown";

    public static SparkTable named(SparkOptions options) {
        return new SparkTable(options.snapshot().declaredModel().table(options.required("table")), options);
    }

    @Override
    public String name() {
        return spec.name();
    }

    /** Spark puts this in its messages. */
    @Override
    public String toString() {
        return "Axial " + name();
    }

    public StructType rowType() {
        return SparkTypes.rowType(spec.columnNames(), spec.types());
    }

    @Override
    public Column[] columns() {
        return Lists.map(
                        spec.columns(),
                        column -> column(column.name(), SparkTypes.literal(column.type(), column.defaultValue())))
                .toArray(new Column[0]);
    }

    private static Column column(String name, LiteralValue<?> value) {
        ColumnDefaultValue defaultValue = value.value() == null
                ? null
                : new ColumnDefaultValue(new Literal(value.value(), value.dataType()).sql(), value, value);
        return Column.create(name, value.dataType(), true, null, defaultValue, null);
    }

    @Override
    public Set<TableCapability> capabilities() {
        return Set.of(
                TableCapability.BATCH_READ,
                TableCapability.BATCH_WRITE,
                TableCapability.OVERWRITE_BY_FILTER,
                TableCapability.TRUNCATE);
    }

    /** Spark offers a source no join unless it is told to, and a rollup can answer a star only with its joins. */
    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap given) {
        if (!SQLConf.get().contains(JOIN_PUSH_DOWN)) {
            SQLConf.get().setConfString(JOIN_PUSH_DOWN, "true");
        }
        SparkOptions all = options.with(given);
        if (!all.isTimeTravel()) {
            QuerySnapshot.of(all.store()).scanned().add(spec.name());
        }
        return new PushDown(new SnapshotSource(all.store(), all.snapshot(), all.isOn("rollups", true)), whole());
    }

    private PushedOperators.TableScan whole() {
        return new PushedOperators.TableScan(spec.name(), rowType());
    }

    @Override
    public SparkWrite newWriteBuilder(LogicalWriteInfo info) {
        return writing(options.with(info.options()));
    }

    private SparkWrite writing(SparkOptions all) {
        if (all.isTimeTravel()) {
            throw ErrorCode.READ_ONLY.of("An earlier snapshot cannot be changed.");
        }
        return new SparkWrite(
                all.store(),
                all.lockTimeout(),
                new WriteJob(whole(), all.isOn("strict", false), null),
                QuerySnapshot.of(all.store()).read(spec.name()),
                all.partialOverwrite());
    }

    @Override
    public boolean canDeleteWhere(Predicate[] conditions) {
        return writing(options).canOverwrite(conditions);
    }

    @Override
    public void deleteWhere(Predicate[] conditions) {
        writing(options).overwrite(conditions).writeNothing();
    }
}
