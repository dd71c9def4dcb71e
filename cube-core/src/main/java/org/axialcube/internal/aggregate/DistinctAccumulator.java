package org.axialcube.internal.aggregate;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** Any aggregate of distinct values, as a Roaring bitmap of their codes for each group. Bitmaps merge exactly. */
final class DistinctAccumulator implements Accumulator {
    private static final int EMPTY_BITMAP_BYTES = 160;

    /** The {@code inner} function of the {@code values} whose codes occur. */
    record Function(AggregateFunction inner, Vector values) implements AggregateFunction {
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

    private final Function function;
    private @Nullable RoaringBitmap[] seen = new RoaringBitmap[0];
    private long measuredBytes;
    private long addedSinceMeasured;

    private DistinctAccumulator(Function function) {
        this.function = function;
    }

    @Override
    public void grow(int groups) {
        seen = Arrays.copyOf(seen, groups);
    }

    @Override
    public void add(Vector[] arguments, int[] groups, int count) {
        Vector codes = arguments[0];
        for (int i = 0; i < count; i++) {
            if (!codes.isNull(i)) {
                bitmap(groups[i]).add((int) codes.longs()[i]);
            }
        }
        addedSinceMeasured += count;
    }

    @Override
    public void merge(Accumulator other, int[] from, int[] to, int count) {
        for (int i = 0; i < count; i++) {
            RoaringBitmap source = ((DistinctAccumulator) other).seen[from[i]];
            if (source != null) {
                bitmap(to[i]).or(source);
                addedSinceMeasured += source.getLongCardinality();
            }
        }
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
        RoaringBitmap codes = Objects.requireNonNullElseGet(seen[group], RoaringBitmap::new);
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
        return measuredBytes + (long) EMPTY_BITMAP_BYTES * seen.length;
    }
}
