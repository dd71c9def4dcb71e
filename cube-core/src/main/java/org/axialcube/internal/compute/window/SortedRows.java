package org.axialcube.internal.compute.window;

import java.util.BitSet;
import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Reservation;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.compute.spill.PageStore;
import org.axialcube.internal.compute.spill.PagedRows;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.KeyTable;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a window, sorted by partition and then by the window's order, with access by row number. They may be on
 * disk, so the pages that were read last are cached. <em>Peers</em> are rows that the order does not tell apart.
 */
final class SortedRows {
    private static final int CACHED_PAGES = 16;

    private final PageStore store;
    private final Reservation memory;
    private final PagedRows rows;
    private final BitSet partitionStarts = new BitSet();
    private final BitSet peerStarts = new BitSet();
    private final @Nullable Batch[] cache = new Batch[CACHED_PAGES];
    private final int[] cachedNumbers = new int[CACHED_PAGES];
    private int size;

    /** Stores sorted rows. Each of the window's expressions is one of their columns, and any failure of those is raised. */
    SortedRows(Batches sorted, Window window, Execution execution) {
        this.store = new PageStore(execution);
        this.memory = new Reservation(execution);
        this.rows = new PagedRows(store);
        List<Integer> read = Lists.map(window.expressions(), SortedRows::column);
        List<Expr> order = Lists.map(window.order(), SortKey::value);
        Batch previous = null;
        for (Batch batch = sorted.next(); batch != null; batch = sorted.next()) {
            Lists.pick(batch.columns(), read).forEach(Vector::raiseFailure);
            if (size > Integer.MAX_VALUE - 2 * Batch.ROWS) {
                throw ErrorCode.LIMIT.of("A partition of a window has too many rows: over " + size + ".");
            }
            markChanges(window.partition(), previous, batch, partitionStarts);
            markChanges(order, previous, batch, peerStarts);
            rows.add(batch);
            size += batch.size();
            previous = batch.slice(batch.size() - 1, 1);
        }
        rows.finish();
        partitionStarts.set(0);
        partitionStarts.set(size);
        peerStarts.or(partitionStarts);
    }

    /** Marks the rows of a batch at which any key differs from the row before. */
    private void markChanges(List<Expr> keys, @Nullable Batch previous, Batch batch, BitSet starts) {
        for (Expr key : keys) {
            Vector values = batch.column(column(key));
            if (previous != null && !KeyTable.isSame(previous.column(column(key)), 0, values, 0)) {
                starts.set(size);
            }
            for (int row = 1; row < batch.size(); row++) {
                if (!KeyTable.isSame(values, row - 1, values, row)) {
                    starts.set(size + row);
                }
            }
        }
    }

    /** Returns the column that one of the window's expressions is. */
    static int column(Expr expression) {
        return ((Expr.Field) expression).column();
    }

    /** Returns a row's position in its page. */
    static int offset(int row) {
        return row & (Batch.ROWS - 1);
    }

    int size() {
        return size;
    }

    Batch pageOf(int row) {
        int number = row / Batch.ROWS;
        int slot = number % CACHED_PAGES;
        Batch page = cache[slot];
        if (page == null || cachedNumbers[slot] != number) {
            page = rows.page(number);
            cache[slot] = page;
            cachedNumbers[slot] = number;
        }
        return page;
    }

    /** Returns the row after the last of a row's partition. */
    int partitionEnd(int row) {
        return partitionStarts.nextSetBit(row + 1);
    }

    /** Returns the row after the last of a row's peers. */
    int peerEnd(int row) {
        return peerStarts.nextSetBit(row + 1);
    }

    /** Returns the rows in which a column is not NULL. */
    BitSet rowsWithValues(int column) {
        BitSet present = new BitSet(size);
        for (int row = 0; row < size; row++) {
            present.set(row, !pageOf(row).column(column).isNull(offset(row)));
        }
        return present;
    }

    /** Returns a reservation that is released with the rows. */
    Reservation memory() {
        return memory;
    }

    void release() {
        store.release();
        memory.release();
    }
}
