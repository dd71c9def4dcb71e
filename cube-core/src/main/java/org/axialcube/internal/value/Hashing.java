package org.axialcube.internal.value;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hashes rows of keys, a column at a time. Equal keys hash alike whether or not their vectors are boxed. */
public final class Hashing {
    private static final long NULL_HASH = 0x6A09E667F3BCC909L;

    private Hashing() {}

    /** Returns a hash of each row. That of a single encoded value is the value itself, so it needs {@link #mix}. */
    public static long[] of(List<Vector> keys, int count) {
        return of(keys, count, 0);
    }

    /** A seed other than 0 gives another hash, which reads all of a text and so separates what seed 0 confuses. */
    static long[] of(List<Vector> keys, int count, int seed) {
        long[] hashes = new long[count];
        if (seed != 0) {
            Arrays.fill(hashes, seed);
        }
        long ofNull = NULL_HASH + seed;
        for (Vector key : keys) {
            long[] values = key.longs();
            if (key.type().isText() && seed == 0) {
                @Nullable Object[] texts = key.objects();
                for (int i = 0; i < count; i++) {
                    hashes[i] =
                            mix(hashes[i]) + (key.isNull(i) ? ofNull : ((String) requireNonNull(texts[i])).hashCode());
                }
            } else if (key.isBoxed()) {
                for (int i = 0; i < count; i++) {
                    hashes[i] = mix(hashes[i]) + (key.isNull(i) ? ofNull : ofBoxed(key.type(), key.value(i), seed));
                }
            } else if (key.isMarked()) {
                byte[] marks = key.marks();
                for (int i = 0; i < count; i++) {
                    hashes[i] = mix(hashes[i]) + (marks[i] == 0 ? values[i] : ofNull);
                }
            } else {
                for (int i = 0; i < count; i++) {
                    hashes[i] = mix(hashes[i]) + values[i];
                }
            }
        }
        return hashes;
    }

    private static long ofBoxed(Type type, Object value, int seed) {
        if (Values.isEncodable(value)) {
            return Values.encode(type, value);
        }
        if (seed == 0) {
            return value.hashCode();
        }
        String text = value.toString();
        long hash = seed;
        for (int i = 0; i < text.length(); i++) {
            hash = mix(hash) + text.charAt(i);
        }
        return hash;
    }

    /** Spreads a number over all 64 bits. It maps no two numbers to one, and 0 to itself. */
    public static long mix(long value) {
        long product = (value ^ (value >>> 31)) * 0xBF58476D1CE4E5B9L;
        return product ^ (product >>> 29);
    }
}
