package org.axialcube.internal.storage.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalLong;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.Pack;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.buffer.ImmutableRoaringBitmap;

/**
 * One stored column. Its body is a NULL bitmap if it has NULLs, then its numbers, bit-packed from the least. The
 * numbers of a column of text or bitmaps are codes into a dictionary that follows them: each entry's end offset, then
 * the entries.
 *
 * <p>The body is read in the mapping or from a verified copy, as its {@link Pack} says.
 */
public final class PackedColumn {
    static final int HAS_NULLS = 1;
    static final int DICTIONARY = 2;

    private final Pack pack;
    private final int id;
    private final int flags;
    private final int count;
    private final long min;
    private final long max;
    private final int length;
    private final int checksum;
    private final int offset;
    private final int width;

    /** Where the body and its numbers start in the bytes that are read, whether those are the mapping or a copy. */
    private final int start;

    private final int numbersOffset;

    /** The mapping in which the body was last verified. Racing threads at worst both verify. */
    private @Nullable ByteBuffer verifiedIn;

    /** The verified copy. It is held weakly, since a write may read more columns than the heap can hold. */
    private volatile @Nullable WeakReference<byte[]> copy;

    PackedColumn(Pack pack, ByteReader head, int offset) {
        this.pack = pack;
        this.id = head.count();
        this.flags = head.u8();
        this.count = head.count();
        this.min = head.zigzag();
        this.max = min + head.varint();
        this.length = head.count();
        this.checksum = head.u32();
        this.offset = offset;
        this.width = BitPacking.width(max - min);
        this.start = pack.isInPlace() ? offset : 0;
        this.numbersOffset = start + (hasNulls() ? BitPacking.bytes(count, 1) : 0);
    }

    int id() {
        return id;
    }

    int length() {
        return length;
    }

    public int count() {
        return count;
    }

    public boolean hasNulls() {
        return (flags & HAS_NULLS) != 0;
    }

    public long min() {
        return min;
    }

    public long max() {
        return max;
    }

    /** Returns the number in one row. */
    public long get(int row) {
        return min
                + (pack.isInPlace()
                        ? BitPacking.get(mapping(), numbersOffset, width, row)
                        : BitPacking.get(copy(), numbersOffset, width, row));
    }

    /** Reads the numbers of some rows, whether or not those are NULL. */
    public void read(Selection rows, long[] out) {
        if (!pack.isInPlace()) {
            BitPacking.read(copy(), numbersOffset, width, min, rows, out);
        } else if (rows.isRange()) {
            BitPacking.unpack(mapping(), numbersOffset, width, min, rows.from(), rows.count(), out);
        } else {
            BitPacking.gather(mapping(), numbersOffset, width, min, rows.rows(), rows.count(), out);
        }
    }

    /**
     * Sums a range of rows without unpacking them. The result is empty if the selection is a list, the column is read
     * from a copy or has NULLs, or the sum might overflow.
     */
    public OptionalLong sum(Selection rows) {
        if (!rows.isRange()
                || !pack.isInPlace()
                || hasNulls()
                || magnitude() + Vector.magnitudeOf(rows.count()) >= Long.SIZE - 2) {
            return OptionalLong.empty();
        }
        return OptionalLong.of(
                min * rows.count() + BitPacking.sum(mapping(), numbersOffset, width, rows.from(), rows.count()));
    }

    /** Drops the rows that are NULL. */
    public void keepPresent(Selection rows) {
        if (hasNulls()) {
            ByteBuffer bytes = bytes();
            int[] kept = rows.list();
            int size = 0;
            for (int i = 0, count = rows.count(); i < count; i++) {
                int row = rows.row(i);
                kept[size] = row;
                size += ~bytes.get(start + (row >>> 3)) >> (row & 7) & 1;
            }
            rows.narrow(size);
        }
    }

    /**
     * Keeps the rows whose numbers are from {@code low} to {@code high}. That range must overlap the column's own.
     *
     * @param selective whether few rows are expected to pass
     * @param scratch a buffer with room for the number of each selected row
     */
    public void keepBetween(Selection rows, long low, long high, boolean selective, long[] scratch) {
        if (selective && rows.isRange() && pack.isInPlace() && BitPacking.canFind(width)) {
            rows.narrow(BitPacking.find(
                    mapping(),
                    numbersOffset,
                    width,
                    rows.from(),
                    rows.count(),
                    Math.max(low, min) - min,
                    Math.min(high, max) - min,
                    rows.list()));
        } else {
            read(rows, scratch);
            rows.keepBetween(scratch, low, high);
        }
    }

    private int magnitude() {
        return Math.max(Vector.magnitudeOf(min), Vector.magnitudeOf(max));
    }

    /** Reads the values of some rows into {@code out}, and returns that vector. */
    public Vector read(Selection rows, Vector out) {
        out.reset(rows.count());
        if (hasNulls()) {
            readNulls(rows, out.marks());
        }
        if ((flags & DICTIONARY) == 0) {
            read(rows, out.longs());
            out.setMagnitude(magnitude());
        } else {
            readEntries(rows, out);
        }
        return out;
    }

    public Vector readAll(Type type) {
        return read(new Selection().selectRange(0, count), new Vector(type));
    }

    /** The body of a column that was added as plain bytes. */
    public ByteBuffer rawBytes() {
        return bytes().slice(start, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void readNulls(Selection rows, byte[] marks) {
        ByteBuffer bytes = bytes();
        int done = 0;
        if (rows.isRange()) {
            for (int end = rows.count() & ~7, from = rows.from(); done < end; done += 8) {
                int row = from + done;
                BitPacking.spreadBits(bytes.getShort(start + (row >>> 3)) >> (row & 7), marks, done);
            }
        }
        for (int i = done; i < rows.count(); i++) {
            int row = rows.row(i);
            marks[i] = (byte) ((bytes.get(start + (row >>> 3)) >> (row & 7)) & 1);
        }
    }

    private void readEntries(Selection rows, Vector out) {
        long[] codes = new long[rows.count()];
        read(rows, codes);
        ByteBuffer bytes = bytes();
        // A small dictionary's entries are decoded once, so equal values share a string and its cached hash.
        @Nullable Object[] decoded = new Object[max < codes.length ? (int) max + 1 : 0];
        for (int i = 0; i < codes.length; i++) {
            int code = (int) codes[i];
            if (code >= decoded.length) {
                out.objects()[i] = entry(bytes, code, out.type());
            } else {
                if (decoded[code] == null) {
                    decoded[code] = entry(bytes, code, out.type());
                }
                out.objects()[i] = decoded[code];
            }
        }
    }

    private Object entry(ByteBuffer bytes, int code, Type type) {
        int ends = numbersOffset + BitPacking.bytes(count, width);
        int first = code == 0 ? 0 : bytes.getInt(ends + Integer.BYTES * (code - 1));
        int at = ends + Integer.BYTES * ((int) max + 1) + first;
        int size = bytes.getInt(ends + Integer.BYTES * code) - first;
        if (!type.isText()) {
            return new ImmutableRoaringBitmap(bytes.slice(at, size)).toRoaringBitmap();
        }
        byte[] utf8 = new byte[size];
        bytes.get(at, utf8);
        return new String(utf8, UTF_8);
    }

    /** Verifies the body, unless an earlier check still holds. */
    public void verify() {
        if (pack.isInPlace()) {
            mapping();
        } else {
            copy();
        }
    }

    /** Verifies this column in a copy of its block's body, which starts at {@code bodyOffset} in the pack. */
    void verifyIn(byte[] body, int bodyOffset) {
        pack.file().checkCopy(body, offset - bodyOffset, offset, length, checksum);
    }

    private ByteBuffer bytes() {
        return pack.isInPlace() ? mapping() : ByteBuffer.wrap(copy()).order(ByteOrder.LITTLE_ENDIAN);
    }

    @SuppressWarnings("ReferenceEquality") // A pack ends the trust in a check by giving another object.
    private ByteBuffer mapping() {
        ByteBuffer mapping = pack.file().bytes();
        if (mapping != verifiedIn) {
            pack.file().check(mapping, offset, length, checksum);
            verifiedIn = mapping;
        }
        return mapping;
    }

    private byte[] copy() {
        WeakReference<byte[]> held = copy;
        byte[] body = held == null ? null : held.get();
        if (body == null) {
            body = pack.file().checkedCopy(offset, length, checksum, BitPacking.PADDING);
            copy = new WeakReference<>(body);
        }
        return body;
    }
}
