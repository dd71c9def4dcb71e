package org.axialcube.internal.storage.tile;

import java.util.List;
import java.util.function.Consumer;
import org.axialcube.internal.storage.encoding.BitPacking;
import org.axialcube.internal.storage.encoding.ColumnBlockWriter;
import org.axialcube.internal.storage.file.BlockBytes;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.value.IndexSort;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** Turns one chunk's facts into tiles, each in the smallest form that can hold it. It belongs to one thread. */
public final class TileEncoder {

    private final List<Integer> axisIds;
    private final List<Integer> valueIds;
    private final ColumnBlockWriter columns = new ColumnBlockWriter();

    private final int limit;
    private final boolean timed;

    /**
     * Creates an encoder, given the column ids of what {@link ChunkFacts} will hold, the most facts in a tile, and
     * whether the leading axis is time.
     */
    public TileEncoder(List<Integer> axisIds, List<Integer> valueIds, int limit, boolean timed) {
        this.axisIds = axisIds;
        this.valueIds = valueIds;
        this.limit = limit;
        this.timed = timed;
    }

    /**
     * Orders the facts along the leading axis, splits them at the median until each part is within the limit, and stores each
     * part.
     */
    public void encode(ChunkFacts facts, PackWriter out, Consumer<Tile> tiles) {
        long[] leading = axisIds.isEmpty()
                ? new long[facts.count()]
                : facts.ordinals().get(0).longs();
        Consumer<int[]> store = rows -> tiles.accept(new Tile(out.store(tile(facts.at(rows))), rows.length));
        new MedianCut(facts, limit, timed).split(IndexSort.byKey(leading, facts.count()), store);
    }

    private BlockBytes tile(ChunkFacts facts) {
        List<Extent> extents = Lists.generate(
                axisIds.size(),
                axis -> Extent.of(axisIds.get(axis), facts.ordinals().get(axis).longs(), facts.count()));
        double volume = extents.stream().mapToDouble(Extent::size).reduce(1, (a, b) -> a * b);
        BlockBytes byCell =
                volume >= facts.count() && volume <= Integer.MAX_VALUE ? byCell(facts, extents, (int) volume) : null;
        return byCell != null ? byCell : byCoordinates(facts, extents);
    }

    /** Encodes a dense or a bitmap tile. Returns null if a cell is repeated, or if coordinates would be smaller. */
    private @Nullable BlockBytes byCell(ChunkFacts facts, List<Extent> extents, int volume) {
        int count = facts.count();
        long rival = coordinateBytes(extents, count);
        if (volume > count && Math.min(2L * count, volume / 8) / 2 > rival) {
            return null;
        }
        long[] cells = new long[count];
        for (int axis = 0; axis < extents.size(); axis++) {
            long[] ordinals = facts.ordinals().get(axis).longs();
            int least = extents.get(axis).least();
            int size = extents.get(axis).size();
            for (int row = 0; row < count; row++) {
                cells[row] = cells[row] * size + ordinals[row] - least;
            }
        }
        int[] order = IndexSort.byKey(cells, count);
        int[] occupied = new int[count];
        for (int row = 0; row < count; row++) {
            occupied[row] = (int) cells[order[row]];
            if (row > 0 && occupied[row] == occupied[row - 1]) {
                return null;
            }
        }
        columns.clear();
        if (volume > count) {
            RoaringBitmap bitmap = RoaringBitmap.bitmapOf(occupied);
            bitmap.runOptimize();
            if (bitmap.serializedSizeInBytes() >= rival) {
                return null;
            }
            columns.addBytes(TileForm.BITMAP_COLUMN, ColumnBlockWriter.serialize(bitmap));
        }
        ChunkFacts ordered = new ChunkFacts(List.of(), facts.values(), count).at(order);
        return finish(volume > count ? TileForm.BITMAP : TileForm.DENSE, extents, ordered);
    }

    private BlockBytes byCoordinates(ChunkFacts facts, List<Extent> extents) {
        int count = facts.count();
        boolean runs = !extents.isEmpty() && runBytes(extents.get(0), count) < ordinalBytes(extents.get(0), count);
        columns.clear();
        for (int axis = 0; axis < extents.size(); axis++) {
            Extent extent = extents.get(axis);
            long[] ordinals = facts.ordinals().get(axis).longs();
            if (axis == 0 && runs) {
                columns.add(extent.id(), runStarts(ordinals, count, extent), extent.size() + 1);
            } else if (extent.size() > 1) {
                columns.add(extent.id(), ordinals, count, extent.least(), extent.greatest());
            }
        }
        return finish(runs ? TileForm.COORDINATE_RUNS : TileForm.COORDINATES, extents, facts);
    }

    private static long[] runStarts(long[] ordinals, int count, Extent extent) {
        long[] starts = new long[extent.size() + 1];
        for (int row = 0; row < count; row++) {
            starts[(int) ordinals[row] - extent.least() + 1]++;
        }
        for (int run = 1; run < starts.length; run++) {
            starts[run] += starts[run - 1];
        }
        return starts;
    }

    private BlockBytes finish(TileForm form, List<Extent> extents, ChunkFacts facts) {
        for (int value = 0; value < valueIds.size(); value++) {
            if (valueIds.get(value) == LoadRuns.LOADS) {
                LoadRuns.write(facts.values().get(value).longs(), facts.count(), columns);
            } else {
                columns.add(valueIds.get(value), facts.values().get(value));
            }
        }
        ByteWriter head = new ByteWriter().u8(form.code());
        head.list(extents, extent -> extent.write(head));
        return columns.finish(head);
    }

    private static long coordinateBytes(List<Extent> extents, int count) {
        long bytes = 0;
        for (int axis = 0; axis < extents.size(); axis++) {
            long plain = ordinalBytes(extents.get(axis), count);
            bytes += axis == 0 ? Math.min(plain, runBytes(extents.get(0), count)) : plain;
        }
        return bytes;
    }

    private static long ordinalBytes(Extent extent, int count) {
        return BitPacking.bytes(count, BitPacking.width(extent.size() - 1));
    }

    private static long runBytes(Extent extent, int count) {
        return (extent.size() + 1L) * BitPacking.width(count) / Byte.SIZE;
    }
}
