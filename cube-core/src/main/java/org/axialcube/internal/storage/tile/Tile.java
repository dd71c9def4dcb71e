package org.axialcube.internal.storage.tile;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.axialcube.internal.storage.encoding.ColumnBlock;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.BlockRelocator;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.PackWriter;
import org.jspecify.annotations.Nullable;

/** A stored tile. Its head is read and verified on first use; until then it is just a reference. */
public final class Tile {
    /** The decoded head of a tile. The first extent is that of the leading axis, by which the facts are ordered. */
    record Head(TileForm form, List<Extent> extents, ColumnBlock columns) {}

    private final Block block;
    private final int facts;
    private final @Nullable RowMask mask;

    /** The head, once it has been read. If threads race, the worst outcome is that both read it. */
    private @Nullable Head head;

    public Tile(Block block, int facts) {
        this(block, facts, null);
    }

    /** Creates a tile. {@code facts} counts only the rows that its mask leaves visible. */
    public Tile(Block block, int facts, @Nullable RowMask mask) {
        this.block = block;
        this.facts = facts;
        this.mask = mask;
    }

    /** Returns the tile's mask, or null. Every tile that came from a host has one, even if it hides nothing. */
    public @Nullable RowMask mask() {
        return mask;
    }

    /** Returns how many rows are stored, visible or not. Rows are always numbered among these. */
    public int rows() {
        return mask == null ? facts : mask.rows();
    }

    /** Returns whether it lies in a host's files, and so must never be written again. */
    public boolean isBorrowed() {
        return block.pack().isBorrowed();
    }

    /** Returns the same stored tile with a mask that also hides these rows, which must have been visible. */
    public Tile without(BitSet toDelete, PackWriter out) {
        RowMask existing = requireNonNull(mask);
        BitSet deletedRows = (BitSet) toDelete.clone();
        if (existing.deletedRows() != null) {
            deletedRows.or(existing.deletedRows().bits());
        }
        return new Tile(
                block,
                facts - toDelete.cardinality(),
                new RowMask(rows(), existing.masks(), StoredSet.write(deletedRows, rows(), out)));
    }

    /** Returns whether both are one stored tile with the same members visible. Their deleted rows may differ. */
    public boolean isViewOfSame(Tile other) {

        return block.ref().equals(other.block.ref())
                && mask != null
                && other.mask != null
                && mask.hasSameAxisMasks(other.mask);
    }

    public void forEachBlock(Consumer<Block> visitor) {
        visitor.accept(block);
        if (mask != null) {
            mask.forEachBlock(visitor);
        }
    }

    /** Offers its blocks to a relocator, and returns the resulting tile, which is this one if no block moved. */
    public Tile moved(BlockRelocator relocator) {
        Block moved = movedBlock(relocator);
        RowMask movedMask = mask == null ? null : mask.moved(relocator);
        return moved.equals(block) && Objects.equals(movedMask, mask) ? this : new Tile(moved, facts, movedMask);
    }

    /** Offers the tile's own block to a relocator, which verifies any copy that it makes, and returns where the block then is. */
    public Block movedBlock(BlockRelocator relocator) {
        return relocator.move(block, body -> columns().verifyCopy(body));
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

    /** Expires the checksum checks of its columns if they are old or its file has changed, so that the next read repeats them. Opening the tile does this too. */
    public void refresh() {
        block.pack().file().refresh();
    }

    Head head() {
        refresh();
        Head known = head;
        if (known == null) {
            ByteReader in = block.head();
            known = new Head(TileForm.of(in.u8()), in.list(() -> Extent.read(in)), new ColumnBlock(block, in));
            head = known;
        }
        return known;
    }
}
