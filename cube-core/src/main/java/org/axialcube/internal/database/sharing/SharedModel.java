package org.axialcube.internal.database.sharing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.axialcube.AxialException;
import org.axialcube.internal.database.snapshot.HostReference;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.DimensionSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.ModelReader;
import org.axialcube.internal.model.ModelWriter;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.value.Lists;

/** The model of a shared database: the host's tables with what has been added to them here, its own tables, and the mirrors. */
final class SharedModel {
    private SharedModel() {}

    /** Returns the host's tables, except any mirrors that it has because it is the backup of a shared database. */
    static List<TableSpec> offered(Model host) {
        return host.tables().stream()
                .filter(table -> host.tables().stream()
                        .noneMatch(other -> table.name().equalsIgnoreCase(HostReference.MIRROR + other.name())
                                && other.columnNames().containsAll(table.columnNames())))
                .toList();
    }

    /** Merges the host's model with the one declared here. {@code base} is the host's as of the last rebase. */
    static Model merge(Model host, Model base, Model local) {
        List<TableSpec> tables = new ArrayList<>();
        for (TableSpec table : offered(host)) {
            tables.add(local.find(table.name())
                    .map(own -> merge(table, base.find(table.name()).orElse(table), own))
                    .orElse(table));
        }
        local.tables().stream()
                .filter(own ->
                        host.find(own.name()).isEmpty() && base.find(own.name()).isEmpty())
                .forEach(tables::add);
        for (TableSpec table : offered(host)) {
            if (tables.stream().anyMatch(other -> other.name().equalsIgnoreCase(HostReference.MIRROR + table.name()))) {
                throw ErrorCode.BAD_MODEL.of("Cannot share " + table.name() + ": the name " + HostReference.MIRROR
                        + table.name() + " is needed for the host's rows, and another table has it.");
            }
            tables.add(mirror(table));
        }
        Map<String, String> views = new LinkedHashMap<>(host.views());
        local.views().forEach((name, sql) -> {
            if (!sql.equals(base.views().get(name))) {
                views.put(name, sql);
            }
        });
        Model merged = new Model(List.of(), List.of(), views, local.keepSnapshots())
                .withTables(tables)
                .inheritingFormatsFrom(local);
        try {
            return ModelReader.read(ModelWriter.write(merged), "model");
        } catch (AxialException e) {
            throw ErrorCode.BAD_MODEL.of(
                    "A rollup, hierarchy or table that was added here does not fit the host's model: "
                            + String.valueOf(e.getMessage()).replaceFirst("^model line \\d+: ", "")
                            + " Take it out with `axial apply` first.",
                    e);
        }
    }

    private static TableSpec merge(TableSpec host, TableSpec base, TableSpec local) {
        List<Column> columns = Lists.concat(
                Lists.map(host.columns(), column -> withLocalDefault(column, base, local)),
                local.columns().stream()
                        .filter(column -> base.indexOf(column.name()) < 0 && host.indexOf(column.name()) < 0)
                        .toList());
        if (host instanceof DimensionSpec dimension
                && local instanceof DimensionSpec own
                && base instanceof DimensionSpec old) {
            return new DimensionSpec(
                    host.name(), columns, (own.hierarchy().equals(old.hierarchy()) ? dimension : own).hierarchy());
        }
        if (!(host instanceof CubeSpec cube && local instanceof CubeSpec own && base instanceof CubeSpec old)) {
            throw ErrorCode.BAD_MODEL.of(
                    host.name() + " is a cube in one of the databases, and a dimension in the other.");
        }
        List<CubeSpec.Rollup> added = own.rollups().stream()
                .filter(rollup -> !old.rollups().contains(rollup)
                        && cube.rollups().stream()
                                .noneMatch(other -> other.name().equalsIgnoreCase(rollup.name())))
                .toList();
        return cube.withColumns(columns)
                .withRollups(
                        Lists.concat(cube.rollups(), added),
                        Objects.equals(own.rollupBudget(), old.rollupBudget())
                                ? cube.rollupBudget()
                                : own.rollupBudget());
    }

    private static Column withLocalDefault(Column column, TableSpec base, TableSpec local) {
        Column old = base.find(column.name()).orElse(null);
        Column own = local.find(column.name()).orElse(null);
        return old == null || own == null || Objects.equals(old.defaultLiteral(), own.defaultLiteral())
                ? column
                : column.withDefault(own.defaultLiteral());
    }

    private static TableSpec mirror(TableSpec table) {
        List<Column> columns = Lists.map(
                table.columns(),
                column -> new Column(
                        column.name(),
                        column.type(),
                        column.role(),
                        column.references() == null ? null : HostReference.MIRROR + column.references(),
                        null,
                        column.defaultLiteral(),
                        null));
        return table instanceof CubeSpec cube
                ? CubeSpec.plain(HostReference.MIRROR + table.name(), columns, cube.time(), List.of())
                        .withRollups(List.of(), cube.rollupBudget())
                : new DimensionSpec(HostReference.MIRROR + table.name(), columns, List.of());
    }
}
