package org.axialcube.internal.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Values;

/** Reads and checks a cube's {@code tiling}, once the rest of the model is known. */
record TilingReader(Model model, CubeSpec cube) {
    /** Each area may double the stripes of each of its axes. */
    private static final int MAX_AREAS = 16;

    Tiling read(YamlNode tiling) {
        tiling.allowOnly("max_facts", "aligned", "directional", "areas", "tuned_areas");
        return new Tiling(
                tiling.find("max_facts").map(TilingReader::maxFacts).orElse(null),
                byName(tiling.entriesOf("aligned"), this::length),
                Lists.map(tiling.itemsOf("directional"), this::direction),
                tiling.find("areas").map(this::areas).orElse(Map.of()),
                tiling.find("tuned_areas").map(this::areas).orElse(null));
    }

    private static <T> Map<String, T> byName(List<YamlNode> entries, Function<YamlNode, T> reader) {
        Map<String, T> read = new LinkedHashMap<>();
        entries.forEach(entry -> read.put(entry.name(), reader.apply(entry)));
        return Collections.unmodifiableMap(read);
    }

    private static int maxFacts(YamlNode count) {
        int facts = count.text().matches("\\d{1,9}") ? Integer.parseInt(count.text()) : 0;
        if (facts < Tiling.MIN_MAX_FACTS || facts > Tiling.MAX_FACTS) {
            throw count.error(
                    "max_facts must be a whole number from " + Tiling.MIN_MAX_FACTS + " to " + Tiling.MAX_FACTS);
        }
        return facts;
    }

    private String length(YamlNode axis) {
        if (cube.find(axis.name()).filter(Column::isAxis).isEmpty()) {
            throw axis.error("aligned names \"" + axis.name() + "\", which is not one of the cube's dimensions");
        }
        if (!axis.text().matches("\\*|[1-9]\\d{0,5}")) {
            throw axis.error("the relative size of " + axis.name() + " must be a whole number from 1 up, or \"*\"");
        }
        return axis.text();
    }

    private Tiling.Direction direction(YamlNode item) {
        if (item.isText()) {
            CubeSpec.Term term = CubeSpec.Term.of(item.text());
            if (!type(item, term.path()).isTemporal() && term.period() != null) {
                throw item.error(term.path() + " is not a date or a timestamp");
            }
            return new Tiling.Direction(item.text(), List.of());
        }
        if (item.entries().size() != 1 || item.entries().get(0).items().isEmpty()) {
            throw item.error(
                    "each item of directional is a level, or one column with its cuts, such as {size: [10, 20]}");
        }
        YamlNode column = item.entries().get(0);
        Type type = type(column, column.name());
        column.items().forEach(cut -> value(cut, type));
        return new Tiling.Direction(column.name(), Lists.map(column.items(), YamlNode::text));
    }

    private Map<String, Tiling.Area> areas(YamlNode areas) {
        if (areas.entries().size() > MAX_AREAS) {
            throw areas.error("a cube has at most " + MAX_AREAS + " areas");
        }
        return byName(areas.entries(), area -> {
            if (area.entries().isEmpty()) {
                throw area.error("the area " + area.name() + " needs a range of some column");
            }
            return new Tiling.Area(byName(area.entries(), this::range));
        });
    }

    private Tiling.Range range(YamlNode column) {
        Type type = type(column, column.name());
        List<YamlNode> ends = column.isText() ? List.of(column, column) : column.items();
        if (ends.size() != 2) {
            throw column.error(column.name() + " needs one value, or [least, greatest]");
        }
        List<Object> values = ends.stream()
                .filter(end -> !end.text().equals(Tiling.ANY))
                .map(end -> value(end, type))
                .toList();
        if (values.size() == 2 && Values.compare(values.get(0), values.get(1)) > 0) {
            throw column.error("the range of " + column.name() + " ends before it starts");
        }
        return new Tiling.Range(ends.get(0).text(), ends.get(1).text());
    }

    private static Object value(YamlNode written, Type type) {
        String text = written.text();
        return written.check(() -> ValueText.parse(type, text));
    }

    private Type type(YamlNode place, String path) {
        ColumnPath found = place.check(() -> ColumnPath.of(model, cube, path));
        if (!found.first().column().isAxis()) {
            throw place.error(path + " is not one of the cube's dimensions, nor reached from one");
        }
        return found.column().type();
    }
}
