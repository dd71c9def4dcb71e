package org.axialcube.internal.query.rewrite;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.query.plan.PlanOperation;
import org.axialcube.internal.value.Lists;

/**
 * The conditions of a {@link JoinGraph} that have yet to be applied. Equalities of columns are held as classes of columns
 * that are all equal, so that any two relations with a column in one class can be joined.
 */
final class JoinConditions {
    private static final int MAX_WAYS = 4;

    private final List<List<Expr.Field>> classes = new ArrayList<>();
    private final Set<Expr> others = new LinkedHashSet<>();

    /** {@code inInnerRelation} tells the columns that no join fills with NULLs. */
    JoinConditions(List<Expr> conditions, IntPredicate inInnerRelation) {
        for (Expr condition : conditions) {
            List<Expr.Field> pair = equatedColumns(condition);
            if (!pair.isEmpty() && pair.stream().allMatch(field -> inInnerRelation.test(field.column()))) {
                Set<Expr.Field> merged = new LinkedHashSet<>();
                for (Expr.Field field : pair) {
                    List<Expr.Field> own = classOf(field);
                    merged.addAll(own);
                    classes.remove(own);
                }
                classes.add(List.copyOf(merged));
            } else {
                others.add(condition);
            }
        }
    }

    /** Returns the two columns that a condition equates, or none. */
    static List<Expr.Field> equatedColumns(Expr condition) {
        return condition instanceof Expr.Call call
                        && call.operation() == Comparison.EQUAL
                        && call.argument(0) instanceof Expr.Field left
                        && call.argument(1) instanceof Expr.Field right
                        && left.column() != right.column()
                ? List.of(left, right)
                : List.of();
    }

    private List<Expr.Field> classOf(Expr.Field field) {
        return classes.stream().filter(each -> each.contains(field)).findFirst().orElse(List.of(field));
    }

    /** Returns what the comparisons with constants of the columns equal to {@code source} say about {@code target}. */
    List<Expr> copied(Expr.Field source, Expr.Field target) {
        List<Expr.Field> equal = classOf(source);
        return others.stream()
                .filter(condition -> Conditions.comparesWithConstants(condition)
                        && condition.anyPart(
                                part -> equal.contains(part) && part.type().equals(target.type())))
                .map(condition -> condition.replace(part -> part instanceof Expr.Field ? target : null))
                .toList();
    }

    /** Returns filters for one of the graph's inputs that follow from conditions on other inputs too. */
    List<Expr> derivedFor(Relation relation) {
        List<Expr> derived = new ArrayList<>();
        for (List<Expr.Field> equal : classes) {
            membersIn(equal, relation).forEach(field -> derived.addAll(copied(field, field)));
        }
        for (Expr condition : others) {
            Expr implied = relation.covers(condition)
                    ? null
                    : Conditions.implied(condition, part -> relation.covers(part) && !PlanOperation.occursIn(part));
            if (implied != null) {
                derived.add(implied);
            }
        }
        return derived;
    }

    /** Returns the conditions on one of the graph's inputs alone. Those that read no column are given to every input. */
    List<Expr> within(Relation relation) {
        List<Expr> own =
                new ArrayList<>(others.stream().filter(relation::covers).toList());
        for (List<Expr.Field> equal : classes) {
            List<Expr.Field> members = membersIn(equal, relation);
            members.stream().skip(1).forEach(field -> own.add(Comparison.EQUAL.of(members.get(0), field)));
        }
        return own;
    }

    /** Removes and returns the conditions that a relation has all the columns for, apart from the equalities of columns. */
    List<Expr> take(Relation relation) {
        List<Expr> covered = others.stream().filter(relation::covers).toList();
        covered.forEach(others::remove);
        return covered;
    }

    /**
     * Returns the ways to write the conditions that join two relations, over the left columns followed by the right. They
     * differ in which left column stands for a class. There is none if the two cannot be joined yet.
     */
    List<List<Expr>> between(Relation left, Relation right) {
        if (left.equals(right)
                || !left.isInner()
                || !right.on.stream().allMatch(each -> left.coversWith(right, each))) {
            return List.of();
        }
        UnaryOperator<Expr> local = ColumnPositions.renumbering(Lists.concat(left.columns, right.columns));
        if (!right.isInner()) {
            return List.of(Lists.map(right.on, local));
        }
        List<Expr> rest =
                others.stream().filter(each -> left.coversWith(right, each)).toList();
        List<List<Expr>> ways = new ArrayList<>();
        for (int way = 0, count = 1; way < count; way++) {
            List<Expr> equalities = new ArrayList<>();
            for (List<Expr.Field> equal : classes) {
                List<Expr.Field> onRight = membersIn(equal, right);
                List<Expr.Field> onLeft = onRight.isEmpty() ? onRight : membersIn(equal, left);
                if (!onLeft.isEmpty()) {
                    count = Math.max(count, Math.min(onLeft.size(), MAX_WAYS));
                    equalities.add(Comparison.EQUAL.of(onLeft.get(way % onLeft.size()), onRight.get(0)));
                }
            }
            ways.add(Lists.map(Lists.concat(equalities, rest), local));
        }
        return ways;
    }

    private static List<Expr.Field> membersIn(List<Expr.Field> equal, Relation relation) {
        List<Expr.Field> members = new ArrayList<>(0);
        for (Expr.Field field : equal) {
            if (relation.has(field.column())) {
                members.add(field);
            }
        }
        return members;
    }
}
