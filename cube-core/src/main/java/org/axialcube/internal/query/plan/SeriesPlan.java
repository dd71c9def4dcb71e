package org.axialcube.internal.query.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.function.Series;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** Streams the rows of {@code generate_series} in order. The columns are the term, and its number from 1. */
public record SeriesPlan(Expr start, Expr stop, Expr step) implements Plan {
    @Override
    public List<Type> types() {
        return List.of(start.type(), Type.BIGINT);
    }

    @Override
    public Pipeline open(RunContext context, List<RuntimeFilter> filters) {
        Batches rows = Series.rows(start.type(), value(start, context), value(stop, context), value(step, context));
        return Pipeline.inOrder(rows.peek(batch -> context.execution().checkpoint()));
    }

    private static @Nullable Object value(Expr argument, RunContext context) {
        return Evaluator.constant(context.bind(argument)).raiseFailure().get(0);
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
        return new SeriesPlan(expressions.apply(start), expressions.apply(stop), expressions.apply(step));
    }

    @Override
    public Plan pruneColumns(List<Integer> columns) {
        return SelectPlan.selectColumns(this, Lists.range(0, types().size()), columns);
    }

    @Override
    public List<String> describe(PlanPrinter printer) {
        return List.of(
                "Series",
                printer.detail("start", List.of(start)),
                printer.detail("stop", List.of(stop)),
                printer.detail("step", List.of(step)));
    }
}
