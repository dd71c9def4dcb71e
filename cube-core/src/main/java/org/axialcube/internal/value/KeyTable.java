package org.axialcube.internal.value;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The hash table of groupings and joins. It numbers the distinct rows of some key columns from 0, a batch at a time.
 * NULL is a value like any other.
 *
 * <p>A row's 64-bit hash is looked up in a {@link LongIndex}, and the keys are then compared column by column. The few
 * rows whose hash belongs to another key go round again with another seed. While the key is one encoded value that is
 * never NULL, it is its own hash, and nothing is compared.
 */
public final class KeyTable {
    public static final int ABSENT = LongIndex.ABSENT;

    private final List<Vector> keys;
    private final LongIndex index;
    private boolean hashIsKey;
    private long bytesOfKeys;

    public KeyTable(List<Type> types) {
        this(types, 0);
    }

    /** Makes a table of one column whose values are expected to be from 0 to a bound, and indexes those by an array. */
    public KeyTable(List<Type> types, int bound) {
        this.keys = Batch.vectors(types);
        this.index = bound > 0 ? new LongIndex(bound) : new LongIndex();
        this.hashIsKey = types.size() == 1;
    }

    /** Makes room in an empty table for so many keys. */
    public void expect(int count) {
        index.expect(count);
        keys.forEach(key -> key.reset(count).reset(0));
    }

    /** Makes {@link #find} quicker for keys that are absent. No key may be added afterwards. */
    public void seal() {
        index.seal();
    }

    public int size() {
        return index.size();
    }

    /** Returns the keys, in the order of their numbers. */
    public Batch keys() {
        return new Batch(keys, size());
    }

    /** Estimates the bytes that it holds on the heap, with the spare room of its growing arrays. */
    public long bytes() {
        return index.bytes() + bytesOfKeys * 5 / 4;
    }

    /** Writes each row's number to {@code out}. A key that is new gets the next one. */
    public void number(Batch rows, int[] out) {
        hashIsKey = hashIsKey && !rows.column(0).isBoxed() && !rows.column(0).hasNulls();
        number(rows, out, 0);
    }

    private void number(Batch rows, int[] out, int seed) {
        int known = size();
        index.numberAll(
                hashIsKey ? rows.column(0).longs() : Hashing.of(rows.columns(), rows.size(), seed), rows.size(), out);
        int added = size() - known;
        if (added > 0) {
            int[] firstRows = new int[added];
            for (int row = 0, found = 0; found < added; row++) {
                if (out[row] == known + found) {
                    firstRows[found++] = row;
                }
            }
            for (int column = 0; column < keys.size(); column++) {
                keys.get(column).append(rows.column(column), firstRows, 0, added);
            }
            bytesOfKeys += rows.bytes() * added / rows.size();
        }
        if (!hashIsKey && added < rows.size()) {
            retryCollisions(rows, out, (collided, numbers) -> number(collided, numbers, seed + 1));
        }
    }

    /** Writes each row's number to {@code out}, or {@link #ABSENT}. Any number of threads may call this at once. */
    public void find(Batch rows, int[] out) {
        if (!hashIsKey || rows.column(0).isBoxed()) {
            find(rows, out, 0);
            return;
        }
        Vector key = rows.column(0);
        index.getAll(key.longs(), rows.size(), out);
        if (key.isMarked()) {
            byte[] marks = key.marks();
            for (int i = 0; i < rows.size(); i++) {
                out[i] = marks[i] == 0 ? out[i] : ABSENT;
            }
        }
    }

    private void find(Batch rows, int[] out, int seed) {
        index.getAll(Hashing.of(rows.columns(), rows.size(), seed), rows.size(), out);
        retryCollisions(rows, out, (collided, numbers) -> find(collided, numbers, seed + 1));
    }

    /** Finds the rows that differ from the key whose number they were given, and has them numbered again. */
    private void retryCollisions(Batch rows, int[] numbers, BiConsumer<Batch, int[]> retry) {
        BitSet differing = new BitSet(0);
        for (int column = 0; column < keys.size(); column++) {
            markDiffering(rows.column(column), keys.get(column), numbers, rows.size(), differing);
        }
        if (!differing.isEmpty()) {
            int[] collided = differing.stream().toArray();
            int[] again = new int[collided.length];
            retry.accept(rows.gather(collided, collided.length), again);
            for (int i = 0; i < collided.length; i++) {
                numbers[collided[i]] = again[i];
            }
        }
    }

    private static void markDiffering(Vector given, Vector stored, int[] numbers, int count, BitSet differing) {
        if (given.isBoxed() || stored.isBoxed() || given.isMarked() || stored.isMarked()) {
            for (int i = 0; i < count; i++) {
                if (numbers[i] != ABSENT && !isSame(given, i, stored, numbers[i])) {
                    differing.set(i);
                }
            }
            return;
        }
        long[] a = given.longs();
        long[] b = stored.longs();
        for (int i = 0; i < count; i++) {
            if (numbers[i] != ABSENT && a[i] != b[numbers[i]]) {
                differing.set(i);
            }
        }
    }

    /** Whether two positions hold equal values, or are both NULL. */
    public static boolean isSame(Vector left, int leftPosition, Vector right, int rightPosition) {
        if (left.isNull(leftPosition) || right.isNull(rightPosition)) {
            return left.isNull(leftPosition) == right.isNull(rightPosition);
        }
        return left.isBoxed() && left.objects()[leftPosition] instanceof String text
                ? text.equals(right.objects()[rightPosition])
                : left.compare(leftPosition, right, rightPosition) == 0;
    }
}
