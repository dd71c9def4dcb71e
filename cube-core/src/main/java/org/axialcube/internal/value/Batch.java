package org.axialcube.internal.value;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows by column. A batch belongs to whoever produced it, and is valid until the next one is asked for. */
public record Batch(List<Vector> columns, int size) {
    /** The usual number of rows: enough to hide the cost of a call, few enough to stay in the fastest cache. */
    public static final int ROWS = 1024;

    public Vector column(int index) {
        return columns.get(index);
    }

    /** Empty vectors, one for each type. */
    public static List<Vector> vectors(List<Type> types) {
        Vector[] vectors = new Vector[types.size()];
        for (int i = 0; i < vectors.length; i++) {
            vectors[i] = new Vector(types.get(i));
        }
        return List.of(vectors);
    }

    /** Some of the columns, not copied. */
    public Batch pick(int[] positions) {
        Vector[] picked = new Vector[positions.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = columns.get(positions[i]);
        }
        return new Batch(List.of(picked), size);
    }

    /** A copy of the first {@code count} of some rows. */
    public Batch gather(int[] rows, int count) {
        Vector[] gathered = new Vector[columns.size()];
        for (int i = 0; i < gathered.length; i++) {
            gathered[i] = new Vector(column(i).type()).gather(column(i), rows, count);
        }
        return new Batch(List.of(gathered), count);
    }

    /** Adds the rows to the ends of some vectors. */
    public void appendTo(List<Vector> ends) {
        for (int column = 0; column < ends.size(); column++) {
            ends.get(column).append(column(column), 0, size);
        }
    }

    /** Roughly what the values take on the heap. */
    public long bytes() {
        long bytes = 0;
        for (Vector column : columns) {
            bytes += column.bytes();
        }
        return bytes;
    }

    public static Batch ofNulls(List<Type> types, int count) {
        return new Batch(Lists.map(types, type -> new Vector(type).fill(null, count)), count);
    }

    /** Any number of rows, in batches of the usual size. */
    public Batches inBatches() {
        int[] next = {0};
        return () -> {
            int from = next[0];
            int count = Math.min(ROWS, size - from);
            next[0] += count;
            return count == 0 ? null : count == size ? this : slice(from, count);
        };
    }

    /** A copy of a range of rows. */
    public Batch slice(int from, int count) {
        return gather(IntStream.range(from, from + count).toArray(), count);
    }

    /** The boxed values of one row. */
    public List<@Nullable Object> row(int row) {
        List<@Nullable Object> values = new ArrayList<>(columns.size());
        for (Vector column : columns) {
            values.add(column.get(row));
        }
        return values;
    }
}
