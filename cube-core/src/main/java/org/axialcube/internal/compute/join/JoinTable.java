package org.axialcube.internal.compute.join;

import java.util.Arrays;
import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Reservation;
import org.axialcube.internal.compute.spill.PagedRows;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.KeyTable;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** The rows of a join's build side, listed by key. Once it is built, any number of threads may read it. */
public final class JoinTable {
    /** A single key is indexed by an array if its greatest value is at most this many times the number of rows. */
    private static final int MAX_SPARSITY = 32;

    private static final int MAX_INDEXED = 1 << 25;

    /** The table starts with room for a key in every row, up to this many. It may have far fewer. */
    private static final int MAX_EXPECTED_KEYS = 1 << 21;

    private final List<Vector> columns;
    private final List<Boolean> nullSafe;
    private final KeyTable keys;
    private final Reservation memory;

    /** Each row's key, or {@link KeyTable#ABSENT} if a NULL keeps it from matching. */
    private final int[] keyOfRow;

    /** The rows of key {@code k} are {@code rowsByKey[starts[k]]} and on, up to those of the next key. */
    private final int[] starts;

    private final int[] rowsByKey;

    /**
     * Builds a table, and frees the pages that it reads.
     *
     * @param types the types of the columns that are kept. Each row has its keys after those
     * @param nullSafe for each key, whether its NULL matches
     */
    public JoinTable(
            List<PagedRows> rows, List<Type> types, List<Type> keyTypes, List<Boolean> nullSafe, Execution execution) {
        long size = rows.stream().mapToLong(PagedRows::size).sum();
        this.memory = new Reservation(execution);
        memory.add((9L * types.size() + 3L * Integer.BYTES) * size);
        this.columns = Lists.map(
                types, type -> new Vector(type).reset(Math.toIntExact(size)).reset(0));
        this.nullSafe = nullSafe;
        int bound = keyTypes.size() == 1 ? bound(rows, types.size(), size) : 0;
        this.keys = new KeyTable(keyTypes, bound);
        if (bound == 0 && !keyTypes.isEmpty()) {
            keys.expect((int) Math.min(size, MAX_EXPECTED_KEYS));
        }
        this.keyOfRow = new int[(int) size];
        insertAll(PagedRows.drain(rows).batches(), execution);
        keys.seal();
        this.starts = new int[keys.size() + 1];
        this.rowsByKey = new int[(int) size];
        listRowsByKey();
    }

    /** Estimates the bytes that a table of some rows takes, beside the rows themselves. */
    static long overhead(long rows) {
        return 56 * rows;
    }

    /** Returns a bound on the only key's values if an array of that length is affordable, and otherwise 0. */
    private static int bound(List<PagedRows> rows, int column, long size) {
        long greatest = 0;
        Batches pages = PagedRows.read(rows).batches();
        for (Batch page = pages.next(); page != null; page = pages.next()) {
            Vector key = page.column(column);
            if (key.isBoxed()) {
                return 0;
            }
            for (int row = 0; row < page.size(); row++) {
                greatest = Math.max(greatest, key.longs()[row]);
            }
        }
        return greatest < Math.min(MAX_INDEXED, MAX_SPARSITY * size) ? (int) greatest + 1 : 0;
    }

    private void insertAll(Batches pages, Execution execution) {
        long fixedBytes = memory.bytes();
        int[] numbers = new int[Batch.ROWS];
        int[] matchable = new int[Batch.ROWS];
        int first = 0;
        for (Batch page = pages.next(); page != null; first += page.size(), page = pages.next()) {
            execution.checkpoint();
            page.appendTo(columns);
            for (int column = 0; column < columns.size(); column++) {
                fixedBytes += page.column(column).bytes() - 9L * page.size();
            }
            Batch ownKeys = new Batch(
                    page.columns().subList(columns.size(), page.columns().size()), page.size());
            int count = listMatchable(ownKeys, matchable);
            keys.number(count == page.size() ? ownKeys : ownKeys.gather(matchable, count), numbers);
            Arrays.fill(keyOfRow, first, first + page.size(), KeyTable.ABSENT);
            for (int i = 0; i < count; i++) {
                keyOfRow[first + matchable[i]] = numbers[i];
            }
            memory.growTo(fixedBytes + keys.bytes());
        }
    }

    /** Writes to {@code out} the rows that no NULL keeps from matching, and returns their number. */
    private int listMatchable(Batch ownKeys, int[] out) {
        int count = ownKeys.size();
        for (int row = 0; row < count; row++) {
            out[row] = row;
        }
        for (int key = 0; key < nullSafe.size(); key++) {
            Vector values = ownKeys.column(key).raiseFailure();
            if (values.isMarked() && !nullSafe.get(key)) {
                int kept = 0;
                for (int i = 0; i < count; i++) {
                    out[kept] = out[i];
                    kept += values.isNull(out[i]) ? 0 : 1;
                }
                count = kept;
            }
        }
        return count;
    }

    private void listRowsByKey() {
        for (int key : keyOfRow) {
            if (key != KeyTable.ABSENT) {
                starts[key]++;
            }
        }
        for (int key = 1; key < starts.length; key++) {
            starts[key] += starts[key - 1];
        }
        for (int row = keyOfRow.length - 1; row >= 0; row--) {
            if (keyOfRow[row] != KeyTable.ABSENT) {
                rowsByKey[--starts[keyOfRow[row]]] = row;
            }
        }
    }

    public Batch rows() {
        return new Batch(columns, keyOfRow.length);
    }

    /** Returns the distinct keys that can match. */
    Batch keys() {
        return keys.keys();
    }

    /** Writes to {@code out} the number of each row's key, or {@link KeyTable#ABSENT}. */
    public void find(Batch probeKeys, int[] out) {
        keys.find(probeKeys, out);
    }

    int keyOfRow(int row) {
        return keyOfRow[row];
    }

    /** Whether no two rows have one key. */
    boolean isUnique() {
        return starts[keys.size()] == keys.size();
    }

    /** Returns where a key's rows start among those that {@link #rowAt} gives. They end where the next key's start. */
    public int start(int key) {
        return starts[key];
    }

    public int rowAt(int position) {
        return rowsByKey[position];
    }

    public void release() {
        memory.release();
    }
}
