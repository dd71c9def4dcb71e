package org.axialcube.internal.compute.window;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Computes one {@link WindowCall} for one page of {@link SortedRows} after another. */
final class WindowFunction {
    private final WindowCall call;
    private final SortedRows rows;
    private final Execution execution;
    private final int[] arguments;
    private final Vector out;
    private final IntConsumer computeRow;

    /** The rows whose first argument is not NULL, if the call ignores the others. */
    private final @Nullable BitSet counted;

    // These locate the current row's partition and peers.
    private int partitionStart;
    private int partitionEnd;
    private int peerStart;
    private int peerEnd;
    private int peerGroup;

    WindowFunction(WindowCall call, List<SortKey> order, SortedRows rows, Execution execution) {
        this.call = call;
        this.rows = rows;
        this.execution = execution;
        this.arguments = call.arguments().stream().mapToInt(SortedRows::column).toArray();
        this.out = new Vector(call.type());
        this.counted = call.ignoresNulls() && arguments.length > 0 ? rows.rowsWithValues(arguments[0]) : null;
        this.computeRow = computation(bound(call.start(), false, order), bound(call.end(), true, order));
    }

    /** Returns the results for the next page, which has {@code count} rows from {@code first} on. */
    Vector compute(int first, int count) {
        execution.checkpoint();
        out.reset(count);
        for (int row = first; row < first + count; row++) {
            if (row == partitionEnd) {
                partitionStart = row;
                partitionEnd = rows.partitionEnd(row);
                peerGroup = 0;
            }
            if (row == peerEnd) {
                peerStart = row;
                peerEnd = rows.peerEnd(row);
                peerGroup++;
            }
            computeRow.accept(row);
        }
        return out;
    }

    private IntConsumer computation(IntUnaryOperator start, IntUnaryOperator end) {
        if (call.aggregate() != null) {
            FrameAggregate frames = new FrameAggregate(call.aggregate().function(), call.arguments(), rows, execution);
            return row -> frames.finish(start.applyAsInt(row), end.applyAsInt(row), out, SortedRows.offset(row));
        }
        return switch (call.function()) {
            case "row_number" -> row -> setInteger(row, row - partitionStart + 1L);
            case "rank" -> row -> setInteger(row, peerStart - partitionStart + 1L);
            case "dense_rank" -> row -> setInteger(row, peerGroup);
            case "percent_rank" ->
                row -> setDouble(row, (peerStart - partitionStart) / Math.max(1.0, partitionEnd - partitionStart - 1));
            case "cume_dist" ->
                row -> setDouble(row, (double) (peerEnd - partitionStart) / (partitionEnd - partitionStart));
            case "ntile" -> this::ntile;
            case "lag" -> row -> shifted(row, -1);
            case "lead" -> row -> shifted(row, 1);
            case "last_value" ->
                row -> copyValue(row, step(end.applyAsInt(row), -1, start.applyAsInt(row), end.applyAsInt(row)));
            default -> row -> nthValue(row, start.applyAsInt(row), end.applyAsInt(row));
        };
    }

    private void setInteger(int row, long value) {
        out.setEncoded(SortedRows.offset(row), value);
    }

    private void setDouble(int row, double value) {
        setInteger(row, Values.encodeDouble(value));
    }

    /** Gives a row the first argument's value in another row, or NULL if that is -1. */
    private void copyValue(int row, int source) {
        if (source < 0) {
            out.set(SortedRows.offset(row), null);
        } else {
            out.copy(SortedRows.offset(row), rows.pageOf(source).column(arguments[0]), SortedRows.offset(source));
        }
    }

    private boolean isNull(int column, int row) {
        return rows.pageOf(row).column(column).isNull(SortedRows.offset(row));
    }

    private long integer(int column, int row) {
        return rows.pageOf(row).column(column).longs()[SortedRows.offset(row)];
    }

    private long positive(int column, int row) {
        if (integer(column, row) < 1) {
            throw ErrorCode.BAD_ARGUMENT.of("The count of " + call.function() + " must be at least 1.");
        }
        return integer(column, row);
    }

    /** Returns a number of rows, limited to what can matter, so that adding it to a row number cannot overflow. */
    private long distance(int column, int row) {
        return Math.max(-rows.size(), Math.min(integer(column, row), rows.size()));
    }

    /** Computes a row's bucket. When the rows do not divide evenly, the first buckets each take one more. */
    private void ntile(int row) {
        if (isNull(arguments[0], row)) {
            copyValue(row, -1);
            return;
        }
        long buckets = positive(arguments[0], row);
        long size = (long) partitionEnd - partitionStart;
        long small = size / buckets;
        long inLarge = size % buckets * (small + 1);
        long position = (long) row - partitionStart;
        setInteger(
                row, 1 + (position < inLarge ? position / (small + 1) : size % buckets + (position - inLarge) / small));
    }

    /** Computes {@code lag} or {@code lead}, whose arguments are the value, the distance and the default. */
    private void shifted(int row, int direction) {
        if (isNull(arguments[1], row)) {
            copyValue(row, -1);
            return;
        }
        int found = step(row, direction * distance(arguments[1], row), partitionStart, partitionEnd);
        if (found >= 0) {
            copyValue(row, found);
        } else {
            out.copy(SortedRows.offset(row), rows.pageOf(row).column(arguments[2]), SortedRows.offset(row));
        }
    }

    /** Computes {@code first_value} or {@code nth_value}. */
    private void nthValue(int row, int start, int end) {
        if (arguments.length > 1 && isNull(arguments[1], row)) {
            copyValue(row, -1);
        } else {
            long place = arguments.length == 1 ? 1 : Math.min(positive(arguments[1], row), Integer.MAX_VALUE);
            copyValue(row, step(start - 1, place, start, end));
        }
    }

    /** Returns the row at a signed distance, not counting NULLs if the call ignores them, or -1 if it is out of bounds. */
    private int step(int from, long distance, int start, int end) {
        long row = counted == null ? from + distance : from;
        for (long left = counted == null ? 0 : Math.abs(distance); counted != null && left > 0; left--) {
            row = distance > 0 ? counted.nextSetBit((int) row + 1) : counted.previousSetBit((int) row - 1);
            if (row < start || row >= end) {
                break;
            }
        }
        return row < start || row >= end ? -1 : (int) row;
    }

    /** Returns a function from a row to the first row of its frame, or if {@code isEnd}, to the row after its last. */
    private IntUnaryOperator bound(WindowCall.Bound bound, boolean isEnd, List<SortKey> order) {
        int past = isEnd ? 1 : 0;
        if (bound.unbounded()) {
            return row -> isEnd ? partitionEnd : partitionStart;
        }
        if (bound.limit() == null) {
            return row -> call.byRows() ? row + past : isEnd ? peerEnd : peerStart;
        }
        int limits = SortedRows.column(bound.limit());
        if (call.byRows()) {
            return row -> (int) Math.max(partitionStart, Math.min(distance(limits, row) + row + past, partitionEnd));
        }
        SortKey key = order.get(0);
        // A frame moves little from one row to the next, so each search starts where the last ended.
        int[] last = {0};
        return row -> {
            Vector limit = rows.pageOf(row).column(limits);
            int found = Math.max(last[0], partitionStart);
            while (found > partitionStart && compare(key, found - 1, limit, row) >= past) {
                found--;
            }
            while (found < partitionEnd && compare(key, found, limit, row) < past) {
                found++;
            }
            last[0] = found;
            return found;
        };
    }

    /** Orders a candidate row's key against the limit of a row's frame, as -1, 0 or 1. */
    private int compare(SortKey key, int candidate, Vector limits, int row) {
        Vector keys = rows.pageOf(candidate).column(SortedRows.column(key.value()));
        return Integer.signum(key.compare(keys, SortedRows.offset(candidate), limits, SortedRows.offset(row)));
    }
}
