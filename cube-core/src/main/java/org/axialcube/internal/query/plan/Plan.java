package org.axialcube.internal.query.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** An immutable tree of relational operators. It depends on the model, and not on any snapshot or parameter value. */
public interface Plan {
    List<Type> types();

    /**
     * Starts to produce rows. Call it through {@link RunContext#open}, which also keeps the figures for EXPLAIN ANALYZE.
     * It may leave out the rows that some filters of its columns reject.
     */
    Pipeline open(RunContext context, List<RuntimeFilter> filters);

    /** Returns the same operator with its inputs and its own expressions rewritten. Their types must not change. */
    default Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
        return this;
    }

    /** Returns a plan for the same rows with only these columns, which computes no more than those need. */
    Plan pruneColumns(List<Integer> columns);

    /** Returns a plan for the same rows and columns, whose inputs compute no more than those need. */
    default Plan pruned() {
        return pruneColumns(Lists.range(0, types().size()));
    }

    /** Returns the plans whose rows this one reads. A leaf has none. */
    default List<Plan> inputs() {
        return List.of();
    }

    /** Returns the lines that EXPLAIN shows: a title, then details. Expressions are rendered through the printer. */
    List<String> describe(PlanPrinter printer);

    /** Returns the operator's own expressions. */
    default List<Expr> expressions() {
        List<Expr> all = new ArrayList<>();
        map(input -> input, expression -> {
            all.add(expression);
            return expression;
        });
        return all;
    }

    /** A field for each column. */
    default List<Expr> fields() {
        return ColumnPositions.fields(types(), 0);
    }
}
