package org.axialcube.internal.database.transaction;

import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.database.snapshot.HostReference;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.snapshot.StagedFiles;
import org.axialcube.internal.error.BadRowException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.ModelWriter;
import org.axialcube.internal.query.scan.MatchingRows;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.dimension.Dimension;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.write.delete.RowDeleter;
import org.axialcube.internal.write.ingest.CubeWriter;
import org.axialcube.internal.write.ingest.LoadDeduplicator;
import org.axialcube.internal.write.ingest.ProgressListener;
import org.axialcube.internal.write.ingest.TaskExecutor;

/**
 * A write transaction, which makes its steps take effect all together or not at all. Each step stages new blocks through
 * a {@link SnapshotBuilder}. {@link #commit} makes the last state a snapshot by renaming a single file, and closing
 * without a commit removes what was staged.
 *
 * <p>A step's rows have their table's columns, in order. A row that the table cannot take is a {@link BadRowException}.
 */
public final class WriteTransaction implements AutoCloseable {
    private final StagedFiles staged;
    private final SnapshotBuilder builder;
    private ChangeSummary summary = ChangeSummary.NONE;
    private boolean usable = true;

    /** Starts on a snapshot, under a write lock that the caller has taken. Closing the transaction releases that lock. */
    public WriteTransaction(StagedFiles staged, Snapshot base, TaskExecutor executor) {
        this.staged = staged;
        this.builder =
                new SnapshotBuilder(staged.buildOn(base), staged.context().with(executor));
        staged.context().spill().clear();
    }

    /** Returns the database as the steps so far have left it. */
    public Snapshot state() {
        return builder.state();
    }

    /** Changes the database to match a model. */
    public ModelChange apply(Model declared, boolean allowDrop) {
        HostReference host = state().hostReference();
        Model current = state().model();
        Model remembered = declared.inheritingFrom(current);
        Model model = host == null ? remembered : host.withMirrors(remembered, current);
        ModelChange change = ModelChange.between(state(), model);
        change.checkDrops(allowDrop);
        if (!state().exists() || !ModelWriter.write(model).equals(ModelWriter.write(current))) {
            step(next -> next.changeModel(model, change));
        }
        return change;
    }

    /** Appends to a cube, or upserts a dimension by key. */
    public void write(String table, Batches rows, ProgressListener progress) {
        add(table, rows, true, BadRowException.RAISE, progress);
    }

    /** Upserts a dimension by key. A row that it rejects is left out, unless {@code rejections} throws. */
    public void upsert(String dimension, Batches rows, Consumer<BadRowException> rejections) {
        add(dimension, rows, true, rejections, ProgressListener.NONE);
    }

    /** Adds rows to a table, and returns how many. A dimension rejects a key that it has already. */
    public long insert(String table, Batches rows) {
        return add(table, rows, false, BadRowException.RAISE, ProgressListener.NONE);
    }

    private long add(
            String name,
            Batches rows,
            boolean upserts,
            Consumer<BadRowException> rejections,
            ProgressListener progress) {
        if (!(writable(name) instanceof Dimension dimension)) {
            return append(name, writer -> writer.append(rows, progress));
        }
        LongAdder count = new LongAdder();
        step(next -> next.rewrite(
                dimension,
                new BitSet(),
                rows.peek(batch -> count.add(batch.size())),
                upserts,
                rejections.andThen(row -> count.decrement())));
        return record(dimension, upserts ? "upserted" : "added", count.sum());
    }

    /** Appends to a cube those of some loads that it does not hold yet. */
    public void appendOnce(String cube, LoadDeduplicator loads, ProgressListener progress) {
        append(cube, writer -> writer.appendOnce(loads, builder.number(), progress));
    }

    /** Runs an append on a cube's writer, and returns how many facts it added. */
    public long append(String name, Function<CubeWriter, CubeWriter.AppendResult> append) {
        Table cube = writable(name);
        step(next -> next.append(name, append));
        return record(cube, "added", state().table(name).rowCount() - cube.rowCount());
    }

    /** Deletes the rows that a plain query selects from its table, and returns how many. */
    public long delete(CubeQuery query, Execution execution) {
        Table table = writable(query.table());
        MatchingRows matches = new MatchingRows(query.withOutputs(List.of()), state(), execution);
        if (!(table instanceof Dimension dimension)) {
            return delete(query.table(), (cube, addresses, context) -> matches.inCube());
        }
        step(next -> next.rewrite(dimension, matches.inDimension(), () -> null, false, BadRowException.RAISE));
        return record(table, "deleted", matches.count());
    }

    /** Deletes the facts that a finder selects from a cube, and returns how many. */
    public long delete(String name, RowDeleter.RowFinder finder) {
        Cube cube = (Cube) writable(name);
        step(next -> next.delete(cube, finder));
        return record(cube, "deleted", cube.rowCount() - state().table(name).rowCount());
    }

    /**
     * Replaces the rows that a plain query selects by the query's outputs, and returns how many. A fact stays part of its load.
     *
     * @param check sees each batch of new rows, and may reject one by throwing
     */
    public long update(CubeQuery query, Consumer<Batch> check, Execution execution) {
        Table table = writable(query.table());
        MatchingRows matches = new MatchingRows(query, state(), execution);
        Batches rows = matches.outputs().peek(check);
        step(next -> {
            if (table instanceof Cube cube) {
                next.restate(cube, matches.inCube(), cube.loadRecords(), rows);
            } else {
                next.rewrite((Dimension) table, matches.inDimension(), rows, false, BadRowException.RAISE);
            }
        });
        return record(table, "updated", matches.count());
    }

    private Table writable(String name) {
        Table table = state().table(name);
        if (state().isMirror(table.name())) {
            throw ErrorCode.READ_ONLY.of(
                    table.name() + " is the host's rows, which cannot be changed from here. Change "
                            + table.name().substring(HostReference.MIRROR.length()) + ".");
        }
        return table;
    }

    private long record(Table table, String verb, long rows) {
        summary = summary.plus(table, verb, rows);
        return rows;
    }

    /** Takes one step. One that fails may have left a pack half written, so it ends the transaction. */
    public void step(Consumer<SnapshotBuilder> work) {
        checkUsable();
        usable = false;
        work.accept(builder);
        usable = true;
    }

    /** Takes some steps, all or none. The transaction can go on after a failure, unless a file or the JVM failed. */
    public <T> T attempt(Supplier<T> steps) {
        checkUsable();
        Snapshot stateBefore = state();
        ChangeSummary summaryBefore = summary;
        try {
            return steps.get();
        } catch (RuntimeException | Error e) {
            builder.revertTo(stateBefore);
            summary = summaryBefore;
            usable |= e instanceof BadRowException || (e instanceof AxialException known && !ErrorCode.IO.is(known));
            throw e;
        }
    }

    /** Returns whether it can take another step. */
    public boolean isUsable() {
        return usable && !staged.isClosed();
    }

    private void checkUsable() {
        if (!isUsable()) {
            throw ErrorCode.WRONG_STATE.of("The transaction has ended, or one of its steps failed. Begin another.");
        }
    }

    /**
     * Makes the steps durable and visible. If they changed nothing, no snapshot is added.
     *
     * @param action what the history is to call the commit
     * @return the number of the snapshot that holds the steps
     */
    public long commit(String action) {
        step(next -> {
            if (next.state().number() == next.number()) {
                staged.publish(next.finish(), Instant.now(), summary.describe(action));
                staged.history().tryExpire(state().model().snapshotsToKeep());
            }
        });
        usable = false;
        return state().number();
    }

    @Override
    public void close() {
        staged.close();
    }
}
