package org.axialcube.internal.value;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A column held as its distinct values and, for each row, the code of one of them. Immutable. */
public final class Coding {
    private final int[] codes;
    private final Vector values;

    public Coding(int[] codes, Vector values) {
        this.codes = codes;
        this.values = values;
    }

    public static Coding of(Vector column) {
        Dictionary dictionary = new Dictionary(column.type());
        int[] codes = new int[column.size()];
        Arrays.setAll(codes, row -> dictionary.intern(column, row));
        return new Coding(codes, dictionary.values());
    }

    /** The coding of a column whose values are known to differ. */
    public static Coding ofDistinct(Vector column) {
        return new Coding(IntStream.range(0, column.size()).toArray(), column);
    }

    public int[] codes() {
        return codes;
    }

    public Vector values() {
        return values;
    }

    /** The values of some rows. */
    public Vector valuesAt(int[] rows, int count) {
        int[] positions = new int[count];
        Arrays.setAll(positions, i -> codes[rows[i]]);
        return new Vector(values.type()).gather(values, positions, count);
    }

    /** The column as seen through a join: one entry for each of {@code rows}, and NULL where that is negative. */
    public Coding through(int[] rows) {
        Vector joined = values;
        int nullCode = 0;
        while (nullCode < values.size() && !values.isNull(nullCode)) {
            nullCode++;
        }
        int[] joinedCodes = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] < 0 && nullCode == joined.size()) {
                joined = values.copyOf();
                joined.add(null);
            }
            joinedCodes[i] = rows[i] < 0 ? nullCode : codes[rows[i]];
        }
        return new Coding(joinedCodes, joined);
    }

    /** Each code's place when the values are sorted, NULL last. */
    public int[] ranks() {
        int[] order = Ordering.sort(values.size(), (a, b) -> Ordering.compare(values, a, values, b));
        int[] ranks = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = rank;
        }
        return ranks;
    }
}
