package org.axialcube.internal.storage.tile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.axialcube.internal.storage.encoding.Selection;
import org.axialcube.internal.value.Batch;
import org.jspecify.annotations.Nullable;

/**
 * Drops from a selection the rows that a tile's {@link RowMask} hides. It reads through a {@link TileReader}, and like
 * that belongs to one thread.
 */
public final class MaskFilter {
    private static final byte[] UNLESS_DELETED = {1, 0};

    private final TileReader reader;
    private final List<RowMask.AxisMask> masks = new ArrayList<>();
    private @Nullable BitSet deletedRows;
    private long[] numbers = new long[0];
    private int from;
    private int to;
    private double visibleFraction;

    public MaskFilter(TileReader reader) {
        this.reader = reader;
    }

    /** Selects all the visible rows of a tile. */
    public static Selection of(Tile tile) {
        MaskFilter visible = new MaskFilter(new TileReader().open(tile));
        visible.open(tile);
        Selection rows = new Selection().selectRange(visible.from, visible.to - visible.from);
        visible.keep(rows);
        return rows;
    }

    public static BitSet bits(Tile tile) {
        Selection rows = of(tile);
        BitSet bits = new BitSet();
        for (int i = 0; i < rows.count(); i++) {
            bits.set(rows.row(i));
        }
        return bits;
    }

    /** Moves to the reader's open tile. Consecutive visible members of the leading axis become a range of rows. */
    public void open(Tile tile) {
        RowMask rowMask = tile.mask();
        masks.clear();
        deletedRows = rowMask == null || rowMask.deletedRows() == null
                ? null
                : rowMask.deletedRows().bits();
        from = 0;
        to = tile.rows();
        for (int i = 0; rowMask != null && i < rowMask.masks().size(); i++) {
            RowMask.AxisMask mask = rowMask.masks().get(i);
            BitSet ordinals = mask.ordinals().bits();
            boolean leads = reader.isOrderedBy(mask.axisId());
            if (leads) {
                from = reader.firstRow(ordinals.nextSetBit(0));
                to = reader.firstRow(ordinals.length());
            }
            if (!leads || ordinals.nextClearBit(ordinals.nextSetBit(0)) < ordinals.length()) {
                masks.add(mask);
            }
        }
        visibleFraction = masks.isEmpty() && deletedRows == null ? 1 : (double) tile.facts() / Math.max(1, to - from);
    }

    /**
     * Drops the mask's test of an axis when the caller's own filter, which keeps the ordinals in {@code passes},
     * already excludes all the hidden members.
     */
    public void dropRedundantTest(int axisId, byte[] passes) {
        masks.removeIf(mask -> mask.axisId() == axisId
                && passes.length < to - from
                && covers(mask.ordinals().marks(), passes, reader.extent(axisId)));
    }

    private static boolean covers(byte[] visible, byte[] passes, Extent extent) {
        for (int ordinal = extent.least(); ordinal <= extent.greatest(); ordinal++) {
            if (passes[ordinal] > visible[ordinal]) {
                return false;
            }
        }
        return true;
    }

    /** Clamps a row number to the range that holds all the visible rows, or to the end of that range. */
    public int clamp(int row) {
        return Math.max(from, Math.min(to, row));
    }

    /** Returns the fraction of the rows in that range that are visible. */
    public double visibleFraction() {
        return visibleFraction;
    }

    /** Drops the hidden rows from a selection, which must lie within the range of {@link #clamp}. */
    public void keep(Selection rows) {
        if (masks.isEmpty() && deletedRows == null) {
            return;
        }
        numbers = numbers.length < rows.count() ? new long[Math.max(Batch.ROWS, rows.count())] : numbers;
        for (int i = 0; i < masks.size() && rows.count() > 0; i++) {
            reader.readOrdinals(masks.get(i).axisId(), rows, numbers);
            rows.keepPassing(numbers, masks.get(i).ordinals().marks());
        }
        if (deletedRows != null) {
            for (int i = 0; i < rows.count(); i++) {
                numbers[i] = deletedRows.get(rows.row(i)) ? 1 : 0;
            }
            rows.keepPassing(numbers, UNLESS_DELETED);
        }
    }
}
