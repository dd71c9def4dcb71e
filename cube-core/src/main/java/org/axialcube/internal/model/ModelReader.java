package org.axialcube.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** Reads and checks a model. Every error gives its line. */
public final class ModelReader {
    /** The most columns of one table. */
    public static final int MAX_COLUMNS = 1000;

    static final Map<String, Column.Role> SECTIONS =
            Map.of("dimensions", Column.Role.AXIS, "measures", Column.Role.MEASURE, "details", Column.Role.DETAIL);

    private static final Pattern DECLARATION = Pattern.compile(
            "(?is)(references\\s+)?(.+?)(?:\\s+format\\s+([\\w-]+))?(?:\\s+renamed\\s+from\\s+(.+?))?(?:\\s+default\\s+(.+))?");

    private final List<YamlNode> dimensions;

    private ModelReader(List<YamlNode> dimensions) {
        this.dimensions = dimensions;
    }

    /** Reads YAML text. {@code source} is what errors call it, such as its file's name. */
    public static Model read(String text, String source) {
        YamlNode root = YamlNode.parse(text, source).allowOnly("dimensions", "cubes", "views", "keep_snapshots");
        YamlNode.distinct(Stream.of("dimensions", "cubes", "views")
                .flatMap(section -> root.entriesOf(section).stream())
                .toList());
        ModelReader reader = new ModelReader(root.entriesOf("dimensions"));
        Map<String, String> views = new LinkedHashMap<>();
        root.entriesOf("views")
                .forEach(view -> views.put(view.name(), view.text().strip()));
        Model model = new Model(
                Lists.map(reader.dimensions, reader::dimension),
                root.entriesOf("cubes").stream().map(reader::cube).toList(),
                Collections.unmodifiableMap(views),
                root.find("keep_snapshots").map(ModelReader::snapshots).orElse(null));
        reader.dimensions.forEach(dimension -> checkHierarchy(model, dimension));
        root.entriesOf("cubes").forEach(cube -> checkRollups(model, cube));
        return model.withTables(
                Lists.concat(model.dimensions(), Lists.map(root.entriesOf("cubes"), cube -> withTiling(model, cube))));
    }

    private static CubeSpec withTiling(Model model, YamlNode node) {
        CubeSpec cube = (CubeSpec) model.table(node.name());
        return cube.withTiling(
                node.find("tiling").map(new TilingReader(model, cube)::read).orElse(Tiling.AUTOMATIC));
    }

    private DimensionSpec dimension(YamlNode dimension) {
        String key = keyColumn(dimension).name();
        List<Column> columns = dimension.entriesOf("columns").stream()
                .map(column -> column(column, column.name().equals(key) ? Column.Role.KEY : Column.Role.ATTRIBUTE))
                .toList();
        return new DimensionSpec(
                dimension.name(), checkedColumns(dimension, columns), texts(dimension.itemsOf("hierarchy")));
    }

    private static YamlNode keyColumn(YamlNode dimension) {
        YamlNode key = dimension.allowOnly("key", "columns", "hierarchy").require("key");
        return dimension.require("columns").entries().stream()
                .filter(column -> column.name().equalsIgnoreCase(key.text()))
                .findFirst()
                .orElseThrow(() -> key.error("the key \"" + key.text() + "\" is not a column of " + dimension.name()));
    }

    private CubeSpec cube(YamlNode cube) {
        cube.allowOnly(
                "time", "dimensions", "measures", "details", "hierarchies", "rollups", "rollup_budget", "tiling");
        List<YamlNode> declared = new ArrayList<>();
        List<Column> columns = new ArrayList<>();
        for (YamlNode section : cube.entries()) {
            Column.Role role = SECTIONS.get(section.name());
            if (role != null) {
                declared.addAll(section.entries());
                section.entries().forEach(column -> columns.add(column(column, role)));
            }
        }
        YamlNode.distinct(declared);
        String time =
                cube.find("time").map(named -> axis(named, columns).name()).orElse(null);
        return new CubeSpec(
                cube.name(),
                checkedColumns(cube, columns),
                time,
                hierarchies(cube, columns, time),
                cube.entriesOf("rollups").stream().map(ModelReader::rollup).toList(),
                cube.find("rollup_budget").map(ModelReader::budget).orElse(null),
                Tiling.AUTOMATIC);
    }

    private static List<Column> checkedColumns(YamlNode table, List<Column> columns) {
        if (columns.isEmpty() || columns.size() > MAX_COLUMNS) {
            throw table.error(table.name() + " must have from 1 to " + MAX_COLUMNS + " columns");
        }
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        columns.forEach(column -> names.add(column.name()));
        for (Column column : columns) {
            if (column.formerName() != null && !names.add(column.formerName())) {
                throw table.error(column.name() + " is renamed from " + column.formerName()
                        + ", which the model uses for another column too. Do one thing at a time");
            }
        }
        return List.copyOf(columns);
    }

    private static Column axis(YamlNode named, List<Column> columns) {
        return columns.stream()
                .filter(column -> column.isAxis() && column.name().equalsIgnoreCase(named.text()))
                .findFirst()
                .orElseThrow(() -> named.error(
                        named.name() + " names \"" + named.text() + "\", which is not one of the cube's dimensions"));
    }

    private static List<List<String>> hierarchies(YamlNode cube, List<Column> columns, @Nullable String time) {
        Set<String> taken = new HashSet<>();
        return Lists.map(
                cube.itemsOf("hierarchies"),
                levels -> Lists.map(levels.items(), level -> {
                    Column axis = axis(level, columns);
                    if (axis.references() != null || axis.name().equals(time) || !taken.add(axis.name())) {
                        throw level.error(axis.name() + " cannot be in this hierarchy, since it has one already");
                    }
                    return axis.name();
                }));
    }

    private static CubeSpec.Rollup rollup(YamlNode rollup) {
        rollup.allowOnly("by", "distinct");
        return new CubeSpec.Rollup(
                rollup.name(), texts(rollup.require("by").items()), texts(rollup.itemsOf("distinct")));
    }

    private static int snapshots(YamlNode count) {
        if (!count.text().matches("[1-9]\\d{0,8}")) {
            throw count.error("keep_snapshots must be a whole number from 1 up");
        }
        return Integer.parseInt(count.text());
    }

    private static String budget(YamlNode budget) {
        if (!budget.text().matches("\\d{1,4}(\\.\\d+)?%")) {
            throw budget.error("rollup_budget must be a percentage, such as 25%");
        }
        return budget.text();
    }

    private Column column(YamlNode column, Column.Role role) {
        Matcher parts = declaration(column);
        Column read = new Column(
                column.name(),
                type(column, 0),
                role,
                parts.group(1) == null
                        ? null
                        : referenced(column, parts.group(2)).name(),
                parts.group(3) == null ? null : column.check(() -> Notation.parse(parts.group(3))),
                parts.group(5),
                parts.group(4));
        if (read.notation() != null && !read.notation().suits(read.type())) {
            throw column.error(
                    read.notation() + " is no format for " + read.type().withArticle());
        }
        column.check(() -> Optional.ofNullable(read.defaultValue()));
        return read;
    }

    private Type type(YamlNode column, int hops) {
        Matcher parts = declaration(column);
        String text = parts.group(2);
        if (parts.group(1) == null) {
            if (text.contains("(") && !text.contains(")")) {
                throw column.error("inside braces, a type with a comma needs quotes, as in \"decimal(12,2)\"");
            }
            return column.check(() -> Type.parse(text));
        }
        if (hops > dimensions.size()) {
            throw column.error("the key " + column.name() + " references itself, so it has no type");
        }
        return type(keyColumn(referenced(column, text)), hops + 1);
    }

    private static Matcher declaration(YamlNode column) {
        Matcher parts = DECLARATION.matcher(column.text().strip());
        if (!parts.matches()) {
            throw column.error(column.name() + " needs a type");
        }
        return parts;
    }

    private YamlNode referenced(YamlNode column, String name) {
        return dimensions.stream()
                .filter(dimension -> dimension.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> column.error(column.name() + " references \"" + name + "\", which is not a dimension"));
    }

    private static void checkHierarchy(Model model, YamlNode dimension) {
        for (YamlNode level : dimension.itemsOf("hierarchy")) {
            String path = level.text();
            level.check(() -> model.resolve(model.table(dimension.name()), path));
        }
    }

    private static void checkRollups(Model model, YamlNode cube) {
        TableSpec table = model.table(cube.name());
        for (YamlNode rollup : cube.entriesOf("rollups")) {
            for (YamlNode level : Lists.concat(rollup.itemsOf("by"), rollup.itemsOf("distinct"))) {
                CubeSpec.Term term = CubeSpec.Term.of(level.text());
                String path = term.path();
                Column column =
                        level.check(() -> ColumnPath.of(model, table, path)).column();
                if (!column.type().isTemporal() && term.period() != null) {
                    throw level.error(path + " is not a date or a timestamp");
                }
            }
        }
    }

    private static List<String> texts(List<YamlNode> items) {
        return Lists.map(items, YamlNode::text);
    }
}
