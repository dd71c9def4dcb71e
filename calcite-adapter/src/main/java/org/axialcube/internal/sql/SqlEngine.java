package org.axialcube.internal.sql;

import java.util.List;
import org.axialcube.internal.dialect.SqlText;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.store.Store;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** SQL on one database. Every connection to the database shares it, and so shares its indexes and its catalog. */
public final class SqlEngine {
    private final Store store;
    private volatile @Nullable Catalog latest;

    public SqlEngine(Store store) {
        this.store = store;
    }

    public Store store() {
        return store;
    }

    /** The catalog of a snapshot's model. It is the same object for as long as the model is the same. */
    public Catalog catalog(Snapshot snapshot) {
        Catalog known = latest;
        if (known == null || !known.model().equals(snapshot.model())) {
            known = new Catalog(snapshot);
            latest = known;
        }
        return known;
    }

    /** Plans a statement for parameters of these types. A null type is that of NULL. */
    public PlannedQuery plan(SqlText text, List<@Nullable Type> parameterTypes, Snapshot snapshot) {
        return new Planner(catalog(snapshot), snapshot, text, parameterTypes).plan();
    }

    /** Refuses a state in which a view cannot be planned. */
    public static void checkViews(Snapshot snapshot) {
        if (!snapshot.model().views().isEmpty()) {
            snapshot.model().views().keySet().forEach(new Catalog(snapshot)::table);
        }
    }
}
