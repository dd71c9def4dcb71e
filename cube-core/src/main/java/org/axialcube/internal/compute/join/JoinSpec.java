package org.axialcube.internal.compute.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link HashJoin} is to do.
 *
 * @param buildsLeft whether the left input is the one that is hashed
 * @param residual the rest of the condition, over the left columns followed by the right
 */
public record JoinSpec(
        JoinKind kind,
        boolean buildsLeft,
        List<Type> leftTypes,
        List<Type> rightTypes,
        List<JoinKey> keys,
        Expr residual) {

    /** Divides a condition into the equalities that can be hashed, and the rest. */
    public static JoinSpec of(
            JoinKind kind, boolean buildsLeft, List<Type> leftTypes, List<Type> rightTypes, Expr condition) {
        List<JoinKey> keys = new ArrayList<>();
        List<Expr> rest = new ArrayList<>();
        for (Expr conjunct : Logic.conjuncts(condition)) {
            JoinKey key = JoinKey.of(conjunct, leftTypes.size());
            if (key != null) {
                keys.add(key);
            } else {
                rest.add(conjunct);
            }
        }
        return new JoinSpec(kind, buildsLeft, leftTypes, rightTypes, List.copyOf(keys), Logic.and(rest));
    }

    public List<Expr> keysOn(boolean leftSide) {
        return Lists.map(keys, key -> key.on(leftSide));
    }

    List<Type> types(boolean leftSide) {
        return leftSide ? leftTypes : rightTypes;
    }

    public boolean hasResidual() {
        return !residual.equals(Expr.Literal.TRUE);
    }

    /** Whether the result needs more than the knowledge of which keys match. */
    boolean needsPairs() {
        return kind.hasRightColumns() || hasResidual();
    }

    /** Whether a side's rows that match nothing are in the result. */
    public boolean keeps(boolean leftSide) {
        return leftSide ? kind.keepsLeft() : kind.keepsRight();
    }

    /** Whether the join has to note which of a side's rows have matched. */
    boolean tracks(boolean leftSide) {
        return leftSide ? kind != JoinKind.INNER : kind.keepsRight();
    }

    /**
     * Returns what a tracked side's rows add to the result once all their matches are known, or null if that is nothing.
     *
     * @param matched 1 for each row that has matched, and 0 for the others
     */
    @Nullable
    Batch unpaired(Batch rows, boolean leftSide, byte[] matched) {
        if (kind == JoinKind.MARK) {
            long[] marks = new long[rows.size()];
            Arrays.setAll(marks, row -> matched[row]);
            return new Batch(Lists.concat(rows.columns(), List.of(Vector.wrap(Type.BOOLEAN, marks))), rows.size());
        }
        int unwanted = kind == JoinKind.SEMI ? 0 : 1;
        int[] kept = new int[rows.size()];
        int count = 0;
        for (int row = 0; row < kept.length; row++) {
            kept[count] = row;
            count += matched[row] ^ unwanted;
        }
        if (count == 0) {
            return null;
        }
        Batch own = count == rows.size() ? rows : rows.gather(kept, count);
        if (!kind.hasRightColumns()) {
            return own;
        }
        List<Vector> nulls = Batch.ofNulls(types(!leftSide), count).columns();
        return new Batch(leftSide ? Lists.concat(own.columns(), nulls) : Lists.concat(nulls, own.columns()), count);
    }
}
