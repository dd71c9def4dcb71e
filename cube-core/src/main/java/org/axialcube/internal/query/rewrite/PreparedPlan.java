package org.axialcube.internal.query.rewrite;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Rewrite;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.query.plan.CubePlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.scan.QueryableSnapshot;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.DerivedCache;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A plan as it was written, with the optimized plans that have been made of it. Any thread may use it.
 *
 * <p>A plan that needed no estimates, as a query of one star does not, serves every run. One that did is made again when
 * a table has doubled or halved. If an estimate depended on a parameter, it is also made for each set of their values.
 */
public final class PreparedPlan {
    private static final int MAX_VARIANTS = 16;

    /** @param speculative whether it may raise an error for a row that the query as written does not reach */
    private record Variant(Plan plan, Set<Rewrite> rewrites, boolean speculative, boolean needsValues) {}

    private record VariantKey(
            Set<Rewrite> rewrites, long memoryLimit, List<Integer> sizes, List<Expr.Literal> values) {}

    private final Plan written;
    private final DerivedCache variants = new DerivedCache(MAX_VARIANTS);
    private volatile @Nullable Variant universal;

    public PreparedPlan(Plan written) {
        this.written = written;
    }

    public Plan written() {
        return written;
    }

    /** Returns the plan that a run with these parameters uses. */
    public Plan optimized(List<Expr.Literal> values, QueryableSnapshot snapshot, Execution execution) {
        return variant(values, snapshot, execution).plan;
    }

    /**
     * Runs it. If a speculative plan meets an error in the data before its first row, the plan with no rewrites runs instead,
     * and raises the error only if the query really has it.
     *
     * @param start starts a plan under an execution
     */
    public Batches run(
            List<Expr.Literal> values,
            QueryableSnapshot snapshot,
            Execution execution,
            BiFunction<Plan, Execution, Batches> start) {
        Variant variant = variant(values, snapshot, execution);
        if (!variant.speculative) {
            return start.apply(variant.plan, execution);
        }
        Execution attempt = execution.newChild();
        try {
            Batches rows = start.apply(variant.plan, attempt);
            Batch first = rows.next();
            boolean[] started = {false};
            return () -> {
                Batch batch = started[0] ? rows.next() : first;
                started[0] = true;
                return batch;
            };
        } catch (AxialException e) {
            if (!ErrorCode.isDataError(e)) {
                throw e;
            }
            attempt.releaseAll();
            return start.apply(Optimizer.fold(written, snapshot, execution), execution);
        }
    }

    /**
     * Returns the whole plan as one cube query, or null if it is not one. Subqueries become lookups where they can.
     *
     * @param bind computes the query's subqueries, and replaces its parameters
     */
    public @Nullable CubeQuery asCubeQuery(
            QueryableSnapshot snapshot, Execution execution, Function<CubePlan, CubeQuery> bind) {
        try {
            if (new Optimizer(snapshot, execution, execution.rewrites(), true).optimize(written)
                    instanceof CubePlan cube) {
                return bind.apply(cube);
            }
        } catch (AxialException e) {
            if (!ErrorCode.isDataError(e)) {
                throw e;
            }
        }
        return Optimizer.fold(written, snapshot, execution) instanceof CubePlan cube ? bind.apply(cube) : null;
    }

    private Variant variant(List<Expr.Literal> values, QueryableSnapshot snapshot, Execution execution) {
        Variant known = universal;
        if (known != null && known.rewrites.equals(execution.rewrites())) {
            return known;
        }
        Variant generic = variantFor(List.of(), snapshot, execution);
        return generic.needsValues && !values.isEmpty() ? variantFor(values, snapshot, execution) : generic;
    }

    /** With no values, the parameters stay in the plan. */
    private Variant variantFor(List<Expr.Literal> values, QueryableSnapshot snapshot, Execution execution) {
        List<Integer> sizes = Lists.map(
                snapshot.model().tables(),
                table -> Vector.magnitudeOf(snapshot.table(table.name()).rowCount()));
        VariantKey key = new VariantKey(execution.rewrites(), execution.memoryLimit(), sizes, values);
        return variants.get(key, Variant.class, () -> {
            Optimizer optimizer = new Optimizer(snapshot, execution, execution.rewrites(), false);
            Plan plan = optimizer.optimize(values.isEmpty() ? written : withValues(values));
            Variant made = new Variant(
                    plan,
                    execution.rewrites(),
                    optimizer.speculated(),
                    optimizer.estimator().missedParameters());
            if (values.isEmpty() && !optimizer.estimator().readSizes()) {
                universal = made;
            }
            return made;
        });
    }

    private Plan withValues(List<Expr.Literal> values) {
        return Plans.mapAll(
                written,
                expression -> expression.replace(part -> Plans.isStatementParameter(part)
                        ? new Expr.Literal(
                                part.type(),
                                values.get(((Expr.Parameter) part).index()).value())
                        : null));
    }
}
