package org.axialcube.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads CSV slowly, but knowing its lines. It finds the header, and the place of a row that DuckDB has counted. */
final class CsvRecords implements Closeable {
    /** The longest record, in characters. DuckDB counts bytes, and is given room for the widest of them. */
    static final int LONGEST = 2 << 20;

    /** A record: its first line, and its values. It is {@code broken} if a quote is not closed or it is too long. */
    record Row(long line, List<String> values, boolean broken, boolean isEmpty) {}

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
            boolean empty = value.toString().matches("\uFEFF?\r?");
            values.add(unquote(value));
            value.setLength(0);
            if (next == '\n') {
                return new Row(first, values, false, empty && values.size() == 1);
            }
        }
        values.add(unquote(value));
        return length == 0 ? null : new Row(first, values, quoting.isOpen() || length > LONGEST, false);
    }

    private static String unquote(StringBuilder raw) {
        String value = raw.toString().replace("\uFEFF", "").strip();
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
