package org.axialcube.internal.storage.array;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.axialcube.internal.storage.encoding.Selection;
import org.axialcube.internal.storage.tile.Extent;
import org.axialcube.internal.storage.tile.LoadRuns;
import org.axialcube.internal.storage.tile.MaskFilter;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.storage.tile.TileReader;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Reads the facts of a cube's tiles, whatever form each tile has. A caller opens a tile, selects some of its rows, and
 * then reads whichever columns it needs for those rows. A reader belongs to one thread. The methods that take an
 * {@code out} argument allocate nothing, so that a scan can call them for each batch.
 */
public final class FactReader {
    private final Cube cube;
    private final TileReader coordinates = new TileReader();
    private final MaskFilter mask = new MaskFilter(coordinates);
    private final Selection rows = new Selection();
    private @Nullable Tile tile;
    private @Nullable PlacedTile placed;

    public FactReader(Cube cube) {
        this.cube = cube;
    }

    /** Moves to a tile and selects no row. Its members and keys cannot be read, since its chunk is not known. */
    public FactReader open(Tile next) {
        tile = next;
        placed = null;
        coordinates.open(next);
        mask.open(next);
        rows.selectRange(0, 0);
        return this;
    }

    /** Moves to a tile of a known chunk, and selects no row. */
    public FactReader open(PlacedTile next) {
        open(next.tile());
        placed = next;
        return this;
    }

    public Tile tile() {
        return requireNonNull(tile);
    }

    /** Selects every row that the tile's mask leaves visible. */
    public FactReader selectAll() {
        return selectRange(0, tile().rows());
    }

    /** Selects the visible rows from {@code from} up to, but not including, {@code to}. */
    public FactReader selectRange(int from, int to) {
        rows.selectRange(mask.clamp(from), mask.clamp(to) - mask.clamp(from));
        mask.keep(rows);
        return this;
    }

    /** Selects exactly these rows, without asking the tile's mask. */
    public FactReader select(BitSet chosen) {
        rows.selectList(chosen.stream().toArray(), chosen.cardinality());
        return this;
    }

    /** Returns the selected rows. A caller may narrow them, and later reads then follow. */
    public Selection rows() {
        return rows;
    }

    /** Returns the range and the signature of the tile's ordinals on an axis. */
    public Extent extent(int axis) {
        return coordinates.extent(cube.axis(axis).id());
    }

    /** Returns whether the tile's rows are sorted along an axis. */
    public boolean isOrderedBy(int axis) {
        return coordinates.isOrderedBy(cube.axis(axis).id());
    }

    /** Returns the first row whose ordinal is at least the given one, on the axis by which the tile is sorted. */
    public int firstRow(int ordinal) {
        return coordinates.firstRow(ordinal);
    }

    /** Returns each selected fact's ordinal on an axis. */
    public long[] ordinals(int axis) {
        return ordinals(axis, new long[rows.count()]);
    }

    public long[] ordinals(int axis, long[] out) {
        coordinates.readOrdinals(cube.axis(axis).id(), rows, out);
        return out;
    }

    /** Returns the id of each selected fact's member on an axis. */
    public int[] members(int axis) {
        return members(axis, ordinals(axis), new int[rows.count()]);
    }

    /** Turns the selected facts' ordinals on an axis into the ids of their members. */
    public int[] members(int axis, long[] ordinals, int[] out) {
        int[] inStripe = cube.axis(axis).inStripe(requireNonNull(placed).stripe(axis));
        for (int row = 0; row < rows.count(); row++) {
            out[row] = inStripe[(int) ordinals[row]];
        }
        return out;
    }

    /** Returns each selected fact's value in any column of the cube. For an axis, that is its member's key. */
    public Vector column(int column) {
        Vector out = new Vector(cube.spec().column(column).type());
        int axis = cube.axisOf(column);
        return axis < 0 ? values(column, out) : out.gather(cube.axis(axis).keys(), members(axis), rows.count());
    }

    /** Reads each selected fact's value of a measure or a detail. */
    public Vector values(int column, Vector out) {
        return cube.columns().get(column).read(tile().columns(), rows, out);
    }

    /** Returns the number of the load that brought each selected fact. */
    public Vector loads() {
        Vector all = LoadRuns.read(tile());
        return rows.count() == all.size()
                ? all
                : Vector.wrap(
                        Type.INTEGER,
                        IntStream.range(0, rows.count())
                                .mapToLong(i -> all.longs()[rows.row(i)])
                                .toArray());
    }
}
