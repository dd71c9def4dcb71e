package org.axialcube.internal.storage.file;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Copies the live blocks out of packs that are mostly dead, so that those packs can be deleted. A block's bytes do not
 * depend on its position, but the caller must rewrite every reference to a block that has moved.
 */
public final class BlockRelocator {
    private final Set<Long> packsToEmpty;
    private final PackWriter out;
    private final Map<BlockRef, Block> moved = new HashMap<>();
    private long bytesLeft;

    /** Makes a relocator that moves no more blocks once it has copied {@code bytesLeft} bytes. */
    public BlockRelocator(Set<Long> packsToEmpty, long bytesLeft, PackWriter out) {
        this.packsToEmpty = packsToEmpty;
        this.bytesLeft = bytesLeft;
        this.out = out;
    }

    public PackWriter out() {
        return out;
    }

    /** Returns whether a block is still to be moved. If so, its bytes are charged, and the caller must copy it. */
    public boolean claim(Block block) {
        boolean due = bytesLeft > 0
                && packsToEmpty.contains(block.ref().pack())
                && moved.putIfAbsent(block.ref(), block) == null;
        bytesLeft -= due ? block.ref().length() : 0;
        return due;
    }

    /** Records the copy of a block that was {@link #claim claimed}. */
    public void adopt(Block block, Block copy) {
        moved.put(block.ref(), copy);
    }

    /** Moves a block that has no body. Returns the copy, or the block itself if it stays. */
    public Block move(Block block) {
        return move(block, body -> {});
    }

    /** Moves a block that has a body. {@code check} verifies the copy of the body before it is stored. */
    public Block move(Block block, Consumer<byte[]> check) {
        BlockRef ref = block.ref();
        if (!packsToEmpty.contains(ref.pack())) {
            return block;
        }
        Block copy = moved.get(ref);
        if (copy == null && bytesLeft > 0) {
            byte[] head = block.headBytes();
            byte[] body = block.pack().file().copy(block.bodyOffset(), ref.length() - ref.headLength(), 0);
            check.accept(body);
            copy = out.store(new BlockBytes(ByteWriter.of(head), ByteWriter.of(body)));
            moved.put(ref, copy);
            bytesLeft -= ref.length();
        }
        return copy == null ? block : copy;
    }
}
