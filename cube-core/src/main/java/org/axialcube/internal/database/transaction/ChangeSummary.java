package org.axialcube.internal.database.transaction;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.value.Lists;

/** What a transaction has done to each table, in the few words that the history has for it. */
record ChangeSummary(Map<ChangeSummary.Change, Long> rows) {
    static final ChangeSummary NONE = new ChangeSummary(Map.of());

    /** {@code verb} follows the count of rows, as in "3 added". */
    record Change(String table, String verb) {}

    ChangeSummary plus(Table table, String verb, long count) {
        Map<Change, Long> all = new LinkedHashMap<>(rows);
        all.merge(new Change(table.name(), verb), count, Long::sum);
        return count == 0 ? this : new ChangeSummary(all);
    }

    /** Returns the description of a commit. It is always one line, whatever characters the names have. */
    String describe(String action) {
        List<String> counts = Lists.map(
                rows.keySet(),
                change -> String.format(Locale.ROOT, "%s %,d %s", change.table(), rows.get(change), change.verb()));
        return (counts.isEmpty() ? action : action + ": " + String.join(", ", counts))
                .replaceAll("\\p{Cntrl}|\\R", " ");
    }
}
