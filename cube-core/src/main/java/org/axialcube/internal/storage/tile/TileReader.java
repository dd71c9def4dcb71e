package org.axialcube.internal.storage.tile;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.axialcube.internal.storage.encoding.BitPacking;
import org.axialcube.internal.storage.encoding.ColumnBlock;
import org.axialcube.internal.storage.encoding.PackedColumn;
import org.axialcube.internal.storage.encoding.Selection;
import org.axialcube.internal.storage.file.Damage;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.BatchIterator;
import org.roaringbitmap.buffer.ImmutableRoaringBitmap;

/** Reads the coordinates of one tile after another, whatever their forms. It belongs to one thread. */
public final class TileReader {
    private int facts;
    private Tile.@Nullable Head head;
    private @Nullable ImmutableRoaringBitmap bitmap;

    /** The cells of a bitmap tile's rows from {@code windowFrom} to {@code windowTo}, which every axis shares. */
    private int[] window = new int[0];

    private int windowFrom;
    private int windowTo;

    public TileReader open(Tile tile) {
        facts = tile.rows();
        head = tile.head();
        bitmap = null;
        windowTo = 0;
        return this;
    }

    public ColumnBlock columns() {
        return head().columns();
    }

    /** An axis that was added after the tile was written has only its first member there. */
    public Extent extent(int axisId) {
        int axis = position(axisId);
        return axis < 0 ? new Extent(axisId, 0, 0, 1) : head().extents().get(axis);
    }

    public boolean isOrderedBy(int axisId) {
        return position(axisId) == 0;
    }

    /** Returns the first row whose ordinal on the leading axis is at least {@code ordinal}, or the end. */
    public int firstRow(int ordinal) {
        Extent leading = head().extents().get(0);
        if (ordinal <= leading.least() || ordinal > leading.greatest()) {
            return ordinal <= leading.least() ? 0 : facts;
        }
        int step = ordinal - leading.least();
        return switch (head().form()) {
            case DENSE -> step * stride(0);
            case BITMAP -> bitmap().rank(step * stride(0) - 1);
            case COORDINATE_RUNS -> (int) columns().get(leading.id()).get(step);
            case COORDINATES -> firstAtLeast(columns().get(leading.id()), ordinal);
        };
    }

    /** Reads each selected fact's ordinal on an axis into {@code out}. */
    public void readOrdinals(int axisId, Selection rows, long[] out) {
        Extent extent = extent(axisId);
        TileForm form = head().form();
        if (extent.size() == 1 || rows.count() == 0) {
            Arrays.fill(out, 0, rows.count(), extent.least());
        } else if (form == TileForm.DENSE || form == TileForm.BITMAP) {
            readCells(rows, out);
            toOrdinals(out, rows.count(), stride(position(axisId)), extent);
        } else if (form == TileForm.COORDINATE_RUNS && isOrderedBy(axisId)) {
            readRuns(columns().get(axisId), extent, rows, out);
        } else {
            columns().get(axisId).read(rows, out);
        }
    }

    private void readCells(Selection rows, long[] out) {
        int count = rows.count();
        if (head().form() == TileForm.DENSE) {
            for (int i = 0; i < count; i++) {
                out[i] = rows.row(i);
            }
            return;
        }
        cover(rows.row(0), rows.row(count - 1) + 1);
        for (int i = 0; i < count; i++) {
            out[i] = window[rows.row(i) - windowFrom];
        }
    }

    private void cover(int from, int to) {
        if (from >= windowFrom && to <= windowTo) {
            return;
        }
        if (window.length < to - from) {
            window = new int[to - from];
        }
        BatchIterator cells = bitmap().getBatchIterator();
        cells.advanceIfNeeded(bitmap().select(from));
        int[] part = new int[to - from];
        for (int filled = 0; filled < part.length; ) {
            int taken = Math.min(cells.nextBatch(part), part.length - filled);
            if (taken == 0) {
                throw Damage.of("A file of the database", "a tile's bitmap has fewer cells than the tile has facts");
            }
            System.arraycopy(part, 0, window, filled, taken);
            filled += taken;
        }
        windowFrom = from;
        windowTo = to;
    }

    /** Computes {@code cell / stride % size}, by multiplication with reciprocals that are exact below 2^31. */
    private static void toOrdinals(long[] cells, int count, int stride, Extent extent) {
        int size = extent.size();
        int least = extent.least();
        int strideShift = 31 + BitPacking.width(stride - 1);
        int sizeShift = 31 + BitPacking.width(size - 1);
        long perStride = (1L << strideShift) / stride + 1;
        long perSize = (1L << sizeShift) / size + 1;
        for (int i = 0; i < count; i++) {
            long step = (cells[i] * perStride) >>> strideShift;
            cells[i] = least + step - ((step * perSize) >>> sizeShift) * size;
        }
    }

    private static void readRuns(PackedColumn starts, Extent extent, Selection rows, long[] out) {
        int count = rows.count();
        int run = firstAtLeast(starts, rows.row(0) + 1L) - 1;
        for (int i = 0; i < count; run++) {
            long end = starts.get(run + 1);
            int ordinal = extent.least() + run;
            for (; i < count && rows.row(i) < end; i++) {
                out[i] = ordinal;
            }
        }
    }

    private static int firstAtLeast(PackedColumn ascending, long value) {
        int low = 0;
        int high = ascending.count();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending.get(middle) < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns how many cells of the box one step along an axis passes. */
    private int stride(int axis) {
        List<Extent> extents = head().extents();
        int stride = 1;
        for (int later = axis + 1; later < extents.size(); later++) {
            stride *= extents.get(later).size();
        }
        return stride;
    }

    private int position(int axisId) {
        List<Extent> extents = head().extents();
        for (int axis = 0; axis < extents.size(); axis++) {
            if (extents.get(axis).id() == axisId) {
                return axis;
            }
        }
        return -1;
    }

    private ImmutableRoaringBitmap bitmap() {
        PackedColumn stored = columns().get(TileForm.BITMAP_COLUMN);
        if (bitmap == null) {
            bitmap = new ImmutableRoaringBitmap(stored.rawBytes());
        } else {
            stored.verify();
        }
        return bitmap;
    }

    private Tile.Head head() {
        return requireNonNull(head);
    }
}
