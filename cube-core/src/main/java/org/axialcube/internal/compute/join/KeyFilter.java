package org.axialcube.internal.compute.join;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.value.BloomFilter;
import org.axialcube.internal.value.Hashing;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/**
 * Tests whether a value may be among the keys of a join's build side. Keys in a narrow range are held exactly, as a
 * bitmap, and any others as a Bloom filter. The test is never NULL, and a value that failed passes it.
 */
public final class KeyFilter implements Operation {
    /** A bitmap of this many bits stays in the processor's cache, so it is used however few the keys are. */
    private static final long SMALL_BITMAP = 1 << 23;

    /** Writes 1 for each value that may be a key, and 0 for the others. A boxed value is given as its hash. */
    private interface Test {
        void apply(long[] values, int count, long[] out);
    }

    private final int keyCount;
    private final boolean passesNull;
    private final Lazy<Test> test;

    /** The filter is computed when it is first applied, since many are never used. */
    public KeyFilter(Vector keys) {
        this.keyCount = keys.size();
        this.passesNull = keys.hasNulls();
        this.test = new Lazy<>(() -> bitmapOrBloomFilter(keys));
    }

    /** The hash of a single encodable value is its encoding, so boxed and encoded vectors agree. */
    private static long[] encoded(Vector values) {
        return values.isBoxed() ? Hashing.of(List.of(values), values.size()) : values.longs();
    }

    private static Test bitmapOrBloomFilter(Vector keys) {
        long[] all = encoded(keys);
        long[] values = keys.isMarked()
                ? IntStream.range(0, keys.size())
                        .filter(i -> !keys.isNull(i))
                        .mapToLong(i -> all[i])
                        .toArray()
                : Arrays.copyOf(all, keys.size());
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (long value : values) {
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }
        long span = greatest - least + 1;
        boolean narrow = least <= greatest
                && span > 0
                && span <= Math.max(SMALL_BITMAP, (long) BloomFilter.BITS_PER_VALUE * values.length);
        return narrow ? bitmap(values, least, span) : bloomFilter(values);
    }

    private static Test bitmap(long[] keys, long least, long span) {
        // The spare bit at the end stays 0, and stands for every value outside the range.
        long[] words = new long[(int) (span >>> 6) + 1];
        for (long key : keys) {
            words[(int) ((key - least) >>> 6)] |= 1L << (key - least);
        }
        return (values, count, out) -> {
            for (int i = 0; i < count; i++) {
                long offset = values[i] - least;
                long outside = (offset | (span - offset)) >> 63;
                long bit = offset ^ ((offset ^ span) & outside);
                out[i] = words[(int) (bit >>> 6)] >>> bit & 1;
            }
        };
    }

    private static Test bloomFilter(long[] keys) {
        BloomFilter filter = new BloomFilter(keys.length);
        Arrays.stream(keys).forEach(filter::add);
        return (values, count, out) -> {
            for (int i = 0; i < count; i++) {
                out[i] = filter.test(values[i]);
            }
        };
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        Vector values = arguments[0];
        long[] result = out.longs();
        int size = out.size();
        test.get().apply(encoded(values), size, result);
        if (values.isMarked()) {
            byte[] marks = values.marks();
            for (int i = 0; i < size; i++) {
                if (marks[i] != 0) {
                    result[i] = passesNull || marks[i] == Vector.FAILED ? 1 : 0;
                }
            }
        }
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return arguments.get(0) + " among " + keyCount + " keys";
    }
}
