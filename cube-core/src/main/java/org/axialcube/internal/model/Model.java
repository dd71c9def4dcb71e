package org.axialcube.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** A database's dimensions, cubes and views. {@link ModelReader} checks one. Each view is its SQL text, by name.
 *
 * @param keepSnapshots how many snapshots a commit leaves, if the model says
 */
public record Model(
        List<DimensionSpec> dimensions,
        List<CubeSpec> cubes,
        Map<String, String> views,
        @Nullable Integer keepSnapshots) {
    public static final Model EMPTY = new Model(List.of(), List.of(), Map.of(), null);

    private static final int DEFAULT_SNAPSHOTS = 100;

    public int snapshotsToKeep() {
        return keepSnapshots == null ? DEFAULT_SNAPSHOTS : keepSnapshots;
    }

    public List<TableSpec> tables() {
        return Stream.<TableSpec>concat(dimensions.stream(), cubes.stream()).toList();
    }

    public Optional<TableSpec> find(String name) {
        return tables().stream()
                .filter(table -> table.name().equalsIgnoreCase(name))
                .findFirst();
    }

    public TableSpec table(String name) {
        return find(name)
                .orElseThrow(() -> ErrorCode.NO_TABLE.of("There is no table \"" + name + "\". The tables are: "
                        + tables().stream().map(TableSpec::name).collect(Collectors.joining(", ")) + "."));
    }

    public DimensionSpec dimension(String name) {
        return (DimensionSpec) table(name);
    }

    public Model with(CubeSpec cube) {
        return new Model(dimensions, Lists.concat(cubes, List.of(cube)), views, keepSnapshots);
    }

    /** Returns this model with each column replaced by what a function makes of its table and the column. */
    public Model withColumns(BiFunction<TableSpec, Column, Column> change) {
        return withTables(Lists.map(
                tables(),
                table -> table.withColumns(Lists.map(table.columns(), column -> change.apply(table, column)))));
    }

    public Model withCubes(UnaryOperator<CubeSpec> change) {
        return new Model(dimensions, Lists.map(cubes, change), views, keepSnapshots);
    }

    /** Returns a model that has the same views and settings, and other tables. */
    public Model withTables(List<? extends TableSpec> tables) {
        return new Model(
                tables.stream()
                        .filter(DimensionSpec.class::isInstance)
                        .map(DimensionSpec.class::cast)
                        .toList(),
                tables.stream()
                        .filter(CubeSpec.class::isInstance)
                        .map(CubeSpec.class::cast)
                        .toList(),
                views,
                keepSnapshots);
    }

    /** Returns this model with the formats and tuned areas that loads and tuning added to an earlier one, unless it has its own. */
    public Model inheritingFrom(Model earlier) {
        return inheritingFormatsFrom(earlier)
                .withCubes(cube -> earlier.find(cube.name()).orElse(null) instanceof CubeSpec old
                        ? withTunedAreasOf(old, cube)
                        : cube);
    }

    private static CubeSpec withTunedAreasOf(CubeSpec old, CubeSpec cube) {
        Map<String, Tiling.Area> areas = old.tiling().tunedAreas();
        boolean inherits = cube.tiling().tunedAreas() == null
                && areas != null
                && areas.values().stream()
                        .flatMap(area -> area.ranges().keySet().stream())
                        .allMatch(axis -> isSameAxis(old, cube, axis));
        return inherits ? cube.withTiling(cube.tiling().withTunedAreas(areas)) : cube;
    }

    private static boolean isSameAxis(CubeSpec old, CubeSpec cube, String name) {
        Optional<Type> type = cube.find(name).filter(Column::isAxis).map(Column::type);
        return type.isPresent() && type.equals(old.find(name).map(Column::type));
    }

    /** Returns this model, except that a column with no format keeps the one that it had in an earlier model. */
    public Model inheritingFormatsFrom(Model earlier) {
        return withColumns((table, column) -> column.notation() != null
                ? column
                : column.withNotation(earlier.find(table.name())
                        .filter(old -> old.indexOf(column) >= 0)
                        .map(old -> old.column(old.indexOf(column)).notation())
                        .filter(notation -> notation.suits(column.type()))
                        .orElse(null)));
    }

    /** Returns the position of each step's column in its table, for a path that is written as {@link ColumnPath#of} describes. */
    public List<Integer> resolve(TableSpec table, String path) {
        return ColumnPath.of(this, table, path).positions();
    }
}
