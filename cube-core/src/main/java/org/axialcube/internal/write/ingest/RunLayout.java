package org.axialcube.internal.write.ingest;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.FactReader;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.storage.encoding.Selection;
import org.axialcube.internal.storage.tile.ChunkFacts;
import org.axialcube.internal.storage.tile.LoadRuns;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.storage.tile.TileEncoder;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a run, in which an append holds a cube's facts. The axes come first, in the array's order, and then
 * the measures and details.
 *
 * @param hasLoads whether a last column has the number of each fact's load
 */
public record RunLayout(Cube cube, List<Integer> valueColumns, boolean hasLoads) {
    /** About the most bytes of facts that one thread holds at a time. */
    static final long MAX_BYTES = 24 << 20;

    public static RunLayout of(Cube cube) {
        return of(cube, cube.hasLoadRecords());
    }

    static RunLayout of(Cube cube, boolean numbered) {
        List<Integer> values = Lists.range(0, cube.spec().columns().size()).stream()
                .filter(column -> cube.axisOf(column) < 0)
                .toList();
        return new RunLayout(cube, values, numbered);
    }

    /** Returns a list with an item for each column, followed by one for the load's number if the layout has that. */
    <T> List<T> withLoad(List<T> ofColumns, Supplier<T> ofLoad) {
        return hasLoads ? Lists.concat(ofColumns, List.of(ofLoad.get())) : ofColumns;
    }

    /**
     * Reads facts that the cube already holds, a tile at a time, as rows that can be appended again.
     *
     * @param partial the rows to read of some tiles. Any other tile gives all its visible rows
     */
    public Batches storedRows(List<PlacedTile> tiles, Map<Tile, BitSet> partial) {
        FactReader reader = new FactReader(cube);
        Iterator<PlacedTile> left = tiles.iterator();
        return () -> left.hasNext() ? rows(reader.open(left.next()), partial.get(reader.tile())) : null;
    }

    private Batch rows(FactReader reader, @Nullable BitSet rows) {
        Selection selected = (rows == null ? reader.selectAll() : reader.select(rows)).rows();
        List<Vector> columns = Lists.generate(cube.spec().columns().size(), reader::column);
        return new Batch(withLoad(columns, reader::loads), selected.count());
    }

    /** Returns the types of a run's columns, whose ids are their positions. An axis is a column of integers. */
    List<Type> runTypes() {
        List<Type> values = Lists.pick(cube.spec().types(), valueColumns);
        return withLoad(Lists.concat(Collections.nCopies(cube.rank(), Type.INTEGER), values), () -> Type.INTEGER);
    }

    /** Returns the axes in the order that a tile has them, with time first. */
    List<Integer> tileOrder() {
        return IntStream.range(0, cube.rank())
                .boxed()
                .sorted(Comparator.comparing(axis -> axis != cube.timeAxis()))
                .toList();
    }

    /** Arranges the columns of a run as a tile has them. */
    ChunkFacts facts(List<Vector> run) {
        return new ChunkFacts(
                Lists.pick(run, tileOrder()),
                run.subList(cube.rank(), run.size()),
                run.get(0).size());
    }

    TileEncoder encoder() {
        List<Integer> valueIds =
                Lists.map(valueColumns, column -> cube.columns().get(column).id());
        return new TileEncoder(
                Lists.map(tileOrder(), axis -> cube.axis(axis).id()),
                withLoad(valueIds, () -> LoadRuns.LOADS),
                cube.spec().tiling().factsPerTile(),
                cube.timeAxis() >= 0);
    }
}
