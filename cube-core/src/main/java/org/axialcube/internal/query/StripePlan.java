package org.axialcube.internal.query;

import java.util.stream.IntStream;
import org.axialcube.internal.tile.Extent;
import org.axialcube.internal.value.Lazy;
import org.jspecify.annotations.Nullable;

/** What a query makes of one stripe, indexed by ordinal so that each fact needs a single lookup. */
final class StripePlan {
    /** In place of a group code or a class: the members do not all have the same. */
    static final int VARIES = -1;

    private final int[] classOf;
    private final int soleClass;
    private final int sharedCode;
    private final byte @Nullable [] passes;
    private final int[] codes;
    private final Lazy<int[]> segments = new Lazy<>(this::findSegments);
    private long signature = -1;
    private int first;
    private int last;
    private double share = 1;

    StripePlan(int[] classes, int[] classOf, byte[] classPasses, int @Nullable [] classCodes) {
        boolean allPass = true;
        int code = classCodes == null ? 0 : Integer.MIN_VALUE;
        for (int each : classes) {
            allPass &= classPasses[each] != 0;
            if (classCodes != null && classPasses[each] != 0) {
                code = code == Integer.MIN_VALUE || code == classCodes[each] ? classCodes[each] : VARIES;
            }
        }
        this.classOf = classOf;
        this.soleClass = classes.length == 1 ? classes[0] : VARIES;
        this.sharedCode = code;
        this.last = classOf.length - 1;
        this.passes = allPass ? null : mask(classPasses);
        this.codes = new int[classCodes != null && code == VARIES ? classOf.length : 0];
        for (int ordinal = 0; classCodes != null && ordinal < codes.length; ordinal++) {
            codes[ordinal] = classCodes[classOf[ordinal]];
        }
    }

    private byte[] mask(byte[] classPasses) {
        byte[] mask = new byte[classOf.length];
        long bits = 0;
        int count = 0;
        for (int ordinal = 0; ordinal < mask.length; ordinal++) {
            byte pass = classPasses[classOf[ordinal]];
            mask[ordinal] = pass;
            bits |= (long) pass << ordinal;
            count += pass;
        }
        while (first < last && mask[first] == 0) {
            first++;
        }
        while (last > first && mask[last] == 0) {
            last--;
        }
        signature = bits;
        share = (double) count / mask.length;
        return mask;
    }

    int[] classOfOrdinal() {
        return classOf;
    }

    int soleClass() {
        return soleClass;
    }

    /** 1 for each ordinal that passes the filters, or null if they all do. */
    byte @Nullable [] passes() {
        return passes;
    }

    /** The share of members that pass. */
    double share() {
        return share;
    }

    /** The group code of every passing member, or {@link #VARIES}. */
    int sharedCode() {
        return sharedCode;
    }

    /** Each ordinal's group code, if they vary. */
    int[] codes() {
        return codes;
    }

    int code(int ordinal) {
        return sharedCode == VARIES ? codes[ordinal] : sharedCode;
    }

    /** False if no fact of a tile with this extent can pass. */
    boolean mayMatch(Extent extent) {
        if (extent.least() == extent.greatest()) {
            return passes == null || passes[extent.least()] != 0;
        }
        return extent.least() <= last && extent.greatest() >= first && (extent.signature() & signature) != 0;
    }

    /** The longest runs of passing ordinals that have one group code, as pairs of a start and an end. */
    int[] segments() {
        return segments.get();
    }

    private int[] findSegments() {
        IntStream.Builder bounds = IntStream.builder();
        for (int start = first; start <= last; ) {
            int end = start + 1;
            if (passes == null || passes[start] != 0) {
                while (end <= last && (passes == null || passes[end] != 0) && code(end) == code(start)) {
                    end++;
                }
                bounds.add(start).add(end);
            }
            start = end;
        }
        return bounds.build().toArray();
    }
}
