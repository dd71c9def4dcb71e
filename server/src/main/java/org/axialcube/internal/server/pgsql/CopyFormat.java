package org.axialcube.internal.server.pgsql;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.axialcube.CsvText;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.server.pgtype.TextFormat;
import org.jspecify.annotations.Nullable;

/** How {@code COPY} writes a row: in CSV, or in PostgreSQL's text with backslashes. */
public record CopyFormat(boolean csv, boolean header, char delimiter, String nullText) {
    private static final String CONTROLS = "\\\b\f\n\r\t";
    private static final String ESCAPES = "\\bfnrt";

    /** The format that the options of a COPY ask for. */
    public static CopyFormat of(Map<String, String> options) {
        boolean csv = "csv".equals(options.get("format"));
        boolean header = "true".equals(options.get("header"));
        String delimiter = options.get("delimiter");
        String nullText = options.get("null");
        if (delimiter != null && !delimiter.matches("[\\p{Punct}\t &&[^\"\\\\.]]")) {
            throw ErrorCode.BAD_ARGUMENT.of("A delimiter is a tab, a space or one mark such as a comma.");
        }
        return new CopyFormat(
                csv,
                header,
                delimiter != null ? delimiter.charAt(0) : csv ? ',' : '\t',
                nullText != null ? nullText : csv ? "" : "\\N");
    }

    /** A row of boxed values, with its line break. */
    public String line(List<? extends @Nullable Object> values) {
        StringJoiner line = new StringJoiner(String.valueOf(delimiter), "", "\n");
        for (Object value : values) {
            line.add(
                    value == null
                            ? nullText
                            : csv ? quoted(TextFormat.write(value)) : escaped(TextFormat.write(value)));
        }
        return line.toString();
    }

    private String quoted(String text) {
        return CsvText.field(text, String.valueOf(delimiter), text.equals(nullText) || text.equals("\\."));
    }

    private String escaped(String text) {
        StringBuilder out = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char each = text.charAt(at);
            int control = CONTROLS.indexOf(each);
            out.append(control >= 0 || each == delimiter ? "\\" : "")
                    .append(control >= 0 ? ESCAPES.charAt(control) : each);
        }
        return out.toString();
    }
}
