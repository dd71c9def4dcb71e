package org.axialcube.internal.compute.join;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.BatchEvaluator;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.operator.Filter;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.KeyTable;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Streams one thread's rows past a {@link JoinTable}. */
final class JoinProbe implements Batches {
    private final Batches input;
    private final JoinSpec spec;
    private final JoinTable table;
    private final Execution execution;
    private final boolean probesLeft;
    private final boolean tracksProbe;
    private final boolean tracksBuild;

    /** Shared by all threads, which only ever write a 1. It is by key if no pairs are made, and otherwise by row. */
    private final byte[] buildMatched;

    private final BatchEvaluator probeRows = new BatchEvaluator();
    private final List<Evaluator.Node> probeKeys;
    private final Evaluator pairs = new Evaluator(this::pairColumn);
    private final Evaluator.@Nullable Node residual;
    private final List<Evaluator.Node> outputs;
    private final byte[] probeMatched = new byte[Batch.ROWS];
    private final int[] keyOfRow = new int[Batch.ROWS];
    private final int[] buildPositions = new int[Batch.ROWS];
    private final int[] probePositions = new int[Batch.ROWS];
    private final int[] passing = new int[Batch.ROWS];

    private @Nullable Batch current;

    /** The probe row that is being paired, and how many of its matches are done. */
    private int position;

    private int done;

    JoinProbe(Batches input, JoinSpec spec, JoinTable table, byte[] buildMatched, Execution execution) {
        this.input = input;
        this.spec = spec;
        this.table = table;
        this.buildMatched = buildMatched;
        this.execution = execution;
        this.probesLeft = !spec.buildsLeft();
        this.tracksProbe = spec.tracks(probesLeft);
        this.tracksBuild = spec.tracks(!probesLeft);
        this.probeKeys = probeRows.evaluator().compile(spec.keysOn(probesLeft));
        this.residual = spec.hasResidual() ? pairs.compile(spec.residual()) : null;
        this.outputs = spec.kind().hasRightColumns()
                ? pairs.compile(ColumnPositions.fields(Lists.concat(spec.leftTypes(), spec.rightTypes()), 0))
                : List.of();
    }

    /** A column of the pairs is gathered only when it is read, so a pair that the residual rejects costs little. */
    private @Nullable Supplier<Vector> pairColumn(Expr part) {
        if (!(part instanceof Expr.Field field)) {
            return null;
        }
        boolean isLeft = field.column() < spec.leftTypes().size();
        int column = isLeft ? field.column() : field.column() - spec.leftTypes().size();
        Vector out = new Vector(field.type());
        if (isLeft != probesLeft) {
            Vector built = table.rows().column(column);
            return () -> out.gather(built, buildPositions, pairs.rows());
        }
        return () -> {
            Batch batch = requireNonNull(current);
            return table.isUnique() && pairs.rows() == batch.size()
                    ? batch.column(column)
                    : out.gather(batch.column(column), probePositions, pairs.rows());
        };
    }

    @Override
    public @Nullable Batch next() {
        while (true) {
            execution.checkpoint();
            Batch batch = current;
            Batch result = null;
            if (batch == null) {
                current = input.next();
                if (current == null) {
                    return null;
                }
                lookUp(current);
            } else if (position < batch.size()) {
                result = join(table.isUnique() ? pairUnique(batch.size()) : pairSome(batch.size()));
            } else {
                current = null;
                result = tracksProbe ? spec.unpaired(batch, probesLeft, probeMatched) : null;
            }
            if (result != null) {
                return result;
            }
        }
    }

    private void lookUp(Batch batch) {
        probeRows.moveTo(batch);
        table.find(new Batch(Lists.map(probeKeys, key -> key.values().raiseFailure()), batch.size()), keyOfRow);
        Arrays.fill(probeMatched, (byte) 0);
        position = spec.needsPairs() ? 0 : batch.size();
        for (int row = 0; row < position; row++) {
            if (keyOfRow[row] != KeyTable.ABSENT) {
                probeMatched[row] = 1;
                markBuild(keyOfRow[row]);
            }
        }
    }

    /** Writing only what has changed keeps the threads from taking cache lines away from one another. */
    private void markBuild(int index) {
        if (tracksBuild && buildMatched[index] == 0) {
            buildMatched[index] = 1;
        }
    }

    /** Pairs all the rows of a batch, of which each has at most one match. Returns the number of pairs. */
    private int pairUnique(int size) {
        int count = 0;
        for (int row = 0; row < size; row++) {
            probePositions[count] = row;
            count += ~keyOfRow[row] >>> 31;
        }
        for (int i = 0; i < count; i++) {
            buildPositions[i] = table.rowAt(keyOfRow[probePositions[i]]);
        }
        position = size;
        return count;
    }

    /** Lists the next pairs, as many as a batch holds. Returns their number. */
    private int pairSome(int size) {
        boolean oneIsEnough = probesLeft && !spec.kind().hasRightColumns();
        int count = 0;
        for (; position < size; position++, done = 0) {
            int key = keyOfRow[position];
            if (key == KeyTable.ABSENT || (oneIsEnough && probeMatched[position] != 0)) {
                continue;
            }
            int first = table.start(key) + done;
            int remaining = table.start(key + 1) - first;
            int taken = Math.min(remaining, Batch.ROWS - count);
            for (int i = 0; i < taken; i++) {
                buildPositions[count + i] = table.rowAt(first + i);
                probePositions[count + i] = position;
            }
            count += taken;
            if (taken < remaining) {
                done += taken;
                break;
            }
        }
        return count;
    }

    /** Keeps the pairs that pass the residual, notes their rows as matched, and returns them if the result has pairs. */
    private @Nullable Batch join(int candidates) {
        int count = candidates;
        pairs.advance(count);
        if (residual != null && count > 0) {
            count = Filter.positions(residual.values().raiseFailure(), passing);
            if (count < candidates) {
                for (int i = 0; i < count; i++) {
                    buildPositions[i] = buildPositions[passing[i]];
                    probePositions[i] = probePositions[passing[i]];
                }
                pairs.advance(count);
            }
        }
        for (int i = 0; (tracksProbe || tracksBuild) && i < count; i++) {
            probeMatched[probePositions[i]] = 1;
            markBuild(buildPositions[i]);
        }
        return count == 0 || !spec.kind().hasRightColumns()
                ? null
                : new Batch(Lists.map(outputs, Evaluator.Node::values), count);
    }
}
