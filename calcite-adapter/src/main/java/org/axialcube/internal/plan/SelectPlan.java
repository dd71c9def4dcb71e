package org.axialcube.internal.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.expression.Logic;
import org.axialcube.internal.operator.Filter;
import org.axialcube.internal.operator.Project;
import org.axialcube.internal.operator.Slice;
import org.axialcube.internal.operator.Sort;
import org.axialcube.internal.operator.SortKey;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Type;

/** Filters its input, computes outputs, sorts and slices. Every expression is of the input's columns. */
public record SelectPlan(Plan input, Expr filter, List<Expr> outputs, List<SortKey> order, Slice slice)
        implements Plan {
    /** The input as it is. */
    public static SelectPlan of(Plan input) {
        return new SelectPlan(input, Expr.Literal.TRUE, input.fields(), List.of(), Slice.ALL);
    }

    /** Picks columns from an input that has only the columns {@code present} of some wider row. */
    static Plan picking(Plan input, List<Integer> present, List<Integer> wanted) {
        List<Expr> outputs = Columns.pick(
                input.fields(), wanted.stream().map(present::indexOf).toList());
        return present.equals(wanted) ? input : of(input).withOutputs(outputs);
    }

    public SelectPlan withOutputs(List<Expr> newOutputs) {
        return new SelectPlan(input, filter, newOutputs, order, slice);
    }

    @Override
    public List<Type> types() {
        return Columns.types(outputs);
    }

    @Override
    public Batches open(Run run) {
        Batches rows = Filter.of(run.open(input), run.bind(filter));
        return Sort.of(
                columns -> new Project(rows, columns),
                outputs.stream().map(run::bind).toList(),
                order.stream().map(key -> key.map(run::bind)).toList(),
                slice.map(run::bind),
                run.execution());
    }

    @Override
    public Plan keep(List<Integer> columns) {
        List<Expr> kept = Columns.pick(outputs, columns);
        List<Integer> used = Columns.usedBy(
                Stream.of(Stream.of(filter), kept.stream(), order.stream().map(SortKey::value))
                        .flatMap(each -> each));
        UnaryOperator<Expr> renumber = Columns.renumbering(used);
        SelectPlan pruned = new SelectPlan(
                input.keep(used),
                renumber.apply(filter),
                kept.stream().map(renumber).toList(),
                order.stream().map(key -> key.map(renumber)).toList(),
                slice);
        return pruned.equals(of(pruned.input)) ? pruned.input : pruned;
    }

    @Override
    public List<Plan> inputs() {
        return List.of(input);
    }

    @Override
    public List<String> describe(Explainer explainer) {
        return Columns.concat(
                List.of(
                        "Select",
                        explainer.detail("filter", Logic.conjuncts(filter)),
                        explainer.detail("output", outputs)),
                explainer.ordering(order, slice));
    }
}
