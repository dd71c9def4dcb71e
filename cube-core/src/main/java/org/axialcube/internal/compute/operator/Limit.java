package org.axialcube.internal.compute.operator;

import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/**
 * {@code OFFSET} and {@code LIMIT}, each of which is constant by the time the query runs. A NULL limit is no limit.
 */
public record Limit(Expr offset, Expr fetch) {
    public static final Limit ALL = new Limit(Expr.of(0), Expr.nullOf(Type.BIGINT));

    public Limit map(UnaryOperator<Expr> rewrite) {
        return new Limit(rewrite.apply(offset), rewrite.apply(fetch));
    }

    /** Returns how many rows of the input are needed, including those that the offset skips. */
    public long end() {
        long end = count(offset, 0) + count(fetch, Long.MAX_VALUE);
        return end < 0 ? Long.MAX_VALUE : end;
    }

    /** Whether it is known to skip no row and to have no end. */
    public boolean keepsAll() {
        return fetch.isNullLiteral() && offset.equals(ALL.offset);
    }

    public Batches apply(Batches input) {
        return keepsAll() ? input : new LimitOperator(input, count(offset, 0), end());
    }

    private static long count(Expr expression, long ifNull) {
        Object value =
                expression instanceof Expr.Literal literal && literal.type().isInteger()
                        ? literal.value()
                        : Evaluator.constant(Cast.to(Type.BIGINT, expression))
                                .raiseFailure()
                                .get(0);
        long count = value == null ? ifNull : (Long) value;
        if (count < 0) {
            throw ErrorCode.BAD_ARGUMENT.of("LIMIT and OFFSET cannot be negative.");
        }
        return count;
    }

    private static final class LimitOperator implements Batches {
        private final Batches input;
        private final long start;
        private final long end;
        private long seen;

        LimitOperator(Batches input, long start, long end) {
            this.input = input;
            this.start = start;
            this.end = end;
        }

        @Override
        public @Nullable Batch next() {
            while (seen < end && start < end) {
                Batch batch = input.next();
                if (batch == null) {
                    break;
                }
                long from = Math.max(0, start - seen);
                long to = Math.min(batch.size(), end - seen);
                seen += batch.size();
                if (from < to) {
                    return to - from == batch.size() ? batch : batch.slice((int) from, (int) (to - from));
                }
            }
            return null;
        }
    }
}
