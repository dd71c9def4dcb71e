package org.axialcube.internal.query.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.aggregate.GroupBy;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** Groups rows that do not come straight from a cube. */
public record GroupPlan(Plan input, Grouping grouping) implements Plan {
    @Override
    public List<Type> types() {
        return ColumnPositions.types(grouping.fields());
    }

    @Override
    public Pipeline open(RunContext context, List<RuntimeFilter> filters) {
        Grouping bound = grouping.map(context::bind);
        List<RuntimeFilter> ofKeys = filters.isEmpty() ? filters : RuntimeFilter.within(filters, grouping.commonKeys());
        return GroupBy.of(bound, context.open(input, RuntimeFilter.over(ofKeys, grouping.keys())), context.execution());
    }

    @Override
    public Plan pruneColumns(List<Integer> columns) {
        List<Integer> used = ColumnPositions.usedBy(grouping.inputs().stream());
        Plan pruned = new GroupPlan(input.pruneColumns(used), grouping.map(ColumnPositions.renumbering(used)));
        return SelectPlan.selectColumns(pruned, Lists.range(0, types().size()), columns);
    }

    @Override
    public List<Plan> inputs() {
        return List.of(input);
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
        return new GroupPlan(inputs.apply(input), grouping.map(expressions));
    }

    @Override
    public List<String> describe(PlanPrinter printer) {
        return Lists.concat(List.of("Aggregate"), printer.grouping(grouping));
    }
}
