package org.axialcube.internal.load.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * A sheet or a text file: rows under a heading, with the empty rows, repeated headers and footnotes that people leave.
 *
 * @param separator 0 for a sheet, whose rows cannot have too few or too many cells
 * @param all every row, from the first line on
 */
record GridSource(
        String name,
        char separator,
        TableHeader tableHeader,
        Supplier<RowCursor> all,
        long estimatedRows,
        LoadTarget target)
        implements TableSource {
    private static final int MAX_FOOTNOTES = 20;

    /** How database shells and code blocks end a table. */
    private static final Pattern ENDING = Pattern.compile("```|\\(\\d+ rows?( affected)?\\)");

    @Override
    public List<Field> fields() {
        return tableHeader.fields();
    }

    @Override
    public String unit() {
        return separator == 0 ? "row" : "line";
    }

    @Override
    public boolean mayHaveTotals() {
        return true;
    }

    @Override
    public RowCursor rows() {
        return new Body();
    }

    private final class Body implements RowCursor {
        private final Lookahead rows = new Lookahead(all.get());
        private final int expectedSize = tableHeader.size();
        private final int width = fields().get(fields().size() - 1).cell() + 1;
        private final int[] unnamed = IntStream.range(0, width)
                .filter(cell -> fields().stream().noneMatch(field -> field.cell() == cell))
                .toArray();
        private final int firstCell = fields().get(0).cell();
        private final byte firstLetter =
                (tableHeader.words().isEmpty() ? " " : tableHeader.words().get(firstCell) + " ").getBytes(UTF_8)[0];

        /** The line of the last row that was returned. */
        private long line = tableHeader.lastSkipped();

        private boolean afterGap;
        private boolean repeated;

        @Override
        public @Nullable Row next() {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.line() <= tableHeader.lastSkipped()) {
                    continue;
                }
                int first = row.nextFilled(0);
                // In a table of one column, an empty line is a NULL.
                if (first < 0 ? expectedSize > 1 || separator == 0 : width > 1 && row.isRule()) {
                    afterGap = true;
                    continue;
                }
                Row kept = first >= 0 && width > 1 && row.nextFilled(first + 1) < 0 ? row.copy() : row;
                if (!kept.equals(row) && startsFootnotes(kept, first)) {
                    return null;
                }
                if (!repeatsHeader(kept)) {
                    line = kept.line();
                    afterGap = false;
                    return checked(kept);
                }
            }
            return null;
        }

        /** Whether a row with one cell of words stands apart from the table, and only rows like it follow. */
        private boolean startsFootnotes(Row row, int cell) {
            boolean apart = afterGap || (separator == 0 && row.line() > line + 1);
            boolean ending = ENDING.matcher(row.word(cell)).matches();
            if (!ending
                    && !(apart
                            && cell <= firstCell
                            && row.word(cell).matches("(?s).*\\p{L}.* .*")
                            && (width > 2 || row.size() < width))) {
                return false;
            }
            for (int ahead = 0; ahead < MAX_FOOTNOTES; ahead++) {
                Row later = rows.peek(ahead);
                if (later == null) {
                    target.notices()
                            .accept(place(row.line()) + " and what follows is skipped as a footnote: "
                                    + ValueText.quote(row.word(cell)) + ".");
                    return true;
                }
                if (later.nextFilled(cell + 1) >= 0) {
                    break;
                }
            }
            return false;
        }

        /** Files that were joined end to end have a header each. */
        private boolean repeatsHeader(Row row) {
            if (width == 1 || row.isBlank(firstCell)) {
                return false;
            }
            byte first = row.bytes()[row.from(firstCell)];
            if ((first != firstLetter && first != (byte) 0xEF && first != ' ')
                    || row.size() != tableHeader.words().size()
                    || !IntStream.range(0, row.size())
                            .allMatch(cell ->
                                    row.word(cell).equals(tableHeader.words().get(cell)))) {
                return false;
            }
            if (!repeated) {
                target.notices()
                        .accept(place(row.line()) + " repeats the header. It is skipped, as is any other that does.");
            }
            repeated = true;
            return true;
        }

        private Row checked(Row row) {
            if (separator != 0 && (row.size() < width || row.nextFilled(expectedSize) >= 0)) {
                row.setFault("expected " + expectedSize + (expectedSize == 1 ? " value" : " values") + ", as in "
                        + (tableHeader.words().isEmpty() ? "the other rows" : "the header") + ", but found "
                        + row.size());
            }
            int stray = row.nextFilled(width);
            for (int cell : unnamed) {
                stray = row.isBlank(cell) ? stray : cell;
            }
            if (stray >= 0
                    && ((separator != 0 && stray >= width) || !target.options().ignoreExtraColumns())) {
                row.setFault(ValueText.quote(row.word(stray)) + " is in column " + (stray + 1)
                        + ", which has no name in the header");
            }
            if (row.fault() == null) {
                row.pad(width);
            }
            return row;
        }

        @Override
        public void close() {
            rows.close();
        }
    }
}
