package org.axialcube.internal.compute.sort;

import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.operator.RowBuffer;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.compute.spill.PageStore;
import org.axialcube.internal.compute.spill.PagedRows;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Turns one thread's rows into sorted runs, each as long as memory allows. Where only the first rows are wanted, it
 * keeps little more than those, and drops each later row as it arrives. The rows' first columns are the keys.
 */
final class RunBuilder {
    /** What {@link RowOrder} needs for each row. */
    private static final int SORTING_BYTES = 28;

    /** A merge holds a page of each run, so this many runs are merged into one. */
    private static final int RUNS_PER_TIER = 64;

    private final List<SortKey> keys;
    private final List<Type> types;
    private final long wanted;
    private final TopBound bound;
    private final PageStore store;
    private final Execution execution;

    /** The stored runs. Each of a tier was merged from a full tier before it, and so has earlier rows than those now there. */
    private final List<List<Batches>> tiers = new ArrayList<>();

    private RowBuffer buffer;

    /** The last of the wanted rows among those seen, once there have been enough. */
    private @Nullable Batch threshold;

    RunBuilder(
            List<SortKey> keys, List<Type> types, long wanted, TopBound bound, PageStore store, Execution execution) {
        this.keys = keys;
        this.types = types;
        this.wanted = wanted;
        this.bound = bound;
        this.store = store;
        this.execution = execution;
        this.buffer = new RowBuffer(types, execution);
    }

    void add(Batch batch) {
        for (int key = 0; key < keys.size(); key++) {
            batch.column(key).raiseFailure();
        }
        Batch kept = threshold == null ? batch : before(threshold, batch);
        if (kept.size() == 0) {
            return;
        }
        buffer.add(kept);
        buffer.reserve((long) SORTING_BYTES * kept.size());
        if ((buffer.size() - Batch.ROWS / 4) / 2 >= wanted) {
            keepWanted();
        } else if (buffer.size() >= Batch.ROWS && !execution.hasRoom(buffer.bytes(), 0)) {
            storeRun(sortBuffer(), 0);
        }
    }

    private void storeRun(Batches sorted, int tier) {
        PagedRows run = new PagedRows(store);
        sorted.forEach(run::add);
        if (tier == tiers.size()) {
            tiers.add(new ArrayList<>());
        }
        List<Batches> runs = tiers.get(tier);
        runs.add(PagedRows.drain(List.of(run.finish())).batches());
        if (runs.size() == RUNS_PER_TIER) {
            storeRun(new RunMerger(runs, keys, types, execution), tier + 1);
            runs.clear();
        }
    }

    /** Returns the rows of a batch that sort before a row. Most are rejected by their first key alone. */
    private Batch before(Batch last, Batch batch) {
        Vector first = batch.column(0);
        long least = bound.least();
        long greatest = bound.greatest();
        int[] rows = new int[batch.size()];
        int count = 0;
        for (int row = 0; row < rows.length; row++) {
            boolean excluded = !first.isBoxed()
                    && (first.longs()[row] < least || first.longs()[row] > greatest)
                    && !first.isNull(row);
            if (!excluded && RowOrder.compare(keys, batch, row, last, 0) < 0) {
                rows[count++] = row;
            }
        }
        return batch.gather(rows, count);
    }

    private void keepWanted() {
        buffer.keep(RowOrder.of(keys, buffer.rows(), execution), (int) wanted);
        Batch last = buffer.rows().slice((int) wanted - 1, 1);
        if (!last.column(0).isBoxed() && !last.column(0).isNull(0)) {
            bound.narrow(keys.get(0), last.column(0).longs()[0]);
        }
        threshold = last;
    }

    private Batches sortBuffer() {
        RowBuffer full = buffer;
        buffer = new RowBuffer(types, execution);
        return full.drain(RowOrder.of(keys, full.rows(), execution));
    }

    /** Returns the runs, in the order in which their rows arrived. */
    List<Batches> finish() {
        List<Batches> runs = new ArrayList<>(List.of(sortBuffer()));
        tiers.forEach(tier -> runs.addAll(0, tier));
        return runs;
    }
}
