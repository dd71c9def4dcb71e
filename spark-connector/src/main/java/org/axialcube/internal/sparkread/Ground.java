package org.axialcube.internal.sparkread;

import org.axialcube.internal.query.CubeQuery;
import org.axialcube.internal.query.QueryRunner;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.store.Store;
import org.axialcube.internal.work.Execution;

/** What a scan reads: one snapshot of one database, with its rollups or without. */
public record Ground(Store store, Snapshot snapshot, boolean rollups) {
    /** Plans a query's scan, and reads no fact. */
    QueryRunner plan(CubeQuery query) {
        return new QueryRunner(
                query, snapshot, new Execution(store.workers(), 1, Execution.defaultMemoryLimit(), rollups));
    }

    boolean isSame(Ground other) {
        return store.equals(other.store) && snapshot.number() == other.snapshot.number() && rollups == other.rollups;
    }
}
