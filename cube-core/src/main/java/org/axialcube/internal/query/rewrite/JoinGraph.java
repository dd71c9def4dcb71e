package org.axialcube.internal.query.rewrite;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.axialcube.internal.compute.execution.Rewrite;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.NullSafeEquality;
import org.axialcube.internal.compute.join.JoinKind;
import org.axialcube.internal.query.plan.CubePlan;
import org.axialcube.internal.query.plan.JoinPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/**
 * The inputs and conditions of a tree of joins, filters and projections, in whatever order and syntax they were written.
 * It gives each input every filter that applies to it, and {@link JoinOrder} then joins them.
 *
 * <p>Expressions here are of one wide row that has the columns of every input.
 */
final class JoinGraph {
    private final Optimizer optimizer;
    private final List<Relation> relations = new ArrayList<>();
    private final List<Expr> conditions = new ArrayList<>();
    private int width;

    private JoinGraph(Optimizer optimizer) {
        this.optimizer = optimizer;
    }

    /** Whether an operator becomes part of a graph, rather than one of its inputs. */
    static boolean absorbs(Plan plan) {
        return plan instanceof SelectPlan select
                ? select.isPlain()
                : plan instanceof JoinPlan join && join.kind() != JoinKind.FULL;
    }

    /** Plans an operator that a graph {@link #absorbs}, with some more conditions on its columns. */
    static Plan plan(Plan root, List<Expr> above, Optimizer optimizer) {
        JoinGraph graph = new JoinGraph(optimizer);
        List<Expr> row = graph.add(root);
        if (!PlanFolder.fits(above, row)) {
            return PlanFolder.filter(graph.finish(row), Logic.and(above));
        }
        graph.conditions.addAll(PlanFolder.over(above, row));
        return graph.finish(row);
    }

    /** Adds a plan, and returns its columns. */
    private List<Expr> add(Plan plan) {
        if (!absorbs(plan)) {
            return addInput(plan);
        }
        if (plan instanceof SelectPlan select) {
            List<Expr> row = addBelow(select.input(), select.expressions());
            conditions.add(select.filter().over(row));
            return PlanFolder.over(select.outputs(), row);
        }
        JoinPlan join = (JoinPlan) plan;
        List<Expr> left = add(join.left());
        if (join.kind() == JoinKind.INNER) {
            List<Expr> row = Lists.concat(left, add(join.right()));
            conditions.add(join.condition().over(row));
            return row;
        }
        List<Expr> right = newColumns(join.right().types());
        List<Expr> added = join.kind().hasRightColumns()
                ? right
                : newColumns(join.kind() == JoinKind.MARK ? List.of(Type.BOOLEAN) : List.of());
        List<Expr> on = Logic.conjuncts(join.condition().over(Lists.concat(left, right)));
        relations.add(new Relation(join.right(), positions(right), join.kind(), on, positions(added)));
        return Lists.concat(left, added);
    }

    /** Adds a plan whose columns some expressions read. It is kept whole if merging those would make them too large. */
    private List<Expr> addBelow(Plan plan, List<Expr> readers) {
        int relationCount = relations.size();
        int conditionCount = conditions.size();
        List<Expr> row = add(plan);
        if (PlanFolder.fits(readers, row)) {
            return row;
        }
        relations.subList(relationCount, relations.size()).clear();
        conditions.subList(conditionCount, conditions.size()).clear();
        return addInput(plan);
    }

    private List<Expr> addInput(Plan plan) {
        List<Expr> fields = newColumns(plan.types());
        relations.add(new Relation(plan, positions(fields)));
        return fields;
    }

    private List<Expr> newColumns(List<Type> types) {
        width += types.size();
        return ColumnPositions.fields(types, width - types.size());
    }

    private static List<Integer> positions(List<Expr> fields) {
        return Lists.map(fields, field -> ((Expr.Field) field).column());
    }

    private Plan finish(List<Expr> outputs) {
        if (relations.size() == 1) {
            Relation only = relations.get(0);
            return PlanFolder.project(
                    optimizer.rewrite(only.plan, only.local(optimizer.conjuncts(conditions))), only.local(outputs));
        }
        boolean normalizes = optimizer.uses(Rewrite.NORMALIZE);
        List<Expr> all = new ArrayList<>(optimizer.conjuncts(conditions));
        relations.replaceAll(relation -> relation.with(relation.plan, optimizer.conjuncts(relation.on)));
        if (normalizes) {
            simplifyJoins(all);
        }
        JoinConditions pending = new JoinConditions(all, this::isInner);
        List<Relation> filtered = Lists.map(
                relations,
                relation -> relation.isInner()
                        ? filterInner(relation, pending, normalizes)
                        : filterRightSide(relation, pending, normalizes));
        filtered.stream().filter(Relation::isInner).forEach(pending::take);
        Relation joined = new JoinOrder(filtered, pending, optimizer).joinAll();
        return PlanFolder.project(joined.plan, joined.local(outputs));
    }

    private boolean isInner(int column) {
        return relations.stream().anyMatch(relation -> relation.isInner() && relation.has(column));
    }

    /** Makes each left join inner whose NULLs a condition rejects, and each null-safe equality plain that meets no NULL. */
    private void simplifyJoins(List<Expr> all) {
        // A join's conditions can only reject the NULLs of those before it.
        for (int index = relations.size() - 1; index >= 0; index--) {
            Relation relation = relations.get(index);
            List<Expr> on = Lists.map(relation.on, condition -> withoutNullSafety(condition, relation));
            if (relation.kind == JoinKind.LEFT
                    && all.stream().anyMatch(each -> Conditions.rejectsNulls(each, relation::has))) {
                all.addAll(on);
                relations.set(index, new Relation(relation.plan, relation.columns));
            } else {
                relations.set(index, relation.with(relation.plan, on));
            }
        }
        for (Relation relation : relations) {
            if (relation.isInner()) {
                all.replaceAll(condition -> withoutNullSafety(condition, relation));
            }
        }
    }

    /** A dimension's key is never NULL, so a null-safe equality with it selects what a plain one does. */
    private Expr withoutNullSafety(Expr condition, Relation relation) {
        return condition instanceof Expr.Call call
                        && call.operation() == NullSafeEquality.INSTANCE
                        && call.arguments().stream()
                                .anyMatch(side -> relation.covers(side)
                                        && isDimensionKey(
                                                relation.plan,
                                                relation.local(List.of(side)).get(0)))
                ? Comparison.EQUAL.of(call.argument(0), call.argument(1))
                : condition;
    }

    private boolean isDimensionKey(Plan plan, Expr expression) {
        if (plan instanceof SelectPlan select) {
            return isDimensionKey(select.input(), expression.over(select.outputs()));
        }
        return plan instanceof CubePlan cube
                && cube.query().grouping() == null
                && Plans.isDimensionKey(expression.over(cube.query().outputs()), cube.query(), optimizer.model());
    }

    private Relation filterInner(Relation relation, JoinConditions pending, boolean derives) {
        Set<Expr> filters = new LinkedHashSet<>(pending.within(relation));
        if (derives && filters.addAll(pending.derivedFor(relation))) {
            optimizer.noteSpeculation();
        }
        return relation.with(optimizer.rewrite(relation.plan, relation.local(List.copyOf(filters))), List.of());
    }

    /** Gives the right side of a join that is not inner its own conditions, and what is known of the keys that it meets. */
    private Relation filterRightSide(Relation relation, JoinConditions pending, boolean derives) {
        Set<Expr> filters = new LinkedHashSet<>();
        List<Expr> on = new ArrayList<>();
        for (Expr condition : relation.on) {
            (relation.covers(condition) ? filters : on).add(condition);
        }
        for (Expr condition : derives ? on : List.<Expr>of()) {
            List<Expr.Field> pair = JoinConditions.equatedColumns(condition);
            for (int own = 0; own < pair.size(); own++) {
                Expr.Field key = pair.get(own);
                if (relation.covers(key)
                        && isInner(pair.get(1 - own).column())
                        && !isDimensionKey(
                                relation.plan, relation.local(List.of(key)).get(0))) {
                    filters.addAll(pending.copied(pair.get(1 - own), key));
                }
            }
        }
        return relation.with(optimizer.rewrite(relation.plan, relation.local(List.copyOf(filters))), on);
    }
}
