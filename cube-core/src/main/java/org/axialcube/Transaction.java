package org.axialcube;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.database.session.Session;
import org.axialcube.internal.database.transaction.RowValidator;
import org.axialcube.internal.database.transaction.WriteTransaction;
import org.axialcube.internal.error.BadRowException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.storage.dimension.KeyCheck;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.write.ingest.LoadDeduplicator;
import org.axialcube.internal.write.ingest.ProgressListener;
import org.jspecify.annotations.Nullable;

/**
 * Changes that become visible and durable together, or not at all. Closing a transaction that was not committed
 * discards it. A refused row ends it. It belongs to one thread.
 */
public final class Transaction implements AutoCloseable {
    private final WriteTransaction transaction;
    private final Session session;
    private final List<String> warnings = new ArrayList<>();
    private boolean strict;

    Transaction(Session session) {
        this.session = session;
        this.transaction = session.lock(session.newExecution());
    }

    /** From now on, refuses a key that its dimension lacks. Otherwise such a key is kept, with a {@link #warnings warning}. */
    public Transaction strict() {
        strict = true;
        return this;
    }

    /**
     * Appends rows to a cube, or upserts them into a dimension by key. The rows are read once, and need not fit in
     * memory. Load dimensions before the facts that name them, so that the facts can be laid out by their hierarchies.
     *
     * <p>A row has a value for each column, in the model's order: null, a {@code Boolean}, any {@code Number}, a {@code
     * LocalDate}, a {@code LocalDateTime}, or a {@code String} as SQL would write the value. One that would have to be
     * rounded is refused.
     */
    public void load(String table, Iterable<? extends List<?>> rows) {
        write(table(table), rows, null, batches -> {
            transaction.write(table, batches, ProgressListener.NONE);
            return true;
        });
    }

    /**
     * Appends rows to a cube, unless it holds just these from an earlier call or from a file. So a job can be run twice.
     * If only some of them have since been deleted, it fails.
     *
     * @return false if it skipped them
     */
    public boolean loadOnce(String cube, Iterable<? extends List<?>> rows) {
        if (!(table(cube) instanceof CubeSpec spec)) {
            throw ErrorCode.BAD_ARGUMENT.of(
                    cube + " is a dimension, which takes the same rows twice with no harm. Use load.");
        }
        return write(spec, rows, null, batches -> appendOnce(spec, batches));
    }

    private boolean appendOnce(CubeSpec cube, Batches rows) {
        LoadDeduplicator deduplicator =
                new LoadDeduplicator(List.of(new LoadDeduplicator.LoadInput("This load", rows)), false);
        transaction.appendOnce(cube.name(), deduplicator, ProgressListener.NONE);
        return deduplicator.outcomes().get(0).earlier() == null;
    }

    /** Deletes the rows that a query's conditions select, loads others that must meet them too, and says how many went. */
    public long replace(Query selection, Iterable<? extends List<?>> rows) {
        CubeQuery query = selection.selection(transaction.state().model());
        TableSpec table = table(query.table());
        long[] deleted = {0};
        write(table, rows, query, batches -> {
            deleted[0] = transaction.delete(query, session.newExecution());
            if (table instanceof CubeSpec cube) {
                return appendOnce(cube, batches);
            }
            transaction.write(table.name(), batches, ProgressListener.NONE);
            return true;
        });
        return deleted[0];
    }

    /** Validates rows on their way to a writer, which returns whether it kept them. */
    private boolean write(
            TableSpec table,
            Iterable<? extends List<?>> rows,
            @Nullable CubeQuery replaced,
            Predicate<Batches> writer) {
        RowValidator validator = new RowValidator(table, transaction.state(), strict, replaced);
        try {
            boolean kept = writer.test(new RowBatches(table, rows.iterator()).peek(validator::check));
            warnings.addAll(kept ? validator.reports() : List.of());
            return kept;
        } catch (BadRowException e) {
            throw locate(table, e);
        } catch (VirtualMachineError e) {
            // Any other error may come from the program's own iterator, and passes through as its exceptions do.
            throw ErrorCode.from(e);
        }
    }

    /** Deletes the rows of a cube or a dimension that a query's conditions select, and says how many. */
    public long delete(Query selection) {
        return ErrorCode.translateErrors(
                () -> transaction.delete(selection.selection(transaction.state().model()), session.newExecution()));
    }

    /** Gives some columns these values in the rows that a query's conditions select, and says how many those are. */
    public long update(Query selection, Map<String, ? extends @Nullable Object> values) {
        CubeQuery query = selection.selection(transaction.state().model());
        TableSpec table = table(query.table());
        List<Expr> row = new ArrayList<>(query.outputs());
        values.forEach((name, value) -> {
            int column = table.require(name);
            Type type = table.column(column).type();
            row.set(column, new Expr.Literal(type, value == null ? null : Conversion.exact(type, value)));
        });
        KeyCheck keys = new KeyCheck(table, transaction.state()::dimension, strict).only(values.keySet());
        try {
            long count = ErrorCode.translateErrors(
                    () -> transaction.update(query.withOutputs(row), keys::check, session.newExecution()));
            warnings.addAll(keys.reports());
            return count;
        } catch (BadRowException e) {
            throw locate(table, e);
        }
    }

    /**
     * Gives a cell of a cube these values, and leaves it with one fact. Other columns stay as {@link Cell#get} has them, or in
     * an empty cell get their defaults. Each call also updates the rollups, so {@link #load} is much faster for many cells.
     *
     * @param coordinates a member for each of the {@link CubeArray#axes axes}. One that is new extends its axis
     */
    public void set(
            String cube, List<? extends @Nullable Object> coordinates, Map<String, ? extends @Nullable Object> values) {
        CubeArray array = array(cube);
        Cell cell = array.cell(coordinates.toArray());
        TableSpec table = table(cube);
        Map<Integer, @Nullable Object> given = new HashMap<>();
        values.forEach((name, value) -> given.put(table.require(name), value));
        List<@Nullable Object> row = new ArrayList<>();
        List<Expr> here = new ArrayList<>();
        boolean empty = cell.facts() == 0;
        for (Column column : table.columns()) {
            if (column.isAxis() && given.containsKey(row.size())) {
                throw ErrorCode.BAD_ARGUMENT.of(column.name() + " is an axis, so it is given among the coordinates.");
            }
            Object value = column.isAxis()
                    ? coordinates.get(here.size())
                    : given.containsKey(row.size())
                            ? given.get(row.size())
                            : empty ? column.defaultValue() : cell.get(column.name());
            if (column.isAxis()) {
                Expr field = new Expr.Field(row.size(), column.type());
                here.add(
                        value == null
                                ? Expr.call(Logic.IS_NULL, Type.BOOLEAN, field)
                                : Comparison.EQUAL.of(
                                        field,
                                        new Expr.Literal(column.type(), Conversion.exact(column.type(), value))));
            }
            row.add(value);
        }
        write(table, List.of(row), null, batches -> {
            transaction.delete(CubeQuery.of(table).where(Logic.and(here)), session.newExecution());
            transaction.write(cube, batches, ProgressListener.NONE);
            return true;
        });
    }

    /** A cube as an array, with this transaction's changes so far. It is valid until the transaction ends. */
    public CubeArray array(String cube) {
        return ErrorCode.translateErrors(() -> CubeArray.of(transaction.state().table(cube)));
    }

    /**
     * Runs a query as {@link Database#query} does, on the database with this transaction's changes. Once the transaction has
     * ended, it still reads the state that the transaction left, and no later commit.
     */
    public List<List<@Nullable Object>> query(Query query) {
        return ErrorCode.translateErrors(
                () -> query.run(session, transaction.state()).toList());
    }

    /** A sentence for each column of each step that had keys which their dimension lacked. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private TableSpec table(String name) {
        return transaction.state().model().table(name);
    }

    private static AxialException locate(TableSpec table, BadRowException row) {
        return row.at(table.name() + " row " + (row.row() + 1));
    }

    /** Commits, lets the next writer in, and returns the number of the snapshot that holds the changes. */
    public long commit() {
        return ErrorCode.translateErrors(() -> session.commit("transaction"));
    }

    /** Discards the changes unless they have been committed, and lets the next writer in. */
    @Override
    public void close() {
        session.close();
    }
}
