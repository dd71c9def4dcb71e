package org.axialcube.internal.model;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a model as YAML that {@link ModelReader} reads back to an equal one. */
public final class ModelWriter {
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.()]*");
    private static final Pattern PLAIN_ITEM = Pattern.compile(PLAIN_NAME + "|-?\\d[\\d.-]*");
    private static final Pattern PLAIN_VALUE = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.,()%'*=<>+ -]*(?<! )");

    private final StringBuilder yaml = new StringBuilder();

    private final boolean withEdits;

    private ModelWriter(boolean withEdits) {
        this.withEdits = withEdits;
    }

    /** Writes a model as a database stores it. */
    public static String write(Model model) {
        return write(model, new ModelWriter(false));
    }

    /** Also writes what matters only when the model is applied: renamed columns, and an empty {@code tuned_areas}, which clears them. */
    public static String writeWithEdits(Model model) {
        return write(model, new ModelWriter(true));
    }

    private static String write(Model model, ModelWriter writer) {
        writer.section(0, "dimensions", model.dimensions(), writer::dimension);
        writer.section(0, "cubes", model.cubes(), writer::cube);
        writer.section(0, "views", model.views().entrySet(), view -> writer.entry(1, view.getKey(), view.getValue()));
        writer.entry(0, "keep_snapshots", model.keepSnapshots());
        return writer.yaml.toString();
    }

    /** Writes one table as a model of its own. */
    public static String write(TableSpec table) {
        return write(Model.EMPTY.withTables(List.of(table)));
    }

    private void dimension(DimensionSpec dimension) {
        line(1, dimension.name(), "");
        entry(2, "key", dimension.column(dimension.key()).name());
        section(2, "columns", dimension.columns(), this::column);
        if (!dimension.hierarchy().isEmpty()) {
            list(2, "hierarchy", dimension.hierarchy());
        }
    }

    private void cube(CubeSpec cube) {
        line(1, cube.name(), "");
        entry(2, "time", cube.time());
        Map<Column.Role, String> titles = new EnumMap<>(Column.Role.class);
        ModelReader.SECTIONS.forEach((title, role) -> titles.put(role, title));
        cube.columns().stream()
                .collect(Collectors.groupingBy(Column::role, LinkedHashMap::new, Collectors.toList()))
                .forEach((role, columns) -> section(2, requireNonNull(titles.get(role)), columns, this::column));
        section(2, "hierarchies", cube.hierarchies(), levels -> item(3, flow(levels)));
        section(2, "rollups", cube.rollups(), rollup -> {
            line(3, rollup.name(), "");
            list(4, "by", rollup.by());
            if (!rollup.distinct().isEmpty()) {
                list(4, "distinct", rollup.distinct());
            }
        });
        entry(2, "rollup_budget", cube.rollupBudget());
        boolean clearsTunedAreas = withEdits && Map.of().equals(cube.tiling().tunedAreas());
        if (!cube.tiling().hasSameLayoutAs(Tiling.AUTOMATIC) || cube.tiling().maxFacts() != null || clearsTunedAreas) {
            tiling(cube.tiling());
        }
        if (clearsTunedAreas) {
            line(3, "tuned_areas", " {}");
        }
    }

    private void tiling(Tiling tiling) {
        line(2, "tiling", "");
        entry(3, "max_facts", tiling.maxFacts());
        section(3, "aligned", tiling.aligned().entrySet(), size -> entry(4, size.getKey(), size.getValue()));
        section(3, "directional", tiling.directional(), direction -> {
            String cuts = direction.cuts().isEmpty() ? "" : ": " + flow(direction.cuts());
            item(4, scalar(direction.term(), PLAIN_NAME) + cuts);
        });
        areas("areas", tiling.areas());
        areas("tuned_areas", requireNonNullElse(tiling.tunedAreas(), Map.of()));
    }

    private void areas(String title, Map<String, Tiling.Area> areas) {
        section(
                3,
                title,
                areas.entrySet(),
                area -> area(area.getKey(), area.getValue().ranges()));
    }

    private void area(String name, Map<String, Tiling.Range> ranges) {
        if (!ranges.isEmpty()) {
            line(4, name, "");
        }
        ranges.forEach((column, range) -> list(5, column, List.of(range.least(), range.greatest())));
    }

    private void column(Column column) {
        entry(3, column.name(), withEdits ? column.declarationWithRename() : column.declaration());
    }

    private <T> void section(int depth, String title, Collection<T> items, Consumer<T> writeItem) {
        if (!items.isEmpty()) {
            line(depth, title, "");
            items.forEach(writeItem);
        }
    }

    private void entry(int depth, String name, @Nullable Object value) {
        if (value != null) {
            line(depth, name, " " + scalar(value.toString(), PLAIN_VALUE));
        }
    }

    private void list(int depth, String name, List<String> items) {
        line(depth, name, " " + flow(items));
    }

    private void item(int depth, String text) {
        yaml.append("  ".repeat(depth)).append("- ").append(text).append('\n');
    }

    private static String flow(List<String> items) {
        return items.stream().map(item -> scalar(item, PLAIN_ITEM)).collect(Collectors.joining(", ", "[", "]"));
    }

    private void line(int depth, String name, String rest) {
        yaml.append("  ".repeat(depth))
                .append(scalar(name, PLAIN_NAME))
                .append(':')
                .append(rest)
                .append('\n');
    }

    private static String scalar(String text, Pattern plain) {
        if (plain.matcher(text).matches()) {
            return text;
        }
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(point -> {
            if (point == '"' || point == '\\') {
                quoted.append('\\').appendCodePoint(point);
            } else if (point == '\n') {
                quoted.append("\\n");
            } else if (Character.isISOControl(point) || (point >= 0xFEFF && point <= 0xFFFF) || point >> 1 == 0x1014) {
                // Controls, non-characters and the two Unicode line separators.
                quoted.append("\\u").append(HexFormat.of().toHexDigits((char) point));
            } else {
                quoted.appendCodePoint(point);
            }
        });
        return quoted.append('"').toString();
    }
}
