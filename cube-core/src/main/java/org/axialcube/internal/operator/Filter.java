package org.axialcube.internal.operator;

import java.util.List;
import org.axialcube.internal.expression.Evaluator;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Keeps the rows for which a condition is true. */
public final class Filter implements Batches {
    private final Batches input;
    private final Evaluator evaluator;
    private final Evaluator.Node condition;
    private final int[] kept = new int[Batch.ROWS];
    private List<Vector> current = List.of();
    private List<Vector> out = List.of();

    private Filter(Batches input, Expr condition) {
        this.input = input;
        this.evaluator = Evaluator.overColumns(column -> current.get(column));
        this.condition = evaluator.compile(condition);
    }

    public static Batches of(Batches input, Expr condition) {
        return condition.equals(Expr.Literal.TRUE) ? input : new Filter(input, condition);
    }

    /** Lists the positions at which a condition is true, or has failed, and says how many. */
    public static int positions(Vector condition, int[] out) {
        long[] truths = condition.longs();
        int count = 0;
        if (condition.isMarked()) {
            byte[] marks = condition.marks();
            for (int i = 0; i < condition.size(); i++) {
                out[count] = i;
                count += marks[i] == 0 ? (int) truths[i] : marks[i] / Vector.FAILED;
            }
        } else {
            for (int i = 0; i < condition.size(); i++) {
                out[count] = i;
                count += (int) truths[i];
            }
        }
        return count;
    }

    @Override
    public @Nullable Batch next() {
        for (Batch batch = input.next(); batch != null; batch = input.next()) {
            current = batch.columns();
            evaluator.advance(batch.size());
            int count = positions(condition.values().raiseFailure(), kept);
            if (count == batch.size()) {
                return batch;
            }
            if (count > 0) {
                if (out.size() != current.size()) {
                    out = Batch.vectors(current.stream().map(Vector::type).toList());
                }
                for (int column = 0; column < out.size(); column++) {
                    out.get(column).gather(current.get(column), kept, count);
                }
                return new Batch(out, count);
            }
        }
        return null;
    }
}
