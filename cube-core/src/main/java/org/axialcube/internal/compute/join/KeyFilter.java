package org.axialcube.internal.compute.join;

import java.util.List;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.value.Hashing;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/**
 * Tests whether a value may be among the keys of a join's build side. Keys in a narrow range are held exactly, as a
 * bitmap, and any others as a Bloom filter. The test is never NULL, and a value that failed passes it.
 */
public final class KeyFilter implements Operation {
    private static final int BLOOM_BITS_PER_KEY = 16;

    /** A bitmap of this many bits stays in the processor's cache, so it is used however few the keys are. */
    private static final long SMALL_BITMAP = 1 << 23;

    private final int keyCount;
    private final boolean passesNull;
    private final Lazy<Bits> bits;

    /** Bit {@code i} stands for the value {@code least + i} if {@code span} is positive. Otherwise the bits are hashed. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and the array is never changed.
    private record Bits(long[] words, long least, long span) {}

    /** The filter is computed when it is first applied, since many are never used. */
    public KeyFilter(Vector keys) {
        this.keyCount = keys.size();
        this.passesNull = keys.hasNulls();
        this.bits = new Lazy<>(() -> bits(keys));
    }

    private static Bits bits(Vector keys) {
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int i = 0; !keys.isBoxed() && i < keys.size(); i++) {
            if (!keys.isNull(i)) {
                least = Math.min(least, keys.longs()[i]);
                greatest = Math.max(greatest, keys.longs()[i]);
            }
        }
        long span = greatest - least + 1;
        if (least > greatest || span <= 0 || span > Math.max(SMALL_BITMAP, (long) BLOOM_BITS_PER_KEY * keys.size())) {
            return bloomFilter(keys);
        }
        // The spare bit at the end stays 0, and stands for every value outside the range.
        long[] words = new long[(int) (span >>> 6) + 1];
        for (int i = 0; i < keys.size(); i++) {
            if (!keys.isNull(i)) {
                long bit = keys.longs()[i] - least;
                words[(int) (bit >>> 6)] |= 1L << bit;
            }
        }
        return new Bits(words, least, span);
    }

    /** Each key sets three bits of one word, so that a test costs one cache miss. */
    private static Bits bloomFilter(Vector keys) {
        long[] words = new long[2 * Integer.highestOneBit(1 + keys.size() / (Long.SIZE / BLOOM_BITS_PER_KEY))];
        for (long hash : Hashing.of(List.of(keys), keys.size())) {
            long mixed = Hashing.mix(hash);
            words[(int) (mixed >>> 32) & (words.length - 1)] |= pattern(mixed);
        }
        return new Bits(words, 0, 0);
    }

    private static long pattern(long hash) {
        return 1L << hash | 1L << (hash >>> 6) | 1L << (hash >>> 12);
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        Vector values = arguments[0];
        Bits filter = bits.get();
        long[] words = filter.words;
        long[] result = out.longs();
        int size = out.size();
        if (filter.span == 0) {
            long[] hashes = Hashing.of(List.of(values), size);
            for (int i = 0; i < size; i++) {
                long mixed = Hashing.mix(hashes[i]);
                result[i] = (pattern(mixed) & ~words[(int) (mixed >>> 32) & (words.length - 1)]) == 0 ? 1 : 0;
            }
        } else {
            // The hash of a single encodable value is its encoding.
            long[] encoded = values.isBoxed() ? Hashing.of(List.of(values), size) : values.longs();
            for (int i = 0; i < size; i++) {
                long offset = encoded[i] - filter.least;
                long bit = Math.min(offset + Long.MIN_VALUE, filter.span + Long.MIN_VALUE) - Long.MIN_VALUE;
                result[i] = words[(int) (bit >>> 6)] >>> bit & 1;
            }
        }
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
