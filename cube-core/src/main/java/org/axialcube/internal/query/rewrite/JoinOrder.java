package org.axialcube.internal.query.rewrite;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.query.plan.CubePlan;
import org.axialcube.internal.query.plan.JoinPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.UnionPlan;
import org.axialcube.internal.value.Lists;

/**
 * Joins the relations of a {@link JoinGraph}. It first folds every join that it can into a cube query. Of the others it
 * always makes the one with the smallest estimated result next, so planning takes polynomial time.
 */
final class JoinOrder {
    /** A join that could be made next. A lower rank goes first, whatever the size. */
    private record Candidate(Relation left, Relation right, JoinPlan join, int rank, double rows) {}

    private final List<Relation> relations;
    private final JoinConditions conditions;
    private final Optimizer optimizer;
    private final StarJoin stars;

    /** What has been found out about pairs of relations, which holds until one of them is joined. */
    private final Set<List<Relation>> notStars = new HashSet<>();

    private final Map<List<Relation>, Optional<Candidate>> candidates = new HashMap<>();

    JoinOrder(List<Relation> relations, JoinConditions conditions, Optimizer optimizer) {
        this.relations = new ArrayList<>(relations);
        this.conditions = conditions;
        this.optimizer = optimizer;
        this.stars = new StarJoin(optimizer.model());
    }

    Relation joinAll() {
        while (relations.size() > 1) {
            if (!foldDimension()) {
                joinNext();
            }
        }
        return relations.get(0);
    }

    /** Folds one join to a dimension, if any can be. Large tables go first, so a shared dimension goes to the cube. */
    private boolean foldDimension() {
        List<Relation> largestFirst = new ArrayList<>(relations);
        largestFirst.sort(Comparator.comparingLong(relation -> -scannedRows(relation.plan)));
        for (Relation left : largestFirst) {
            for (Relation right : relations) {
                if (right.plan instanceof CubePlan dimension
                        && right.kind.hasRightColumns()
                        && notStars.add(List.of(left, right))) {
                    for (List<Expr> on : conditions.between(left, right)) {
                        Optional<Plan> folded = stars.fold(left.plan, dimension.query(), on, !right.isInner());
                        if (folded.isPresent()) {
                            merge(left, right, folded.get());
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }

    private long scannedRows(Plan plan) {
        return plan instanceof CubePlan cube
                ? optimizer.snapshot().table(cube.query().table()).rowCount()
                : plan instanceof UnionPlan
                        ? plan.inputs().stream().mapToLong(this::scannedRows).sum()
                        : 0;
    }

    private void joinNext() {
        List<Candidate> possible = new ArrayList<>();
        for (Relation left : relations) {
            for (Relation right : relations) {
                candidates
                        .computeIfAbsent(List.of(left, right), pair -> candidate(left, right))
                        .ifPresent(possible::add);
            }
        }
        possible.sort(Comparator.comparingInt(Candidate::rank).thenComparingDouble(Candidate::rows));
        Candidate best = possible.get(0);
        merge(
                best.left,
                best.right,
                new LookupJoin(optimizer).fold(best.join).orElseGet(() -> optimizer.hashJoin(best.join)));
    }

    /** Prefers a join with a key to hash or with a single row, then one with any condition, and only then a cross product. */
    private Optional<Candidate> candidate(Relation left, Relation right) {
        optimizer.execution().checkpoint();
        Estimator estimator = optimizer.estimator();
        // An inner join is considered once, with its larger input on the left.
        if (left.isInner() && right.isInner() && estimator.rows(left.plan) < estimator.rows(right.plan)) {
            return Optional.empty();
        }
        return conditions.between(left, right).stream().findFirst().map(on -> {
            JoinPlan join = new JoinPlan(left.plan, right.plan, right.kind, Logic.and(on));
            boolean cheap = !join.spec().keys().isEmpty() || (!on.isEmpty() && estimator.rows(right.plan) <= 1);
            int rank = cheap ? 0 : on.isEmpty() ? 2 : 1;
            return new Candidate(left, right, join, rank, estimator.rows(join));
        });
    }

    private void merge(Relation left, Relation right, Plan joined) {
        Relation both = new Relation(joined, Lists.concat(left.columns, right.added));
        List<Expr> covered = conditions.take(both);
        relations.remove(right);
        relations.set(
                relations.indexOf(left),
                right.isInner()
                        ? both
                        : both.with(PlanFolder.filter(joined, Logic.and(both.local(covered))), List.of()));
    }
}
