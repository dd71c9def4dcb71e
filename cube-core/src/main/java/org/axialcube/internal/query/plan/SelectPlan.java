package org.axialcube.internal.query.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.compute.operator.Filter;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.compute.sort.Sort;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** Filters its input, computes outputs, sorts and limits. Every expression is of the input's columns. */
public record SelectPlan(Plan input, Expr filter, List<Expr> outputs, List<SortKey> order, Limit limit)
        implements Plan {
    /** Returns a plan that passes its input through unchanged. */
    public static SelectPlan of(Plan input) {
        return new SelectPlan(input, Expr.Literal.TRUE, input.fields(), List.of(), Limit.ALL);
    }

    /** Picks columns from an input that has only the columns {@code present} of some wider row. */
    static Plan selectColumns(Plan input, List<Integer> present, List<Integer> wanted) {
        List<Expr> outputs = Lists.pick(input.fields(), Lists.map(wanted, present::indexOf));
        return present.equals(wanted) ? input : of(input).withOutputs(outputs);
    }

    /** Returns a plan that filters its input and computes outputs. */
    public static SelectPlan of(Plan input, Expr filter, List<Expr> outputs) {
        return new SelectPlan(input, filter, outputs, List.of(), Limit.ALL);
    }

    public SelectPlan withOutputs(List<Expr> newOutputs) {
        return new SelectPlan(input, filter, newOutputs, order, limit);
    }

    @Override
    public List<Type> types() {
        return ColumnPositions.types(outputs);
    }

    @Override
    public Pipeline open(RunContext context, List<RuntimeFilter> filters) {
        Expr condition = context.bind(filter);
        if (Logic.isNeverTrue(condition)) {
            return Pipeline.EMPTY;
        }
        Pipeline rows = context.open(input, RuntimeFilter.over(limit.keepsAll() ? filters : List.of(), outputs));
        return Sort.of(
                Sort.projecting(rows.through(batches -> Filter.of(batches, condition))),
                Lists.map(outputs, context::bind),
                Lists.map(order, key -> key.map(context::bind)),
                limit.map(context::bind),
                context.execution());
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
        SelectPlan mapped = over(inputs.apply(input), expressions);
        return new SelectPlan(mapped.input, mapped.filter, mapped.outputs, mapped.order, limit.map(expressions));
    }

    /** Whether it only filters and computes, so that each of its rows depends on one row of the input alone. */
    public boolean isPlain() {
        return order.isEmpty() && limit.keepsAll();
    }

    @Override
    public Plan pruneColumns(List<Integer> columns) {
        List<Expr> kept = Lists.pick(outputs, columns);
        List<Integer> used = ColumnPositions.usedBy(
                Stream.of(Stream.of(filter), kept.stream(), order.stream().map(SortKey::value))
                        .flatMap(each -> each));
        UnaryOperator<Expr> renumber = ColumnPositions.renumbering(used);
        SelectPlan pruned = withOutputs(kept).over(input.pruneColumns(used), renumber);
        if (pruned.input instanceof SelectPlan below && below.onlySelectsColumns()) {
            pruned = pruned.over(below.input, expression -> expression.over(below.outputs));
        }
        return pruned.equals(of(pruned.input)) ? pruned.input : pruned;
    }

    private boolean onlySelectsColumns() {
        return filter.equals(Expr.Literal.TRUE) && isPlain() && outputs.stream().allMatch(Expr.Field.class::isInstance);
    }

    private SelectPlan over(Plan newInput, UnaryOperator<Expr> rewrite) {
        return new SelectPlan(
                newInput,
                rewrite.apply(filter),
                Lists.map(outputs, rewrite),
                Lists.map(order, key -> key.map(rewrite)),
                limit);
    }

    @Override
    public List<Plan> inputs() {
        return List.of(input);
    }

    @Override
    public List<String> describe(PlanPrinter printer) {
        return Lists.concat(
                List.of("Select", printer.detail("filter", Logic.conjuncts(filter)), printer.detail("output", outputs)),
                printer.ordering(order, limit));
    }
}
