package org.axialcube.internal.storage.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.axialcube.internal.value.Lists;

/** Reads what a {@link ByteWriter} wrote, from bytes whose checksum has been verified. */
public final class ByteReader {
    private final ByteBuffer bytes;
    private int position;

    public ByteReader(ByteBuffer bytes, int position) {
        this.bytes = bytes;
        this.position = position;
    }

    /** The CRC-32C of part of a buffer. That must not be a mapping, since a fault in this would abort the JVM. */
    public static int checksum(ByteBuffer bytes, int offset, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes.slice(offset, length));
        return (int) crc.getValue();
    }

    public static ByteReader of(byte[] message) {
        return new ByteReader(ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN), 0);
    }

    public int position() {
        return position;
    }

    public boolean hasMore() {
        return position < bytes.limit();
    }

    /** Reads all the bytes that are left. */
    public byte[] rest() {
        return bytes(bytes.limit() - position);
    }

    public byte[] bytes(int length) {
        byte[] read = new byte[length];
        bytes.get(position, read);
        position += length;
        return read;
    }

    public int u8() {
        return bytes.get(position++) & 0xFF;
    }

    public int u32() {
        position += Integer.BYTES;
        return bytes.getInt(position - Integer.BYTES);
    }

    public long u64() {
        position += Long.BYTES;
        return bytes.getLong(position - Long.BYTES);
    }

    public long varint() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            int next = u8();
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
    }

    /** A varint that fits an {@code int}. */
    public int count() {
        return Math.toIntExact(varint());
    }

    public long zigzag() {
        long folded = varint();
        return (folded >>> 1) ^ -(folded & 1);
    }

    public String text() {
        return new String(bytes(count()), UTF_8);
    }

    public <T> List<T> list(Supplier<T> readItem) {
        return Lists.generate(count(), item -> readItem.get());
    }

    /** Reads a list of entries, each a key and then its value. */
    public <K extends Comparable<K>, V> SortedMap<K, V> map(Supplier<K> readKey, Supplier<V> readValue) {
        SortedMap<K, V> entries = new TreeMap<>();
        for (int count = count(); count > 0; count--) {
            entries.put(readKey.get(), readValue.get());
        }
        return entries;
    }
}
