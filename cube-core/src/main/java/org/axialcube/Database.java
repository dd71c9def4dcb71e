package org.axialcube;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.ModelReader;
import org.axialcube.internal.model.ModelWriter;
import org.axialcube.internal.query.CubeQuery;
import org.axialcube.internal.query.QueryRunner;
import org.axialcube.internal.store.Change;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.store.Store;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.axialcube.internal.work.Execution;
import org.jspecify.annotations.Nullable;

/**
 * A database in a directory. It is safe for any number of threads, holds no lock or open file between transactions,
 * and so needs no closing. Keep one for as long as it is useful: it remembers the indexes that queries build.
 *
 * <p>Every method reports failure with an {@link AxialException}.
 */
public final class Database {
    private final Store store;

    private Database(Store store) {
        this.store = store;
    }

    /** Opens a database that exists. */
    public static Database open(Path directory) {
        Store store = Store.at(directory);
        store.current();
        return new Database(store);
    }

    /**
     * Creates a database from a model in YAML, or changes an existing one to match it. A change that would lose data
     * is refused.
     */
    public static Database apply(Path directory, String model) {
        Model read = ModelReader.read(model, "The model");
        Store store = Store.at(directory);
        try (Change change = store.begin()) {
            change.apply(read, false);
            change.commit("apply");
        }
        return new Database(store);
    }

    /** The model, in the form that {@link #apply} takes. */
    public String model() {
        return ModelWriter.write(store.current().model());
    }

    /** Starts to write. If another writer, in any process, is at work, this waits up to 30 seconds for it. */
    public Transaction begin() {
        return new Transaction(store.begin());
    }

    /**
     * Runs a query on the newest snapshot. Each row has the query's grouping columns, then its aggregates, and rows
     * are in the order of those grouping columns.
     */
    public List<List<@Nullable Object>> query(Query query) {
        Snapshot snapshot = store.current();
        Execution execution = new Execution(store.workers());
        CubeQuery resolved = query.resolve(snapshot.model());
        QueryRunner runner = new QueryRunner(resolved, snapshot, execution);
        store.log().record(query, resolved.table(), runner::demand);
        Batches batches = runner.rows();
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
            batch.columns().forEach(Vector::raiseFailure);
            for (int row = 0; row < batch.size(); row++) {
                List<@Nullable Object> values = new ArrayList<>();
                for (Vector column : batch.columns()) {
                    values.add(Values.external(column.type(), column.get(row)));
                }
                rows.add(Collections.unmodifiableList(values));
            }
        }
        return Collections.unmodifiableList(rows);
    }
}
