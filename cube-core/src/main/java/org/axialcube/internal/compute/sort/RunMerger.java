package org.axialcube.internal.compute.sort;

import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Merges sorted runs through a binary heap. Of equal rows, the earlier run's comes first. */
final class RunMerger implements Batches {
    private static final class Run {
        final int number;
        final Batches input;
        Batch batch;
        int row;

        Run(int number, Batches input, Batch batch) {
            this.number = number;
            this.input = input;
            this.batch = batch;
        }
    }

    private final List<SortKey> keys;
    private final List<Vector> columns;
    private final Execution execution;
    private final List<Run> heap = new ArrayList<>();

    /** The runs' first columns are the keys. */
    RunMerger(List<Batches> runs, List<SortKey> keys, List<Type> types, Execution execution) {
        this.keys = keys;
        this.columns = Batch.vectors(types);
        this.execution = execution;
        for (Batches run : runs) {
            Batch first = run.next();
            if (first != null) {
                heap.add(new Run(heap.size(), run, first));
            }
        }
        // A sorted list is a heap.
        heap.sort(this::compare);
    }

    @Override
    public @Nullable Batch next() {
        execution.checkpoint();
        columns.forEach(column -> column.reset(Batch.ROWS));
        int count = 0;
        for (; count < Batch.ROWS && !heap.isEmpty(); count++) {
            Run least = heap.get(0);
            for (int column = 0; column < columns.size(); column++) {
                columns.get(column).copy(count, least.batch.column(column), least.row);
            }
            Run replacement = advance(least) ? least : heap.remove(heap.size() - 1);
            if (!heap.isEmpty()) {
                replaceTop(replacement);
            }
        }
        for (Vector column : columns) {
            column.resize(count);
        }
        return count == 0 ? null : new Batch(columns, count);
    }

    /** Moves a run to its next row. Returns false if it has none. */
    private static boolean advance(Run run) {
        if (++run.row < run.batch.size()) {
            return true;
        }
        Batch next = run.input.next();
        if (next != null) {
            run.batch = next;
            run.row = 0;
        }
        return next != null;
    }

    private void replaceTop(Run run) {
        int place = 0;
        for (int child = 1; child < heap.size(); place = child, child = 2 * place + 1) {
            if (child + 1 < heap.size() && compare(heap.get(child + 1), heap.get(child)) < 0) {
                child++;
            }
            if (compare(run, heap.get(child)) < 0) {
                break;
            }
            heap.set(place, heap.get(child));
        }
        heap.set(place, run);
    }

    private int compare(Run left, Run right) {
        int order = RowOrder.compare(keys, left.batch, left.row, right.batch, right.row);
        return order != 0 ? order : left.number - right.number;
    }
}
