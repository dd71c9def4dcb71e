package org.axialcube.internal.file;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Copies blocks out of packs that hold little else of use, so that those can be deleted. A block means the same
 * wherever it lies; whoever refers to it has to be written again.
 */
public final class Mover {
    private final Set<Long> emptying;
    private final PackWriter out;
    private final Map<BlockRef, Block> moved = new HashMap<>();
    private long allowance;

    /** It leaves the rest where they are once it has copied {@code allowance} bytes. */
    public Mover(Set<Long> emptying, long allowance, PackWriter out) {
        this.emptying = emptying;
        this.allowance = allowance;
        this.out = out;
    }

    public PackWriter out() {
        return out;
    }

    /** The block in its new place, or the block itself if it stays. */
    public Block move(Block block) {
        BlockRef ref = block.ref();
        if (!emptying.contains(ref.pack())) {
            return block;
        }
        Block copy = moved.get(ref);
        if (copy == null && allowance > 0) {
            // The head gets a new checksum, which must not vouch for damage. A column's checksum is copied with it.
            block.head();
            copy = out.store(new BlockBytes(
                    bytes(block, ref.offset(), ref.headLength()),
                    bytes(block, block.bodyOffset(), ref.length() - ref.headLength())));
            moved.put(ref, copy);
            allowance -= ref.length();
        }
        return copy == null ? block : copy;
    }

    private static ByteWriter bytes(Block block, int offset, int length) {
        byte[] bytes = new byte[length];
        block.pack().bytes().get(offset, bytes);
        return new ByteWriter().bytes(bytes, length);
    }
}
