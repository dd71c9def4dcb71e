package org.axialcube.internal.sql.parser;

import java.util.List;
import org.axialcube.internal.compute.function.ReservedWords;

/** Tells names from the {@link ReservedWords}, for the parser and for code that writes SQL. */
public final class Keywords {
    private Keywords() {}

    public static List<String> reserved() {
        return ReservedWords.ALL.stream().sorted().toList();
    }

    static boolean isReserved(String lowerCaseWord) {
        return ReservedWords.ALL.contains(lowerCaseWord);
    }

    /** Writes a name for use in SQL: in quotes, unless it is a plain word in lower case. */
    public static String quote(String name) {
        return ReservedWords.quote(name);
    }
}
