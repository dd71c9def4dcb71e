package org.axialcube.internal.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.operator.Project;
import org.axialcube.internal.operator.RowBuffer;
import org.axialcube.internal.operator.Slice;
import org.axialcube.internal.operator.Sort;
import org.axialcube.internal.operator.SortKey;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** Adds to its input's columns the functions that share one partitioning and one order. */
public record WindowPlan(Plan input, List<Expr> partition, List<SortKey> order, List<WindowCall> calls)
        implements Plan {
    @Override
    public List<Type> types() {
        return Columns.concat(
                input.types(), calls.stream().map(WindowCall::type).toList());
    }

    private Stream<Expr> expressions() {
        return Stream.of(
                        partition.stream(),
                        order.stream().map(SortKey::value),
                        calls.stream().flatMap(WindowCall::inputs))
                .flatMap(each -> each);
    }

    private WindowPlan map(Plan newInput, UnaryOperator<Expr> rewrite) {
        return new WindowPlan(
                newInput,
                partition.stream().map(rewrite).toList(),
                order.stream().map(key -> key.map(rewrite)).toList(),
                calls.stream().map(call -> call.map(rewrite)).toList());
    }

    @Override
    public Batches open(Run run) {
        List<Expr> columns =
                Stream.concat(input.fields().stream(), expressions()).distinct().toList();
        List<SortKey> keys = Columns.concat(
                partition.stream().map(key -> new SortKey(key, false, false)).toList(), order);
        Batches rows = run.open(input);
        RowBuffer sorted = new RowBuffer(Columns.types(columns), run.execution())
                .addAll(Sort.of(
                        wanted ->
                                new Project(rows, wanted.stream().map(run::bind).toList()),
                        columns,
                        keys,
                        Slice.ALL,
                        run.execution()));
        sorted.reserve(16L * (1 + calls.size()) * sorted.size());
        Windows windows = new Windows(
                this,
                expression -> sorted.column(columns.indexOf(expression)).raiseFailure(),
                sorted.size(),
                run.execution());
        List<Vector> all = Columns.concat(
                sorted.rows().columns().subList(0, input.types().size()),
                calls.stream().map(windows::compute).toList());
        Batches result = new Batch(all, sorted.size()).inBatches();
        return () -> {
            Batch batch = result.next();
            if (batch == null) {
                sorted.release();
            }
            return batch;
        };
    }

    @Override
    public Plan keep(List<Integer> columns) {
        int width = input.types().size();
        List<Expr> passed = Columns.pick(
                input.fields(),
                columns.stream().filter(column -> column < width).toList());
        List<Integer> used = Columns.usedBy(Stream.concat(passed.stream(), expressions()));
        return SelectPlan.picking(
                map(input.keep(used), Columns.renumbering(used)),
                Columns.concat(used, Columns.range(width, width + calls.size())),
                columns);
    }

    @Override
    public List<Plan> inputs() {
        return List.of(input);
    }

    @Override
    public List<String> describe(Explainer explainer) {
        return Columns.concat(
                List.of(
                        "Window",
                        Explainer.detail("functions", calls.stream().map(WindowCall::function)),
                        explainer.detail("partition by", partition)),
                explainer.ordering(order, Slice.ALL));
    }
}
