package org.axialcube.internal.load.source;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.load.source.JsonObjects.FlatObject;
import org.axialcube.internal.load.source.JsonObjects.Value;
import org.axialcube.internal.load.text.TextCleanup;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * JSON Lines, or a JSON array of objects. Its columns are all the keys that occur, so it is read once to find them.
 *
 * @param cells the place in a row of each spelling of a key
 */
record JsonFile(TextFile text, boolean byLine, List<Field> fields, Map<String, Integer> cells, long estimatedRows)
        implements TableSource {
    private static final Pattern START = Pattern.compile("(\\s++|//.*+|```.*+)*+(\\[\\s*+[{\\]]|\\{\\s*+[\"}])");

    static boolean startsLikeOne(String head) {
        return START.matcher(head).lookingAt();
    }

    static JsonFile open(TextFile text, String head) {
        List<String> first = head.lines()
                .map(String::strip)
                .filter(line -> !JsonObjects.isBlankOrComment(line))
                .limit(2)
                .toList();
        boolean byLine = first.get(0).startsWith("{") && first.stream().anyMatch(line -> line.matches("(?s)\\{.*},?"));
        List<Field> fields = new ArrayList<>();
        Map<String, Integer> cells = new HashMap<>();
        Map<String, Integer> inAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        String wrapper = null;
        String fault = null;
        long rows = 0;
        try (JsonObjects objects = new JsonObjects(text, byLine)) {
            for (FlatObject object = objects.next(); object != null; object = objects.next(), rows++) {
                if (object.fault() != null) {
                    fault = fault != null
                            ? fault
                            : text.name() + " line " + object.line() + ": " + object.fault() + ".";
                    continue;
                }
                for (Value value : object.values()) {
                    wrapper = value.isTable() ? value.key() : wrapper;
                    if (!cells.containsKey(value.key())) {
                        String key = TextCleanup.normalize(value.key());
                        cells.put(value.key(), inAnyCase.computeIfAbsent(key, unseen -> addField(fields, key, text)));
                    }
                }
            }
        }
        if (fields.isEmpty()) {
            throw ErrorCode.BAD_FILE.of(requireNonNullElse(fault, text.name() + " is empty."));
        }
        if (rows == 1 && wrapper != null) {
            throw ErrorCode.BAD_FILE.of(text.name() + " is one object, with rows inside " + ValueText.quote(wrapper)
                    + ". Save just that array, or one row to a line.");
        }
        return new JsonFile(text, byLine, fields, cells, rows);
    }

    private static int addField(List<Field> fields, String key, TextFile text) {
        fields.add(new Field(key.isEmpty() ? "column" + (fields.size() + 1) : key, fields.size()));
        SourceLimits.checkColumns(fields.size(), text.name());
        return fields.size() - 1;
    }

    @Override
    public String name() {
        return text.name();
    }

    @Override
    public boolean leavesOutNulls() {
        return true;
    }

    @Override
    public String unit() {
        return "line";
    }

    @Override
    public RowCursor rows() {
        JsonObjects objects = new JsonObjects(text, byLine);
        Row row = new Row();
        return new RowCursor() {
            @Override
            public @Nullable Row next() {
                FlatObject object = objects.next();
                return object == null ? null : fill(row.start(object.line()), object);
            }

            @Override
            public void close() {
                objects.close();
            }
        };
    }

    private Row fill(Row row, FlatObject object) {
        if (object.fault() != null) {
            row.setFault(object.fault());
            object.values().forEach(value -> row.add(value.text(), value.kind()));
            return row;
        }
        @Nullable Value[] values = new Value[fields.size()];
        for (Value value : object.values()) {
            Integer cell = cells.get(value.key());
            if (cell == null) {
                throw ErrorCode.BAD_FILE.of(name() + " changed while it was being read.");
            }
            if (values[cell] != null) {
                row.setFault("it has " + ValueText.quote(value.key()) + " twice");
            }
            values[cell] = value;
        }
        for (Value value : values) {
            row.add(value == null ? null : value.text(), value == null ? Row.NULL : value.kind());
        }
        return row;
    }
}
