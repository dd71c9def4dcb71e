package org.axialcube.internal.storage.array;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.BlockBytes;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.BlockRelocator;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.table.Pages;
import org.axialcube.internal.storage.table.StoredColumns;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** One version of a cube: a table whose rows are the facts of a {@link ChunkedArray}. */
public final class Cube implements Table {
    private final CubeSpec spec;
    private final Block root;
    private final StoredColumns columns;
    private final long facts;
    private final ChunkedArray array;
    private final Pages loadRecords;
    private final int[] axisOfColumn;

    /** Opens a cube. What it has in common with an {@code earlier} version is shared, not read again. */
    public Cube(CubeSpec spec, Block root, PackResolver packs, @Nullable Cube earlier) {
        ByteReader in = root.head();
        this.spec = spec;
        this.root = root;
        this.columns = StoredColumns.read(in, spec);
        this.facts = in.varint();
        this.array = ChunkedArray.read(in, columns, packs, earlier == null ? ChunkedArray.EMPTY : earlier.array);
        // A root in format 1 has no load records.
        this.loadRecords = in.hasMore() ? Pages.read(in, packs) : Pages.EMPTY;
        List<Integer> axisIds = Lists.map(array.axes(), Axis::id);
        this.axisOfColumn = columns.list().stream()
                .mapToInt(column -> axisIds.indexOf(column.id()))
                .toArray();
    }

    /** Writes a cube with no facts, and returns its root. */
    public static BlockRef create(CubeSpec spec, PackWriter out) {
        StoredColumns columns = StoredColumns.of(spec);
        ChunkedArray array = ChunkedArray.EMPTY;
        for (int column = 0; column < spec.columns().size(); column++) {
            if (spec.column(column).isAxis()) {
                array = array.withAxis(
                        Axis.empty(columns.get(column).id(), spec.column(column).type()));
            }
        }
        return writeRoot(columns, array, Pages.EMPTY, out);
    }

    /** Writes another version of the cube, and returns its root. */
    public BlockRef with(ChunkedArray newArray, List<LoadRecord> newLoadRecords, PackWriter out) {
        return writeRoot(columns, newArray, LoadRecord.write(newLoadRecords, loadRecords, out), out);
    }

    /** Returns the root of a version that has other tiles in some chunks, or this one's root if there are no such chunks. */
    public BlockRef withChunks(Map<Long, List<Tile>> changed, PackWriter out) {
        return changed.isEmpty() ? root.ref() : writeRoot(columns, array.with(changed, out), loadRecords, out);
    }

    /** Opens another version of this cube, which shares with this one whatever the two have in common. */
    public Cube open(BlockRef otherRoot, PackResolver packs) {
        return new Cube(spec, packs.block(otherRoot), packs, this);
    }

    @Override
    public BlockRef moved(BlockRelocator relocator) {
        ChunkedArray moved = new ChunkedArray(
                Lists.map(array.axes(), axis -> axis.moved(relocator)),
                array.grid(),
                array.chunks().moved(relocator));
        Pages movedLoadRecords = loadRecords.moved(relocator);
        return moved.equals(array) && movedLoadRecords.equals(loadRecords)
                ? relocator.move(root).ref()
                : writeRoot(columns, moved, movedLoadRecords, relocator.out());
    }

    @Override
    public void verify() {
        loadRecords.verify();
        array.axes().forEach(axis -> axis.pages().verify());
        array.tiles().forEach(placed -> placed.tile().columns().verify());
    }

    /** Returns the record of each load that the cube was to take only once. */
    public List<LoadRecord> loadRecords() {
        return LoadRecord.read(loadRecords);
    }

    /** Returns whether any of its tiles is a host's. */
    public boolean borrows() {
        boolean[] found = {false};
        array.chunks()
                .forEach((address, tiles) ->
                        found[0] = found[0] || tiles.stream().anyMatch(Tile::isBorrowed));
        return found[0];
    }

    public boolean hasLoadRecords() {
        return loadRecords.rowCount() > 0;
    }

    private static BlockRef writeRoot(StoredColumns columns, ChunkedArray array, Pages loadRecords, PackWriter out) {
        ByteWriter bytes = new ByteWriter();
        columns.write(bytes);
        array.write(bytes.varint(array.chunks().facts()));
        loadRecords.write(bytes);
        return out.add(BlockBytes.of(bytes));
    }

    /** A new axis starts with one member, its default, at which all the older facts lie. */
    @Override
    public BlockRef alter(TableSpec changed, PackWriter out) {
        StoredColumns altered = columns.alter(spec, changed);
        ChunkedArray grown = array;
        for (int column = 0; column < changed.columns().size(); column++) {
            StoredColumns.StoredColumn stored = altered.get(column);
            if (changed.column(column).isAxis() && stored.id() >= columns.nextId()) {
                Vector first = new Vector(stored.type()).fill(stored.backfill(), 1);
                grown = grown.withAxis(
                        Axis.empty(stored.id(), stored.type()).extend(first, new int[1], StripingRule.UNCUT, out));
            }
        }
        return writeRoot(altered, grown, loadRecords, out);
    }

    @Override
    public CubeSpec spec() {
        return spec;
    }

    @Override
    public Block root() {
        return root;
    }

    @Override
    public StoredColumns columns() {
        return columns;
    }

    @Override
    public long rowCount() {
        return facts;
    }

    @Override
    public void forEachBlock(Consumer<Block> visitor) {
        visitor.accept(root);
        loadRecords.blocks().forEach(visitor);
        array.axes().forEach(axis -> axis.pages().blocks().forEach(visitor));
        array.chunks().forEachBlock(visitor);
    }

    public ChunkedArray array() {
        return array;
    }

    /** Returns the number of axes. */
    public int rank() {
        return array.axes().size();
    }

    public Axis axis(int axis) {
        return array.axes().get(axis);
    }

    /** Returns the tiles of the chunk at an address. */
    public List<Tile> tiles(long address) {
        return array.chunks().tiles(address);
    }

    /** Returns what the model says of an axis. */
    public Column axisColumn(int axis) {
        return spec.column(columnOf(axis));
    }

    /** Returns the axis that a column is, or -1 for a measure or a detail. */
    public int axisOf(int column) {
        return axisOfColumn[column];
    }

    /** Returns the axis whose column has an id, or -1. */
    public int axisWithId(int id) {
        for (int axis = 0; axis < array.axes().size(); axis++) {
            if (array.axes().get(axis).id() == id) {
                return axis;
            }
        }
        return -1;
    }

    /** Returns the column that an axis is. */
    public int columnOf(int axis) {
        return columns.indexOf(array.axes().get(axis).id());
    }

    /** Returns the axis that is next coarser than one in its hierarchy, or -1. */
    public int parentAxis(int axis) {
        int parent = spec.hierarchies().isEmpty() ? -1 : spec.parentColumn(columnOf(axis));
        return parent < 0 ? -1 : axisOf(parent);
    }

    /** Returns the time axis, or -1. */
    public int timeAxis() {
        return spec.time() == null ? -1 : axisOf(spec.timeColumn());
    }
}
