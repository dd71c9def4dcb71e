package org.axialcube.internal.compute.aggregate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/**
 * The expressions by which one source's rows are added to a grouping's aggregates.
 *
 * @param weights how many rows each stands for, or null if each stands for itself
 * @param parts each aggregate's input, whose arguments are never null
 */
record AggregateInputs(@Nullable Expr weights, List<Subtotals.Part> parts) {
    /** {@code subtotals} is null unless each row summarizes several. */
    static AggregateInputs of(List<Aggregate> aggregates, @Nullable Subtotals subtotals) {
        List<Subtotals.Part> parts = new ArrayList<>(aggregates.size());
        for (int position = 0; position < aggregates.size(); position++) {
            Subtotals.Part part =
                    subtotals == null ? Subtotals.Part.OWN : subtotals.parts().get(position);
            parts.add(
                    part.arguments() != null
                            ? part
                            : new Subtotals.Part(aggregates.get(position).arguments(), part.nulls()));
        }
        return new AggregateInputs(subtotals == null ? null : subtotals.rows(), parts);
    }

    /** Returns the expressions whose values differ from row to row, each once. */
    List<Expr> columns() {
        Set<Expr> columns = new LinkedHashSet<>();
        map(expression -> {
            columns.add(expression);
            return expression;
        });
        return columns.stream()
                .filter(column -> !(column instanceof Expr.Literal))
                .toList();
    }

    /** Returns the inputs for rows that hold the values of {@link #columns}, from the column {@code first} on. */
    AggregateInputs stored(int first) {
        List<Expr> columns = columns();
        return map(expression -> expression instanceof Expr.Literal
                ? expression
                : new Expr.Field(first + columns.indexOf(expression), expression.type()));
    }

    private AggregateInputs map(UnaryOperator<Expr> rewrite) {
        return new AggregateInputs(
                weights == null ? null : rewrite.apply(weights),
                Lists.map(
                        parts,
                        part -> new Subtotals.Part(
                                Lists.map(requireNonNull(part.arguments()), rewrite),
                                part.nulls() == null ? null : rewrite.apply(part.nulls()))));
    }
}
