package org.axialcube.internal.append;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.tile.TileEncoder;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** The order in which an append handles a cube's columns: axes as the array has them, then measures and details. */
record FactShape(Cube cube, List<Integer> axisColumns, List<Integer> valueColumns) {
    /** About the most that one thread holds of the facts at a time. */
    static final long MOST_BYTES = 24 << 20;

    static FactShape of(Cube cube) {
        return new FactShape(
                cube,
                Lists.generate(cube.array().axes().size(), cube::columnOf),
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

    /** The axes in a tile's order: time leads. */
    List<Integer> tileOrder() {
        return IntStream.range(0, rank())
                .boxed()
                .sorted(Comparator.comparing(axis -> axis != cube.timeAxis()))
                .toList();
    }

    TileEncoder encoder() {
        return new TileEncoder(
                Lists.map(tileOrder(), axis -> cube.array().axes().get(axis).id()),
                Lists.map(valueColumns, column -> cube.columns().get(column).id()));
    }
}
