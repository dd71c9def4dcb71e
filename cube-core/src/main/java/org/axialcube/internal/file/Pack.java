package org.axialcube.internal.file;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A mapped, immutable file of blocks. Its random id is its name, so a name is never used twice. */
public final class Pack {
    public static final String FOLDER = "data";
    public static final Pattern FILE_NAME = Pattern.compile("[0-9a-f]{16}\\.pack");

    /** With {@link PackWriter}'s limit, this keeps a pack under the 2 GiB that one mapping can hold. */
    static final int MOST_BLOCK_BYTES = 1 << 30;

    private final long id;
    private final String description;
    private boolean borrowed;
    private volatile ByteBuffer bytes;

    /** While the file is being written, maps as much as there is of it. */
    private volatile @Nullable Supplier<ByteBuffer> growth;

    Pack(long id, String description, ByteBuffer bytes) {
        this.id = id;
        this.description = description;
        this.bytes = bytes;
    }

    /** A pack of another database, which this one reads and never moves or deletes. */
    public static Pack borrow(Storage host, long id, long length) {
        Pack pack = open(host, id, length);
        pack.borrowed = true;
        return pack;
    }

    public boolean isBorrowed() {
        return borrowed;
    }

    public static Pack open(Storage storage, long id, long length) {
        return open(storage, name(id), id, length);
    }

    static Pack open(Storage storage, String name, long id, long length) {
        String description = storage.describe(name);
        ByteBuffer bytes = storage.map(name);
        if (bytes.limit() != length) {
            throw FileKind.corrupt(description, "it has " + bytes.limit() + " bytes, not " + length);
        }
        FileKind.PACK.checkHeader(bytes, description);
        return new Pack(id, description, bytes);
    }

    /** A pack that is still being written. It is mapped only when one of its blocks is read. */
    static Pack growing(long id, String description, Supplier<ByteBuffer> mapSoFar) {
        Pack pack = new Pack(id, description, ByteBuffer.allocate(0));
        pack.growth = mapSoFar;
        return pack;
    }

    synchronized void complete(ByteBuffer whole) {
        bytes = whole;
        growth = null;
    }

    /** Makes sure that {@link #bytes} has everything before an offset. */
    void reach(int end) {
        if (growth != null) {
            synchronized (this) {
                Supplier<ByteBuffer> mapSoFar = growth;
                if (mapSoFar != null && bytes.limit() < end) {
                    bytes = mapSoFar.get();
                }
            }
        }
    }

    public static String name(long id) {
        return FOLDER + "/" + fileName(id);
    }

    public static String fileName(long id) {
        return HexFormat.of().toHexDigits(id) + ".pack";
    }

    /** Verifies every byte. */
    public void checkWhole() {
        FileKind.checkWhole(bytes, description);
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
