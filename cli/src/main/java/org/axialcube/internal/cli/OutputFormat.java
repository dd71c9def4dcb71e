package org.axialcube.internal.cli;

import java.io.PrintStream;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.axialcube.CsvText;
import org.jspecify.annotations.Nullable;

/** The forms in which {@code axial sql} writes a result. Each streams. */
enum OutputFormat {
    TABLE,
    CSV,
    JSON;

    private static final Set<Integer> NUMBERS =
            Set.of(Types.SMALLINT, Types.INTEGER, Types.BIGINT, Types.DECIMAL, Types.DOUBLE);
    private static final int ROWS_PER_CHECK = 4096;

    private record Heading(String label, int type) {}

    /** Writes every row, unless the output has gone away, and says how many. Only CSV uses the guard. */
    long write(ResultSet rows, PrintStream out, FormulaGuard guard) throws SQLException {
        ResultSetMetaData columns = rows.getMetaData();
        List<Heading> headings = new ArrayList<>();
        for (int column = 1; column <= columns.getColumnCount(); column++) {
            headings.add(new Heading(columns.getColumnLabel(column), columns.getColumnType(column)));
        }
        return switch (this) {
            case TABLE -> table(rows, headings, out);
            case CSV -> csv(rows, headings, out, guard);
            case JSON -> json(rows, headings, out);
        };
    }

    private static long table(ResultSet rows, List<Heading> headings, PrintStream out) throws SQLException {
        TextTable table = new TextTable(
                headings.stream().map(Heading::label).toList(),
                headings.stream()
                        .map(heading -> NUMBERS.contains(heading.type()))
                        .toList(),
                out);
        long count = forEach(
                rows,
                headings,
                out,
                (heading, value) -> value == null ? "NULL" : value,
                (row, cells) -> table.add(cells));
        table.flush();
        return count;
    }

    private static long csv(ResultSet rows, List<Heading> headings, PrintStream out, FormulaGuard guard)
            throws SQLException {
        out.println(headings.stream()
                .map(heading -> csvText(guard.apply(heading.label())))
                .collect(Collectors.joining(",")));
        return forEach(
                rows,
                headings,
                out,
                (heading, value) ->
                        value == null ? "" : heading.type() == Types.VARCHAR ? csvText(guard.apply(value)) : value,
                (row, cells) -> out.println(String.join(",", cells)));
    }

    /** Empty text is quoted, which tells it from NULL. So is text with any separator that a spreadsheet might guess. */
    private static String csvText(String text) {
        return CsvText.field(text, ",;\t", text.isEmpty());
    }

    private static long json(ResultSet rows, List<Heading> labelled, PrintStream out) throws SQLException {
        Set<String> keys = new HashSet<>();
        List<Heading> headings = new ArrayList<>();
        for (Heading heading : labelled) {
            String key = heading.label();
            for (int copy = 2; !keys.add(key); copy++) {
                key = heading.label() + "_" + copy;
            }
            headings.add(new Heading(jsonText(key), heading.type()));
        }
        out.print("[");
        long count = forEach(
                rows,
                headings,
                out,
                (heading, value) -> heading.label() + ": " + jsonValue(heading.type(), value),
                (row, cells) -> out.print((row == 0 ? "\n  {" : ",\n  {") + String.join(", ", cells) + "}"));
        out.println(count == 0 ? "]" : "\n]");
        return count;
    }

    /** JSON has no number for NaN or an infinity, so those are text. */
    private static String jsonValue(int type, @Nullable String value) {
        if (value == null) {
            return "null";
        }
        boolean bare = type == Types.BOOLEAN
                || (NUMBERS.contains(type) && Character.isDigit(value.charAt(value.length() - 1)));
        return bare ? value : jsonText(value);
    }

    private static String jsonText(String text) {
        return "\"" + escape(text, "\"\\") + "\"";
    }

    /** Writes control characters, and any that are {@code special}, with a backslash. */
    static String escape(String text, String special) {
        StringBuilder escaped = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char each = text.charAt(at);
            int named = "\n\r\t".indexOf(each);
            if (named >= 0 || special.indexOf(each) >= 0) {
                escaped.append('\\').append(named >= 0 ? "nrt".charAt(named) : each);
            } else if (Character.isISOControl(each)) {
                escaped.append("\\u").append(HexFormat.of().toHexDigits(each));
            } else {
                escaped.append(each);
            }
        }
        return escaped.toString();
    }

    private static long forEach(
            ResultSet rows,
            List<Heading> headings,
            PrintStream out,
            BiFunction<Heading, @Nullable String, String> cell,
            BiConsumer<Long, List<String>> row)
            throws SQLException {
        long count = 0;
        while ((count % ROWS_PER_CHECK != 0 || !out.checkError()) && rows.next()) {
            List<String> cells = new ArrayList<>(headings.size());
            for (Heading heading : headings) {
                cells.add(cell.apply(heading, rows.getString(cells.size() + 1)));
            }
            row.accept(count++, cells);
        }
        return count;
    }
}
