package org.axialcube.internal.load.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.internal.load.source.CsvRows.Dialect;

/** Opens CSV and its relatives, by trying each way of splitting the file's start. */
final class CsvSniffer {
    /** On a tie the earlier wins: commas in a file with semicolons are decimal marks. */
    private static final String SEPARATORS = "\t;,|^~\u0001\u001F";

    private static final int SAMPLE_BYTES = 1 << 18;
    private static final Pattern SEPARATOR_LINE =
            Pattern.compile("(?i)\"?sep=([\\x01-\\x7F&&[^\"\\r\\n]])\"?[,; ]*[\\r\\n]");

    /** The first rows in one dialect, and the lines among them that have every value in quotes. */
    private record Candidate(Dialect dialect, RowSample sample, Set<Long> quoted) {}

    private CsvSniffer() {}

    static TableSource open(TextFile text, LoadTarget target) throws IOException {
        byte[] head = text.head(SAMPLE_BYTES);
        boolean longLines =
                head.length == SAMPLE_BYTES && new String(head, UTF_8).lines().count() < 10;
        byte[] start = longLines ? text.head(SourceLimits.MAX_LINE_BYTES + 2) : head;
        boolean whole = start.length < (longLines ? SourceLimits.MAX_LINE_BYTES + 2 : SAMPLE_BYTES);
        String opening = new String(head, UTF_8);
        Matcher separatorLine = SEPARATOR_LINE.matcher(opening);
        boolean hasSeparatorLine = separatorLine.lookingAt();
        Character given = target.options().separator();
        String separators = given != null ? given.toString() : hasSeparatorLine ? separatorLine.group(1) : SEPARATORS;
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < separators.length(); i++) {
            char separator = separators.charAt(i);
            for (char escape : (opening.contains("\\\"") ? "\"\\" : "\"").toCharArray()) {
                if (separators.length() == 1 || separator == ',' || opening.indexOf(separator) >= 0) {
                    Dialect dialect = new Dialect(separator, escape, false);
                    candidates.add(tryDialect(start, whole, hasSeparatorLine, text.name(), dialect));
                }
            }
        }
        Candidate best = Collections.max(
                candidates,
                Comparator.<Candidate>comparingInt(
                                candidate -> candidate.sample().mostNames(target))
                        .thenComparingInt(candidate -> candidate.sample().agreement())
                        .thenComparing(candidate -> candidate.sample().agreement() == 0
                                && candidate.dialect().separator() == ','));
        TableHeader header = TableHeader.find(best.sample(), text.name(), "line", true, target);
        Dialect dialect = new Dialect(
                best.dialect().separator(),
                best.dialect().escape(),
                best.quoted().contains(header.line()));
        long estimatedRows = text.size() * Math.max(1, opening.lines().count()) / Math.max(1, head.length);
        Supplier<RowCursor> rows = () -> new CsvRows(text.open(), text.name(), dialect);
        return new GridSource(text.name(), dialect.separator(), header, rows, estimatedRows, target);
    }

    private static Candidate tryDialect(byte[] start, boolean whole, boolean skipFirst, String name, Dialect dialect) {
        List<Row> rows = new ArrayList<>();
        Set<Long> quoted = new HashSet<>();
        try (CsvRows reader = new CsvRows(new ByteArrayInputStream(start), name, dialect)) {
            for (Row row = reader.next(); row != null && rows.size() <= RowSample.MAX_ROWS; row = reader.next()) {
                if (row.nextFilled(0) >= 0 && !row.isRule() && !(skipFirst && row.line() == 1)) {

                    rows.add(row.copy());
                    if (reader.wasAllQuoted()) {
                        quoted.add(row.line());
                    }
                }
            }
        }
        // The sample's last row may have been cut off.
        return new Candidate(
                dialect, new RowSample(whole || rows.size() < 2 ? rows : rows.subList(0, rows.size() - 1)), quoted);
    }
}
