package org.axialcube.internal.storage.encoding;

import org.axialcube.internal.value.Batch;

/** The selected rows of a block. They start as a range, and become an ascending list once a filter drops some. */
public final class Selection {
    private int[] rows = new int[0];
    private int from;
    private int count;
    private boolean range = true;

    public Selection selectRange(int from, int count) {
        this.from = from;
        this.count = count;
        this.range = true;
        return this;
    }

    /** Selects the first {@code count} of some rows, in any order, for reading only. */
    public void selectList(int[] list, int count) {
        this.rows = list;
        this.count = count;
        this.range = false;
    }

    public int count() {
        return count;
    }

    public boolean isRange() {
        return range;
    }

    /** The first row of a range. */
    public int from() {
        return from;
    }

    /** The rows of a list. */
    public int[] rows() {
        return rows;
    }

    public int row(int position) {
        return range ? from + position : rows[position];
    }

    /** Keeps the rows whose key has a 1 in {@code passes}. There is no branch to mispredict. */
    public void keepPassing(long[] keys, byte[] passes) {
        narrow(range ? keepPassing(keys, passes, from, count, list()) : keepPassing(keys, passes, count, rows));
    }

    private static int keepPassing(long[] keys, byte[] passes, int first, int count, int[] kept) {
        int size = 0;
        for (int i = 0; i < count; i++) {
            kept[size] = first + i;
            size += passes[(int) keys[i]];
        }
        return size;
    }

    private static int keepPassing(long[] keys, byte[] passes, int count, int[] kept) {
        int size = 0;
        for (int i = 0; i < count; i++) {
            kept[size] = kept[i];
            size += passes[(int) keys[i]];
        }
        return size;
    }

    /** Keeps the rows whose value is from {@code least} to {@code greatest}. */
    void keepBetween(long[] values, long min, long max) {
        int[] kept = list();
        int size = 0;
        // One unsigned comparison tests both ends.
        long limit = max - min + Long.MIN_VALUE;
        long shift = Long.MIN_VALUE - min;
        for (int i = 0, end = count; i < end; i++) {
            kept[size] = range ? from + i : kept[i];
            size += values[i] + shift <= limit ? 1 : 0;
        }
        narrow(size);
    }

    /** Keeps the rows at the first {@code size} of the ascending {@code positions}. */
    public void keepPositions(int[] positions, int size) {
        int[] kept = list();
        for (int i = 0; i < size; i++) {
            kept[i] = row(positions[i]);
        }
        narrow(size);
    }

    /** Returns the array in which a filter lists the rows that it keeps. The filter then calls {@link #narrow}. */
    int[] list() {
        if (rows.length < count) {
            rows = new int[Math.max(count, Batch.ROWS)];
        }
        return rows;
    }

    void narrow(int size) {
        range &= size == count;
        count = size;
    }
}
