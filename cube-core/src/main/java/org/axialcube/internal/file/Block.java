package org.axialcube.internal.file;

/** A block in a mapped pack. */
public record Block(Pack pack, BlockRef ref) {
    /** Verifies the head and starts to read it. */
    public ByteReader head() {
        pack.reach(ref.offset() + ref.length());
        pack.check(ref.offset(), ref.headLength(), ref.checksum());
        return new ByteReader(pack.bytes(), ref.offset());
    }

    /** Where the rest of the block starts in the pack. */
    public int bodyOffset() {
        return ref.offset() + ref.headLength();
    }
}
