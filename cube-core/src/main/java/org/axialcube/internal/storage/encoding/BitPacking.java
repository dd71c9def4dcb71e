package org.axialcube.internal.storage.encoding;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.axialcube.internal.storage.file.ByteWriter;

/**
 * Packs numbers as offsets from a base, in a fixed number of bits each, lowest bit first. Any one of them is a single
 * unaligned 8-byte load away, so the buffer must have {@link #PADDING} readable bytes after the last.
 *
 * <p>Eight values take exactly {@code width} bytes. So in a loop that steps by eight, each load is at a fixed distance
 * from the step's start and needs a fixed shift.
 */
public final class BitPacking {
    static final int PADDING = 8;

    /** The widest value that one 8-byte load can read at any bit offset. Wider values each take a whole word. */
    private static final int WIDEST_SHIFTED = 56;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private BitPacking() {}

    /** The width for offsets up to an unsigned {@code span}. */
    public static int width(long span) {
        int bits = Long.SIZE - Long.numberOfLeadingZeros(span);
        return bits > WIDEST_SHIFTED ? Long.SIZE : bits;
    }

    public static int bytes(int count, int width) {
        return Math.toIntExact(((long) count * width + 7) >>> 3);
    }

    static void pack(long[] values, int count, long base, int width, ByteWriter out) {
        int at = out.skip(bytes(count, width), 2 * Long.BYTES);
        byte[] packed = out.array();
        if (width == Long.SIZE) {
            for (int i = 0; i < count; i++) {
                WORDS.set(packed, at + i * Long.BYTES, values[i] - base);
            }
            return;
        }
        int done = width * 4 <= WIDEST_SHIFTED ? count & ~7 : 0;
        for (int i = 0; i < done; i += 8, at += width) {
            long low = join(
                    join(values[i] - base, values[i + 1] - base, width),
                    join(values[i + 2] - base, values[i + 3] - base, width),
                    2 * width);
            long high = join(
                    join(values[i + 4] - base, values[i + 5] - base, width),
                    join(values[i + 6] - base, values[i + 7] - base, width),
                    2 * width);
            WORDS.set(packed, at, join(low, high, 4 * width));
            WORDS.set(packed, at + Long.BYTES, high >>> (Long.SIZE - 4 * width));
        }
        packRest(values, done, count, base, width, packed, at);
    }

    private static long join(long low, long high, int lowBits) {
        return low | high << lowBits;
    }

    /** Each step stores a whole word and moves on by the bytes that are complete, so there is no branch. */
    private static void packRest(long[] values, int from, int count, long base, int width, byte[] packed, int start) {
        int at = start;
        long pending = 0;
        int bits = 0;
        int pairsEnd = width * 2 <= WIDEST_SHIFTED ? count & ~1 : from;
        for (int i = from; i < pairsEnd; i += 2) {
            pending = join(pending, join(values[i] - base, values[i + 1] - base, width), bits);
            WORDS.set(packed, at, pending);
            bits += 2 * width;
            at += bits >>> 3;
            pending >>>= bits & ~7;
            bits &= 7;
        }
        for (int i = pairsEnd; i < count; i++) {
            pending = join(pending, values[i] - base, bits);
            WORDS.set(packed, at, pending);
            bits += width;
            at += bits >>> 3;
            pending >>>= bits & ~7;
            bits &= 7;
        }
    }

    static long get(ByteBuffer bytes, int start, int width, int index) {
        return load(bytes, start, index * width) & mask(width);
    }

    /**
     * Reads one value of a copy on the heap. Copies have routines of their own so that the compiler sees only one kind
     * of buffer in the others, which queries run.
     */
    static long get(byte[] bytes, int start, int width, int index) {
        int bit = index * width;
        return ((long) WORDS.get(bytes, start + (bit >>> 3)) >>> (bit & 7)) & mask(width);
    }

    /** Reads some values of a copy on the heap. */
    static void read(byte[] bytes, int start, int width, long base, Selection rows, long[] out) {
        int count = rows.count();
        if (rows.isRange()) {
            for (int i = 0, from = rows.from(); i < count; i++) {
                out[i] = base + get(bytes, start, width, from + i);
            }
        } else {
            int[] listed = rows.rows();
            for (int i = 0; i < count; i++) {
                out[i] = base + get(bytes, start, width, listed[i]);
            }
        }
    }

    /** Reads {@code count} consecutive values. Masking is a pass of its own, which the compiler vectorizes. */
    static void unpack(ByteBuffer bytes, int start, int width, long base, int from, int count, long[] out) {
        if (width == 0) {
            Arrays.fill(out, 0, count, base);
            return;
        }
        int bit = from * width;
        int done = width * 2 <= WIDEST_SHIFTED ? count & ~7 : 0;
        if (width * 4 <= WIDEST_SHIFTED) {
            spreadFours(bytes, start, bit, width, done, out);
        } else {
            spreadPairs(bytes, start, bit, width, done, out);
        }
        for (int i = done; i < count; i++) {
            out[i] = load(bytes, start, bit + i * width);
        }
        rebase(out, count, mask(width), base);
    }

    private static void spreadFours(ByteBuffer bytes, int start, int firstBit, int width, int count, long[] out) {
        int secondBit = (firstBit & 7) + 4 * width;
        for (int i = 0, at = start + (firstBit >>> 3); i < count; i += 8, at += width) {
            long low = load(bytes, at, firstBit & 7);
            long high = load(bytes, at, secondBit);
            out[i] = low;
            out[i + 1] = low >>>= width;
            out[i + 2] = low >>>= width;
            out[i + 3] = low >>> width;
            out[i + 4] = high;
            out[i + 5] = high >>>= width;
            out[i + 6] = high >>>= width;
            out[i + 7] = high >>> width;
        }
    }

    private static void spreadPairs(ByteBuffer bytes, int start, int firstBit, int width, int count, long[] out) {
        for (int i = 0, bit = firstBit; i < count; i += 2, bit += 2 * width) {
            long word = load(bytes, start, bit);
            out[i] = word;
            out[i + 1] = word >>> width;
        }
    }

    private static void rebase(long[] values, int count, long mask, long base) {
        for (int i = 0; i < count; i++) {
            values[i] = base + (values[i] & mask);
        }
    }

    /** Sums {@code count} consecutive offsets without unpacking them. The caller must know that the sum fits a long. */
    static long sum(ByteBuffer bytes, int start, int width, int from, int count) {
        int bit = from * width;
        int done = width > 1 && width * 2 <= WIDEST_SHIFTED ? count & ~7 : 0;
        long sum = width * 4 <= WIDEST_SHIFTED
                ? sumFours(bytes, start, bit, width, done)
                : sumPairs(bytes, start, bit, width, done);
        for (int i = done; width > 0 && i < count; i++) {
            sum += load(bytes, start, bit + i * width) & mask(width);
        }
        return sum;
    }

    /** Keeping every other value leaves two lanes of double width in a word, and one addition serves both. */
    private static long sumFours(ByteBuffer bytes, int start, int firstBit, int width, int count) {
        int secondBit = (firstBit & 7) + 4 * width;
        long alternate = mask(width) | mask(width) << (2 * width);
        long lane = mask(2 * width);
        long sum = 0;
        for (int i = 0, at = start + (firstBit >>> 3); i < count; i += 8, at += width) {
            long low = load(bytes, at, firstBit & 7);
            long high = load(bytes, at, secondBit);
            long lanes = (low & alternate)
                    + ((low >>> width) & alternate)
                    + (high & alternate)
                    + ((high >>> width) & alternate);
            sum += (lanes & lane) + (lanes >>> (2 * width));
        }
        return sum;
    }

    private static long sumPairs(ByteBuffer bytes, int start, int firstBit, int width, int count) {
        long mask = mask(width);
        long sum = 0;
        for (int i = 0, bit = firstBit; i < count; i += 2, bit += 2 * width) {
            long word = load(bytes, start, bit);
            sum += (word & mask) + ((word >>> width) & mask);
        }
        return sum;
    }

    /**
     * Lists the rows, of {@code count} consecutive ones, whose offsets are from {@code min} to {@code max}, and returns
     * their number. It tests a whole word of values at once but branches for each match, so it suits selective filters.
     */
    static int find(ByteBuffer bytes, int start, int width, int from, int count, long min, long max, int[] out) {
        // Keeping every other value leaves a spare bit above each, into which adding a bound's complement carries.
        int perWord = WIDEST_SHIFTED / width & ~1;
        long ones = mask(perWord * width) / mask(2 * width);
        long lanes = ones * mask(width);
        long carries = ones << width;
        long reachMin = carries - ones * min;
        long passMax = carries - ones * (max + 1);
        int perWidth = (1 << Short.SIZE) / width + 1;
        int size = 0;
        for (int row = from, end = from + count; row < end; row += perWord) {
            long word = load(bytes, start, row * width);
            long even = word & lanes;
            long odd = (word >>> width) & lanes;
            long found = ((even + reachMin) & ~(even + passMax) & carries) >>> width
                    | ((odd + reachMin) & ~(odd + passMax) & carries);
            for (; found != 0; found &= found - 1) {
                int each = row + (Long.numberOfTrailingZeros(found) * perWidth >>> Short.SIZE);
                if (each < end) {
                    out[size++] = each;
                }
            }
        }
        return size;
    }

    /** Whether {@link #find} can take this width, and would gain by it. */
    static boolean canFind(int width) {
        return width > 0 && width * 4 <= WIDEST_SHIFTED;
    }

    /** Writes each of the lowest eight bits as a byte of its own. */
    static void spreadBits(int bits, byte[] out, int at) {
        // Every byte gets a copy and keeps one bit of it, which the addition then carries to the byte's top.
        long isolated = ((bits & 0xFF) * 0x0101010101010101L) & 0x8040201008040201L;
        WORDS.set(out, at, ((isolated + 0x7F7F7F7F7F7F7F7FL) >>> 7) & 0x0101010101010101L);
    }

    /** Reads the values at the first {@code count} of {@code rows}. */
    static void gather(ByteBuffer bytes, int start, int width, long base, int[] rows, int count, long[] out) {
        for (int i = 0; i < count; i++) {
            out[i] = load(bytes, start, rows[i] * width);
        }
        rebase(out, count, mask(width), base);
    }

    /** No block has 2^25 rows, so a bit's position fits an {@code int}. */
    private static long load(ByteBuffer bytes, int start, int bit) {
        return bytes.getLong(start + (bit >>> 3)) >>> (bit & 7);
    }

    private static long mask(int width) {
        return width == Long.SIZE ? -1 : (1L << width) - 1;
    }
}
