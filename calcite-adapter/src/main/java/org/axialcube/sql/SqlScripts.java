package org.axialcube.sql;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.axialcube.internal.compute.function.Aggregates;
import org.axialcube.internal.compute.function.Functions;
import org.axialcube.internal.compute.function.WindowFunctions;
import org.axialcube.internal.sql.parser.Keywords;
import org.axialcube.internal.sql.parser.Script;

/** What a script runner or a shell needs to know about Axial's SQL text, and JDBC does not tell it. */
public final class SqlScripts {
    private SqlScripts() {}

    /**
     * Splits a script at the semicolons that are outside quotes and comments. Each statement is padded with blanks to the
     * line and column that it has in the script, so that an error in it points there.
     */
    public static List<String> split(String script) {
        return List.copyOf(Script.statements(script));
    }

    /** Returns whether text ends with a semicolon that is outside quotes and comments, so that a shell can run it. */
    public static boolean isComplete(String text) {
        return Script.isComplete(text);
    }

    /** Returns the keywords and the names of the functions, sorted, for a shell to complete. */
    public static List<String> words() {
        Set<String> words = new TreeSet<>(List.of("EXPLAIN", "ANALYZE", "BY", "ROLLUP", "OVER", "PARTITION"));
        Keywords.reserved().forEach(word -> words.add(word.toUpperCase(Locale.ROOT)));
        Stream.of(Functions.names(), Aggregates.names(), WindowFunctions.names())
                .flatMap(Set::stream)
                .filter(name -> Character.isLetter(name.charAt(0)))
                .forEach(words::add);
        return List.copyOf(words);
    }
}
