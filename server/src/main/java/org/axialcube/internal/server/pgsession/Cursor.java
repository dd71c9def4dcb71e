package org.axialcube.internal.server.pgsession;

import java.util.Collections;
import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** A result that is computed only as far as it has been read. */
public final class Cursor {
    /** Receives a cursor's rows, one at a time. */
    public interface Sink {
        void row(Batch batch, int row);
    }

    private final Batches rows;
    private final @Nullable Execution execution;
    private @Nullable Batch batch;
    private int next;
    private boolean finished;

    Cursor(Batches rows, @Nullable Execution execution) {

        this.rows = rows;
        this.execution = execution;
    }

    static Cursor ofText(int width, List<List<String>> rows) {
        List<Vector> columns = Batch.vectors(Collections.nCopies(width, Type.VARCHAR));
        for (List<String> row : rows) {
            for (int column = 0; column < columns.size(); column++) {
                columns.get(column).add(row.get(column));
            }
        }
        return new Cursor(new Batch(columns, rows.size()).inBatches(), null);
    }

    @Nullable
    Execution execution() {
        return execution;
    }

    void abandon() {
        if (execution != null) {
            execution.abandon();
        }
    }

    /** How many bytes of heap it holds. */
    long bytes() {
        return execution == null || finished ? 0 : execution.reserved();
    }

    /** Gives up to so many rows to a sink, and says how many there were. */
    long read(long max, Sink sink) {
        long count = 0;
        while (count < max && !finished) {
            if (batch != null && next < batch.size()) {
                sink.row(batch, next++);
                count++;
            } else {
                batch = rows.next();
                next = 0;
                finished = batch == null;
            }
        }
        return count;
    }
}
