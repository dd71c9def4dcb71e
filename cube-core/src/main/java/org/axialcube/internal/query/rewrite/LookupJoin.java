package org.axialcube.internal.query.rewrite;

import java.util.List;
import java.util.Optional;
import org.axialcube.internal.compute.execution.Rewrite;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.join.JoinKey;
import org.axialcube.internal.compute.join.JoinSpec;
import org.axialcube.internal.query.plan.CubePlan;
import org.axialcube.internal.query.plan.JoinPlan;
import org.axialcube.internal.query.plan.Lookup;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.query.star.Star;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.value.Lists;

/**
 * The rule that treats any relation with one row for each member of an axis as a dimension. The join to it becomes a
 * {@link Lookup} within the cube query, so its columns are filtered and grouped by member, and rollups can answer.
 */
final class LookupJoin {
    /** A lookup's table cannot spill, so it may be expected to take only this share of the query's memory. */
    private static final int MEMORY_SHARE = 8;

    private static final int BYTES_PER_ROW = 48;
    private static final int BYTES_PER_VALUE = 16;

    private final Optimizer optimizer;

    LookupJoin(Optimizer optimizer) {
        this.optimizer = optimizer;
    }

    /** Returns a cube query with the join's rows, if there is one and it is likely to be the faster. */
    Optional<Plan> fold(JoinPlan join) {
        JoinSpec spec = join.spec();
        if (!optimizer.uses(Rewrite.LOOKUP)
                || optimizer.goal() == Optimizer.Goal.LITTLE_MEMORY
                || !(join.left() instanceof CubePlan cube && cube.query().isPlain())
                || spec.keys().isEmpty()
                || spec.keys().stream().anyMatch(JoinKey::nullSafe)
                || !Plans.isInvariant(join.right())) {
            return Optional.empty();
        }
        List<Expr> rightKeys = spec.keysOn(false);
        boolean keysOnly = !join.kind().hasRightColumns() && !spec.hasResidual();
        boolean unique = Plans.isUnique(join.right(), rightKeys, optimizer.model());
        if (!unique && !keysOnly) {
            return Optional.empty();
        }
        Plan projected = PlanFolder.project(
                join.right(),
                Lists.concat(rightKeys, keysOnly ? List.of() : join.right().fields()));
        Plan relation = (unique ? projected : optimizer.distinct(projected)).pruned();
        List<Expr> keys = PlanFolder.over(spec.keysOn(true), cube.query().outputs());
        if (optimizer.goal() != Optimizer.Goal.ONE_CUBE_QUERY && !paysOff(cube, keys, relation)) {
            return Optional.empty();
        }
        optimizer.noteSpeculation();
        Expr row = new Lookup(relation).row(keys);
        List<Expr> right = Lists.generate(
                relation.types().size() - keys.size(), column -> Lookup.column(row, keys.size() + column));
        return Optional.of(new CubePlan(join(cube.query(), spec, Lookup.found(row), right)));
    }

    /** If the cube's side is the smaller, a hash join does better, since it can filter the relation by that side's keys. */
    private boolean paysOff(CubePlan cube, List<Expr> keys, Plan relation) {
        Star star = new Star(cube.query(), optimizer.snapshot());
        int axis = star.axisOf(keys.get(0));
        if (!(star.table() instanceof Cube) || axis < 0 || keys.stream().anyMatch(key -> star.axisOf(key) != axis)) {
            return false;
        }
        double rows = optimizer.estimator().rows(relation);
        return rows <= optimizer.estimator().rows(cube)
                && rows * (BYTES_PER_ROW + BYTES_PER_VALUE * relation.types().size())
                        <= (double) optimizer.execution().memoryLimit() / MEMORY_SHARE;
    }

    private static CubeQuery join(CubeQuery left, JoinSpec spec, Expr found, List<Expr> right) {
        List<Expr> both = Lists.concat(left.outputs(), right);
        Expr matches = Logic.and(List.of(found, spec.residual().over(both)));
        Expr mark = spec.hasResidual() ? Logic.isTrue(matches) : found;
        return switch (spec.kind()) {
            case INNER -> left.withOutputs(both).where(matches);
            case SEMI -> left.where(matches);
            case ANTI -> left.where(Logic.not(mark));
            case MARK -> left.withOutputs(Lists.concat(left.outputs(), List.of(mark)));
            case LEFT ->
                left.withOutputs(Lists.concat(
                        left.outputs(),
                        Lists.map(right, column -> spec.hasResidual() ? Case.when(matches, column) : column)));
            case FULL -> throw new IllegalArgumentException("A full join is no lookup");
        };
    }
}
