package org.axialcube;

import org.axialcube.internal.value.ValueText;

/** Writes text as a field of a CSV file. The command line, the file of rejected rows and the server's {@code COPY} all use it. */
public final class CsvText {
    private CsvText() {}

    /**
     * Returns the text as it is, or in double quotes if it holds a quote, a line break or a separator.
     *
     * @param separators every character that a reader may take to end a field
     * @param alwaysQuote whether to quote the text in any case, as empty text must be so that it is not read as NULL
     */
    public static String field(String text, String separators, boolean alwaysQuote) {
        boolean quote = alwaysQuote
                || text.chars()
                        .anyMatch(each -> each == '"' || each == '\r' || each == '\n' || separators.indexOf(each) >= 0);
        return quote ? ValueText.inQuotes(text) : text;
    }
}
