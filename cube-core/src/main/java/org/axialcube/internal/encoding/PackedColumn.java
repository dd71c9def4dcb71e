package org.axialcube.internal.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalLong;
import org.axialcube.internal.file.ByteReader;
import org.axialcube.internal.file.Pack;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.buffer.ImmutableRoaringBitmap;

/**
 * One stored column. Its body is a NULL bitmap if it has NULLs, then its numbers, bit-packed from the least. The
 * numbers of a column of text or bitmaps are codes into a dictionary that follows them: each entry's end offset, then
 * the entries.
 */
public final class PackedColumn {
    static final int HAS_NULLS = 1;
    static final int DICTIONARY = 2;

    private final Pack pack;
    private final ByteBuffer bytes;
    private final int id;
    private final int flags;
    private final int count;
    private final long least;
    private final long greatest;
    private final int length;
    private final int checksum;
    private final int offset;
    private final int width;
    private final int numbersOffset;

    /** Racing threads at worst both verify. */
    private boolean verified;

    PackedColumn(Pack pack, ByteReader head, int offset) {
        this.pack = pack;
        this.bytes = pack.bytes();
        this.id = head.count();
        this.flags = head.u8();
        this.count = head.count();
        this.least = head.zigzag();
        this.greatest = least + head.varint();
        this.length = head.count();
        this.checksum = head.u32();
        this.offset = offset;
        this.width = BitPacking.width(greatest - least);
        this.numbersOffset = offset + (hasNulls() ? BitPacking.bytes(count, 1) : 0);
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

    public long least() {
        return least;
    }

    public long greatest() {
        return greatest;
    }

    /** One number. */
    public long get(int row) {
        verify();
        return least + BitPacking.get(bytes, numbersOffset, width, row);
    }

    /** The numbers of some rows, whether or not they are NULL. */
    public void read(Selection rows, long[] out) {
        verify();
        if (rows.isRange()) {
            BitPacking.unpack(bytes, numbersOffset, width, least, rows.from(), rows.count(), out);
        } else {
            BitPacking.gather(bytes, numbersOffset, width, least, rows.rows(), rows.count(), out);
        }
    }

    /** The sum of a range of rows, unless it is a list, or there are NULLs, or the sum might overflow. */
    public OptionalLong sum(Selection rows) {
        if (!rows.isRange() || hasNulls() || magnitude() + Vector.magnitudeOf(rows.count()) >= Long.SIZE - 2) {
            return OptionalLong.empty();
        }
        verify();
        return OptionalLong.of(
                least * rows.count() + BitPacking.sum(bytes, numbersOffset, width, rows.from(), rows.count()));
    }

    /**
     * Keeps the rows whose numbers are in a range that overlaps the column's own.
     *
     * @param few whether few are expected to pass
     * @param room for the numbers of the rows
     */
    public void keepBetween(Selection rows, long low, long high, boolean few, long[] room) {
        if (few && rows.isRange() && BitPacking.canFind(width)) {
            verify();
            rows.narrow(BitPacking.find(
                    bytes,
                    numbersOffset,
                    width,
                    rows.from(),
                    rows.count(),
                    Math.max(low, least) - least,
                    Math.min(high, greatest) - least,
                    rows.list()));
        } else {
            read(rows, room);
            rows.keepBetween(room, low, high);
        }
    }

    private int magnitude() {
        return Math.max(Vector.magnitudeOf(least), Vector.magnitudeOf(greatest));
    }

    /** Makes {@code out} the values of some rows. */
    public Vector read(Selection rows, Vector out) {
        out.reset(rows.count());
        if (hasNulls()) {
            readNulls(rows, out.marks());
        }
        if ((flags & DICTIONARY) == 0) {
            read(rows, out.longs());
            out.knowMagnitude(magnitude());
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
        verify();
        return bytes.slice(offset, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void readNulls(Selection rows, byte[] marks) {
        verify();
        int done = 0;
        if (rows.isRange()) {
            for (int end = rows.count() & ~7, from = rows.from(); done < end; done += 8) {
                int row = from + done;
                int bits = bytes.getShort(offset + (row >>> 3)) >> (row & 7);
                for (int bit = 0; bit < 8; bit++) {
                    marks[done + bit] = (byte) ((bits >> bit) & 1);
                }
            }
        }
        for (int i = done; i < rows.count(); i++) {
            int row = rows.row(i);
            marks[i] = (byte) ((bytes.get(offset + (row >>> 3)) >> (row & 7)) & 1);
        }
    }

    private void readEntries(Selection rows, Vector out) {
        long[] codes = new long[rows.count()];
        read(rows, codes);
        // A small dictionary's entries are decoded once, so equal values share a string and its cached hash.
        @Nullable Object[] decoded = new Object[greatest < codes.length ? (int) greatest + 1 : 0];
        for (int i = 0; i < codes.length; i++) {
            int code = (int) codes[i];
            if (code >= decoded.length) {
                out.objects()[i] = entry(code, out.type());
            } else {
                if (decoded[code] == null) {
                    decoded[code] = entry(code, out.type());
                }
                out.objects()[i] = decoded[code];
            }
        }
    }

    private Object entry(int code, Type type) {
        int ends = numbersOffset + BitPacking.bytes(count, width);
        int start = code == 0 ? 0 : bytes.getInt(ends + Integer.BYTES * (code - 1));
        int at = ends + Integer.BYTES * ((int) greatest + 1) + start;
        int size = bytes.getInt(ends + Integer.BYTES * code) - start;
        if (!type.isText()) {
            return new ImmutableRoaringBitmap(bytes.slice(at, size)).toRoaringBitmap();
        }
        byte[] utf8 = new byte[size];
        bytes.get(at, utf8);
        return new String(utf8, UTF_8);
    }

    void verify() {
        if (!verified) {
            pack.check(offset, length, checksum);
            verified = true;
        }
    }
}
