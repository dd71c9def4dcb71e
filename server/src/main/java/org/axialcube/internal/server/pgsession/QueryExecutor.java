package org.axialcube.internal.server.pgsession;

import java.util.List;
import java.util.function.LongSupplier;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.database.session.Session;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.server.guard.QueryBudget;
import org.axialcube.internal.server.guard.ServerContext;
import org.axialcube.internal.server.pgcatalog.ClientInfo;
import org.axialcube.internal.server.pgcatalog.SystemCatalog;
import org.axialcube.internal.server.pgtype.Field;
import org.axialcube.internal.sql.parser.ParsedQuery;
import org.axialcube.internal.sql.planner.BoundQuery;
import org.axialcube.internal.sql.planner.SqlEngine;
import org.axialcube.internal.sql.validator.CatalogExtensions;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** Plans a client's queries, and runs them within the server's limits. */
final class QueryExecutor {
    /** A query and the snapshot that it reads. */
    record Planned(BoundQuery query, Snapshot snapshot, List<Field> fields) {}

    private final ServerContext context;
    private final Session session;
    private final ClientInfo client;
    private @Nullable Execution running;
    private boolean cancelled;

    QueryExecutor(ServerContext context, Session session, ClientInfo client) {
        this.context = context;
        this.session = session;

        this.client = client;
    }

    /** A query of the model alone shares its plan with every connection. Any other is planned with this client's catalog. */
    Planned plan(Binding binding, Snapshot snapshot) {
        SqlEngine engine = context.engine();
        ParsedQuery query = binding.query();
        boolean namesCatalog = query.names().stream().anyMatch(SystemCatalog::mayHave);
        if (!namesCatalog) {
            try {
                return planned(engine.prepare(query, binding.values(), snapshot), snapshot, false);
            } catch (AxialException e) {
                if (!ErrorCode.NO_FUNCTION.is(e) && !ErrorCode.NO_TABLE.is(e)) {
                    throw e;
                }
            }
        }
        CatalogExtensions catalog = SystemCatalog.of(snapshot, engine.catalog(snapshot), client, namesCatalog);
        return planned(SqlEngine.prepare(query, binding.values(), snapshot, catalog), snapshot, true);
    }

    private static Planned planned(BoundQuery query, Snapshot snapshot, boolean ofCatalog) {
        List<String> labels = query.planned().resultLabels();
        List<Type> types = query.planned().resultTypes();
        return new Planned(query, snapshot, Lists.generate(labels.size(), column -> {
            Field plain = Field.of(labels.get(column), types.get(column));
            return SystemCatalog.arrayType(plain.label())
                    .filter(array -> ofCatalog && types.get(column).isText())
                    .map(array -> new Field(plain.label(), array, -1))
                    .orElse(plain);
        }));
    }

    /** Nothing is computed until the cursor is read. */
    Cursor open(Planned planned) {
        QueryBudget budget = newBudget();
        return new Cursor(budget.run(planned.query(), planned.snapshot()), budget.execution());
    }

    QueryBudget newBudget() {
        return new QueryBudget(
                session, client.settings().timeout(context.limits().queryTimeout()));
    }

    /** Does some work that a cancel should stop, even one that came while it was being planned. */
    long cancellable(@Nullable Execution execution, LongSupplier work) {
        watch(execution);
        try {
            return work.getAsLong();
        } finally {
            watch(null);
        }
    }

    private synchronized void watch(@Nullable Execution execution) {
        running = execution;
        if (cancelled && execution != null) {
            execution.cancel();
        }
    }

    synchronized void cancel() {
        cancelled = true;
        watch(running);
    }

    synchronized void forgetCancel() {
        cancelled = false;
    }
}
