package org.axialcube.internal.compute.sort;

import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.compute.operator.Project;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.compute.spill.PageStore;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** Sorts and limits rows. Every thread sorts its own share into runs, which are merged as the result is read. */
public final class Sort {
    /** The rows to be sorted. */
    public interface Input {
        /** Computes some expressions for each row. It may leave out rows whose first key is outside {@code bound}. */
        Pipeline open(List<Expr> columns, @Nullable TopBound bound);
    }

    private Sort() {}

    /** Returns the input that computes its columns from the rows of a pipeline. */
    public static Input projecting(Pipeline rows) {
        return new Projection(rows);
    }

    private record Projection(Pipeline rows) implements Input {
        @Override
        public Pipeline open(List<Expr> columns, @Nullable TopBound bound) {
            return rows.through(input -> Project.of(input, columns));
        }
    }

    /** Computes outputs, sorts them by keys, and applies a limit. With no keys, the rows keep their order. */
    public static Pipeline of(Input input, List<Expr> outputs, List<SortKey> keys, Limit limit, Execution execution) {
        if (keys.isEmpty()) {
            Pipeline rows = input.open(outputs, null);
            return limit.keepsAll() ? rows : Pipeline.inOrder(limit.apply(rows.batches()));
        }
        List<Expr> columns = new ArrayList<>(Lists.map(keys, SortKey::value));
        int[] outputColumns = new int[outputs.size()];
        for (int output = 0; output < outputColumns.length; output++) {
            if (!columns.contains(outputs.get(output))) {
                columns.add(outputs.get(output));
            }
            outputColumns[output] = columns.indexOf(outputs.get(output));
        }
        long wanted = limit.end();
        if (wanted == 0) {
            return Pipeline.EMPTY;
        }
        PageStore store = new PageStore(execution);
        Batches sorted = limit.apply(sort(input, columns, keys, wanted, store, execution));
        return Pipeline.inOrder(() -> {
                    Batch batch = sorted.next();
                    return batch == null ? null : batch.pick(outputColumns);
                })
                .thenRun(store::release);
    }

    private static Batches sort(
            Input input, List<Expr> columns, List<SortKey> keys, long wanted, PageStore store, Execution execution) {
        List<Type> types = ColumnPositions.types(columns);
        TopBound bound = new TopBound();
        List<RunBuilder> builders = input.open(columns, wanted < Long.MAX_VALUE ? bound : null)
                .consume(
                        execution, () -> new RunBuilder(keys, types, wanted, bound, store, execution), RunBuilder::add);
        List<Batches> runs = new ArrayList<>();
        if (builders.size() == 1) {
            runs.addAll(builders.get(0).finish());
        } else {
            execution
                    .workers()
                    .map(
                            builders.size(),
                            builders.size(),
                            builder -> builders.get(builder).finish())
                    .forEach(runs::addAll);
        }
        return runs.size() == 1 ? runs.get(0) : new RunMerger(runs, keys, types, execution);
    }
}
