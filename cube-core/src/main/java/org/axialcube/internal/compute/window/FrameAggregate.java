package org.axialcube.internal.compute.window;

import java.util.List;
import org.axialcube.internal.compute.aggregate.Accumulator;
import org.axialcube.internal.compute.aggregate.AggregateFunction;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/**
 * Computes an aggregate over one window frame after another, in constant time for each on average.
 *
 * <p>A frame is divided at a row called the middle. The rows from the middle on are in one running state, which grows
 * with the frame's end. For each row before the middle there is a state of the rows from it up to the middle. A frame's
 * result merges one of those with the running state. Once the frame's start passes the middle, the middle moves to the
 * frame's end. Nothing is ever subtracted, so sums stay exact and {@code MIN} needs no inverse.
 */
final class FrameAggregate {
    private final AggregateFunction function;
    private final List<Type> types;
    private final int[] columns;
    private final SortedRows rows;
    private final Execution execution;
    private final Vector[] arguments;
    private final int[] groups = new int[Batch.ROWS];
    private final int[] from = new int[1];
    private final int[] to = new int[1];

    /** Group {@code i} has the rows from {@code first + i} up to the middle. */
    private Accumulator suffixes;

    private long suffixBytes;

    /** Has the running state, and the merged states of frames. Each takes a new group, since none can be cleared. */
    private Accumulator states;

    private int usedStates;
    private int running;

    private int first;
    private int middle;
    private int start = -1;
    private int end;

    FrameAggregate(AggregateFunction function, List<Expr> arguments, SortedRows rows, Execution execution) {
        this.function = function;
        this.types = ColumnPositions.types(arguments);
        this.columns = arguments.stream().mapToInt(SortedRows::column).toArray();
        this.rows = rows;
        this.execution = execution;
        this.arguments = Batch.vectors(types).toArray(new Vector[0]);
        this.suffixes = newAccumulator(0);
        this.states = newAccumulator(capacity());
    }

    /** A state that holds rows is dropped as soon as it is not needed. */
    private int capacity() {
        return function.isHolistic() ? 1 : Math.min(Batch.ROWS, rows.size() + 2);
    }

    private Accumulator newAccumulator(int groupCount) {
        Accumulator accumulator = function.newAccumulator(types);
        accumulator.grow(groupCount);
        return accumulator;
    }

    /** Sets the result for a frame at a position of {@code out}. Positions come in order. */
    void finish(int frameStart, int frameEnd, Vector out, int position) {
        int newEnd = Math.max(frameStart, frameEnd);
        if (position > 0 && frameStart == start && newEnd == end) {
            out.copy(position, out, position - 1);
            return;
        }
        if (start < 0 || frameStart < first || frameStart > middle || newEnd < end) {
            restart(frameStart, newEnd, frameStart > start && frameStart < end && !function.isHolistic());
        }
        start = frameStart;
        for (int count; end < newEnd; end += count) {
            count = load(end, newEnd);
            states.add(arguments, running, count);
        }
        int state = running;
        if (start < middle) {
            state = newState(true);
            merge(suffixes, start - first, states, state);
            merge(states, running, states, state);
        }
        states.finish(state, end - start, out, position);
    }

    /** Forgets the earlier frames. A frame that {@code slides} gets the states by which the next ones can drop rows. */
    private void restart(int frameStart, int frameEnd, boolean slides) {
        first = frameStart;
        middle = slides ? frameEnd : frameStart;
        end = middle;
        running = newState(false);
        if (slides) {
            computeSuffixes();
        }
    }

    private void computeSuffixes() {
        suffixes = newAccumulator(middle - first);
        rows.memory().add(suffixes.bytes() - suffixBytes);
        suffixBytes = suffixes.bytes();
        for (int row = first, count; row < middle; row += count) {
            count = load(row, middle);
            for (int i = 0; i < count; i++) {
                groups[i] = row - first + i;
            }
            suffixes.add(arguments, groups, count);
        }
        for (int group = middle - first - 1; group > 0; group--) {
            merge(suffixes, group, suffixes, group - 1);
        }
    }

    /** Returns an empty group of {@link #states}. When all are used, it starts again with the running state alone. */
    private int newState(boolean keepsRunning) {
        if (usedStates == capacity()) {
            Accumulator full = states;
            states = newAccumulator(capacity());
            usedStates = 0;
            if (keepsRunning) {
                merge(full, running, states, usedStates);
                running = usedStates++;
            }
        }
        return usedStates++;
    }

    private void merge(Accumulator source, int sourceGroup, Accumulator target, int targetGroup) {
        from[0] = sourceGroup;
        to[0] = targetGroup;
        target.merge(source, from, to, 1);
    }

    /** Reads the arguments from a row up to a limit, or to the end of its page. Returns the number of rows. */
    private int load(int row, int limit) {
        execution.checkpoint();
        int offset = SortedRows.offset(row);
        int count = Math.min(limit - row, Batch.ROWS - offset);
        for (int i = 0; i < arguments.length; i++) {
            arguments[i].reset(0).append(rows.pageOf(row).column(columns[i]), offset, count);
        }
        return count;
    }
}
