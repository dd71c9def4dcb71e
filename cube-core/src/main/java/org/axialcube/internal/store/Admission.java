package org.axialcube.internal.store;

import java.util.List;
import java.util.function.Consumer;
import org.axialcube.internal.dimension.Dimension;
import org.axialcube.internal.dimension.KeyCheck;
import org.axialcube.internal.error.BadRow;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.expression.Evaluator;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.expression.Logic;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.CubeQuery;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Coding;
import org.axialcube.internal.value.Ordering;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** What new rows must pass on their way into a table: their keys are looked up, and a restatement keeps to its bounds. */
public final class Admission {
    private final Snapshot state;
    private final KeyCheck keys;
    private final @Nullable CubeQuery replaced;
    private long read;

    /** {@code replaced} is a plain query of the table that must select every new row. */
    public Admission(TableSpec table, Snapshot state, boolean strict, @Nullable CubeQuery replaced) {
        this.state = state;
        this.keys = new KeyCheck(table, state::dimension, strict);
        this.replaced = replaced;
    }

    /** Throws a {@link BadRow} for the first row that it refuses. */
    public void check(Batch batch) {
        check(batch, BadRow.RAISE);
    }

    /** Tells {@code refusals} of each key that it refuses, and throws a {@link BadRow} for a row that is out of bounds. */
    public void check(Batch batch, Consumer<BadRow> refusals) {
        keys.check(batch, refusals);
        if (replaced != null) {
            batch.inBatches().forEach(part -> checkBounds(part, replaced));
        }
    }

    private void checkBounds(Batch batch, CubeQuery query) {
        Evaluator evaluator =
                new Evaluator(part -> part instanceof Expr.Field field ? () -> values(field, batch, query) : null);
        evaluator.advance(batch.size());
        Vector selected = evaluator.compile(Logic.and(query.filters())).values().raiseFailure();
        for (int row = 0; row < batch.size(); row++) {
            if (!selected.isTrue(row)) {
                throw new BadRow(
                        read + row,
                        null,
                        Fault.OUTSIDE_CONDITION.of("this row is outside the condition of what is being replaced"));
            }
        }
        read += batch.size();
    }

    private Vector values(Expr.Field field, Batch batch, CubeQuery query) {
        if (field.source() == 0) {
            return batch.column(field.column());
        }
        CubeQuery.Join join = query.joins().get(field.source() - 1);
        Dimension dimension = state.dimension(join.dimension());
        int[] rows = dimension.rowsOf(Coding.ofDistinct(values(join.key(), batch, query)));
        Coding joined = field.column() == Expr.Field.MATCHED
                ? Coding.ofPresence(rows)
                : dimension.column(field.column()).through(rows);
        return joined.valuesAt(Ordering.identity(rows.length), rows.length);
    }

    /** A sentence for each column that had keys which its dimension lacks. */
    public List<String> reports() {
        return keys.reports();
    }
}
