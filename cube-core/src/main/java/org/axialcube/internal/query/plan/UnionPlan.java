package org.axialcube.internal.query.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** The rows of each input in turn. The inputs have the same types. */
public record UnionPlan(List<Plan> inputs) implements Plan {
    @Override
    public List<Type> types() {
        return inputs.get(0).types();
    }

    @Override
    public Pipeline open(RunContext context, List<RuntimeFilter> filters) {
        return Pipeline.concat(Lists.map(inputs, input -> context.open(input, filters)));
    }

    @Override
    public Plan map(UnaryOperator<Plan> branches, UnaryOperator<Expr> expressions) {
        return new UnionPlan(Lists.map(inputs, branches));
    }

    @Override
    public Plan pruneColumns(List<Integer> columns) {
        return new UnionPlan(Lists.map(inputs, input -> input.pruneColumns(columns)));
    }

    @Override
    public List<String> describe(PlanPrinter printer) {
        return List.of("UnionAll");
    }
}
