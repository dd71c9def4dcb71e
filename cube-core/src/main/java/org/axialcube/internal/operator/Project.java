package org.axialcube.internal.operator;

import java.util.List;
import org.axialcube.internal.expression.Evaluator;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Computes expressions for each row. A value that fails stays marked, for whoever finally uses it to raise. */
public final class Project implements Batches {
    private final Batches input;
    private final Evaluator evaluator;
    private final List<Evaluator.Node> outputs;
    private List<Vector> current = List.of();

    public Project(Batches input, List<Expr> outputs) {
        this.input = input;
        this.evaluator = Evaluator.overColumns(column -> current.get(column));
        this.outputs = evaluator.compile(outputs);
    }

    @Override
    public @Nullable Batch next() {
        Batch batch = input.next();
        if (batch == null) {
            return null;
        }
        current = batch.columns();
        evaluator.advance(batch.size());
        return new Batch(outputs.stream().map(Evaluator.Node::values).toList(), batch.size());
    }
}
