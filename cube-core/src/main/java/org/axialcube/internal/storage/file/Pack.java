package org.axialcube.internal.storage.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;

/**
 * A mapped, immutable file of blocks. Its random id is its name, so a name is never used twice.
 *
 * <p>Its columns are read in one of two ways. By default each is copied to the heap, and the copy is verified, so damage
 * cannot come between the check and the read. Every write reads like that. A query reads them {@link #inPlace in place},
 * and trusts a check for a bounded time.
 *
 * @param isBorrowed whether it belongs to another database, so that this one never moves or deletes it
 * @param isInPlace whether its columns are read from the mapping itself
 */
public record Pack(long id, MappedFile file, boolean isBorrowed, boolean isInPlace) {
    public static final String FOLDER = "data";
    public static final Pattern FILE_NAME = Pattern.compile("[0-9a-f]{16}\\.pack");

    /** With {@link PackWriter}'s limit, this keeps a pack under the 2 GiB that one mapping can hold. */
    static final int MAX_BLOCK_BYTES = 1 << 30;

    private static final int TRANSFER_BUFFER_BYTES = 256 << 10;

    Pack(long id, MappedFile file) {
        this(id, file, false, false);
    }

    /** Opens a pack of another database. */
    public static Pack borrow(Storage host, long id, long length) {
        return new Pack(id, open(host, id, length).file, true, false);
    }

    public static Pack open(Storage storage, long id, long length) {
        return open(storage, name(id), id, length);
    }

    static Pack open(Storage storage, String name, long id, long length) {
        MappedFile file = MappedFile.open(storage, name, length);
        int start = (int) Math.min(length, FileKind.HEADER_BYTES + FileKind.CHECKSUM_BYTES);
        FileKind.PACK.checkHeader(littleEndian(file.copy(0, start, 0)), file.description());
        return new Pack(id, file);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    public static String name(long id) {
        return FOLDER + "/" + fileName(id);
    }

    public static String fileName(long id) {
        return HexFormat.of().toHexDigits(id) + ".pack";
    }

    /** Returns a view of this pack that reads its columns from the mapping. */
    public Pack inPlace() {
        return isInPlace ? this : new Pack(id, file, isBorrowed, true);
    }

    /** Returns a view of this pack that reads its columns from verified copies on the heap. */
    public Pack copying() {
        return isInPlace ? new Pack(id, file, isBorrowed, false) : this;
    }

    public int length() {
        return file.bytes().limit();
    }

    /** Verifies every byte. */
    public void checkWhole() {
        transferTo((buffer, count) -> {});
    }

    /** Passes the whole file to a sink in pieces. If the checksum is wrong, this fails before the last piece. */
    public void transferTo(ObjIntConsumer<byte[]> sink) {
        int content = length() - FileKind.CHECKSUM_BYTES;
        byte[] checksum = file.copy(content, FileKind.CHECKSUM_BYTES, 0);
        file.transfer(file.bytes(), 0, content, littleEndian(checksum).getInt(0), TRANSFER_BUFFER_BYTES, sink);
        sink.accept(checksum, checksum.length);
    }
}
