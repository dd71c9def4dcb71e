package org.axialcube.internal.storage.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Splits facts into parts that fit a tile. Each cut is at the median of one axis and between two members, so parts do not overlap. */
record MedianCut(ChunkFacts facts, int limit, boolean timed) {

    /** A cut of an axis before an ordinal, which leaves {@code smaller} rows on its smaller side. */
    @SuppressWarnings("ArrayRecordComponent") // None is ever compared.
    private record Cut(long[] ordinals, long before, int smaller, long span) {}

    /** Splits some rows into parts, each of which keeps the rows' order. */
    void split(int[] rows, Consumer<int[]> parts) {
        if (rows.length <= limit) {
            parts.accept(rows);
            return;
        }
        Cut cut = choose(rows);
        if (cut == null) {
            // The rows are all in one cell, so no axis can part them.
            split(Arrays.copyOfRange(rows, 0, rows.length / 2), parts);
            split(Arrays.copyOfRange(rows, rows.length / 2, rows.length), parts);
        } else {
            IntPredicate below = row -> cut.ordinals()[row] < cut.before();
            split(Arrays.stream(rows).filter(below).toArray(), parts);
            split(Arrays.stream(rows).filter(below.negate()).toArray(), parts);
        }
    }

    /** Cuts time if that parts the rows fairly, or else the longest axis that does, or else the fairest axis. */
    private @Nullable Cut choose(int[] rows) {
        Predicate<Cut> fair = cut -> cut.smaller() >= rows.length / 4;
        List<Cut> cuts = new ArrayList<>();
        for (Vector axis : facts.ordinals()) {
            cuts.add(median(axis.longs(), rows));
            if (timed && fair.test(cuts.get(0))) {
                return cuts.get(0);
            }
        }
        return cuts.stream()
                .filter(cut -> cut.smaller() > 0)
                .max(Comparator.<Cut>comparingLong(cut -> fair.test(cut) ? cut.span() : 0)
                        .thenComparingInt(Cut::smaller))
                .orElse(null);
    }

    private static Cut median(long[] ordinals, int[] rows) {
        long[] sorted =
                Arrays.stream(rows).mapToLong(row -> ordinals[row]).sorted().toArray();
        long median = sorted[sorted.length / 2];
        int below =
                (int) Arrays.stream(sorted).filter(ordinal -> ordinal < median).count();
        int above =
                (int) Arrays.stream(sorted).filter(ordinal -> ordinal > median).count();
        return new Cut(
                ordinals,
                below >= above ? median : median + 1,
                Math.max(below, above),
                sorted[sorted.length - 1] - sorted[0]);
    }
}
