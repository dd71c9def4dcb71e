package org.axialcube.internal.load.source;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.axialcube.internal.load.text.DateTimeText;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** A sheet's rows. A cell is its whole value, not what its format shows; the format only tells a date or a code. */
final class SheetRows implements RowCursor {
    /** A spreadsheet keeps 15 digits. It saves 17, of which the last are noise: 261.96 as 261.95999999999998. */
    private static final MathContext DIGITS = new MathContext(15);

    private static final int DAYS_TO_1904 = 1462;
    private static final int LAST_SERIAL = 2_958_466;
    private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].|general");
    private static final Pattern ESCAPE = Pattern.compile("_x(00[0-7]\\p{XDigit})_");

    private enum Style {
        NUMBER,
        DATE,
        TIME,
        CODE
    }

    private final ReadableWorkbook book;
    private final Closeable owner;
    private final boolean uncomputed;
    private final String name;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final Map<Integer, Style> styles = new HashMap<>();
    private final Row row = new Row();

    /** Merged ranges by their first row, and the value that each column is carrying down. */
    private final Map<Integer, List<CellRangeAddress>> merged;

    private final Map<Integer, Carried> carried = new HashMap<>();
    private int lastRow;

    private record Carried(Cell cell, int lastRow, boolean isAmount) {}

    SheetRows(
            ReadableWorkbook book,
            WorkbookParts parts,
            Sheet sheet,
            List<CellRangeAddress> merged,
            Closeable owner,
            String name)
            throws IOException {
        this.book = book;
        this.owner = owner;
        this.uncomputed = parts.uncomputed();
        this.name = name;
        this.merged = merged.stream().collect(Collectors.groupingBy(range -> range.getFirstRow() + 1));
        try {
            this.rows = sheet.openStream().iterator();
        } catch (RuntimeException e) {
            throw WorkbookParts.damaged(name, e);
        }
    }

    static RowCursor open(WorkbookParts parts, String sheet, List<CellRangeAddress> merged, String name) {
        ReadableWorkbook book = parts.open();
        try {
            return new SheetRows(book, parts, book.findSheet(sheet).orElseThrow(), merged, book, name);
        } catch (IOException e) {
            InputBytes.close(book, name);
            throw WorkbookParts.damaged(name, e);
        }
    }

    @Override
    public @Nullable Row next() {
        org.dhatim.fastexcel.reader.Row cells;
        try {
            if (!rows.hasNext()) {
                return null;
            }
            cells = rows.next();
        } catch (RuntimeException e) {
            throw WorkbookParts.damaged(name, e);
        }
        // A writer may leave out the rows' numbers.
        lastRow = Math.max(lastRow + 1, cells.getRowNum());
        row.start(lastRow);
        for (CellRangeAddress range : merged.getOrDefault(lastRow, List.of())) {
            cells.getOptionalCell(range.getFirstColumn())
                    .ifPresent(top -> carried.put(
                            range.getFirstColumn(), new Carried(top, range.getLastRow() + 1, isAmount(top, cells))));
        }
        carried.values().removeIf(value -> value.lastRow() < lastRow);
        int count = Math.max(cells.getCellCount(), carried.isEmpty() ? 0 : Collections.max(carried.keySet()) + 1);
        for (int column = 0; column < count; column++) {
            Carried above = carried.get(column);
            // A merged label or date holds for each of its rows.
            Cell cell = above != null && !above.isAmount()
                    ? above.cell()
                    : cells.getOptionalCell(column).orElse(null);
            if (above != null && above.isAmount() && !above.cell().equals(cell)) {
                row.setFault("column " + (column + 1)
                        + " is merged with the number above, which could be meant once or for each row. Unmerge it");
            }
            if (cell != null && (cell.getValue() != null || cell.getFormula() != null)) {
                row.pad(column);
                add(cell);
            }
        }
        return row;
    }

    /** A whole number that heads its row, or comes before a label, is a label too: a year, say. */
    private boolean isAmount(Cell cell, org.dhatim.fastexcel.reader.Row cells) {
        return cell.getValue() instanceof BigDecimal number
                && style(cell) == Style.NUMBER
                && (number.scale() > 0
                        || cells.stream()
                                        .noneMatch(other -> other != null
                                                && other.getColumnIndex() > cell.getColumnIndex()
                                                && other.getValue() instanceof String)
                                && !cells.getFirstNonEmptyCell().equals(Optional.of(cell)));
    }

    private void add(Cell cell) {
        Object value =
                uncomputed && cell.getFormula() != null && "0".equals(cell.getRawValue()) ? null : cell.getValue();
        if (value instanceof BigDecimal number) {
            addNumber(number, cell);
        } else if (value instanceof Boolean) {
            row.add(value.toString(), Row.EXACT);
        } else if (value != null) {
            String text = ESCAPE.matcher(value.toString())
                    .replaceAll(
                            code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
            row.add(text, Row.LOOSE);
        } else if ("".equals(cell.getRawValue()) && cell.getFormula().contains("\"\"")) {
            // A formula that gave empty text looks just like one that was never computed.
            row.add(null, Row.NULL);
        } else {
            row.add("=" + cell.getFormula(), Row.LOOSE);
            row.setFault("the formula in " + cell.getAddress()
                    + " has no saved result. Open the workbook in a spreadsheet, and save it");
        }
    }

    private void addNumber(BigDecimal saved, Cell cell) {
        BigDecimal number = (saved.scale() == 0 ? saved : saved.round(DIGITS)).stripTrailingZeros();
        double days = saved.doubleValue();
        Style style = days < 0 || days >= LAST_SERIAL ? Style.NUMBER : style(cell);
        String plain = Math.abs(number.scale()) > Type.MAX_PRECISION ? number.toString() : number.toPlainString();
        switch (style) {
            case DATE -> {
                LocalDateTime moment = DateTimeText.ofSerial(days + (book.isDate1904() ? DAYS_TO_1904 : 0));
                boolean midnight = moment.toLocalTime().equals(LocalTime.MIDNIGHT);
                row.add(ValueText.format(midnight ? moment.toLocalDate() : moment), Row.EXACT);
            }
            case TIME -> {
                long seconds = Math.round(days * Duration.ofDays(1).toSeconds());
                row.add(
                        String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60),
                        Row.LITERAL);
            }
            case CODE -> {
                int zeros = number.scale() > 0 ? 0 : cell.getDataFormatString().length() - plain.length();
                row.add("0".repeat(Math.max(0, zeros)) + plain, Row.EXACT);
            }
            case NUMBER -> row.add(plain, Row.EXACT);
        }
    }

    private Style style(Cell cell) {
        Integer id = cell.getDataFormatId();
        Style style =
                id == null ? Style.NUMBER : styles.computeIfAbsent(id, known -> style(id, cell.getDataFormatString()));
        return style == Style.TIME
                        && cell.getValue() instanceof BigDecimal days
                        && DateTimeText.isLikelySerial(days.doubleValue())
                ? Style.DATE
                : style;
    }

    private static Style style(int id, @Nullable String format) {
        if (format == null) {
            // The built-in formats of East Asian and Thai dates.
            return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)
                    ? Style.DATE
                    : Style.NUMBER;
        }
        String code = DECORATION.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (code.replaceAll("s\\.0+", "s").matches(".*[#0?].*")) {
            // Any letters beside the digits are a unit, such as USD or pcs.
            return format.matches("0{2,}") ? Style.CODE : Style.NUMBER;
        }
        if (code.matches(".*([dy]|mmm).*")) {
            return Style.DATE;
        }
        return code.matches(".*[hs].*") ? Style.TIME : Style.NUMBER;
    }

    @Override
    public void close() {
        InputBytes.close(owner, name);
    }
}
