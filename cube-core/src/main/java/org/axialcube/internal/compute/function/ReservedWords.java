package org.axialcube.internal.compute.function;

import java.util.Set;
import org.axialcube.internal.value.ValueText;

/**
 * The words of SQL that are names only in quotes, after a dot or after {@code AS}. Any other keyword, such as {@code date}
 * or {@code rows}, is one only where the grammar expects it.
 */
public final class ReservedWords {
    public static final Set<String> ALL = Set.of(("all and any array as asc asymmetric between case cross desc"
                    + " distinct else end except false fetch from full group having ilike in inner intersect into is join"
                    + " lateral left like limit natural not null offset on or order outer right select similar some"
                    + " symmetric table then true union using when where with")
            .split(" ", -1));

    private ReservedWords() {}

    /** Writes a name for use in SQL: in quotes, unless it is a plain word in lower case. */
    public static String quote(String name) {
        return name.matches("[a-z_][a-z0-9_]*") && !ALL.contains(name) ? name : ValueText.inQuotes(name);
    }
}
