package org.axialcube.internal.compute.window;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.compute.operator.Project;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.compute.sort.Sort;
import org.axialcube.internal.compute.spill.PageStore;
import org.axialcube.internal.compute.spill.PagedRows;
import org.axialcube.internal.compute.spill.PartitionedRows;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;

/**
 * The functions that share one partitioning and one order. Rows are divided by the hash of their partition, and each
 * thread then sorts and computes one such division at a time.
 */
public record Window(List<Expr> partition, List<SortKey> order, List<WindowCall> calls) {
    /** Up to this many rows are sorted as one, which also leaves them in the order of their partitions. */
    private static final int MAX_UNDIVIDED_ROWS = 8192;

    /** Returns every expression that is computed from the input's columns. */
    public List<Expr> expressions() {
        List<Expr> all = new ArrayList<>(partition);
        order.forEach(key -> all.add(key.value()));
        calls.forEach(call -> all.addAll(call.inputs()));
        return all;
    }

    public Window map(UnaryOperator<Expr> rewrite) {
        return new Window(
                Lists.map(partition, rewrite),
                Lists.map(order, key -> key.map(rewrite)),
                Lists.map(calls, call -> call.map(rewrite)));
    }

    /** Returns the input's rows, whose columns are {@code fields}, with a column added for each function. */
    public Pipeline apply(Pipeline input, List<Expr> fields, Execution execution) {
        List<Expr> columns = List.copyOf(new LinkedHashSet<>(Lists.concat(fields, expressions())));
        List<Expr> stored = ColumnPositions.fields(ColumnPositions.types(columns), 0);
        Window local = map(expression -> stored.get(columns.indexOf(expression)));
        Pipeline rows = input.through(batches -> Project.of(batches, columns));
        if (partition.isEmpty() || (rows.rows() > 0 && rows.rows() <= MAX_UNDIVIDED_ROWS)) {
            return local.compute(rows, stored, fields.size(), execution);
        }
        PageStore store = new PageStore(execution);
        int[] keyColumns = partition.stream().mapToInt(columns::indexOf).toArray();
        List<PartitionedRows> shares = PartitionedRows.collect(rows, keyColumns, store, 0, execution);
        List<Pipeline> divisions = Lists.generate(
                PartitionedRows.PARTITIONS, division -> PagedRows.drain(PartitionedRows.partition(shares, division)));
        Pipeline all = Pipeline.concat(divisions);
        Pipeline result = all.rows() <= MAX_UNDIVIDED_ROWS
                ? local.compute(all, stored, fields.size(), execution)
                : Pipeline.of(
                        divisions.size(),
                        all.rows(),
                        () -> division -> local.compute(
                                        divisions.get(division), stored, fields.size(), execution.onOneThread())
                                .batches());
        return result.thenRun(store::release);
    }

    /** Computes the functions for whole partitions. Each of this window's expressions is one of the {@code stored} columns. */
    private Pipeline compute(Pipeline rows, List<Expr> stored, int passed, Execution execution) {
        List<SortKey> keys = Lists.concat(Lists.map(partition, key -> new SortKey(key, false, false)), order);
        SortedRows sorted = new SortedRows(
                Sort.of(Sort.projecting(rows), stored, keys, Limit.ALL, execution)
                        .batches(),
                this,
                execution);
        List<WindowFunction> functions = Lists.map(calls, call -> new WindowFunction(call, order, sorted, execution));
        int[] first = {0};
        return Pipeline.inOrder(() -> {
                    if (first[0] == sorted.size()) {
                        return null;
                    }
                    Batch page = sorted.pageOf(first[0]);
                    List<Vector> results = Lists.map(functions, function -> function.compute(first[0], page.size()));
                    first[0] += page.size();
                    return new Batch(Lists.concat(page.columns().subList(0, passed), results), page.size());
                })
                .thenRun(sorted::release);
    }
}
