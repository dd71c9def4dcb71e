package org.axialcube.internal.query.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** Rows of constant expressions, as {@code VALUES} gives them. */
public record ValuesPlan(List<Type> types, List<List<Expr>> rows) implements Plan {
    /** Returns a plan with one row for each line of text. */
    public static ValuesPlan ofText(List<String> lines) {
        return new ValuesPlan(List.of(Type.VARCHAR), Lists.map(lines, line -> List.<Expr>of(Expr.of(line))));
    }

    @Override
    public Pipeline open(RunContext context, List<RuntimeFilter> filters) {
        List<Vector> columns = Batch.vectors(types);
        for (List<Expr> row : rows) {
            for (int column = 0; column < columns.size(); column++) {
                columns.get(column).add(Evaluator.constant(context.bind(row.get(column))), 0);
            }
        }
        return Pipeline.inOrder(new Batch(columns, rows.size()).inBatches());
    }

    @Override
    public Plan pruneColumns(List<Integer> columns) {
        return new ValuesPlan(Lists.pick(types, columns), Lists.map(rows, row -> Lists.pick(row, columns)));
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
        return new ValuesPlan(types, Lists.map(rows, row -> Lists.map(row, expressions)));
    }

    @Override
    public List<String> describe(PlanPrinter printer) {
        return List.of("Values", rows.size() == 1 ? printer.detail("row", rows.get(0)) : "count: " + rows.size());
    }
}
