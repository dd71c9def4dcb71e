package org.axialcube.internal.compute.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** {@code CASE}. Its arguments are pairs of a condition and a result, then the result if no condition holds. */
public enum Case implements Operation {
    INSTANCE;

    public static Expr of(List<Expr> arguments) {
        int last = arguments.size() - 1;
        IntPredicate isResult = index -> index % 2 == 1 || index == last;
        Type type = Coercion.common(IntStream.rangeClosed(0, last)
                .filter(isResult)
                .mapToObj(arguments::get)
                .toList());
        List<Expr> converted = Lists.generate(
                last + 1, index -> Coercion.to(isResult.test(index) ? type : Type.BOOLEAN, arguments.get(index)));
        return Expr.call(INSTANCE, type, converted);
    }

    /** {@code COALESCE}. */
    public static Expr coalesce(List<Expr> values) {
        List<Expr> branches = new ArrayList<>();
        for (Expr value : values.subList(0, values.size() - 1)) {
            branches.add(Logic.not(Logic.isNull(value)));
            branches.add(value);
        }
        branches.add(values.get(values.size() - 1));
        return of(branches);
    }

    /** The value where the condition holds, and NULL elsewhere. */
    public static Expr when(Expr condition, Expr value) {
        return of(List.of(condition, value, Expr.nullOf(value.type())));
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        int size = out.size();
        out.reset(0).append(arguments[arguments.length - 1], 0, size);
        // From the last branch to the first, so that the first to hold is what remains.
        for (int branch = arguments.length - 3; branch >= 0; branch -= 2) {
            Vector condition = arguments[branch];
            Vector result = arguments[branch + 1];
            if (out.isBoxed() || result.isBoxed() || condition.mayHaveFailed() || result.mayHaveFailed()) {
                for (int i = 0; i < size; i++) {
                    if (condition.failure(i) != null) {
                        out.copy(i, condition, i);
                    } else if (condition.isTrue(i)) {
                        out.copy(i, result, i);
                    }
                }
            } else {
                overlay(condition, result, out);
            }
        }
        out.resize(size);
    }

    private static long[] withoutNulls(Vector condition, int size) {
        long[] holds = new long[size];
        long[] truths = condition.longs();
        byte[] marks = condition.marks();
        for (int i = 0; i < size; i++) {
            holds[i] = truths[i] & ~marks[i] & 1;
        }
        return holds;
    }

    private static void overlay(Vector condition, Vector result, Vector out) {
        long[] holds = condition.isMarked() ? withoutNulls(condition, out.size()) : condition.longs();
        long[] from = result.longs();
        long[] to = out.longs();
        int size = out.size();

        for (int i = 0; i < size; i++) {
            to[i] ^= (to[i] ^ from[i]) & -holds[i];
        }
        if (result.isMarked()) {
            byte[] fromMarks = result.marks();
            byte[] toMarks = out.marks();
            for (int i = 0; i < size; i++) {
                toMarks[i] ^= (byte) ((toMarks[i] ^ fromMarks[i]) & -holds[i]);
            }
        } else if (out.isMarked()) {
            byte[] toMarks = out.marks();
            for (int i = 0; i < size; i++) {
                toMarks[i] &= (byte) (holds[i] - 1);
            }
        }
    }

    @Override
    public String render(List<String> arguments, Type result) {
        StringBuilder sql = new StringBuilder("CASE");
        for (int i = 0; i + 1 < arguments.size(); i += 2) {
            sql.append(" WHEN ").append(arguments.get(i)).append(" THEN ").append(arguments.get(i + 1));
        }
        return sql.append(" ELSE ")
                .append(arguments.get(arguments.size() - 1))
                .append(" END")
                .toString();
    }
}
