package org.axialcube.internal.query.rewrite;

import java.util.List;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.expression.Coercion;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.compute.window.Window;
import org.axialcube.internal.compute.window.WindowCall;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.query.plan.GroupPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.RecursivePlan;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.query.plan.UnionPlan;
import org.axialcube.internal.query.plan.WindowPlan;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** {@code UNION}, {@code INTERSECT} and {@code EXCEPT}, as concatenation and grouping. */
public final class SetOperations {
    private SetOperations() {}

    /** Returns the union of inputs that have the same types. */
    public static Plan union(List<Plan> inputs, boolean all) {
        return all ? new UnionPlan(inputs) : distinct(new UnionPlan(inputs));
    }

    static Plan distinct(Plan plan) {
        List<Expr> fields = plan.fields();
        return fields.isEmpty()
                ? new SelectPlan(plan, Expr.Literal.TRUE, fields, List.of(), new Limit(Expr.of(0), Expr.of(1)))
                : SelectPlan.of(new GroupPlan(plan, Grouping.of(fields, List.of())))
                        .withOutputs(fields);
    }

    /** Converts a plan's columns, which {@code row} stands for, to the types that an operation's inputs share. */
    public static Plan cast(Plan plan, List<Expr> row, List<Type> types) {
        return SelectPlan.of(plan)
                .withOutputs(Lists.generate(types.size(), column -> Coercion.to(types.get(column), row.get(column))));
    }

    /** As in PostgreSQL, the seed gives the types. A step whose {@code row} would be rounded to fit them is refused. */
    public static Plan recursiveUnion(String name, Plan seed, Plan step, List<Expr> row, boolean all) {
        for (int column = 0; column < row.size(); column++) {
            Type type = seed.types().get(column);
            if (!row.get(column).isNullLiteral()
                    && !Coercion.common(type, row.get(column).type()).sharesEncoding(type)) {
                throw ErrorCode.TYPE_MISMATCH.of("Column " + (column + 1) + " of " + name + " starts as "
                        + type.withArticle() + " and goes on as "
                        + row.get(column).type().withArticle() + ". Cast the first to the second.");
            }
        }
        return new RecursivePlan(name, seed, cast(step, row, seed.types()), !all);
    }

    /** Keeps the left rows that are also right rows, or that are not. With {@code all}, each copy counts. */
    public static Plan intersectOrExcept(Plan left, Plan right, boolean intersect, boolean all) {
        Plan both = new UnionPlan(List.of(tagged(left, all, 1), tagged(right, all, 2)));
        List<Expr> keys = both.fields().subList(0, both.types().size() - 1);
        Plan grouped = new GroupPlan(
                both,
                Grouping.of(keys, List.of(BasicAggregate.SUM.of(both.fields().get(keys.size())))));
        Expr wanted = Comparison.EQUAL.of(grouped.fields().get(keys.size()), Expr.of(intersect ? 1 + 2 : 1));
        return SelectPlan.of(grouped, wanted, left.fields());
    }

    /** Makes the rows distinct, by dropping copies or by numbering them, and adds a tag for their side. */
    private static Plan tagged(Plan plan, boolean all, int tag) {
        Plan distinct = all
                ? new WindowPlan(
                        plan,
                        new Window(plan.fields(), List.of(), List.of(WindowCall.ranking("row_number", Type.BIGINT))))
                : distinct(plan);
        return SelectPlan.of(distinct).withOutputs(Lists.concat(distinct.fields(), List.of(Expr.of(tag))));
    }
}
