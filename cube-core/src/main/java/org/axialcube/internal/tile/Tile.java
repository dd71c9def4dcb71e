package org.axialcube.internal.tile;

import java.util.List;
import org.axialcube.internal.encoding.ColumnBlock;
import org.axialcube.internal.file.Block;
import org.axialcube.internal.file.ByteReader;
import org.jspecify.annotations.Nullable;

/** A stored tile. Its head is read and verified on first use; until then it is just a reference. */
public final class Tile {
    /** What the head says. The first extent is the leading axis's, by which the facts are ordered. */
    record Head(TileForm form, List<Extent> extents, ColumnBlock columns) {}

    private final Block block;
    private final int facts;

    /** Racing threads at worst both read it. */
    private @Nullable Head head;

    public Tile(Block block, int facts) {
        this.block = block;
        this.facts = facts;
    }

    public Block block() {
        return block;
    }

    public int facts() {
        return facts;
    }

    public TileForm form() {
        return head().form();
    }

    public ColumnBlock columns() {
        return head().columns();
    }

    Head head() {
        Head known = head;
        if (known == null) {
            ByteReader in = block.head();
            known = new Head(TileForm.of(in.u8()), in.list(() -> Extent.read(in)), new ColumnBlock(block, in));
            head = known;
        }
        return known;
    }
}
