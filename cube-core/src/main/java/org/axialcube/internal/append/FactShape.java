package org.axialcube.internal.append;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.tile.TileEncoder;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Type;

/** The order in which an append handles a cube's columns: axes as the array has them, then measures and details. */
record FactShape(Cube cube, List<Integer> axisColumns, List<Integer> valueColumns) {
    private static final int VALUES_PER_RUN = 4 << 20;
    private static final int MOST_ROWS_PER_RUN = 1 << 19;

    static FactShape of(Cube cube) {
        return new FactShape(
                cube,
                IntStream.range(0, cube.array().axes().size())
                        .mapToObj(cube::columnOf)
                        .toList(),
                IntStream.range(0, cube.spec().columns().size())
                        .filter(column -> cube.axisOf(column) < 0)
                        .boxed()
                        .toList());
    }

    int rank() {
        return axisColumns.size();
    }

    /** A spilled run has a column of numbers for each axis, then the values. Their ids are their positions. */
    List<Type> runTypes() {
        return Stream.concat(
                        axisColumns.stream().map(column -> Type.INTEGER),
                        valueColumns.stream()
                                .map(column -> cube.spec().column(column).type()))
                .toList();
    }

    /** How many facts one thread holds at a time. Text is assumed to weigh as much as a dozen numbers. */
    int rowsPerRun() {
        int weight =
                runTypes().stream().mapToInt(type -> type.isText() ? 12 : 1).sum();
        return Math.max(Batch.ROWS, Math.min(MOST_ROWS_PER_RUN, VALUES_PER_RUN / weight));
    }

    /** The axes in a tile's order: time leads. */
    List<Integer> tileOrder() {
        return IntStream.range(0, rank())
                .boxed()
                .sorted(Comparator.comparing(axis -> axis != cube.timeAxis()))
                .toList();
    }

    TileEncoder encoder() {
        return new TileEncoder(
                tileOrder().stream()
                        .map(axis -> cube.array().axes().get(axis).id())
                        .toList(),
                valueColumns.stream()
                        .map(column -> cube.columns().get(column).id())
                        .toList());
    }
}
