package org.axialcube.internal.query.rewrite;

import java.util.BitSet;
import java.util.List;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.join.JoinKind;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.value.Lists;

/**
 * One input of a {@link JoinGraph}, or several that have been joined so far. Two are equal only if they are the same.
 *
 * <p>A relation whose kind is not {@code INNER} is the right side of a join that is still to be made. It can be joined
 * only to a relation that has the other columns of its {@link #on} conditions.
 */
final class Relation {
    final Plan plan;

    /** Where each of the plan's columns is in the graph's wide row. */
    final List<Integer> columns;

    final JoinKind kind;
    final List<Expr> on;

    /** The columns that joining it adds to the other side: its own, none, or the mark. */
    final List<Integer> added;

    private final BitSet present = new BitSet();

    Relation(Plan plan, List<Integer> columns) {
        this(plan, columns, JoinKind.INNER, List.of(), columns);
    }

    Relation(Plan plan, List<Integer> columns, JoinKind kind, List<Expr> on, List<Integer> added) {
        this.plan = plan;
        this.columns = columns;
        this.kind = kind;
        this.on = on;
        this.added = added;
        columns.forEach(present::set);
    }

    Relation with(Plan newPlan, List<Expr> newOn) {
        return new Relation(newPlan, columns, kind, newOn, added);
    }

    boolean isInner() {
        return kind == JoinKind.INNER;
    }

    boolean has(int column) {
        return present.get(column);
    }

    /** Whether it has every column that an expression of the wide row reads. */
    boolean covers(Expr expression) {
        return !expression.anyPart(part -> part instanceof Expr.Field field && !has(field.column()));
    }

    /** Whether it and another have every such column between them. */
    boolean coversWith(Relation other, Expr expression) {
        return !expression.anyPart(
                part -> part instanceof Expr.Field field && !has(field.column()) && !other.has(field.column()));
    }

    /** Rewrites expressions of the wide row for the plan's own. */
    List<Expr> local(List<Expr> expressions) {
        return Lists.map(expressions, ColumnPositions.renumbering(columns));
    }
}
