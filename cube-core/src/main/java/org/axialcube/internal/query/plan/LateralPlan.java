package org.axialcube.internal.query.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.compute.operator.Project;
import org.axialcube.internal.compute.operator.RowBuffer;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Joins each left row to the rows that the right side gives for it.
 *
 * @param arguments the value of each of the right side's {@code slots}, from the left row
 * @param outer whether a left row with no right rows is kept
 */
public record LateralPlan(Plan left, Plan right, List<Expr.Parameter> slots, List<Expr> arguments, boolean outer)
        implements Plan {
    @Override
    public List<Type> types() {
        return Lists.concat(left.types(), right.types());
    }

    @Override
    public Pipeline open(RunContext context, List<RuntimeFilter> filters) {
        List<Expr> columns = Lists.concat(left.fields(), Lists.map(arguments, context::bind));
        RowBuffer buffer = new RowBuffer(ColumnPositions.types(columns), context.execution());
        Project.of(context.rows(left), columns).forEach(buffer::add);
        buffer.rows().columns().forEach(Vector::raiseFailure);
        return Pipeline.of(buffer.size(), 0, () -> row -> joined(buffer.rows().row(row), context))
                .thenRun(buffer::release);
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
        return new LateralPlan(
                inputs.apply(left), inputs.apply(right), slots, Lists.map(arguments, expressions), outer);
    }

    private Batches joined(List<@Nullable Object> row, RunContext context) {
        List<Type> leftTypes = left.types();
        Batches matches = context.forOuterRow(slots, row.subList(leftTypes.size(), row.size()))
                .openOnce(right);
        return new Batches() {
            private boolean any;

            @Override
            public @Nullable Batch next() {
                Batch batch = matches.next();
                if (batch == null && outer && !any) {
                    batch = Batch.ofNulls(right.types(), 1);
                }
                any = true;
                if (batch == null) {
                    return null;
                }
                List<Vector> repeated = Batch.vectors(leftTypes);
                for (int column = 0; column < repeated.size(); column++) {
                    repeated.get(column).fill(row.get(column), batch.size());
                }
                return new Batch(Lists.concat(repeated, batch.columns()), batch.size());
            }
        };
    }

    @Override
    public Plan pruneColumns(List<Integer> columns) {
        Plan pruned = new LateralPlan(left.pruned(), right.pruned(), slots, arguments, outer);
        return SelectPlan.selectColumns(pruned, Lists.range(0, types().size()), columns);
    }

    @Override
    public List<Plan> inputs() {
        return List.of(left, right);
    }

    @Override
    public List<String> describe(PlanPrinter printer) {
        return List.of(outer ? "LateralJoin left" : "LateralJoin", printer.detail("given", arguments));
    }
}
