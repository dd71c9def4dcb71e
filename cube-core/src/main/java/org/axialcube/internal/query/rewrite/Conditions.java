package org.axialcube.internal.query.rewrite;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.InList;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.NullSafeEquality;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** Reasons about the conditions of WHERE and ON, where NULL and false both reject a row. */
final class Conditions {
    private Conditions() {}

    /** Splits conditions into their conjuncts, with whatever all the branches of an OR share taken out of it. */
    static List<Expr> normalize(List<Expr> conditions) {
        Set<Expr> conjuncts = new LinkedHashSet<>();
        for (Expr conjunct : conjunctsOf(Logic.and(conditions))) {
            conjuncts.addAll(factor(conjunct));
        }
        return List.copyOf(conjuncts);
    }

    private static List<Expr> conjunctsOf(Expr condition) {
        return Lists.map(operands(condition, Logic.AND), Conditions::canonical).stream()
                .filter(conjunct -> !conjunct.equals(Expr.Literal.TRUE))
                .toList();
    }

    /** Returns the operands of nested calls of one operation, or the expression itself if it is not such a call. */
    static List<Expr> operands(Expr expression, Operation operation) {
        if (!(expression instanceof Expr.Call call && call.operation() == operation)) {
            return List.of(expression);
        }
        List<Expr> operands = new ArrayList<>();
        call.arguments().forEach(argument -> operands.addAll(operands(argument, operation)));
        return operands;
    }

    /** Writes an equality in one way: with no cast that changes nothing, and with the earlier of two columns first. */
    private static Expr canonical(Expr condition) {
        if (!(condition instanceof Expr.Call call && call.operation() == Comparison.EQUAL)
                || call.argument(1).isConstant()) {
            return condition;
        }
        Expr.Call plain =
                Comparison.EQUAL.of(call.argument(0), call.argument(1)) instanceof Expr.Call built ? built : call;
        return plain.argument(0) instanceof Expr.Field first
                        && plain.argument(1) instanceof Expr.Field second
                        && second.column() < first.column()
                ? Comparison.EQUAL.of(second, first)
                : plain;
    }

    private static List<Expr> factor(Expr condition) {
        List<List<Expr>> branches = Lists.map(operands(condition, Logic.OR), Conditions::conjunctsOf);
        if (branches.size() == 1) {
            return List.of(condition);
        }
        Set<Expr> shared = new LinkedHashSet<>(branches.get(0));
        branches.forEach(shared::retainAll);
        List<List<Expr>> rest = Lists.map(
                branches,
                branch -> branch.stream().filter(each -> !shared.contains(each)).toList());
        if (rest.contains(List.of())) {
            return List.copyOf(shared);
        }
        Expr nullSafe = rest.size() == 2 ? nullSafeEquality(rest) : null;
        Expr remainder =
                nullSafe != null ? nullSafe : shared.isEmpty() ? condition : Logic.or(Lists.map(rest, Logic::and));
        return Lists.concat(List.copyOf(shared), List.of(remainder));
    }

    /** Recognizes the two branches of {@code a = b OR (a IS NULL AND b IS NULL)}, in either order. */
    private static @Nullable Expr nullSafeEquality(List<List<Expr>> branches) {
        for (int first = 0; first < 2; first++) {
            if (branches.get(first).size() == 1
                    && branches.get(first).get(0) instanceof Expr.Call equality
                    && equality.operation() == Comparison.EQUAL
                    && Set.copyOf(branches.get(1 - first))
                            .equals(Set.copyOf(Lists.map(equality.arguments(), Logic::isNull)))) {
                return NullSafeEquality.of(equality.argument(0), equality.argument(1));
            }
        }
        return null;
    }

    /**
     * Returns a weaker condition that an OR implies, made of the parts of its branches that pass a test. Returns null if
     * the condition is no OR, or some branch has no such part.
     */
    static @Nullable Expr implied(Expr condition, Predicate<Expr> usable) {
        List<Expr> branches = operands(condition, Logic.OR);
        Set<Expr> weaker = new LinkedHashSet<>();
        for (Expr branch : branches) {
            List<Expr> parts = new ArrayList<>();
            for (Expr conjunct : operands(branch, Logic.AND)) {
                Expr part = usable.test(conjunct) ? conjunct : branches.size() > 1 ? implied(conjunct, usable) : null;
                if (part != null) {
                    parts.add(part);
                }
            }
            if (parts.isEmpty()) {
                return null;
            }
            weaker.add(Logic.and(parts));
        }
        return branches.size() > 1 ? Logic.or(List.copyOf(weaker)) : null;
    }

    /** Whether a condition compares one column with constants, and so holds equally for any column that equals it. */
    static boolean comparesWithConstants(Expr condition) {
        return condition instanceof Expr.Call call
                && (call.operation() instanceof Logic
                        ? call.operation() != Logic.IS_NULL
                                && call.arguments().stream().allMatch(Conditions::comparesWithConstants)
                        : (call.operation() instanceof Comparison || call.operation() instanceof InList)
                                && call.arguments().stream()
                                        .allMatch(each -> each instanceof Expr.Field
                                                || ColumnPositions.usedBy(each).isEmpty()))
                && ColumnPositions.usedBy(condition).size() == 1;
    }

    /** Whether a condition rejects every row in which some columns are all NULL. */
    static boolean rejectsNulls(Expr condition, IntPredicate columns) {
        if (condition instanceof Expr.Call call) {
            if (call.operation() == Logic.AND) {
                return call.arguments().stream().anyMatch(each -> rejectsNulls(each, columns));
            }
            if (call.operation() == Logic.OR) {
                return call.arguments().stream().allMatch(each -> rejectsNulls(each, columns));
            }
            if (call.operation() == Logic.NOT
                    && call.argument(0) instanceof Expr.Call negated
                    && negated.operation() == Logic.IS_NULL) {
                return isNull(negated.argument(0), columns);
            }
        }
        return isNull(condition, columns);
    }

    /** Whether an expression is NULL wherever some columns are all NULL. */
    static boolean isNull(Expr expression, IntPredicate columns) {
        if (!(expression instanceof Expr.Call call)) {
            return expression instanceof Expr.Field field ? columns.test(field.column()) : expression.isNullLiteral();
        }
        return call.operation().isStrict() && call.arguments().stream().anyMatch(each -> isNull(each, columns));
    }
}
