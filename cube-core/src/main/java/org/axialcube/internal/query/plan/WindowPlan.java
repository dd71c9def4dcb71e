package org.axialcube.internal.query.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.compute.window.Window;
import org.axialcube.internal.compute.window.WindowCall;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** Adds to its input's columns the functions of one window. */
public record WindowPlan(Plan input, Window window) implements Plan {
    @Override
    public List<Type> types() {
        return Lists.concat(input.types(), Lists.map(window.calls(), WindowCall::type));
    }

    /** Returns the columns that are partition keys. A filter on those keeps or drops whole partitions. */
    public List<Integer> partitionColumns() {
        return ColumnPositions.usedBy(window.partition().stream().filter(Expr.Field.class::isInstance));
    }

    @Override
    public Pipeline open(RunContext context, List<RuntimeFilter> filters) {
        Window bound = window.map(context::bind);
        Pipeline rows =
                context.open(input, filters.isEmpty() ? filters : RuntimeFilter.within(filters, partitionColumns()));
        return bound.apply(rows, input.fields(), context.execution());
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
        return new WindowPlan(inputs.apply(input), window.map(expressions));
    }

    @Override
    public Plan pruneColumns(List<Integer> columns) {
        int width = input.types().size();
        List<Expr> passed = Lists.pick(
                input.fields(),
                columns.stream().filter(column -> column < width).toList());
        List<Integer> used = ColumnPositions.usedBy(Stream.concat(passed.stream(), window.expressions().stream()));
        return SelectPlan.selectColumns(
                new WindowPlan(input.pruneColumns(used), window.map(ColumnPositions.renumbering(used))),
                Lists.concat(used, Lists.range(width, width + window.calls().size())),
                columns);
    }

    @Override
    public List<Plan> inputs() {
        return List.of(input);
    }

    @Override
    public List<String> describe(PlanPrinter printer) {
        return Lists.concat(
                List.of(
                        "Window",
                        PlanPrinter.detail("functions", window.calls().stream().map(WindowCall::function)),
                        printer.detail("partition by", window.partition())),
                printer.ordering(window.order(), Limit.ALL));
    }
}
