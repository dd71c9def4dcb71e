package org.axialcube.internal.compute.operator;

import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Reservation;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Rows held on the heap in one vector for each column, and counted against the query's memory. */
public final class RowBuffer {
    private final Execution execution;
    private final Reservation memory;
    private List<Vector> columns;
    private int size;

    public RowBuffer(List<Type> types, Execution execution) {
        this.execution = execution;
        this.memory = new Reservation(execution);
        this.columns = Batch.vectors(types);
    }

    public void add(Batch batch) {
        execution.checkpoint();
        // The arrays grow by half at a time.
        memory.add(batch.bytes() * 3 / 2);
        batch.appendTo(columns);
        size += batch.size();
    }

    public int size() {
        return size;
    }

    public long bytes() {
        return memory.bytes();
    }

    /** Every row, as one batch. */
    public Batch rows() {
        return new Batch(columns, size);
    }

    /** Keeps only the first {@code count} of some rows, in that order. */
    public void keep(int[] rows, int count) {
        columns = rows().gather(rows, count).columns();
        memory.add(memory.bytes() / size * count - memory.bytes());
        size = count;
    }

    /** Streams some rows, and then releases the buffer's memory. */
    public Batches drain(int[] rows) {
        List<Vector> out = Lists.map(columns, column -> new Vector(column.type()));
        return new Batches() {
            private int done;

            @Override
            public @Nullable Batch next() {
                execution.checkpoint();
                int count = Math.min(Batch.ROWS, rows.length - done);
                if (count == 0) {
                    release();
                    return null;
                }
                for (int column = 0; column < out.size(); column++) {
                    out.get(column).reset(0).append(columns.get(column), rows, done, count);
                }
                done += count;
                return new Batch(out, count);
            }
        };
    }

    public void release() {
        memory.release();
    }

    /** Accounts for memory that is derived from the rows, and is released with them. */
    public void reserve(long bytes) {
        memory.add(bytes);
    }
}
