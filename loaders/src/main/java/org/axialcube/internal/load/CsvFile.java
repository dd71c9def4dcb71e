package org.axialcube.internal.load;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.axialcube.AxialException;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.model.ModelReader;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Delimited text with a header. The header decides the separator and the columns. DuckDB is told both, and reads every
 * value as text: left to guess, it would skip lines and round numbers.
 */
final class CsvFile implements SourceFile {
    static final String SEPARATORS = ",;\t|";

    private static final int SAMPLE_BYTES = 1 << 16;

    private final Path path;
    private final Utf8Text text;
    private final char separator;
    private final CsvRecords.Row header;

    private CsvFile(Path path, Utf8Text text, char separator, CsvRecords.Row header) {
        this.path = path;
        this.text = text;
        this.separator = separator;
        this.header = header;
    }

    static CsvFile open(Path path, Consumer<String> notices) throws IOException {
        Utf8Text text = Utf8Text.of(path, notices);
        try {
            CsvFile best = withSeparator(path, text, SEPARATORS.charAt(0));
            for (int i = 1; i < SEPARATORS.length(); i++) {
                CsvFile other = withSeparator(path, text, SEPARATORS.charAt(i));
                best = other.fit() > best.fit() ? other : best;
            }
            best.checkHeader();
            return best;
        } catch (IOException | RuntimeException e) {
            text.close();
            throw e;
        }
    }

    private static CsvFile withSeparator(Path path, Utf8Text text, char separator) throws IOException {
        try (CsvRecords records = new CsvRecords(text.path(), separator)) {
            for (CsvRecords.Row row = records.next(); row != null; row = records.next()) {
                if (!row.isEmpty()) {
                    return new CsvFile(path, text, separator, row);
                }
            }
        }
        throw Fault.BAD_FILE.of(path + " is empty. A CSV file starts with a line of column names.");
    }

    /** More columns are better, but a separator on which the first row agrees with the header is better still. */
    private long fit() {
        int width = header.values().size();
        boolean agrees = width > 1
                && find((number, record) -> true)
                        .filter(first -> first.values().size() == width)
                        .isPresent();
        return (agrees ? 1L << Integer.SIZE : 0) + width;
    }

    private void checkHeader() {
        String first = header.values().get(0);
        if (first.startsWith("{") || first.startsWith("[{") || first.equals("[")) {
            throw Fault.BAD_FILE.of(
                    path + " looks like JSON. Axial loads CSV and Parquet; convert it to one of those.");
        }
        if (header.broken()
                || header.values().size() > ModelReader.MOST_COLUMNS
                || String.join("", header.values()).contains("\0")) {
            throw Fault.BAD_FILE.of(path + " line " + header.line() + " is not a line of at most "
                    + ModelReader.MOST_COLUMNS + " column names.");
        }
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public List<Field> fields() {
        List<String> names = header.values();
        // A header written "a, b, c" shows that the space belongs to the separator.
        boolean spaced = header.cells().stream().skip(1).allMatch(cell -> cell.startsWith(" "));
        return Lists.generate(
                names.size() - (endsWithSeparator() ? 1 : 0),
                i -> new Field(
                        names.get(i), spaced && i > 0 ? "nullif(ltrim(c" + i + ", ' '), '')" : "c" + i, "VARCHAR"));
    }

    private boolean endsWithSeparator() {
        return header.cells().size() > 1
                && header.cells().get(header.cells().size() - 1).isBlank();
    }

    @Override
    public String table() {
        List<String> columns = Lists.generate(header.cells().size(), i -> "c" + i);
        String kept = columns.size() == 1 ? "true" : "coalesce(" + String.join(", ", columns) + ") IS NOT NULL";
        if (endsWithSeparator()) {
            kept = "CASE WHEN trim(" + columns.get(columns.size() - 1)
                    + ") <> '' THEN error('a value has no column') ELSE " + kept + " END";
        }
        return "(FROM read_csv(" + Duck.literal(text.path()) + ", auto_detect = false, header = true, skip = "
                + (header.line() - 1)
                + ", delim = '" + separator
                + "', quote = '\"', escape = '\"', allow_quoted_nulls = false, strict_mode = true"
                + ", compression = 'none', hive_partitioning = false, max_line_size = " + 3 * CsvRecords.LONGEST
                + ", columns = {" + String.join(": 'VARCHAR', ", columns) + ": 'VARCHAR'}) WHERE " + kept + ")";
    }

    @Override
    public long estimatedRows() {
        try (InputStream in = Files.newInputStream(text.path())) {
            byte[] sample = in.readNBytes(SAMPLE_BYTES);
            return Files.size(text.path())
                    * IntStream.range(0, sample.length)
                            .filter(i -> sample[i] == '\n')
                            .count()
                    / sample.length;
        } catch (IOException e) {
            throw Fault.io("read " + path, e);
        }
    }

    @Override
    public String place(long row) {
        return find((number, record) -> number == row)
                .map(record -> path + " line " + record.line())
                .orElse(path + " row " + (row + 1));
    }

    @Override
    public AxialException explain(Exception failure) {
        return find((number, record) -> problem(record) != null)
                .map(record ->
                        Fault.BAD_FILE.of(path + " line " + record.line() + ": " + problem(record) + ".", failure))
                .orElseGet(() -> Fault.BAD_FILE.of(
                        path + " is not valid CSV: " + Duck.reason(failure) + ". Check its quotes.", failure));
    }

    private @Nullable String problem(CsvRecords.Row record) {
        int width = header.cells().size();
        if (record.broken()) {
            return "a quote is never closed, or the line is longer than " + CsvRecords.LONGEST + " characters";
        }
        if (record.cells().size() != width) {
            return "expected " + width + (width == 1 ? " value" : " values") + ", as in the header, but found "
                    + record.cells().size();
        }
        return endsWithSeparator() && !record.cells().get(width - 1).isBlank()
                ? "the last value has no name in the header"
                : null;
    }

    /**
     * The first row after the header that passes a test. Like the query, it skips empty rows unless they are lone
     * NULLs.
     */
    private Optional<CsvRecords.Row> find(BiPredicate<Long, CsvRecords.Row> test) {
        try (CsvRecords records = new CsvRecords(text.path(), separator)) {
            long number = 0;
            for (CsvRecords.Row row = records.next(); row != null; row = records.next()) {
                if (row.line() > header.line()
                        && (!row.isEmpty() || header.cells().size() == 1)
                        && test.test(number++, row)) {
                    return Optional.of(row);
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            throw Fault.io("read " + path, e);
        }
    }

    @Override
    public void close() {
        text.close();
    }
}
