package org.axialcube.internal.encoding;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.axialcube.internal.file.ByteWriter;

/**
 * Packs numbers as offsets from a base, in a fixed number of bits each, lowest bit first. Any one of them is a single
 * unaligned 8-byte load away, so the buffer must have {@link #PADDING} readable bytes after the last.
 */
public final class BitPacking {
    public static final int PADDING = 8;

    /** A load that starts up to seven bits early still holds this many. Wider values take a whole word. */
    private static final int WIDEST_SHIFTED = 57;

    private BitPacking() {}

    /** The width for offsets up to an unsigned {@code span}. */
    public static int width(long span) {
        int bits = Long.SIZE - Long.numberOfLeadingZeros(span);
        return bits > WIDEST_SHIFTED ? Long.SIZE : bits;
    }

    public static int bytes(int count, int width) {
        return Math.toIntExact(((long) count * width + 7) >>> 3);
    }

    public static void pack(long[] values, int count, long base, int width, ByteWriter out) {
        int length = bytes(count, width);
        ByteBuffer packed = ByteBuffer.allocate(length + PADDING).order(ByteOrder.LITTLE_ENDIAN);
        long word = 0;
        int used = 0;
        for (int i = 0; width > 0 && i < count; i++) {
            long offset = values[i] - base;
            word |= offset << used;
            used += width;
            if (used >= Long.SIZE) {
                packed.putLong(word);
                used -= Long.SIZE;
                word = used == 0 ? 0 : offset >>> (width - used);
            }
        }
        out.bytes(packed.putLong(word).array(), length);
    }

    public static long get(ByteBuffer bytes, int start, int width, int index) {
        return load(bytes, start, (long) index * width) & mask(width);
    }

    /** Reads {@code count} consecutive values. Narrow ones come several to a load. */
    public static void unpack(ByteBuffer bytes, int start, int width, long base, int from, int count, long[] out) {
        if (width == 0) {
            Arrays.fill(out, 0, count, base);
            return;
        }
        long firstBit = (long) from * width;
        int origin = start + (int) (firstBit >>> 3);
        int bit = (int) firstBit & 7;
        int done = 0;
        if (width * 4 <= WIDEST_SHIFTED) {
            done = unpackFours(bytes, origin, bit, width, base, count, out);
        } else if (width * 2 <= WIDEST_SHIFTED) {
            done = unpackPairs(bytes, origin, bit, width, base, count, out);
        }
        long mask = mask(width);
        for (int i = done; i < count; i++) {
            out[i] = base + (load(bytes, origin, bit + (long) i * width) & mask);
        }
    }

    private static int unpackFours(
            ByteBuffer bytes, int origin, int firstBit, int width, long base, int count, long[] out) {
        long mask = mask(width);
        int end = count & ~3;
        for (int i = 0; i < end; i += 4) {
            int bit = firstBit + i * width;
            long word = bytes.getLong(origin + (bit >>> 3)) >>> (bit & 7);
            out[i] = base + (word & mask);
            word >>>= width;
            out[i + 1] = base + (word & mask);
            word >>>= width;
            out[i + 2] = base + (word & mask);
            word >>>= width;
            out[i + 3] = base + (word & mask);
        }
        return end;
    }

    private static int unpackPairs(
            ByteBuffer bytes, int origin, int firstBit, int width, long base, int count, long[] out) {
        long mask = mask(width);
        int end = count & ~1;
        for (int i = 0; i < end; i += 2) {
            int bit = firstBit + i * width;
            long word = bytes.getLong(origin + (bit >>> 3)) >>> (bit & 7);
            out[i] = base + (word & mask);
            out[i + 1] = base + ((word >>> width) & mask);
        }
        return end;
    }

    /** Reads the values at the first {@code count} of {@code rows}. */
    public static void gather(ByteBuffer bytes, int start, int width, long base, int[] rows, int count, long[] out) {
        long mask = mask(width);
        for (int i = 0; i < count; i++) {
            int bit = rows[i] * width;
            out[i] = base + ((bytes.getLong(start + (bit >>> 3)) >>> (bit & 7)) & mask);
        }
    }

    private static long load(ByteBuffer bytes, int start, long bit) {
        return bytes.getLong(start + (int) (bit >>> 3)) >>> (bit & 7);
    }

    private static long mask(int width) {
        return width == Long.SIZE ? -1 : (1L << width) - 1;
    }
}
