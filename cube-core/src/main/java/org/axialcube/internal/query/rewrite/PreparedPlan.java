package org.axialcube.internal.query.rewrite;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Rewrite;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.spill.PageStore;
import org.axialcube.internal.compute.spill.PagedRows;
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
     * Runs it. If the plan fails before its first row, another may run instead. After a lack of memory that is one whose
     * operators can all spill. After an error in the data of a speculative plan it is the plan with no rewrites, which raises
     * the error only if the query really has it.
     *
     * @param start starts a plan under an execution
     */
    public Batches run(
            List<Expr.Literal> values,
            QueryableSnapshot snapshot,
            Execution execution,
            BiFunction<Plan, Execution, Batches> start) {
        Variant variant = variant(values, snapshot, execution);
        try {
            return new Attempt(
                    variant.plan,
                    execution,
                    variant.speculative ? (plan, attempt) -> stored(start.apply(plan, attempt), attempt) : start);
        } catch (AxialException e) {
            Plan other = variant.plan;
            if (ErrorCode.OUT_OF_MEMORY.is(e)) {
                other = new Optimizer(snapshot, execution, execution.rewrites(), Optimizer.Goal.LITTLE_MEMORY)
                        .optimize(withValues(values));
            } else if (variant.speculative && ErrorCode.isDataError(e)) {
                other = Optimizer.fold(written, snapshot, execution);
            }
            if (other.equals(variant.plan)) {
                throw e;
            }
            return new Attempt(other, execution, start);
        }
    }

    /** Computes all of some rows, so that no error is left for after the first has been returned. */
    private static Batches stored(Batches rows, Execution execution) {
        PagedRows all = new PagedRows(new PageStore(execution));
        rows.peek(batch -> batch.columns().forEach(Vector::raiseFailure)).forEach(all::add);
        return PagedRows.drain(List.of(all.finish())).batches();
    }

    /** One run of one plan. It computes its first rows at once, and releases all that it holds when it ends or fails. */
    private static final class Attempt implements Batches {
        private final Execution execution;

        /** Null once the rows have ended. */
        private @Nullable Batches rows;

        private @Nullable Batch first;

        Attempt(Plan plan, Execution parent, BiFunction<Plan, Execution, Batches> start) {
            this.execution = parent.newChild();
            try {
                rows = start.apply(plan, execution);
            } catch (RuntimeException | Error e) {
                execution.releaseAll();
                throw e;
            }
            first = next();
        }

        @Override
        public @Nullable Batch next() {
            Batch batch = first;
            first = null;
            try {
                batch = batch != null || rows == null ? batch : rows.next();
                return batch;
            } finally {
                if (batch == null) {
                    rows = null;
                    execution.releaseAll();
                }
            }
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
            if (new Optimizer(snapshot, execution, execution.rewrites(), Optimizer.Goal.ONE_CUBE_QUERY)
                            .optimize(written)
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
            Optimizer optimizer = new Optimizer(snapshot, execution, execution.rewrites(), Optimizer.Goal.SPEED);
            Plan plan = optimizer.optimize(values.isEmpty() ? written : withValues(values));
            Variant made = new Variant(
                    plan,
                    execution.rewrites(),
                    optimizer.speculated() && Plans.mayFail(written),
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
