package org.axialcube.internal.compute.operator;

import org.axialcube.internal.compute.expression.BatchEvaluator;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Keeps the rows for which a condition is true. */
public final class Filter implements Batches {
    private final Batches input;
    private final BatchEvaluator current = new BatchEvaluator();
    private final Evaluator.Node condition;
    private final int[] kept = new int[Batch.ROWS];

    private Filter(Batches input, Expr condition) {
        this.input = input;
        this.condition = current.evaluator().compile(condition);
    }

    public static Batches of(Batches input, Expr condition) {
        return condition.equals(Expr.Literal.TRUE) ? input : new Filter(input, condition);
    }

    /** Writes to {@code out} the positions at which a condition is true or has failed, and returns their number. */
    public static int positions(Vector condition, int[] out) {
        long[] truths = condition.longs();
        int count = 0;
        if (condition.isMarked()) {
            byte[] marks = condition.marks();
            for (int i = 0; i < condition.size(); i++) {
                out[count] = i;
                // A mark of NULL clears the truth, and one of FAILED sets it.
                count += ((int) truths[i] & ~marks[i] | marks[i] >> 1) & 1;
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
            current.moveTo(batch);
            int count = positions(condition.values().raiseFailure(), kept);
            if (count > 0) {
                return count == batch.size() ? batch : batch.gather(kept, count);
            }
        }
        return null;
    }
}
