package org.axialcube.internal.file;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** A mapped, immutable file of blocks. Its random id is its name, so a name is never used twice. */
public final class Pack {
    public static final String FOLDER = "data";
    public static final Pattern FILE_NAME = Pattern.compile("[0-9a-f]{16}\\.pack");

    /** With {@link PackWriter}'s limit, this keeps a pack under the 2 GiB that one mapping can hold. */
    static final int MOST_BLOCK_BYTES = 1 << 30;

    private final long id;
    private final String description;
    private final ByteBuffer bytes;

    Pack(long id, String description, ByteBuffer bytes) {
        this.id = id;
        this.description = description;
        this.bytes = bytes;
    }

    public static Pack open(Storage storage, long id, long length) {
        String description = storage.describe(name(id));
        ByteBuffer bytes = storage.map(name(id));
        if (bytes.limit() != length) {
            throw FileKind.corrupt(description, "it has " + bytes.limit() + " bytes, not " + length);
        }
        FileKind.PACK.checkHeader(bytes, description);
        return new Pack(id, description, bytes);
    }

    public static String name(long id) {
        return FOLDER + "/" + HexFormat.of().toHexDigits(id) + ".pack";
    }

    public long id() {
        return id;
    }

    /** The whole file. Only a range that has passed {@link #check} can be trusted. */
    public ByteBuffer bytes() {
        return bytes;
    }

    public void check(int offset, int length, int checksum) {
        FileKind.check(bytes, offset, length, checksum, description);
    }
}
