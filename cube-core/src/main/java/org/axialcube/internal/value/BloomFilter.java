package org.axialcube.internal.value;

/** A set of {@code long}s that may also claim a few that were never added. Each sets three bits of one word, so a test costs one cache miss. */
public final class BloomFilter {
    /** With at least this many bits for each value, about one in a hundred of the others is claimed. */
    public static final int BITS_PER_VALUE = 16;

    private final long[] words;

    public BloomFilter(int values) {
        this.words = new long[2 * Integer.highestOneBit(1 + values / (Long.SIZE / BITS_PER_VALUE))];
    }

    /** Returns the most bytes that a filter of so many values takes. */
    public static long bytes(long values) {
        return 2 * (Long.BYTES + values * BITS_PER_VALUE / Byte.SIZE);
    }

    public void add(long value) {
        long hash = Hashing.mix(value);
        words[word(hash)] |= pattern(hash);
    }

    /** Returns 1 if a value may have been added, and 0 if it was not. It has no branch. */
    public int test(long value) {
        long hash = Hashing.mix(value);
        long missing = pattern(hash) & ~words[word(hash)];
        return (int) ((missing | -missing) >>> 63) ^ 1;
    }

    private int word(long hash) {
        return (int) (hash >>> 32) & (words.length - 1);
    }

    private static long pattern(long hash) {
        return 1L << hash | 1L << (hash >>> 6) | 1L << (hash >>> 12);
    }
}
