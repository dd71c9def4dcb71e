package org.axialcube.internal.compute.aggregate;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.BitSetUtil;
import org.roaringbitmap.RoaringBitmap;

/** Any aggregate of distinct values, as a Roaring bitmap of their codes for each group. Bitmaps merge exactly. */
final class DistinctAccumulator implements Accumulator {
    private static final int EMPTY_BITMAP_BYTES = 160;
    private static final byte[] NO_MARKS = new byte[Batch.ROWS];
    private static final long[] NO_WORDS = new long[0];

    /** While a plain bit set for every group and code takes no more words than this, rows go there first. */
    private static final int MAX_PLAIN_WORDS = 1 << 20;

    /** Applies {@code inner} to the {@code values} whose codes occur. Codes are below {@code bound}, unless that is 0. */
    record DistinctFunction(AggregateFunction inner, Vector values, int bound) implements AggregateFunction {
        @Override
        public String name() {
            return inner.name();
        }

        @Override
        public Type resultType(List<Type> arguments) {
            return inner.resultType(List.of(values.type()));
        }

        @Override
        public Accumulator newAccumulator(List<Type> arguments) {
            return new DistinctAccumulator(this);
        }
    }

    private final DistinctFunction function;
    private @Nullable RoaringBitmap[] seen = new RoaringBitmap[0];
    private final int wordsPerGroup;
    private volatile long[] plain = NO_WORDS;
    private long measuredBytes;
    private long addedSinceMeasured;

    private DistinctAccumulator(DistinctFunction function) {
        this.function = function;
        this.wordsPerGroup = Math.toIntExact((function.bound() + 63L) / Long.SIZE);
    }

    @Override
    public void grow(int groups) {
        flushPlainBits();
        seen = Arrays.copyOf(seen, groups);
    }

    @Override
    public void add(Vector[] arguments, int[] groups, int count) {
        Vector codes = arguments[0];
        if (codes.isBoxed()) {
            for (int i = 0; i < count; i++) {
                include(groups[i], (RoaringBitmap) codes.value(i));
            }
            return;
        }
        if (wordsPerGroup > 0 && (long) wordsPerGroup * seen.length <= MAX_PLAIN_WORDS) {
            addPlain(codes, groups, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            if (!codes.isNull(i)) {
                bitmap(groups[i]).add((int) codes.longs()[i]);
            }
        }
        addedSinceMeasured += count;
    }

    /** Setting a bit is several times as fast as finding its place in a Roaring bitmap. */
    private void addPlain(Vector codes, int[] groups, int count) {
        if (plain.length == 0) {
            plain = new long[wordsPerGroup * seen.length];
        }
        long[] words = plain;
        long[] numbers = codes.longs();
        byte[] marks = codes.isMarked() ? codes.marks() : NO_MARKS;
        for (int i = 0; i < count; i++) {
            long present = 1L - marks[i];
            long code = numbers[i] * present;
            words[groups[i] * wordsPerGroup + (int) (code >>> 6)] |= present << code;
        }
    }

    /** Moves the plain bits into the bitmaps. The threads that read a finished accumulator may all call this. */
    private void flushPlainBits() {
        if (plain.length == 0) {
            return;
        }
        synchronized (this) {
            long[] words = plain;
            for (int start = 0; start < words.length; start += wordsPerGroup) {
                bitmap(start / wordsPerGroup)
                        .or(BitSetUtil.bitmapOf(Arrays.copyOfRange(words, start, start + wordsPerGroup)));
            }
            plain = NO_WORDS;
        }
    }

    @Override
    public void merge(Accumulator other, int[] from, int[] to, int count) {
        ((DistinctAccumulator) other).flushPlainBits();
        for (int i = 0; i < count; i++) {
            RoaringBitmap source = ((DistinctAccumulator) other).seen[from[i]];
            if (source != null) {
                include(to[i], source);
            }
        }
    }

    private void include(int group, RoaringBitmap codes) {
        bitmap(group).or(codes);
        addedSinceMeasured += codes.getLongCardinality();
    }

    private RoaringBitmap bitmap(int group) {
        RoaringBitmap bitmap = seen[group];
        if (bitmap == null) {
            bitmap = new RoaringBitmap();
            seen[group] = bitmap;
        }
        return bitmap;
    }

    @Override
    public void finish(int group, long rows, Vector out, int position) {
        flushPlainBits();
        RoaringBitmap codes = Objects.requireNonNullElseGet(seen[group], RoaringBitmap::new);
        if (function.inner() == StateFunction.CODES) {
            out.set(position, codes);
            return;
        }
        int count = codes.getCardinality();
        Accumulator inner =
                function.inner().newAccumulator(List.of(function.values().type()));
        inner.grow(1);
        if (count > 0 && function.inner() != BasicAggregate.COUNT) {
            Vector values = new Vector(function.values().type()).gather(function.values(), codes.toArray(), count);
            inner.add(new Vector[] {values}, 0, count);
        }
        inner.finish(0, count, out, position);
    }

    /** Measuring visits every bitmap, so it waits until enough has been added to pay for that. */
    @Override
    public long bytes() {
        if (addedSinceMeasured > Math.max(1 << 18, 4L * seen.length)) {
            addedSinceMeasured = 0;
            measuredBytes = Arrays.stream(seen)
                    .filter(Objects::nonNull)
                    .mapToLong(RoaringBitmap::getLongSizeInBytes)
                    .sum();
        }
        return measuredBytes + (long) Long.BYTES * plain.length + (long) EMPTY_BITMAP_BYTES * seen.length;
    }
}
