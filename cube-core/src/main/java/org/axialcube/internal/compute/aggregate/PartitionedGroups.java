package org.axialcube.internal.compute.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.BatchEvaluator;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.spill.PageStore;
import org.axialcube.internal.compute.spill.PagedRows;
import org.axialcube.internal.compute.spill.PartitionedRows;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.IndexSort;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;

/**
 * Finishes a grouping that has many groups, one partition of their keys at a time. Each partition takes its share of the
 * threads' tables and of the rows that overflowed them, so partitions run in parallel and only a few are in memory.
 */
final class PartitionedGroups {
    /** A partition's table starts with room for a group in every row, up to this many. */
    private static final int MAX_EXPECTED_GROUPS = 1 << 15;

    /** Under a small memory limit it starts with fewer: one for so many bytes of the limit. */
    private static final int LIMIT_PER_EXPECTED_GROUP = 1 << 12;

    /** Rows that were not added to a table. Each holds its hashed keys, and then its aggregates' inputs. */
    static final class Overflow {
        private final List<Evaluator.Node> columns;
        private final int[] keyColumns;
        private final AggregateInputs stored;
        private final PartitionedRows rows;
        private long size;

        Overflow(AggregateInputs inputs, Evaluator evaluator, int keyCount, PageStore store, int level) {
            this.columns = evaluator.compile(inputs.columns());
            this.keyColumns = IndexSort.identity(keyCount);
            this.stored = inputs.stored(keyCount);
            this.rows = new PartitionedRows(store, level);
        }

        /** Adds the evaluator's current rows. */
        void add(Batch keys) {
            List<Vector> values = Lists.map(columns, column -> column.values().raiseFailure());
            rows.add(new Batch(Lists.concat(keys.columns(), values), keys.size()), keys);
            size += keys.size();
        }
    }

    private PartitionedGroups() {}

    /** {@code newPartition} makes the {@link GroupBy} of one partition, which may in turn partition its rows. */
    static Pipeline finish(
            List<Groups> tables,
            List<Overflow> overflows,
            int level,
            Supplier<GroupBy> newPartition,
            Execution execution) {
        overflows.forEach(overflow -> overflow.rows.finish());
        List<PartitionedRows.Division> divisions = execution
                .workers()
                .map(
                        execution.threads(),
                        tables.size(),
                        table ->
                                PartitionedRows.divide(tables.get(table).table().keys(), level));
        long rows = tables.stream().mapToLong(groups -> groups.table().size()).sum()
                + overflows.stream().mapToLong(overflow -> overflow.size).sum();
        int expected = (int) Math.min(
                Math.min(MAX_EXPECTED_GROUPS, execution.memoryLimit() / LIMIT_PER_EXPECTED_GROUP),
                rows / PartitionedRows.PARTITIONS);
        return Pipeline.of(PartitionedRows.PARTITIONS, rows, () -> partition -> {
                    GroupBy groupBy = newPartition.get();
                    Groups groups = groupBy.finest();
                    groups.table().expect(expected);
                    for (int table = 0; table < tables.size(); table++) {
                        merge(tables.get(table), divisions.get(table), partition, groups);
                    }
                    List<Overflow> further = new ArrayList<>();
                    for (Overflow overflow : overflows) {
                        BatchEvaluator current = new BatchEvaluator();
                        GroupBy.Aggregator aggregator =
                                groupBy.forStoredRows(groups, further, current.evaluator(), overflow.stored);
                        PagedRows.drain(PartitionedRows.partition(List.of(overflow.rows), partition))
                                .batches()
                                .forEach(batch -> {
                                    current.moveTo(batch);
                                    aggregator.addHashed(batch.pick(overflow.keyColumns));
                                });
                    }
                    return groupBy.finish(List.of(groups), further).batches();
                })
                .thenRun(() -> tables.forEach(Groups::release));
    }

    private static void merge(Groups source, PartitionedRows.Division division, int partition, Groups target) {
        int end = division.starts()[partition + 1];
        for (int from = division.starts()[partition]; from < end; from += Batch.ROWS) {
            int[] groups = Arrays.copyOfRange(division.rows(), from, Math.min(end, from + Batch.ROWS));
            target.merge(source, groups, groups.length);
        }
    }
}
