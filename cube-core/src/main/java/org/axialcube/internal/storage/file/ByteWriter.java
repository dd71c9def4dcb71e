package org.axialcube.internal.storage.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.axialcube.internal.error.ErrorCode;

/** Builds a block in memory. Fixed-width numbers are little-endian; the others are LEB128 varints. */
public final class ByteWriter {
    private byte[] bytes = new byte[256];
    private int size;

    public static ByteWriter of(byte[] content) {
        return new ByteWriter().bytes(content, content.length);
    }

    public int size() {
        return size;
    }

    /** The buffer, of which the first {@link #size} bytes count. */
    public byte[] array() {
        return bytes;
    }

    /** A copy of what has been written. */
    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    public ByteWriter u8(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
        return this;
    }

    public ByteWriter u32(int value) {
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            u8(value >>> shift);
        }
        return this;
    }

    public ByteWriter u64(long value) {
        return u32((int) value).u32((int) (value >>> 32));
    }

    public ByteWriter varint(long unsigned) {
        long rest = unsigned;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            u8((int) rest | 0x80);
        }
        return u8((int) rest);
    }

    public ByteWriter zigzag(long signed) {
        return varint((signed << 1) ^ (signed >> 63));
    }

    public ByteWriter text(String value) {
        byte[] utf8 = value.getBytes(UTF_8);
        return varint(utf8.length).bytes(utf8, utf8.length);
    }

    public ByteWriter bytes(byte[] source, int length) {
        reserve(length);
        System.arraycopy(source, 0, bytes, size, length);
        size += length;
        return this;
    }

    /** Writes the number of items, and then each item. */
    public <T> ByteWriter list(Collection<T> items, Consumer<T> writeItem) {
        varint(items.size());
        items.forEach(writeItem);
        return this;
    }

    /** The CRC-32C of everything from an offset on. */
    public int checksum(int from) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, from, size - from);
        return (int) crc.getValue();
    }

    /**
     * Reserves bytes for the caller to fill in, and returns their offset. The caller may also overwrite {@code slack}
     * bytes after them.
     */
    public int skip(int length, int slack) {
        reserve((long) length + slack);
        size += length;
        return size - length;
    }

    public void clear() {
        size = 0;
    }

    private void reserve(long more) {
        if (more > bytes.length - size) {
            if (size + more > Pack.MAX_BLOCK_BYTES) {
                throw ErrorCode.LIMIT.of("The rows are too long: a block of them exceeds 1 GiB.");
            }
            bytes = Arrays.copyOf(bytes, (int) Math.min(Pack.MAX_BLOCK_BYTES, Math.max(size + more, 2L * size)));
        }
    }
}
