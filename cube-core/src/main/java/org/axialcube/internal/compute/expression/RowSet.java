package org.axialcube.internal.compute.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.KeyTable;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * {@code IN} over any number of rows of one or more columns, as one hash lookup. It is unknown where a NULL is all that
 * keeps a row from matching. The rows are all added before it is first applied.
 */
public final class RowSet implements Operation {
    /** Fewer rows of constants than this are compared one by one. */
    private static final int MIN_GATHERED = 8;

    private final KeyTable rows;
    private final BitSet withNulls = new BitSet();

    /** The subjects that it is applied to must share these types' encodings. */
    public RowSet(List<Type> types) {
        this.rows = new KeyTable(types);
    }

    /**
     * Returns the branches of an OR, with one condition in place of many that each equate the same expressions with constants.
     * It also lists each expression's constants, by which a scan can skip chunks.
     */
    static List<Expr> gather(List<Expr> branches) {
        if (branches.size() < MIN_GATHERED) {
            return branches;
        }
        Map<List<Expr>, List<Expr>> bySubjects = new LinkedHashMap<>();
        branches.forEach(branch -> bySubjects
                .computeIfAbsent(subjects(branch), first -> new ArrayList<>())
                .add(branch));
        List<Expr> gathered = new ArrayList<>();
        bySubjects.forEach((subjects, alike) -> gathered.addAll(
                subjects.size() < 2 || alike.size() < MIN_GATHERED ? alike : List.of(anyOf(subjects, alike))));
        return gathered;
    }

    /** Returns the expressions that a condition equates with constants, or none if it does anything else. */
    private static List<Expr> subjects(Expr condition) {
        List<Expr> subjects = new ArrayList<>();
        for (Expr conjunct : Logic.conjuncts(condition)) {
            if (!(conjunct instanceof Expr.Call call
                    && call.operation() == Comparison.EQUAL
                    && call.argument(1) instanceof Expr.Literal)) {
                return List.of();
            }
            subjects.add(call.argument(0));
        }
        return subjects;
    }

    private static Expr anyOf(List<Expr> subjects, List<Expr> branches) {
        List<Expr> conditions = new ArrayList<>();
        List<Vector> columns = new ArrayList<>();
        for (int column = 0; column < subjects.size(); column++) {
            List<@Nullable Object> constants = new ArrayList<>();
            for (Expr branch : branches) {
                constants.add(
                        ((Expr.Literal) ((Expr.Call) Logic.conjuncts(branch).get(column)).argument(1)).value());
            }
            conditions.add(InList.of(subjects.get(column), constants));
            columns.add(InList.toVector(subjects.get(column).type(), constants));
        }
        RowSet set = new RowSet(Lists.map(columns, Vector::type));
        set.add(new Batch(columns, branches.size()));
        conditions.add(set.contains(subjects));
        return Logic.and(conditions);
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
