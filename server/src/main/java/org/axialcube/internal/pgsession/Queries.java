package org.axialcube.internal.pgsession;

import java.util.List;
import java.util.function.LongSupplier;
import org.axialcube.AxialException;
import org.axialcube.internal.calcite.Extras;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.guard.Allowance;
import org.axialcube.internal.guard.Limits;
import org.axialcube.internal.guard.Service;
import org.axialcube.internal.pgcatalog.Client;
import org.axialcube.internal.pgcatalog.SystemCatalog;
import org.axialcube.internal.pgtype.Field;
import org.axialcube.internal.sql.BoundQuery;
import org.axialcube.internal.sql.SqlEngine;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.work.Execution;
import org.jspecify.annotations.Nullable;

/** Plans a client's queries, and runs them within the server's limits. */
final class Queries {
    /** A query and the snapshot that it reads. */
    record Planned(BoundQuery query, Snapshot snapshot, List<Field> fields) {}

    private final Service service;
    private final Settings settings;
    private final Client client;
    private @Nullable Execution running;
    private boolean cancelled;

    Queries(Service service, Settings settings, Client client) {
        this.service = service;
        this.settings = settings;
        this.client = client;
    }

    /** A query of the model alone shares its plan with every connection. Any other is planned with this client's catalog. */
    Planned plan(Binding binding, Snapshot snapshot) {
        SqlEngine engine = service.engine();
        if (!binding.template().namesCatalog()) {
            try {
                return planned(
                        binding.located(() -> engine.prepare(binding.sql(), binding.values(), snapshot)),
                        snapshot,
                        false);
            } catch (AxialException e) {
                if (!Fault.NO_FUNCTION.is(e) && !Fault.NO_TABLE.is(e)) {
                    throw e;
                }
            }
        }
        Extras catalog = SystemCatalog.of(
                snapshot, engine.catalog(snapshot), client, binding.template().namesCatalog());
        return planned(
                binding.located(() -> SqlEngine.prepare(binding.sql(), binding.values(), snapshot, catalog)),
                snapshot,
                true);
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
        Allowance allowance = newAllowance();
        return new Cursor(planned.fields(), allowance.run(planned.query(), planned.snapshot()), allowance.execution());
    }

    Allowance newAllowance() {
        Limits limits = service.limits();
        return new Allowance(service.engine().store(), settings.timeout(limits.queryTime()), limits.queryBytes());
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
