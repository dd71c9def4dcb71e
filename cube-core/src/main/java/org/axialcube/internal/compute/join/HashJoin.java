package org.axialcube.internal.compute.join;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.execution.Reservation;
import org.axialcube.internal.compute.execution.Rewrite;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.operator.Filter;
import org.axialcube.internal.compute.operator.Project;
import org.axialcube.internal.compute.spill.PageStore;
import org.axialcube.internal.compute.spill.PagedRows;
import org.axialcube.internal.compute.spill.PartitionedRows;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.BloomFilter;
import org.axialcube.internal.value.Hashing;
import org.axialcube.internal.value.KeyTable;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/**
 * Joins two inputs: it builds a hash table of one, and every thread streams its share of the other past it. If the table
 * would not fit in memory, both inputs are partitioned by their keys, and each pair of partitions is joined alone.
 */
public final class HashJoin {
    /** Opens the probe side, which may leave out the rows that some filters of its columns reject. */
    public interface ProbeSide {
        Pipeline open(List<RuntimeFilter> filters);
    }

    private final JoinSpec spec;
    private final Execution execution;
    private final int level;
    private final boolean buildsLeft;

    /** The build side's columns that the join reads. */
    private final List<Type> kept;

    public HashJoin(JoinSpec spec, Execution execution) {
        this(spec, execution, 0);
    }

    private HashJoin(JoinSpec spec, Execution execution, int level) {
        this.spec = spec;
        this.execution = execution;
        this.level = level;
        this.buildsLeft = spec.buildsLeft();
        this.kept = buildsLeft || spec.needsPairs() ? spec.types(buildsLeft) : List.of();
    }

    public Pipeline join(Pipeline build, ProbeSide probe) {
        PageStore store = new PageStore(execution);
        return join(PagedRows.collect(withKeys(build, kept, buildsLeft), store, execution), probe)
                .thenRun(store::release);
    }

    private Pipeline withKeys(Pipeline rows, List<Type> types, boolean leftSide) {
        List<Expr> columns = Lists.concat(ColumnPositions.fields(types, 0), spec.keysOn(leftSide));
        return rows.through(input -> Project.of(input, columns));
    }

    private Pipeline join(List<PagedRows> build, ProbeSide probe) {
        long rows = build.stream().mapToLong(PagedRows::size).sum();
        if (rows == 0 && !spec.keeps(!buildsLeft)) {
            return Pipeline.EMPTY;
        }
        long bytes = build.stream().mapToLong(PagedRows::bytes).sum() + JoinTable.overhead(rows);
        boolean divisible = rows > Batch.ROWS && !spec.keys().isEmpty() && level < PartitionedRows.MAX_LEVELS;
        return divisible && !execution.hasRoom(0, bytes) ? byPartitions(build, probe, rows) : inMemory(build, probe);
    }

    private Pipeline inMemory(List<PagedRows> build, ProbeSide probe) {
        JoinTable table = new JoinTable(
                build,
                kept,
                ColumnPositions.types(spec.keysOn(buildsLeft)),
                Lists.map(spec.keys(), JoinKey::nullSafe),
                execution);
        byte[] matched = new byte[spec.tracks(buildsLeft) ? table.rows().size() : 0];
        Pipeline probed =
                probe.open(filters(table)).through(input -> new JoinProbe(input, spec, table, matched, execution));
        return Pipeline.concat(List.of(probed, unpairedBuildRows(table, matched)))
                .thenRun(table::release);
    }

    private List<RuntimeFilter> filters(JoinTable table) {
        if (level > 0 || spec.keeps(!buildsLeft) || !execution.rewrites().contains(Rewrite.FILTER_SIDEWAYS)) {
            return List.of();
        }
        return Lists.generate(
                spec.keys().size(),
                key -> new RuntimeFilter(
                        spec.keys().get(key).on(!buildsLeft),
                        new KeyFilter(table.keys().column(key))));
    }

    /** Returns what the build side adds to the result once every probe row has been seen. */
    private Pipeline unpairedBuildRows(JoinTable table, byte[] matched) {
        return Pipeline.of((matched.length + Batch.ROWS - 1) / Batch.ROWS, matched.length, () -> morsel -> {
            int first = morsel * Batch.ROWS;
            byte[] flags = new byte[Math.min(Batch.ROWS, matched.length - first)];
            for (int i = 0; i < flags.length; i++) {
                int index = spec.needsPairs() ? first + i : table.keyOfRow(first + i);
                flags[i] = index == KeyTable.ABSENT ? 0 : matched[index];
            }
            Batch rows = spec.unpaired(table.rows().slice(first, flags.length), buildsLeft, flags);
            return rows == null ? () -> null : rows.inBatches();
        });
    }

    private Pipeline byPartitions(List<PagedRows> build, ProbeSide probe, long buildRows) {
        PageStore store = new PageStore(execution);
        // Rows that a NULL keeps from matching would all fall in one partition, so they are set aside.
        Expr matchable = matchable();
        Pipeline unmatched =
                spec.keeps(buildsLeft) ? unmatched(PagedRows.read(build), matchable, store) : Pipeline.EMPTY;
        List<PartitionedRows> built =
                partition(PagedRows.drain(build).through(input -> Filter.of(input, matchable)), kept.size(), store);
        List<Type> probeTypes = spec.types(!buildsLeft);
        Reservation filterMemory = new Reservation(execution);
        Pipeline probeRows = withKeys(probe.open(List.of()), probeTypes, !buildsLeft);
        if (!spec.keeps(!buildsLeft) && filterMemory.tryAdd(BloomFilter.bytes(buildRows))) {
            probeRows = withoutAbsentKeys(probeRows, probeTypes.size(), built, buildRows);
        }
        List<PartitionedRows> probing = partition(probeRows, probeTypes.size(), store);
        filterMemory.release();
        List<Expr> probeColumns = ColumnPositions.fields(probeTypes, 0);
        Pipeline joined = Pipeline.of(
                PartitionedRows.PARTITIONS,
                buildRows,
                () -> partition -> new HashJoin(spec, execution.onOneThread(), level + 1)
                        .join(
                                PartitionedRows.partition(built, partition),
                                filters -> PagedRows.drain(PartitionedRows.partition(probing, partition))
                                        .through(input -> Project.of(input, probeColumns)))
                        .batches());
        return Pipeline.concat(List.of(joined, unmatched)).thenRun(store::release);
    }

    /** Drops most of the probe rows that match nothing before they are partitioned, by a Bloom filter of the build side's keys. */
    private Pipeline withoutAbsentKeys(Pipeline probe, int firstKey, List<PartitionedRows> built, long buildRows) {
        BloomFilter filter = new BloomFilter((int) Math.min(Integer.MAX_VALUE, buildRows));
        for (int partition = 0; partition < PartitionedRows.PARTITIONS; partition++) {
            PagedRows.read(PartitionedRows.partition(built, partition))
                    .batches()
                    .forEach(page -> Arrays.stream(hashes(page, kept.size())).forEach(filter::add));
        }
        return probe.through(input -> () -> {
            for (Batch batch = input.next(); batch != null; batch = input.next()) {
                long[] hashes = hashes(batch, firstKey);
                int[] candidates = new int[hashes.length];
                int count = 0;
                for (int row = 0; row < hashes.length; row++) {
                    candidates[count] = row;
                    count += filter.test(hashes[row]);
                }
                if (count > 0) {
                    return batch.gather(candidates, count);
                }
            }
            return null;
        });
    }

    private long[] hashes(Batch rows, int firstKey) {
        execution.checkpoint();
        return Hashing.of(
                Lists.map(rows.columns().subList(firstKey, rows.columns().size()), Vector::raiseFailure), rows.size());
    }

    /** Returns the condition that a stored build row has no NULL in a key where that matches nothing. */
    private Expr matchable() {
        List<Expr> keys = ColumnPositions.fields(ColumnPositions.types(spec.keysOn(buildsLeft)), kept.size());
        return Logic.and(Lists.generate(
                keys.size(),
                key -> spec.keys().get(key).nullSafe() ? Expr.Literal.TRUE : Logic.not(Logic.isNull(keys.get(key)))));
    }

    /** Returns what the build rows that cannot match add to the result. */
    private Pipeline unmatched(Pipeline build, Expr matchable, PageStore store) {
        List<Expr> columns = ColumnPositions.fields(kept, 0);
        Pipeline rows = build.through(input -> Project.of(Filter.of(input, Logic.not(matchable)), columns));
        return PagedRows.drain(PagedRows.collect(rows, store, execution)).through(input -> () -> {
            Batch batch = input.next();
            return batch == null ? null : spec.unpaired(batch, buildsLeft, new byte[batch.size()]);
        });
    }

    private List<PartitionedRows> partition(Pipeline rows, int firstKey, PageStore store) {
        int[] keyColumns =
                IntStream.range(firstKey, firstKey + spec.keys().size()).toArray();
        return PartitionedRows.collect(rows, keyColumns, store, level, execution);
    }
}
