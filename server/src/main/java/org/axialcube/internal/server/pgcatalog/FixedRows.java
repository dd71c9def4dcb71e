package org.axialcube.internal.server.pgcatalog;

import java.util.List;
import java.util.function.Supplier;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.PlanPrinter;
import org.axialcube.internal.query.plan.RunContext;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** Rows that are made when they are first read, and held on the heap. */
record FixedRows(String name, List<Type> types, Supplier<Batch> rows) implements Plan {
    @Override
    public Pipeline open(RunContext run, List<RuntimeFilter> filters) {
        return Pipeline.inOrder(rows.get().inBatches());
    }

    @Override
    public Plan pruneColumns(List<Integer> columns) {
        int[] positions = columns.stream().mapToInt(Integer::intValue).toArray();
        return new FixedRows(name, Lists.pick(types, columns), () -> rows.get().pick(positions));
    }

    @Override
    public List<Plan> inputs() {
        return List.of();
    }

    @Override
    public List<String> describe(PlanPrinter explainer) {
        return List.of("SystemTable " + name);
    }
}
