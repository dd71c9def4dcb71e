package org.axialcube.internal.compute.sort;

import java.util.Arrays;
import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.DictionaryColumn;
import org.axialcube.internal.value.IndexSort;
import org.axialcube.internal.value.Vector;

/**
 * Finds the order of some rows by a stable radix sort. Each key is first normalized to as few bits as its values need,
 * with text replaced by its rank. As many of those bits as fit are packed above each row's number in one word, and the
 * words are sorted from the last key to the first.
 */
final class RowOrder {
    /** Below this many rows, comparing them costs less than normalizing their keys. */
    private static final int MIN_RADIX_ROWS = 512;

    private static final int MAX_DIGIT_BITS = 11;

    private final int rowBits;
    private final Execution execution;
    private long[] words;
    private long[] spare;

    /** How many bits of keys the words hold, by which they are not yet sorted. */
    private int pendingBits;

    private RowOrder(int count, Execution execution) {
        this.rowBits = Vector.magnitudeOf(count);
        this.execution = execution;
        this.words = new long[count];
        this.spare = new long[count];
        Arrays.setAll(words, row -> row);
    }

    /** Returns the row numbers in order. {@code columns} has the values of each key, of which none has failed. */
    static int[] of(List<SortKey> keys, Batch columns, Execution execution) {
        if (columns.size() < MIN_RADIX_ROWS) {
            return IndexSort.sort(columns.size(), (a, b) -> compare(keys, columns, a, columns, b));
        }
        RowOrder order = new RowOrder(columns.size(), execution);
        for (int key = keys.size() - 1; key >= 0; key--) {
            order.add(keys.get(key), columns.column(key));
        }
        order.sortPending();
        int[] rows = new int[columns.size()];
        Arrays.setAll(rows, i -> (int) order.words[i]);
        return rows;
    }

    /** Orders two rows of batches whose first columns are the keys. */
    static int compare(List<SortKey> keys, Batch left, int leftRow, Batch right, int rightRow) {
        int order = 0;
        for (int key = 0; order == 0 && key < keys.size(); key++) {
            order = keys.get(key).compare(left.column(key), leftRow, right.column(key), rightRow);
        }
        return order;
    }

    private void add(SortKey key, Vector column) {
        long[] values = column.isBoxed() ? ranks(column) : Arrays.copyOf(column.longs(), words.length);
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int row = 0; row < values.length; row++) {
            if (!column.isNull(row)) {
                least = Math.min(least, values[row]);
                greatest = Math.max(greatest, values[row]);
            }
        }
        for (int row = 0; row < values.length; row++) {
            values[row] = column.isNull(row) ? 0 : key.descending() ? greatest - values[row] : values[row] - least;
        }
        add(values, least > greatest ? 0 : Long.SIZE - Long.numberOfLeadingZeros(greatest - least));
        if (column.hasNulls()) {
            Arrays.setAll(values, row -> column.isNull(row) == key.nullsFirst() ? 0 : 1);
            add(values, 1);
        }
    }

    private long[] ranks(Vector column) {
        DictionaryColumn coded = DictionaryColumn.of(column);
        Vector distinct = coded.values();
        int[] comparisons = {0};
        int[] sorted = IndexSort.sort(distinct.size(), (a, b) -> {
            if ((++comparisons[0] & 0xFFFF) == 0) {
                execution.checkpoint();
            }
            return IndexSort.compare(distinct, a, distinct, b);
        });
        int[] rankOfCode = DictionaryColumn.representatives(sorted);
        long[] ranks = new long[words.length];
        Arrays.setAll(ranks, row -> rankOfCode[coded.codes()[row]]);
        return ranks;
    }

    /** Adds each row's unsigned value of so many bits, as more significant than all that came before. */
    private void add(long[] values, int bits) {
        for (int done = 0; done < bits; ) {
            if (rowBits + pendingBits == Long.SIZE) {
                sortPending();
            }
            int place = rowBits + pendingBits;
            long rowMask = (1L << rowBits) - 1;
            for (int i = 0; i < words.length; i++) {
                // Bits that do not fit fall off the top, and the next round adds them.
                words[i] |= values[(int) (words[i] & rowMask)] >>> done << place;
            }
            int taken = Math.min(bits - done, Long.SIZE - place);
            pendingBits += taken;
            done += taken;
        }
    }

    /** Sorts the words by their keys, and leaves only the row numbers in them. */
    private void sortPending() {
        int passes = (pendingBits + MAX_DIGIT_BITS - 1) / MAX_DIGIT_BITS;
        for (int pass = 0, done = 0; pass < passes; pass++) {
            execution.checkpoint();
            int digitBits = (pendingBits - done) / (passes - pass);
            distribute(rowBits + done, (1 << digitBits) - 1);
            done += digitBits;
        }
        for (int i = 0; i < words.length; i++) {
            words[i] &= (1L << rowBits) - 1;
        }
        pendingBits = 0;
    }

    private void distribute(int shift, int mask) {
        long[] from = words;
        long[] to = spare;
        int[] starts = new int[mask + 2];
        for (long word : from) {
            starts[((int) (word >>> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit < mask; digit++) {
            starts[digit + 1] += starts[digit];
        }
        for (long word : from) {
            to[starts[(int) (word >>> shift) & mask]++] = word;
        }
        words = to;
        spare = from;
    }
}
