package org.axialcube.internal.compute.expression;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.KeyTable;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/**
 * {@code IN} over any number of rows of one or more columns, as one hash lookup. It is unknown where a NULL is all that
 * keeps a row from matching. The rows are all added before it is first applied.
 */
public final class RowSet implements Operation {
    private final KeyTable rows;
    private final BitSet withNulls = new BitSet();

    /** The subjects that it is applied to must share these types' encodings. */
    public RowSet(List<Type> types) {
        this.rows = new KeyTable(types);
    }

    public void add(Batch batch) {
        batch.columns().forEach(Vector::raiseFailure);
        int[] numbers = new int[batch.size()];
        rows.number(batch, numbers);
        for (Vector column : batch.columns()) {
            for (int row = 0; column.isMarked() && row < batch.size(); row++) {
                if (column.isNull(row)) {
                    withNulls.set(numbers[row]);
                }
            }
        }
    }

    public long bytes() {
        return rows.bytes();
    }

    /** Returns the test of whether some values are one of the rows. */
    public Expr contains(List<Expr> subjects) {
        return rows.size() == 0 ? Expr.Literal.FALSE : Expr.call(this, Type.BOOLEAN, subjects);
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        int[] numbers = new int[out.size()];
        rows.find(new Batch(List.of(arguments), out.size()), numbers);
        boolean anyNull = !withNulls.isEmpty() || Arrays.stream(arguments).anyMatch(Vector::isMarked);
        for (int row = 0; row < numbers.length; row++) {
            out.longs()[row] = ~numbers[row] >>> 31;
            if (anyNull && isUnknown(arguments, row, numbers[row] != KeyTable.ABSENT)) {
                out.set(row, null);
            }
        }
        for (Vector argument : arguments) {
            out.inheritFailures(argument);
        }
    }

    private boolean isUnknown(Vector[] subjects, int row, boolean found) {
        boolean hasNull = false;
        for (Vector subject : subjects) {
            hasNull |= subject.isNull(row);
        }
        if (found || (!hasNull && withNulls.isEmpty())) {
            return hasNull;
        }
        return subjects.length == 1
                || (hasNull ? IntStream.range(0, rows.size()) : withNulls.stream())
                        .anyMatch(other -> mayEqual(subjects, row, other));
    }

    private boolean mayEqual(Vector[] subjects, int row, int other) {
        for (int column = 0; column < subjects.length; column++) {
            Vector stored = rows.keys().column(column);
            if (!subjects[column].isNull(row)
                    && !stored.isNull(other)
                    && !KeyTable.isSame(subjects[column], row, stored, other)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return "(" + String.join(", ", arguments) + ") IN " + rows.size() + " rows";
    }
}
