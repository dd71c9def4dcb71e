package org.axialcube.internal.storage.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.storage.file.BlockBytes;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.value.Vector;
import org.roaringbitmap.RoaringBitmap;

/** Encodes columns into one block, which {@link ColumnBlock} reads. It can be cleared and used again. */
public final class ColumnBlockWriter {

    private final ByteWriter descriptions = new ByteWriter();
    private final ByteWriter body = new ByteWriter();
    private final boolean exactRanges;
    private int columns;
    private int columnStart;
    private long min;
    private long max;

    public ColumnBlockWriter() {
        this(true);
    }

    private ColumnBlockWriter(boolean exactRanges) {
        this.exactRanges = exactRanges;
    }

    /**
     * Makes a faster writer for temporary blocks. It packs a column within any range that holds its values, and does
     * not look for the narrowest.
     */
    public static ColumnBlockWriter temporary() {
        return new ColumnBlockWriter(false);
    }

    /** Encodes a temporary block whose columns have their positions as ids. {@link ColumnBlock#readAll} reads it. */
    public static BlockBytes temporary(List<Vector> columns) {
        ColumnBlockWriter block = temporary();
        for (int column = 0; column < columns.size(); column++) {
            block.add(column, columns.get(column));
        }
        return block.finish();
    }

    /** Starts another block. This overwrites the bytes that {@link #finish} last returned. */
    public ColumnBlockWriter clear() {
        descriptions.clear();
        body.clear();
        columns = 0;
        columnStart = 0;
        return this;
    }

    public ColumnBlockWriter add(int id, Vector values) {
        boolean nulls = values.isMarked() && writeNulls(values);
        int flags = nulls ? PackedColumn.HAS_NULLS : 0;
        if (values.type().isAlwaysBoxed()) {
            writeEntries(values);
            return describe(id, flags | PackedColumn.DICTIONARY, values.size());
        }
        writeNumbers(nulls ? withNullsInRange(values) : values.longs(), values.size());
        return describe(id, flags, values.size());
    }

    public ColumnBlockWriter add(int id, long[] numbers, int count) {
        writeNumbers(numbers, count);
        return describe(id, 0, count);
    }

    /** Adds numbers whose range is known. */
    public ColumnBlockWriter add(int id, long[] numbers, int count, long low, long high) {
        writeNumbers(numbers, count, low, high);
        return describe(id, 0, count);
    }

    /** Adds bytes as they are: a column of 8-bit numbers. */
    public ColumnBlockWriter addBytes(int id, byte[] bytes) {
        body.bytes(bytes, bytes.length);
        min = 0;
        max = 0xFF;
        return describe(id, 0, bytes.length);
    }

    private ColumnBlockWriter describe(int id, int flags, int count) {
        descriptions.varint(id).u8(flags).varint(count).zigzag(min).varint(max - min);
        descriptions.varint(body.size() - columnStart).u32(body.checksum(columnStart));
        columns++;
        columnStart = body.size();
        return this;
    }

    /** Returns the finished block, whose head holds only the descriptions of the columns. */
    public BlockBytes finish() {
        return finish(new ByteWriter());
    }

    /** Appends the descriptions of the columns to {@code head}, and returns the finished block. */
    public BlockBytes finish(ByteWriter head) {
        head.varint(columns).bytes(descriptions.array(), descriptions.size());
        return new BlockBytes(head, body.bytes(new byte[BitPacking.PADDING], BitPacking.PADDING));
    }

    private void writeNumbers(long[] numbers, int count) {
        long bits = exactRanges ? -1 : allBits(numbers, count);
        if (bits >= 0) {
            writeNumbers(numbers, count, 0, bits);
            return;
        }
        long low = count == 0 ? 0 : numbers[0];
        long high = low;
        for (int i = 0; i < count; i++) {
            if (numbers[i] < low) {
                low = numbers[i];
            } else if (numbers[i] > high) {
                high = numbers[i];
            }
        }
        writeNumbers(numbers, count, low, high);
    }

    private static long allBits(long[] numbers, int count) {
        long bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= numbers[i];
        }
        return bits;
    }

    private void writeNumbers(long[] numbers, int count, long low, long high) {
        min = low;
        max = high;
        BitPacking.pack(numbers, count, low, BitPacking.width(high - low), body);
    }

    private void writeEntries(Vector values) {
        Map<Object, Integer> entries = values.type().isText() ? new HashMap<>() : new IdentityHashMap<>();
        ByteWriter ends = new ByteWriter();
        ByteWriter text = new ByteWriter();
        long[] codes = new long[values.size()];
        for (int row = 0; row < codes.length; row++) {
            if (!values.isNull(row)) {
                codes[row] = entries.computeIfAbsent(values.value(row), value -> {
                    byte[] entry =
                            value instanceof String string ? string.getBytes(UTF_8) : serialize((RoaringBitmap) value);
                    ends.u32(text.bytes(entry, entry.length).size());
                    return ends.size() / Integer.BYTES - 1;
                });
            }
        }
        if (entries.isEmpty()) {
            // NULL rows have code 0, so there must be such an entry.
            ends.u32(0);
        }
        writeNumbers(codes, codes.length, 0, ends.size() / Integer.BYTES - 1);
        body.bytes(ends.array(), ends.size()).bytes(text.array(), text.size());
    }

    /** A bitmap in Roaring's portable format. */
    public static byte[] serialize(RoaringBitmap bitmap) {
        ByteBuffer serialized = ByteBuffer.allocate(bitmap.serializedSizeInBytes());
        bitmap.serialize(serialized);
        return serialized.array();
    }

    /** Writes the NULL bitmap, unless there turns out to be no NULL. */
    private boolean writeNulls(Vector values) {
        byte[] marks = values.marks();
        byte[] bitmap = new byte[BitPacking.bytes(values.size(), 1)];
        int any = 0;
        for (int row = 0; row < values.size(); row++) {
            bitmap[row >>> 3] |= (byte) (marks[row] << (row & 7));
            any |= marks[row];
        }
        if (any != 0) {
            body.bytes(bitmap, bitmap.length);
        }
        return any != 0;
    }

    /**
     * Replaces the arbitrary number under each NULL with a real value, so that NULLs do not widen the column's range.
     */
    private static long[] withNullsInRange(Vector values) {
        long[] numbers = values.longs();
        int first = 0;
        while (first < values.size() && values.isNull(first)) {
            first++;
        }
        long filler = first < values.size() ? numbers[first] : 0;
        byte[] marks = values.marks();
        for (int row = 0; row < values.size(); row++) {
            numbers[row] ^= (numbers[row] ^ filler) & -marks[row];
        }
        return numbers;
    }
}
