package org.axialcube.internal.sql.session;

import org.axialcube.internal.database.session.SqlProvider;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.sql.planner.SqlEngine;

/** Gives the core and the loaders the adapter's SQL. {@link java.util.ServiceLoader} finds it. */
public final class CalciteSqlProvider implements SqlProvider {
    @Override
    public void checkViews(Snapshot snapshot) {
        SqlEngine.checkViews(snapshot);
    }

    @Override
    public CubeQuery selecting(Store store, Snapshot snapshot, String table, String condition) {
        return DmlPlan.selecting(store, snapshot, table, table, condition);
    }
}
