package org.axialcube.internal.file;

/** A block that is not yet stored, and how much of it is head. */
public record BlockBytes(ByteWriter bytes, int headLength) {
    /** A block that is all head. */
    public static BlockBytes of(ByteWriter bytes) {
        return new BlockBytes(bytes, bytes.size());
    }

    BlockRef refAt(long pack, int offset) {
        return new BlockRef(pack, offset, bytes.size(), headLength, bytes.checksum(headLength));
    }
}
