package org.axialcube.internal.query.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.compute.spill.PageStore;
import org.axialcube.internal.compute.spill.PagedRows;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** Stands for a plan that occurs several times in a query. The first use runs it and keeps its rows for the others. */
public record SharedPlan(Plan input) implements Plan {
    private record StoredRows(List<PagedRows> lists) {}

    @Override
    public List<Type> types() {
        return input.types();
    }

    @Override
    public Pipeline open(RunContext context, List<RuntimeFilter> filters) {
        RunContext statement = context.outermost();
        return PagedRows.read(
                statement.once(this, StoredRows.class, () -> store(statement)).lists());
    }

    private StoredRows store(RunContext context) {
        Execution execution = context.execution();
        return new StoredRows(PagedRows.collect(context.open(input, List.of()), new PageStore(execution), execution));
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
        return new SharedPlan(inputs.apply(input));
    }

    @Override
    public Plan pruneColumns(List<Integer> columns) {
        return SelectPlan.selectColumns(new SharedPlan(input.pruned()), Lists.range(0, types().size()), columns);
    }

    @Override
    public List<Plan> inputs() {
        return List.of(input);
    }

    @Override
    public List<String> describe(PlanPrinter printer) {
        return List.of("Shared " + printer.nameOf(this));
    }
}
