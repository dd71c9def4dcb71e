package org.axialcube.internal.query.plan;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** A bound subquery that depends on the outer row. It runs once for each distinct set of outer values. */
final class CorrelatedSubquery implements Operation {
    private final int arity;
    private final Function<List<@Nullable Object>, Expr> answer;
    private final Execution execution;
    private final Map<List<@Nullable Object>, Expr> answers = new ConcurrentHashMap<>();

    /** {@code answer} maps the first {@code arity} arguments, from the outer row, to an expression of the others. */
    CorrelatedSubquery(int arity, Function<List<@Nullable Object>, Expr> answer, Execution execution) {
        this.arity = arity;
        this.answer = answer;
        this.execution = execution;
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        Batch batch = new Batch(List.of(arguments), out.size());
        for (int row = 0; row < out.size(); row++) {
            execution.checkpoint();
            try {
                out.copy(row, Evaluator.constant(valueAt(batch, row)), 0);
            } catch (AxialException e) {
                if (!ErrorCode.isDataError(e)) {
                    throw e;
                }
                out.fail(row, e);
            }
        }
    }

    private Expr valueAt(Batch batch, int row) {
        for (Vector argument : batch.columns()) {
            AxialException failure = argument.failure(row);
            if (failure != null) {
                throw failure;
            }
        }
        List<@Nullable Object> values = batch.row(row);
        List<@Nullable Object> outer = values.subList(0, arity);
        Expr known = answers.get(outer);
        if (known == null) {
            execution.reserve(80 + 48L * arity);
            known = answer.apply(outer);
            answers.put(outer, known);
        }
        return known.replace(part -> part instanceof Expr.Field field
                ? new Expr.Literal(field.type(), values.get(arity + field.column()))
                : null);
    }

    @Override
    public boolean isFoldable() {
        return false;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return "subquery(" + String.join(", ", arguments) + ")";
    }
}
