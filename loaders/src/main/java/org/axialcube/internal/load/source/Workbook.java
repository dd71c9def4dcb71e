package org.axialcube.internal.load.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.ValueText;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Opens an .xlsx file, and chooses the sheets to load. */
final class Workbook {
    /** A sheet's first rows. {@code fit} is how many of the table's columns it names, or for a new table how many cells they fill. */
    private record Candidate(String name, String id, boolean visible, RowSample sample, int fit) {
        /** Its columns' names, or with no header, their number. */
        List<String> header(LoadTarget target) {
            int header = sample.header(target);
            return header < 0
                    ? Collections.nCopies(sample.width(), "")
                    : sample.rows().get(header).words();
        }
    }

    private Workbook() {}

    static List<TableSource> open(InputBytes file, LoadTarget target) throws IOException {
        WorkbookParts parts = WorkbookParts.check(file);
        List<Candidate> sheets = new ArrayList<>();
        try (ReadableWorkbook book = parts.open()) {
            for (Sheet sheet : book.getSheets().toList()) {
                RowSample sample = sample(new SheetRows(book, parts, sheet, List.of(), () -> {}, file.name()));
                boolean visible = sheet.getVisibility() == null || sheet.getVisibility() == SheetVisibility.VISIBLE;
                sheets.add(new Candidate(sheet.getName(), sheet.getId(), visible, sample, fit(sample, target)));
            }
        }
        List<TableSource> chosen = new ArrayList<>();
        for (Candidate sheet : choose(sheets, file.name(), target)) {
            String name = sheets.size() == 1 ? file.name() : file.name() + " sheet " + ValueText.quote(sheet.name());
            TableHeader tableHeader = TableHeader.find(sheet.sample(), name, "row", false, target);
            List<CellRangeAddress> merged = parts.mergedCells(sheet.id()).stream()
                    .filter(range -> range.getFirstRow() >= tableHeader.lastSkipped()
                            && range.getLastRow() > range.getFirstRow())
                    .toList();
            Supplier<RowCursor> rows = () -> SheetRows.open(parts, sheet.name(), merged, name);
            chosen.add(new GridSource(name, (char) 0, tableHeader, rows, 0, target));
        }
        return chosen;
    }

    private static RowSample sample(RowCursor sheet) {
        List<Row> rows = new ArrayList<>();
        try (sheet) {
            for (Row row = sheet.next(); row != null && rows.size() < RowSample.MAX_ROWS; row = sheet.next()) {
                if (row.nextFilled(0) >= 0) {
                    rows.add(row.copy());
                }
            }
        }
        return new RowSample(rows);
    }

    private static int fit(RowSample sample, LoadTarget target) {
        return target.table() != null
                ? sample.mostNames(target)
                : sample.rows().stream().skip(1).mapToInt(Row::filled).sum();
    }

    /** Chooses the sheets that the user names, or else the one that has the table's name or that fits the table best. */
    private static List<Candidate> choose(List<Candidate> sheets, String file, LoadTarget target) {
        String all = String.join(", ", Lists.map(sheets, sheet -> ValueText.quote(sheet.name())));
        if (!target.options().sheets().isEmpty()) {
            return Lists.map(
                    target.options().sheets(),
                    name -> sheets.stream()
                            .filter(sheet -> sheet.name().equalsIgnoreCase(name))
                            .findFirst()
                            .orElseThrow(() -> ErrorCode.BAD_FILE.of(file + " has no sheet " + ValueText.quote(name)
                                    + ". Its sheets are " + all + ".")));
        }
        List<Candidate> filled = sheets.stream()
                .filter(sheet -> sheet.visible() && !sheet.sample().rows().isEmpty())
                .toList();
        if (filled.isEmpty()) {
            throw ErrorCode.BAD_FILE.of(file + " is empty.");
        }
        Candidate best = Collections.max(filled, Comparator.comparingInt(Candidate::fit));
        List<Candidate> named = filled.stream()
                .filter(sheet -> target.isNamed(sheet.name()) && sheet.fit() > 0)
                .toList();
        List<Candidate> chosen = named.isEmpty()
                ? filled.stream()
                        .filter(sheet -> sheet.fit() == best.fit()
                                || sheet.header(target).equals(best.header(target)))
                        .toList()
                : named;
        if (chosen.size() > 1) {
            throw ErrorCode.BAD_FILE.of(
                    file + " has several sheets that could be meant: " + all + ". Name each one to load with --sheet.");
        }
        if (filled.size() > 1) {
            target.notices()
                    .accept(file + ": of the sheets " + all + ", only "
                            + ValueText.quote(chosen.get(0).name()) + " is loaded. Choose others with --sheet.");
        }
        return chosen;
    }
}
