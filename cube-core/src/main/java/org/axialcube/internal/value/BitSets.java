package org.axialcube.internal.value;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Builds sets of row, member or class numbers. */
public final class BitSets {
    private BitSets() {}

    public static BitSet of(IntStream numbers) {
        return numbers.collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** Returns the numbers from 0 to {@code count - 1} that pass a test. */
    public static BitSet where(int count, IntPredicate test) {
        return of(IntStream.range(0, count).filter(test));
    }
}
