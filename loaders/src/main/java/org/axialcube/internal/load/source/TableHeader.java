package org.axialcube.internal.load.source;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.load.source.TableSource.Field;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.ValueText;

/**
 * Where a table starts in a sheet or a text file, and what its columns are called.
 *
 * @param line the header's line, or if there is none, the first row's
 * @param lastSkipped the last line before the data
 * @param words the header's cells, if there is one
 * @param size how many cells the header has, or else most rows
 */
record TableHeader(long line, long lastSkipped, List<String> words, List<Field> fields, int size) {
    /**
     * Finds the header, and tells the user what was assumed.
     *
     * @param unit what a message calls a row, such as "line"
     * @param delimited whether a stray separator could have pushed a value out of its column
     */
    static TableHeader find(RowSample sample, String name, String unit, boolean delimited, LoadTarget target) {
        List<Row> rows = sample.rows();
        if (rows.isEmpty()) {
            throw ErrorCode.BAD_FILE.of(name + " is empty.");
        }
        Integer given = target.options().headerLine();
        int header = given == null
                ? sample.header(target)
                : Lists.map(rows, Row::line).indexOf((long) given);
        if (header < 0 && given != null && given > 0) {
            throw ErrorCode.BAD_FILE.of(name + " " + unit + " " + given + " is empty, or not among the first "
                    + RowSample.MAX_ROWS + ", so it cannot be the header.");
        }
        int first = Math.max(0, header);
        if (header < 0 && given == null && sample.width() > 2) {
            first = (int) rows.stream().takeWhile(row -> row.size() == 1).count();
        }
        List<String> notices = new ArrayList<>();
        if (first > 0 && given == null) {
            checkTitles(sample, first, name + " " + unit);
            notices.add(name + ": skipped what is above " + unit + " "
                    + rows.get(first).line() + " as a title, from "
                    + ValueText.quote(rows.get(0).word(rows.get(0).nextFilled(0))) + " on.");
        }
        Row top = rows.get(first);
        if ((header >= 0 && top.fault() != null)
                || top.words().stream().anyMatch(word -> word.matches("(?s).*[\\x00-\\x08].*"))) {
            throw ErrorCode.BAD_FILE.of(name + " " + unit + " " + top.line() + " cannot start a table: "
                    + requireNonNullElse(top.fault(), "it is not text") + ".");
        }
        List<Row> data = rows.subList(header < 0 ? first : header + 1, rows.size());
        TableHeader found = header < 0
                ? headless(data, name, target, notices)
                : headed(sample, top, data, name, unit, delimited, notices);
        notices.forEach(target.notices());
        return found;
    }

    private static TableHeader headed(
            RowSample sample,
            Row top,
            List<Row> data,
            String name,
            String unit,
            boolean delimited,
            List<String> notices) {
        long lastSkipped = top.line();
        if (data.size() > 1 && sample.isUnits(data.get(0))) {
            lastSkipped = data.get(0).line();
            notices.add(name + " " + unit + " " + lastSkipped + " is skipped, since it only gives units.");
        }
        List<Field> fields = fields(top, data, delimited, name, notices);
        return new TableHeader(top.line(), lastSkipped, top.words(), fields, top.size());
    }

    /** A file that was sorted has its header among its rows, and those above it must not be lost. */
    private static void checkTitles(RowSample sample, int header, String place) {
        Row above = sample.rows().get(header - 1);
        Row top = sample.rows().get(header);
        if (above.line() + 1 == top.line()
                && above.filled() >= top.filled()
                && above.size() == top.size()
                && (sample.isData(above) || !sample.hasValues())) {
            throw ErrorCode.BAD_FILE.of(place + " " + above.line()
                    + " looks like data, but the header comes after it. To skip what is above the header, use --header-line "
                    + top.line() + ".");
        }
    }

    private static List<Field> fields(
            Row header, List<Row> data, boolean delimited, String name, List<String> notices) {
        List<Field> fields = new ArrayList<>();
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        int cells =
                Math.max(header.size(), data.stream().mapToInt(Row::size).max().orElse(0));
        for (int cell = 0; cell < cells && (!delimited || header.nextFilled(cell) >= 0); cell++) {
            String written = header.word(cell).replaceAll("\\s*[\\r\\n]\\s*", " ");
            if (!written.isEmpty() || isUsed(data, cell)) {
                String wanted = written.isEmpty() ? numbered(cell) : written;
                String unique = wanted;
                for (int copy = 2; !taken.add(unique); copy++) {
                    unique = wanted + "_" + copy;
                }
                if (!unique.equals(written)) {
                    notices.add(name + ": column " + (cell + 1) + " has no name of its own, so it is called " + unique
                            + ".");
                }
                fields.add(new Field(unique, cell));
            }
        }
        SourceLimits.checkColumns(fields.size(), name);
        return fields;
    }

    private static TableHeader headless(List<Row> data, String name, LoadTarget target, List<String> notices) {
        int size = new RowSample(data).commonestSize();
        int used = size > 1 && !isUsed(data, size - 1) ? size - 1 : size;
        SourceLimits.checkColumns(used, name);
        TableSpec table = target.table();
        List<String> names =
                table == null ? Lists.generate(used, TableHeader::numbered) : namesIn(table, size, used, name);
        notices.add(name + " has no header, so its columns are taken as " + String.join(", ", names) + ".");
        long line = data.get(0).line();
        List<Field> fields = Lists.generate(names.size(), cell -> new Field(names.get(cell), cell));
        return new TableHeader(line, line - 1, List.of(), fields, size);
    }

    /** The table's columns in order: all, or those with no default. A table that was inferred from such a file has numbers. */
    private static List<String> namesIn(TableSpec table, int size, int used, String name) {
        List<String> numbers = Lists.generate(table.columns().size(), TableHeader::numbered);
        List<String> all = table.columnNames().containsAll(numbers) ? numbers : table.columnNames();
        List<String> needed = all.stream()
                .filter(column -> table.column(table.indexOf(column)).defaultLiteral() == null)
                .toList();
        return Stream.of(all, needed)
                .filter(names -> names.size() == size || names.size() == used)
                .findFirst()
                .orElseThrow(
                        () -> ErrorCode.BAD_FILE.of(name + " has no header, and its " + size + " columns are not the "
                                + all.size() + " of " + table.name() + ". Add a line of column names."));
    }

    private static boolean isUsed(List<Row> data, int cell) {
        return data.stream().anyMatch(row -> !row.isBlank(cell));
    }

    private static String numbered(int cell) {
        return "column" + (cell + 1);
    }
}
