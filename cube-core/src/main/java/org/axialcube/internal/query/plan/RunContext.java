package org.axialcube.internal.query.plan;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.compute.operator.RowBuffer;
import org.axialcube.internal.query.scan.QueryableSnapshot;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** What a plan runs with: a snapshot, the values of its parameters, and the state that its operators share. */
public final class RunContext {
    private final QueryableSnapshot snapshot;
    private final Execution execution;

    /** The context of the whole statement, or null if this is it. */
    private final @Nullable RunContext outermost;

    private final @Nullable QueryProfile profile;
    private final ScanListener listener;
    private final Map<Integer, @Nullable Object> parameters;
    private final Map<String, RowBuffer> workTables;

    /** What has been computed for the subqueries, lookup tables and shared plans that have been reached. */
    private final Map<Object, Lazy<Object>> computed;

    /** Parameters are boxed values, by index. */
    public RunContext(
            QueryableSnapshot snapshot,
            Execution execution,
            Map<Integer, @Nullable Object> parameters,
            @Nullable QueryProfile profile,
            ScanListener listener) {
        this(snapshot, execution, null, profile, listener, parameters, Map.of(), new ConcurrentHashMap<>());
    }

    private RunContext(
            QueryableSnapshot snapshot,
            Execution execution,
            @Nullable RunContext outermost,
            @Nullable QueryProfile profile,
            ScanListener listener,
            Map<Integer, @Nullable Object> parameters,
            Map<String, RowBuffer> workTables,
            Map<Object, Lazy<Object>> computed) {
        this.snapshot = snapshot;
        this.execution = execution;
        this.outermost = outermost;
        this.profile = profile;
        this.listener = listener;
        this.parameters = parameters;
        this.workTables = workTables;
        this.computed = computed;
    }

    public QueryableSnapshot snapshot() {
        return snapshot;
    }

    Execution execution() {
        return execution;
    }

    /** Returns the context in which to compute rows that are the same for every outer row and every step of a recursion. */
    RunContext outermost() {
        return outermost == null ? this : outermost;
    }

    Optional<QueryProfile> profile() {
        return Optional.ofNullable(profile);
    }

    ScanListener listener() {
        return listener;
    }

    /** Whether binding an expression would need a subquery's answer, or a value from the row of an outer query. */
    boolean needsExecution(Expr expression) {
        return expression instanceof Expr.Call call
                ? call.operation() instanceof PlanOperation
                        || call.arguments().stream().anyMatch(this::needsExecution)
                : expression instanceof Expr.Parameter parameter && !parameters.containsKey(parameter.index());
    }

    /** Returns a plan's rows, for the calling thread to read. */
    public Batches rows(Plan plan) {
        return open(plan, List.of()).batches();
    }

    Pipeline open(Plan plan, List<RuntimeFilter> filters) {
        execution.checkpoint();
        return profile == null ? plan.open(this, filters) : profile.measure(plan, () -> plan.open(this, filters));
    }

    /** Returns what was computed for a key earlier in the run, or computes it now. */
    <T> T once(Object key, Class<T> type, Supplier<T> compute) {
        return type.cast(computed.computeIfAbsent(key, unseen -> new Lazy<>(compute::get))
                .get());
    }

    /** An expression with values in place of its parameters, and its subqueries answered or ready to be. */
    Expr bind(Expr expression) {
        return expression instanceof Expr.Parameter parameter ? value(parameter) : expression.replace(this::bindPart);
    }

    private Expr value(Expr.Parameter parameter) {
        return new Expr.Literal(parameter.type(), parameters.get(parameter.index()));
    }

    private @Nullable Expr bindPart(Expr part) {
        if (part instanceof Expr.Parameter parameter) {
            return value(parameter);
        }
        if (!(part instanceof Expr.Call call && call.operation() instanceof PlanOperation operation)) {
            return null;
        }
        Expr.Call bound = new Expr.Call(operation, Lists.map(call.arguments(), this::bind), call.type());
        return once(bound, Expr.class, () -> operation.bind(bound, this));
    }

    /** Returns the context for an inner query, given the values that it takes from a row of the outer one. */
    RunContext forOuterRow(List<Expr.Parameter> slots, List<@Nullable Object> values) {
        Map<Integer, @Nullable Object> extended = new HashMap<>(parameters);
        for (int slot = 0; slot < slots.size(); slot++) {
            extended.put(slots.get(slot).index(), values.get(slot));
        }
        return new RunContext(
                snapshot, execution.newChild(), outermost(), profile, listener, extended, workTables, computed);
    }

    /** Opens a plan in an inner query's context, and releases all of that context's memory after the last row. */
    Batches openOnce(Plan plan) {
        Batches rows = rows(plan);
        return () -> {
            Batch batch = rows.next();
            if (batch == null) {
                execution.releaseAll();
            }
            return batch;
        };
    }

    RunContext withWorkTable(String name, RowBuffer rows) {
        Map<String, RowBuffer> extended = new HashMap<>(workTables);
        extended.put(name, rows);
        return new RunContext(
                snapshot,
                execution.newChild(),
                outermost(),
                profile,
                listener,
                parameters,
                extended,
                new ConcurrentHashMap<>());
    }

    RowBuffer workTable(String name) {
        return requireNonNull(workTables.get(name));
    }
}
