package org.axialcube;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a {@link Query}, read forwards one at a time. They all come from the snapshot that the query started on. It
 * belongs to one thread.
 *
 * <p>A value is null, a {@code Boolean}, {@code Short}, {@code Integer}, {@code Long}, {@code BigDecimal}, {@code Double},
 * {@code String}, {@code LocalDate} or {@code LocalDateTime}.
 */
public final class QueryResult implements AutoCloseable {
    private final List<String> columns;
    private final Execution execution;

    /** The rows that have yet to be read, or null once there are no more. */
    private @Nullable Batches remaining;

    private @Nullable Batch batch;
    private int position;
    private boolean closed;

    QueryResult(List<String> columns, Batches rows, Execution execution) {
        this.execution = execution;
        this.columns = List.copyOf(columns);
        this.remaining = rows;
    }

    /** Returns the names of the columns, in order. */
    public List<String> columns() {
        return columns;
    }

    /** Moves to the next row, or to the first at the first call. Returns false if there is none. A failure closes the result. */
    public boolean next() {
        if (closed) {
            throw ErrorCode.WRONG_STATE.of("The result has been closed.");
        }
        if (batch != null && ++position < batch.size()) {
            return true;
        }
        Batches source = remaining;
        try {
            batch = source == null ? null : ErrorCode.<@Nullable Batch>translateErrors(() -> nextChecked(source));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        position = 0;
        remaining = batch == null ? null : source;
        return batch != null;
    }

    private static @Nullable Batch nextChecked(Batches source) {
        Batch next = source.next();
        if (next != null) {
            next.columns().forEach(Vector::raiseFailure);
        }
        return next;
    }

    /** Returns a value of the current row, by its column's position. The first is 0. */
    public @Nullable Object get(int column) {
        if (batch == null) {
            throw ErrorCode.WRONG_STATE.of("There is no current row. Read values only after next() has returned true.");
        }
        if (column < 0 || column >= columns.size()) {
            throw ErrorCode.NO_COLUMN.of("The result has no column " + column + ". Its columns are " + columns + ".");
        }
        Vector values = batch.column(column);
        return Values.external(values.type(), values.get(position));
    }

    /** Returns a value of the current row, by its column's name in any letter case. */
    public @Nullable Object get(String column) {
        return get(indexOf(columns, column));
    }

    /** Returns a value of the current row as its own class or a supertype of that. It converts nothing. */
    public <T> @Nullable T get(String column, Class<T> type) {
        Object value = get(column);
        if (value != null && !type.isInstance(value)) {
            throw ErrorCode.TYPE_MISMATCH.of("The values of " + column + " are of the class "
                    + value.getClass().getSimpleName() + ", not " + type.getSimpleName() + ".");
        }
        return type.cast(value);
    }

    /** Returns all the values of the current row, in a list that stays valid after {@link #next}. */
    public List<@Nullable Object> row() {
        List<@Nullable Object> values = new ArrayList<>(columns.size());
        for (int column = 0; column < columns.size(); column++) {
            values.add(get(column));
        }
        return Collections.unmodifiableList(values);
    }

    /** Reads all the remaining rows. */
    List<List<@Nullable Object>> toList() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        while (next()) {
            rows.add(row());
        }
        return Collections.unmodifiableList(rows);
    }

    /** Returns the position of the first column with a name. */
    static int indexOf(List<String> columns, String name) {
        for (int column = 0; column < columns.size(); column++) {
            if (columns.get(column).equalsIgnoreCase(name)) {
                return column;
            }
        }
        throw ErrorCode.NO_COLUMN.of("The result has no column \"" + name + "\". Its columns are " + columns + ".");
    }

    /** Stops the query, and lets go of its memory. Closing it again does nothing. */
    @Override
    public void close() {
        closed = true;
        execution.abandon();
        remaining = null;
        batch = null;
    }
}
