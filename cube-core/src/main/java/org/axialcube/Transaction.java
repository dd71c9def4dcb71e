package org.axialcube;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.axialcube.internal.append.Progress;
import org.axialcube.internal.error.BadRow;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.store.Change;

/**
 * Changes that become visible and durable together, or not at all. Closing a transaction that was not committed
 * discards it. It belongs to one thread.
 */
public final class Transaction implements AutoCloseable {
    private final Change change;
    private final Set<String> tables = new LinkedHashSet<>();

    Transaction(Change change) {
        this.change = change;
    }

    /**
     * Appends rows to a cube, or upserts them into a dimension by key. The rows are read once, and need not fit in
     * memory. Load dimensions before the facts that name them, so that the facts can be laid out by their hierarchies.
     *
     * <p>A row has a value for each column, in the model's order: null, a {@code Boolean}, any {@code Number}, a {@code
     * LocalDate}, a {@code LocalDateTime}, or a {@code String} as SQL would write the value. One that would have to be
     * rounded is refused. A refused row ends the transaction.
     */
    public void load(String table, Iterable<? extends List<?>> rows) {
        TableSpec spec = change.state().model().table(table);
        try {
            change.write(table, new RowBatches(spec, rows.iterator()), Progress.NONE);
        } catch (BadRow e) {
            throw e.at(spec.name() + " row " + (e.row() + 1));
        }
        tables.add(spec.name());
    }

    /** Commits, lets the next writer in, and returns the number of the snapshot that holds the changes. */
    public long commit() {
        try (change) {
            return change.commit("load " + String.join(", ", tables));
        }
    }

    @Override
    public void close() {
        change.close();
    }
}
