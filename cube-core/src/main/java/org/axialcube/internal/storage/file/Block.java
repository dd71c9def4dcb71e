package org.axialcube.internal.storage.file;

/** A block of bytes in a pack. Its head describes it, and its body, if it has one, holds its columns. */
public record Block(Pack pack, BlockRef ref) {
    /** Starts to read a verified copy of the head. */
    public ByteReader head() {
        return ByteReader.of(headBytes());
    }

    byte[] headBytes() {
        pack.file().ensureMapped(ref.offset() + ref.length());
        return pack.file().checkedCopy(ref.offset(), ref.headLength(), ref.checksum(), 0);
    }

    /** Where the rest of the block starts in the pack. */
    public int bodyOffset() {
        return ref.offset() + ref.headLength();
    }

    /** Returns a view of this block that reads its columns from verified copies on the heap. */
    public Block copying() {
        return pack.isInPlace() ? new Block(pack.copying(), ref) : this;
    }
}
