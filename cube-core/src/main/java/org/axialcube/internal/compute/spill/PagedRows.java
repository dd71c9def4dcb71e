package org.axialcube.internal.compute.spill;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A list of rows in a {@link PageStore}. One thread adds them and calls {@link #finish}, and then any may read them. Each
 * page but the last has {@link Batch#ROWS} rows.
 */
public final class PagedRows {
    private static final int PAGES_PER_MORSEL = 8;

    private final PageStore store;
    private final List<PageStore.@Nullable Page> pages = new ArrayList<>();
    private List<Vector> open = List.of();
    private int openRows;
    private long size;
    private long bytes;

    public PagedRows(PageStore store) {
        this.store = store;
    }

    /** Stores all the rows of a pipeline, in a list for each thread. */
    public static List<PagedRows> collect(Pipeline rows, PageStore store, Execution execution) {
        return Lists.map(rows.consume(execution, () -> new PagedRows(store), PagedRows::add), PagedRows::finish);
    }

    /** Returns the rows of several lists, which can be read again afterwards. */
    public static Pipeline read(List<PagedRows> lists) {
        return Pipeline.concat(Lists.map(lists, list -> list.pipeline(list::page)));
    }

    /** Returns the rows of several lists, and frees each page as it is read. */
    public static Pipeline drain(List<PagedRows> lists) {
        return Pipeline.concat(Lists.map(lists, list -> list.pipeline(list::take)));
    }

    private Pipeline pipeline(IntFunction<Batch> reader) {
        return Pipeline.of((pages.size() + PAGES_PER_MORSEL - 1) / PAGES_PER_MORSEL, size, () -> morsel -> {
            int end = Math.min(pages.size(), (morsel + 1) * PAGES_PER_MORSEL);
            int[] next = {morsel * PAGES_PER_MORSEL};
            return () -> next[0] < end ? reader.apply(next[0]++) : null;
        });
    }

    public void add(Batch rows) {
        add(rows, null, 0, rows.size());
    }

    /** Adds {@code count} rows from {@code from} on: of those listed in {@code positions}, or else of the batch itself. */
    void add(Batch rows, int @Nullable [] positions, int from, int count) {
        for (int done = 0; done < count; ) {
            if (openRows == 0) {
                // A short list stays small, and a long one allocates each page at once.
                int capacity = pages.isEmpty() ? 0 : Batch.ROWS;
                open = Lists.map(
                        rows.columns(),
                        column -> new Vector(column.type()).reset(capacity).reset(0));
            }
            int taken = Math.min(count - done, Batch.ROWS - openRows);
            for (int column = 0; column < open.size(); column++) {
                if (positions == null) {
                    open.get(column).append(rows.column(column), from + done, taken);
                } else {
                    open.get(column).append(rows.column(column), positions, from + done, taken);
                }
            }
            done += taken;
            openRows += taken;
            if (openRows == Batch.ROWS) {
                finish();
            }
        }
    }

    /** Stores the rows that do not fill a page. */
    public PagedRows finish() {
        if (openRows > 0) {
            Batch page = new Batch(open, openRows);
            long pageBytes = page.bytes();
            pages.add(store.store(page, pageBytes));
            size += openRows;
            bytes += pageBytes;
            open = List.of();
            openRows = 0;
        }
        return this;
    }

    public long size() {
        return size;
    }

    /** Estimates what the rows would take if all were on the heap. */
    public long bytes() {
        return bytes;
    }

    public Batch page(int number) {
        return requireNonNull(pages.get(number)).read();
    }

    private Batch take(int number) {
        PageStore.Page page = requireNonNull(pages.set(number, null));
        store.free(page);
        return page.read();
    }
}
