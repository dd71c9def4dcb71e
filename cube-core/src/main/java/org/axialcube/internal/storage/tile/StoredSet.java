package org.axialcube.internal.storage.tile;

import java.nio.ByteBuffer;
import java.util.BitSet;
import org.axialcube.internal.storage.encoding.ColumnBlockWriter;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.BlockBytes;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.value.BitSets;
import org.axialcube.internal.value.Lazy;
import org.roaringbitmap.BitSetUtil;
import org.roaringbitmap.RoaringBitmap;
import org.roaringbitmap.buffer.ImmutableRoaringBitmap;

/** A set of numbers below a bound, in a block of its own. It is read when it is first needed. */
public final class StoredSet {
    private final Block block;
    private final Lazy<byte[]> marks = new Lazy<>(this::mark);
    private final Lazy<BitSet> bits = new Lazy<>(this::read);

    StoredSet(Block block) {
        this.block = block;
    }

    public static StoredSet write(BitSet numbers, int bound, PackWriter out) {
        RoaringBitmap bitmap = BitSetUtil.bitmapOf(numbers);
        bitmap.runOptimize();
        byte[] bytes = ColumnBlockWriter.serialize(bitmap);
        return new StoredSet(
                out.store(BlockBytes.of(new ByteWriter().varint(bound).bytes(bytes, bytes.length))));
    }

    public Block block() {
        return block;
    }

    /** Returns the numbers. The caller must not change them. */
    BitSet bits() {
        return bits.get();
    }

    /** Returns 1 for each number in the set, and 0 for the others below its bound. */
    byte[] marks() {
        return marks.get();
    }

    private BitSet read() {
        ByteReader in = block.head();
        in.count();
        return BitSets.of(new ImmutableRoaringBitmap(ByteBuffer.wrap(in.rest())).stream());
    }

    private byte[] mark() {
        byte[] marked = new byte[block.head().count()];
        bits().stream().forEach(number -> marked[number] = 1);
        return marked;
    }
}
