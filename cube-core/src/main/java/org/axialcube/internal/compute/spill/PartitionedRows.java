package org.axialcube.internal.compute.spill;

import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Hashing;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;

/**
 * One thread's rows, divided by the hash of their keys, so that equal keys are in one partition and each partition can
 * be processed alone. A partition that is still too large is divided again at the next level, by other bits of the hash.
 */
public final class PartitionedRows {
    private static final int BITS = 6;
    public static final int PARTITIONS = 1 << BITS;

    /** Rows that this many levels have not separated have too few distinct keys for another level to help. */
    public static final int MAX_LEVELS = 3;

    private final int level;
    private final List<PagedRows> partitions;

    public PartitionedRows(PageStore store, int level) {
        this.level = level;
        this.partitions = Lists.generate(PARTITIONS, partition -> new PagedRows(store));
    }

    /** Row numbers in the order of their partitions. Partition {@code p} has those from {@code starts[p]} to {@code starts[p + 1]}. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and the arrays are never changed.
    public record Division(int[] rows, int[] starts) {}

    public static Division divide(Batch keys, int level) {
        long[] hashes = Hashing.of(keys.columns(), keys.size());
        int[] starts = new int[PARTITIONS + 1];
        int shift = Long.SIZE - BITS * (level + 1);
        for (int row = 0; row < hashes.length; row++) {
            hashes[row] = Hashing.mix(hashes[row]) >>> shift & (PARTITIONS - 1);
            starts[(int) hashes[row] + 1]++;
        }
        for (int partition = 0; partition < PARTITIONS; partition++) {
            starts[partition + 1] += starts[partition];
        }
        int[] next = starts.clone();
        int[] rows = new int[hashes.length];
        for (int row = 0; row < hashes.length; row++) {
            rows[next[(int) hashes[row]]++] = row;
        }
        return new Division(rows, starts);
    }

    /** Partitions a pipeline's rows by some of their columns, and returns each thread's share. */
    public static List<PartitionedRows> collect(
            Pipeline rows, int[] keyColumns, PageStore store, int level, Execution execution) {
        List<PartitionedRows> shares = rows.consume(
                execution,
                () -> new PartitionedRows(store, level),
                (share, batch) -> share.add(batch, batch.pick(keyColumns)));
        shares.forEach(PartitionedRows::finish);
        return shares;
    }

    /** Returns every share's rows of one partition. */
    public static List<PagedRows> partition(List<PartitionedRows> shares, int partition) {
        return Lists.map(shares, share -> share.partitions.get(partition));
    }

    /** Adds rows, and raises any failure of their keys. */
    public void add(Batch rows, Batch keys) {
        keys.columns().forEach(Vector::raiseFailure);
        Division division = divide(keys, level);
        int[] starts = division.starts();
        for (int partition = 0; partition < PARTITIONS; partition++) {
            partitions
                    .get(partition)
                    .add(rows, division.rows(), starts[partition], starts[partition + 1] - starts[partition]);
        }
    }

    public void finish() {
        partitions.forEach(PagedRows::finish);
    }
}
