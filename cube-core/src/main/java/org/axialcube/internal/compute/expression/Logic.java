package org.axialcube.internal.compute.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** SQL's three-valued logic. An operand that decides an AND or an OR hides the failures of the others. */
public enum Logic implements Operation {
    AND,
    OR,
    NOT,
    IS_NULL;

    public static Expr and(List<Expr> conditions) {
        List<Expr> operands = new ArrayList<>();
        for (Expr condition : conditions) {
            operands.addAll(conjuncts(condition));
        }
        return operands.isEmpty()
                ? Expr.Literal.TRUE
                : operands.size() == 1 ? operands.get(0) : Expr.call(AND, Type.BOOLEAN, operands);
    }

    /** Equalities of one expression with constants become one {@link InList}, and many of several a {@link RowSet}. */
    public static Expr or(List<Expr> conditions) {
        Map<Expr, List<Expr.Literal>> choices = new LinkedHashMap<>();
        List<Expr> operands = new ArrayList<>();
        for (Expr condition : RowSet.gather(conditions)) {
            if (condition instanceof Expr.Call call
                    && call.operation() == Comparison.EQUAL
                    && call.argument(1) instanceof Expr.Literal constant) {
                choices.computeIfAbsent(call.argument(0), subject -> new ArrayList<>())
                        .add(constant);
            } else {
                operands.add(asBoolean(condition));
            }
        }
        choices.forEach((subject, constants) -> operands.add(
                constants.size() == 1
                        ? Comparison.EQUAL.of(subject, constants.get(0))
                        : InList.of(
                                subject,
                                constants.stream().map(Expr.Literal::value).toList())));
        return operands.isEmpty()
                ? Expr.Literal.FALSE
                : operands.size() == 1 ? operands.get(0) : Expr.call(OR, Type.BOOLEAN, operands);
    }

    public static Expr not(Expr condition) {
        return Expr.call(NOT, Type.BOOLEAN, asBoolean(condition));
    }

    public static Expr isNull(Expr value) {
        return Expr.call(IS_NULL, Type.BOOLEAN, value);
    }

    /** False rather than NULL where the condition is unknown. */
    public static Expr isTrue(Expr condition) {
        return Case.of(List.of(condition, Expr.Literal.TRUE, Expr.Literal.FALSE));
    }

    /** {@code IN}. The first operand is compared with each of the others. */
    public static Expr in(List<Expr> operands) {
        Expr subject = operands.get(0);
        return or(Lists.map(operands.subList(1, operands.size()), choice -> Comparison.EQUAL.of(subject, choice)));
    }

    /** The conditions that must all hold for this one to. */
    public static List<Expr> conjuncts(Expr condition) {
        if (condition instanceof Expr.Call call && call.operation() == AND) {
            return call.arguments();
        }
        return condition.equals(Expr.Literal.TRUE) ? List.of() : List.of(asBoolean(condition));
    }

    /** Whether a condition has a conjunct that is plainly false or unknown for every row. */
    public static boolean isNeverTrue(Expr condition) {
        for (Expr conjunct : conjuncts(condition)) {
            if ((conjunct instanceof Expr.Literal && !conjunct.equals(Expr.Literal.TRUE))
                    || (conjunct instanceof Expr.Call call
                            && call.operation() instanceof Comparison
                            && call.argument(1).isNullLiteral())) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isStrict() {
        return this == NOT;
    }

    private static Expr asBoolean(Expr condition) {
        return Cast.to(Type.BOOLEAN, condition);
    }

    @Override
    public Expr rebuild(List<Expr> arguments, Type result) {
        return this == OR ? or(arguments) : Expr.call(this, result, arguments);
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        Vector first = arguments[0];
        long[] result = out.longs();
        switch (this) {
            case AND -> combine(arguments, out, 0);
            case OR -> combine(arguments, out, 1);
            case NOT -> {
                out.inheritMarks(first);
                for (int i = 0; i < out.size(); i++) {
                    result[i] = first.longs()[i] ^ 1;
                }
            }
            case IS_NULL -> {
                Arrays.fill(result, 0, out.size(), 0);
                if (first.isMarked()) {
                    byte[] marks = first.marks();
                    for (int i = 0; i < out.size(); i++) {
                        result[i] = marks[i] & Vector.NULL;
                    }
                    out.inheritFailures(first);
                }
            }
        }
    }

    /** Computes AND or OR. One operand with the {@code decisive} value, 0 for AND and 1 for OR, decides the result. */
    private static void combine(Vector[] arguments, Vector out, long decisive) {
        long[] result = out.longs();
        int size = out.size();
        Arrays.fill(result, 0, size, 0);
        for (Vector argument : arguments) {
            out.inheritMarks(argument);
            long[] values = argument.longs();
            if (argument.isMarked()) {
                byte[] marks = argument.marks();
                for (int i = 0; i < size; i++) {
                    result[i] |= (values[i] ^ decisive ^ 1) & ((marks[i] - 1) >>> 31);
                }
            } else {
                for (int i = 0; i < size; i++) {
                    result[i] |= values[i] ^ decisive ^ 1;
                }
            }
        }
        if (out.isMarked()) {
            byte[] marks = out.marks();
            for (int i = 0; i < size; i++) {
                marks[i] &= (byte) (result[i] - 1);
            }
        }
        for (int i = 0; i < size; i++) {
            result[i] ^= decisive ^ 1;
        }
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return switch (this) {
            case AND, OR -> "(" + String.join(" " + name() + " ", arguments) + ")";
            case NOT -> "NOT (" + arguments.get(0) + ")";
            case IS_NULL -> arguments.get(0) + " IS NULL";
        };
    }
}
