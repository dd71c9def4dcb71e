package org.axialcube.internal.compute.function;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the value at a rank, or the most frequent value, among longs that lie in blocks. It never changes the blocks.
 *
 * <p>Selection counts the values in equal buckets of their range, and goes on within the bucket that holds the rank. So a
 * narrow range takes one pass, and none takes more than a few, whatever the order of the values.
 */
final class OrderStatistics {
    /** Up to this many values are simply sorted. */
    private static final int MAX_SORTED = 128;

    private static final int MAX_BUCKET_BITS = 16;

    /** Once a bucket has no more values than this, they are copied, so that later passes read only those. */
    private static final int MAX_COPIED = 1 << 16;

    /** The first {@code size} values of an array, with the least and the greatest of them. */
    @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
    record Block(long[] values, int size, long min, long max) {
        static Block of(long[] values, int size) {
            long min = Long.MAX_VALUE;
            long max = Long.MIN_VALUE;
            for (int i = 0; i < size; i++) {
                min = Math.min(min, values[i]);
                max = Math.max(max, values[i]);
            }
            return new Block(values, size, min, max);
        }
    }

    private final List<Block> blocks;
    private int size;
    private long min = Long.MAX_VALUE;
    private long max = Long.MIN_VALUE;
    private long @Nullable [] sorted;

    OrderStatistics(List<Block> blocks) {
        this.blocks = blocks;
        for (Block block : blocks) {
            size = Math.addExact(size, block.size());
            min = Math.min(min, block.min());
            max = Math.max(max, block.max());
        }
    }

    int size() {
        return size;
    }

    /** Returns the value that would be at an index if they were sorted. */
    long select(int rank) {
        if (size <= MAX_SORTED) {
            return sorted()[rank];
        }
        int bucketBits = Math.min(MAX_BUCKET_BITS, bitLength(size) - 2);
        long low = min;
        // A span is unsigned, because the values may cover all 64 bits.
        long span = max - min;
        int remaining = rank;
        while (true) {
            int shift = Math.max(0, bitLength(span) - bucketBits);
            int[] counts = histogram(low, span, shift);
            int bucket = 0;
            while (remaining >= counts[bucket]) {
                remaining -= counts[bucket++];
            }
            long start = (long) bucket << shift;
            low += start;
            span = bucket == counts.length - 1 ? span - start : (1L << shift) - 1;
            if (span == 0) {
                return low;
            }
            if (counts[bucket] <= MAX_COPIED) {
                long[] rest = copy(low, span, counts[bucket]);
                return new OrderStatistics(List.of(Block.of(rest, rest.length))).select(remaining);
            }
        }
    }

    /** Returns the most frequent value. Of several it gives the least, or else the greatest. */
    long mode(boolean prefersGreatest) {
        long best = min;
        int most = 0;
        int margin = prefersGreatest ? 0 : 1;
        if (Long.compareUnsigned(max - min, size) < 0) {
            int[] counts = histogram(min, max - min, 0);
            for (int offset = 0; offset < counts.length; offset++) {
                if (counts[offset] >= most + margin) {
                    most = counts[offset];
                    best = min + offset;
                }
            }
            return best;
        }
        long[] values = sorted();
        for (int start = 0, end = 0; end < size; start = end) {
            while (end < size && values[end] == values[start]) {
                end++;
            }
            if (end - start >= most + margin) {
                most = end - start;
                best = values[start];
            }
        }
        return best;
    }

    private long[] sorted() {
        if (sorted == null) {
            sorted = copy(min, max - min, size);
            Arrays.sort(sorted);
        }
        return sorted;
    }

    /** Counts the values from {@code low} to {@code low + span}, in buckets that are {@code 2^shift} wide. */
    private int[] histogram(long low, long span, int shift) {
        int[] counts = new int[(int) (span >>> shift) + 1];
        for (Block block : blocks) {
            long[] values = block.values();
            for (int i = 0, end = block.size(); i < end; i++) {
                long offset = values[i] - low;
                if (isWithin(offset, span)) {
                    counts[(int) (offset >>> shift)]++;
                }
            }
        }
        return counts;
    }

    /** Copies the values from {@code low} to {@code low + span}, of which there are {@code count}. */
    private long[] copy(long low, long span, int count) {
        long[] copy = new long[count];
        int next = 0;
        for (Block block : blocks) {
            long[] values = block.values();
            for (int i = 0, end = block.size(); i < end; i++) {
                if (isWithin(values[i] - low, span)) {
                    copy[next++] = values[i];
                }
            }
        }
        return copy;
    }

    private static boolean isWithin(long offset, long span) {
        return offset + Long.MIN_VALUE <= span + Long.MIN_VALUE;
    }

    private static int bitLength(long unsigned) {
        return Long.SIZE - Long.numberOfLeadingZeros(unsigned);
    }
}
