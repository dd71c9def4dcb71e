package org.axialcube.internal.database.transaction;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.value.Lists;

/** What a transaction has done to each table, in the few words that the history has for it. */
record ChangeSummary(List<ChangeSummary.Entry> entries) {
    static final ChangeSummary NONE = new ChangeSummary(List.of());

    /** A count of rows. {@code verb} follows the number, as in "3 added". */
    record Entry(String table, String verb, long rows) {}

    ChangeSummary plus(Table table, String verb, long rows) {
        List<Entry> all = new ArrayList<>(entries);
        String name = table.name();
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).table().equals(name) && all.get(i).verb().equals(verb)) {
                all.set(i, new Entry(name, verb, all.get(i).rows() + rows));
                return new ChangeSummary(all);
            }
        }
        return rows == 0 ? this : new ChangeSummary(Lists.concat(all, List.of(new Entry(name, verb, rows))));
    }

    /** Returns the description of a commit. It is always one line, whatever characters the names have. */
    String describe(String action) {
        List<String> counts = Lists.map(
                entries, entry -> String.format(Locale.ROOT, "%s %,d %s", entry.table(), entry.rows(), entry.verb()));
        return (counts.isEmpty() ? action : action + ": " + String.join(", ", counts))
                .replaceAll("\\p{Cntrl}|\\R", " ");
    }
}
