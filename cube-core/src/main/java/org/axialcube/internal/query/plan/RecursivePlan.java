package org.axialcube.internal.query.plan;

import java.util.List;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.compute.operator.RowBuffer;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.KeyTable;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** {@code WITH RECURSIVE}: the seed's rows, then the step applied to the latest rows until it finds no more. */
public record RecursivePlan(String name, Plan seed, Plan step, boolean distinct) implements Plan {
    /** The leaf through which the step reads the rows that the previous iteration found. */
    public record WorkTableScan(String name, List<Type> types) implements Plan {
        @Override
        public Pipeline open(RunContext context, List<RuntimeFilter> filters) {
            return Pipeline.inOrder(context.workTable(name).rows().inBatches());
        }

        @Override
        public Plan pruneColumns(List<Integer> columns) {
            return SelectPlan.selectColumns(this, Lists.range(0, types.size()), columns);
        }

        @Override
        public List<String> describe(PlanPrinter printer) {
            return List.of("LatestRows " + name);
        }
    }

    @Override
    public List<Type> types() {
        return seed.types();
    }

    @Override
    public Pipeline open(RunContext context, List<RuntimeFilter> filters) {
        KeyTable seen = new KeyTable(types());
        return Pipeline.inOrder(new Batches() {
            private RowBuffer latest = collect(context.rows(seed), seen, context);
            private Batches current = latest.rows().inBatches();

            @Override
            public @Nullable Batch next() {
                Batch batch = current.next();
                while (batch == null && latest.size() > 0) {
                    RowBuffer found =
                            collect(context.withWorkTable(name, latest).openOnce(step), seen, context);
                    latest.release();
                    latest = found;
                    current = found.rows().inBatches();
                    batch = current.next();
                }
                return batch;
            }
        });
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
        return new RecursivePlan(name, inputs.apply(seed), inputs.apply(step), distinct);
    }

    /** Buffers one iteration's rows. If they are to be distinct, that is those which are new to {@code seen}. */
    private RowBuffer collect(Batches rows, KeyTable seen, RunContext context) {
        RowBuffer found = new RowBuffer(types(), context.execution());
        rows.forEach(batch -> {
            batch.columns().forEach(Vector::raiseFailure);
            int known = seen.size();
            long bytes = seen.bytes();
            if (distinct) {
                seen.number(batch, new int[batch.size()]);
                context.execution().reserve(seen.bytes() - bytes);
            }
            found.add(distinct ? seen.keys().slice(known, seen.size() - known) : batch);
        });
        return found;
    }

    @Override
    public Plan pruneColumns(List<Integer> columns) {
        List<Integer> all = Lists.range(0, types().size());
        return SelectPlan.selectColumns(
                new RecursivePlan(name, seed.pruneColumns(all), step.pruneColumns(all), distinct), all, columns);
    }

    @Override
    public List<Plan> inputs() {
        return List.of(seed, step);
    }

    @Override
    public List<String> describe(PlanPrinter printer) {
        return List.of("Recursive " + name);
    }
}
