package org.axialcube.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** Reads CSV slowly, but knowing its lines. It finds the header, and the place of a row that DuckDB has counted. */
final class CsvRecords implements Closeable {
    /** The longest record, in characters. DuckDB counts bytes, and is given room for the widest of them. */
    static final int LONGEST = 2 << 20;

    /**
     * A record.
     *
     * @param line its first line
     * @param cells its values as they are written, with any quotes and spaces
     * @param broken whether a quote is not closed, or it is too long
     */
    record Row(long line, List<String> cells, boolean broken) {
        List<String> values() {
            return Lists.map(cells, CsvRecords::unquote);
        }

        boolean isEmpty() {
            return cells.stream().allMatch(cell -> cell.matches("\uFEFF?\r?"));
        }
    }

    private final Reader in;
    private final char separator;
    private final Quoting quoting;
    private long line = 1;

    CsvRecords(Path file, char separator) throws IOException {
        this.in = Files.newBufferedReader(file, UTF_8);
        this.separator = separator;
        this.quoting = new Quoting(String.valueOf(separator));
    }

    /** The next record, or null at the end. */
    @Nullable
    Row next() throws IOException {
        long first = line;
        List<String> values = new ArrayList<>();
        StringBuilder value = new StringBuilder();
        int length = 0;
        for (int next = in.read(); next >= 0 && length <= LONGEST; next = in.read(), length++) {
            line += next == '\n' ? 1 : 0;
            if (quoting.isQuoted((char) next) || (next != separator && next != '\n')) {
                value.append((char) next);
                continue;
            }
            values.add(value.toString());
            value.setLength(0);
            if (next == '\n') {
                return new Row(first, values, false);
            }
        }
        values.add(value.toString());
        return length == 0 ? null : new Row(first, values, quoting.isOpen() || length > LONGEST);
    }

    private static String unquote(String raw) {
        String value = raw.replace("\uFEFF", "").strip();
        boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
        return quoted
                ? value.substring(1, value.length() - 1).replace("\"\"", "\"").strip()
                : value;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
