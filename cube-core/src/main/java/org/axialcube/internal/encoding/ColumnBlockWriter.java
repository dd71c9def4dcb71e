package org.axialcube.internal.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.file.BlockBytes;
import org.axialcube.internal.file.ByteWriter;
import org.axialcube.internal.value.Vector;

/** Encodes columns into one block, which {@link ColumnBlock} reads. */
public final class ColumnBlockWriter {
    private record Encoded(int id, int flags, int count, long least, long greatest, ByteWriter body) {}

    private final List<Encoded> columns = new ArrayList<>();

    public ColumnBlockWriter add(int id, Vector values) {
        int count = values.size();
        ByteWriter body = new ByteWriter();
        boolean nulls = values.isMarked() && writeNulls(values, body);
        int flags = nulls ? PackedColumn.HAS_NULLS : 0;
        if (values.type().isText()) {
            addText(id, flags, values, body);
        } else {
            addNumbers(id, flags, nulls ? withNullsInRange(values) : values.longs(), count, body);
        }
        return this;
    }

    public ColumnBlockWriter add(int id, long[] numbers, int count) {
        addNumbers(id, 0, numbers, count, new ByteWriter());
        return this;
    }

    /** Adds bytes as they are: a column of 8-bit numbers. */
    public ColumnBlockWriter addBytes(int id, byte[] bytes) {
        columns.add(new Encoded(id, 0, bytes.length, 0, 0xFF, new ByteWriter().bytes(bytes, bytes.length)));
        return this;
    }

    /** The block, with the columns described after whatever {@code head} already holds. */
    public BlockBytes finish(ByteWriter head) {
        head.list(
                columns,
                column -> head.varint(column.id())
                        .u8(column.flags())
                        .varint(column.count())
                        .zigzag(column.least())
                        .varint(column.greatest() - column.least())
                        .varint(column.body().size())
                        .u32(column.body().checksum(column.body().size())));
        int headLength = head.size();
        head.reserve(columns.stream().mapToLong(column -> column.body().size()).sum() + BitPacking.PADDING);
        columns.forEach(
                column -> head.bytes(column.body().array(), column.body().size()));
        return new BlockBytes(head.u64(0), headLength);
    }

    private void addNumbers(int id, int flags, long[] numbers, int count, ByteWriter body) {
        long least = count == 0 ? 0 : numbers[0];
        long greatest = least;
        for (int i = 0; i < count; i++) {
            if (numbers[i] < least) {
                least = numbers[i];
            } else if (numbers[i] > greatest) {
                greatest = numbers[i];
            }
        }
        BitPacking.pack(numbers, count, least, BitPacking.width(greatest - least), body);
        columns.add(new Encoded(id, flags, count, least, greatest, body));
    }

    private void addText(int id, int flags, Vector values, ByteWriter body) {
        Map<Object, Integer> entries = new HashMap<>();
        ByteWriter ends = new ByteWriter();
        ByteWriter text = new ByteWriter();
        long[] codes = new long[values.size()];
        for (int row = 0; row < codes.length; row++) {
            if (!values.isNull(row)) {
                codes[row] = entries.computeIfAbsent(values.value(row), value -> {
                    byte[] utf8 = ((String) value).getBytes(UTF_8);
                    ends.u32(text.bytes(utf8, utf8.length).size());
                    return ends.size() / Integer.BYTES - 1;
                });
            }
        }
        if (entries.isEmpty()) {
            // NULL rows have code 0, so there must be such an entry.
            ends.u32(0);
        }
        addNumbers(id, flags | PackedColumn.TEXT, codes, codes.length, body);
        body.bytes(ends.array(), ends.size()).bytes(text.array(), text.size());
    }

    /** Writes the NULL bitmap, unless there turns out to be no NULL. */
    private static boolean writeNulls(Vector values, ByteWriter body) {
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

    /** Puts a real value under each NULL, so that NULLs do not widen the column's range. */
    private static long[] withNullsInRange(Vector values) {
        long[] numbers = Arrays.copyOf(values.longs(), values.size());
        int first = 0;
        while (first < numbers.length && values.isNull(first)) {
            first++;
        }
        long filler = first < numbers.length ? numbers[first] : 0;
        byte[] marks = values.marks();
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = marks[row] == 0 ? numbers[row] : filler;
        }
        return numbers;
    }
}
