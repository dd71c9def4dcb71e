package org.axialcube.internal.query.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.model.DimensionSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.plan.CubePlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.UnionPlan;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** The rule that absorbs a join to a dimension by its key into the cube query on the other side. */
public final class StarJoin {
    /** No real star is larger, and the cost of planning one grows faster than its size. */
    private static final int MAX_JOINS = 40;

    private final Model model;

    public StarJoin(Model model) {
        this.model = model;
    }

    /** Does what the other {@code fold} does, for a cube query or for every branch of a union. */
    Optional<Plan> fold(Plan left, CubeQuery right, List<Expr> conditions, boolean outer) {
        if (left instanceof UnionPlan union) {
            List<Plan> folded = union.inputs().stream()
                    .flatMap(branch -> fold(branch, right, conditions, outer).stream())
                    .toList();
            return folded.size() == union.inputs().size() ? Optional.of(new UnionPlan(folded)) : Optional.empty();
        }
        return left instanceof CubePlan cube
                ? fold(cube.query(), right, conditions, outer).map(CubePlan::new)
                : Optional.empty();
    }

    /**
     * Folds the dimension query {@code right} into {@code left}. Returns nothing unless a condition equates the
     * dimension's key with a column that an axis of {@code left} determines.
     *
     * @param conditions expressions of the left columns followed by the right, which is also the order of the result's
     * @param outer whether left rows with no match are kept
     */
    public Optional<CubeQuery> fold(CubeQuery left, CubeQuery right, List<Expr> conditions, boolean outer) {
        if (!(left.isPlain()
                && right.isPlain()
                && left.joins().size() + right.joins().size() < MAX_JOINS
                && model.table(right.table()) instanceof DimensionSpec dimension)) {
            return Optional.empty();
        }
        int source = left.joins().size() + 1;
        CubeQuery shifted = right.map(expression ->
                expression.replace(part -> part instanceof Expr.Field field ? shift(field, source) : null));
        List<Expr> columns = Lists.concat(left.outputs(), shifted.outputs());
        List<Expr> all = new ArrayList<>(Lists.map(conditions, condition -> condition.over(columns)));
        Expr.Field key = new Expr.Field(
                source, dimension.key(), dimension.column(dimension.key()).type());
        for (Expr condition : all) {
            Expr.Field reference = referenceTo(key, condition);
            if (reference != null && reference.source() < source && canJoinFrom(left, reference)) {
                List<CubeQuery.Join> joins = new ArrayList<>(left.joins());
                joins.add(new CubeQuery.Join(dimension.name(), reference));
                shifted.joins()
                        .forEach(join -> joins.add(new CubeQuery.Join(join.dimension(), shift(join.key(), source))));
                all.set(all.indexOf(condition), Expr.Field.matched(source));
                Expr matches = Logic.and(Lists.concat(all, shifted.filters()));
                CubeQuery joined = left.withJoins(List.copyOf(joins));
                return Optional.of(
                        outer
                                ? left(joined, shifted.outputs(), matches)
                                : inner(joined, shifted.outputs(), matches, key, reference));
            }
        }
        return Optional.empty();
    }

    private static Expr.Field shift(Expr.Field field, int by) {
        return new Expr.Field(field.source() + by, field.column(), field.type());
    }

    private static Expr.@Nullable Field referenceTo(Expr.Field key, Expr condition) {
        if (condition instanceof Expr.Call call
                && call.operation() == Comparison.EQUAL
                && call.arguments().contains(key)) {
            return call.argument(call.argument(0).equals(key) ? 1 : 0) instanceof Expr.Field field ? field : null;
        }
        return null;
    }

    private boolean canJoinFrom(CubeQuery query, Expr.Field field) {
        TableSpec table = model.table(query.tableOf(field.source()));
        return field.column() != Expr.Field.MATCHED
                && (table instanceof DimensionSpec
                        || table.column(field.column()).isAxis());
    }

    /** Makes an inner join. The key equals the column that references it in every row, and reading that saves a lookup. */
    private static CubeQuery inner(
            CubeQuery query, List<Expr> rightOutputs, Expr matches, Expr.Field key, Expr.Field reference) {
        UnaryOperator<Expr> byReference =
                expression -> expression.replace(part -> part.equals(key) ? Cast.to(key.type(), reference) : null);
        return query.withOutputs(Lists.concat(query.outputs(), Lists.map(rightOutputs, byReference)))
                .where(byReference.apply(matches));
    }

    /** Makes a left join. A dimension's column is already NULL where no row matches; any other output needs a CASE. */
    private static CubeQuery left(CubeQuery query, List<Expr> rightOutputs, Expr matches) {
        UnaryOperator<Expr> orNull = output -> matches instanceof Expr.Field
                        && output instanceof Expr.Field field
                        && field.column() != Expr.Field.MATCHED
                ? output
                : Case.when(matches, output);
        return query.withOutputs(Lists.concat(query.outputs(), Lists.map(rightOutputs, orNull)));
    }
}
