package org.axialcube.internal.database.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Rewrite;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.database.transaction.WriteTransaction;
import org.axialcube.internal.error.BadRowException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.rollup.advisor.QueryListener;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * One user's connection to a database, with its options and its transaction. JDBC, the server, the command line and the
 * Java API all run queries and transactions in one.
 *
 * <p>Until it writes it holds nothing, and each statement reads the newest snapshot. From its first write it holds the
 * write lock, and reads its own changes. A statement that fails changes nothing.
 */
public final class Session implements AutoCloseable {
    private static final int MAX_SAVEPOINTS = 10_000;

    /** How the history describes a commit of statements. */
    private static final String STATEMENTS = "sql";

    /** A savepoint knows how many writes came before it, and how to restore any state that the front end keeps. */
    private record Savepoint(String name, long writes, Runnable restore) {}

    private final Store store;
    private final SessionOptions options;

    /** The snapshot that the options ask for. */
    private final @Nullable Snapshot fixed;

    private final InsertBuffer inserts = new InsertBuffer();
    private final List<Savepoint> savepoints = new ArrayList<>();
    private volatile @Nullable WriteTransaction transaction;
    private long writes;

    /** What a transaction whose reads are repeatable has seen. */
    private volatile @Nullable Snapshot pinned;

    private volatile boolean autoCommit = true;
    private volatile boolean readOnly;

    /** Whether a BEGIN has started the transaction, which suspends auto-commit. */
    private volatile boolean begun;

    /** Whether the transaction can only be rolled back. */
    private volatile boolean failed;

    public Session(Store store, SessionOptions options) {
        this.store = store;
        this.options = options;
        this.fixed = options.snapshot() > 0 ? store.snapshot(options.snapshot()) : null;
    }

    public Store store() {
        return store;
    }

    public SessionOptions options() {
        return options;
    }

    /** The threads and the memory for one statement. */
    public Execution newExecution() {
        return new Execution(
                store.workers(),
                options.threads(),
                options.memoryLimit(),
                options.rollups(),
                options.rewrites() ? Rewrite.ALL : Set.of());
    }

    /** Where its queries are noted. */
    public QueryListener log() {
        return options.log() ? store.log() : QueryListener.NONE;
    }

    /** What a statement that starts now should read. */
    public Snapshot snapshot() {
        return transaction == null ? committed() : ownState();
    }

    /** The committed snapshot that it reads. Unlike {@link #snapshot}, this has none of its own changes. */
    public Snapshot committed() {
        Snapshot chosen = fixed != null ? fixed : pinned;
        return chosen != null ? chosen : store.current();
    }

    private synchronized Snapshot ownState() {
        WriteTransaction open = transaction;
        if (open == null) {
            return committed();
        }
        return failingIfUnusable(open, () -> {
            inserts.flush(open);
            return open.state();
        });
    }

    /**
     * Makes the rest of the transaction read the snapshot that is newest now. There is only one writer at a time, so the
     * transaction is then serializable if nothing else is committed before its first write.
     */
    public void repeatReads() {
        pinned = committed();
    }

    public boolean isAutoCommit() {
        return autoCommit && !begun;
    }

    public synchronized void setAutoCommit(boolean on) {
        if (on && !isAutoCommit()) {
            commit();
        }
        autoCommit = on;
    }

    public boolean isReadOnly() {
        return readOnly;
    }

    public void setReadOnly(boolean on) {
        readOnly = on;
    }

    public void begin() {
        begun = true;
    }

    public boolean isBegun() {
        return begun;
    }

    public boolean hasFailed() {
        return failed;
    }

    public boolean holdsLock() {
        return transaction != null;
    }

    /** The facts that the transaction has yet to append. It is for the steps of a {@link #write}. */
    public InsertBuffer inserts() {
        return inserts;
    }

    /** Runs one statement's steps under the write lock, and commits if auto-commit is on. */
    public synchronized <T> T write(Execution execution, Function<WriteTransaction, T> steps) {
        boolean first = transaction == null;
        WriteTransaction open = lock(execution);
        T result;
        try {
            result = failingIfUnusable(open, () -> steps.apply(open));
        } catch (RuntimeException | Error e) {
            if (first) {
                discardWrites();
                failed = false;
            }
            throw e;
        }
        writes++;
        if (isAutoCommit()) {
            commit();
        }
        return result;
    }

    /** Takes the write lock, unless it is held already, and keeps it until the transaction ends. */
    public synchronized WriteTransaction lock(Execution waiting) {
        if (readOnly || fixed != null) {
            throw ErrorCode.READ_ONLY.of(
                    readOnly ? "The connection is read-only." : "A connection to one snapshot cannot change it.");
        }
        if (failed) {
            throw ErrorCode.WRONG_STATE.of("A failure has undone the transaction. Roll it back, and begin another.");
        }
        WriteTransaction open = transaction;
        if (open == null) {
            open = store.begin(options.lockTimeout(), waiting);
            Snapshot seen = pinned;
            if (seen != null && seen.number() != open.state().number()) {
                open.close();
                throw ErrorCode.SERIALIZATION.of(
                        "The database has changed since this transaction first read it. Run it again.");
            }
            transaction = open;
        }
        return open;
    }

    /** A failure of a file or of the JVM can leave nothing to go on with. */
    private <T> T failingIfUnusable(WriteTransaction open, Supplier<T> steps) {
        try {
            return steps.get();
        } catch (BadRowException e) {
            throw e.at("Row " + (e.row() + 1));
        } finally {
            if (!open.isUsable()) {
                discardWrites();
                failed = true;
            }
        }
    }

    /** Commits the statements of the transaction, if any has written. */
    public synchronized void commit() {
        if (holdsLock() || failed) {
            commit(STATEMENTS);
        } else {
            rollback();
        }
    }

    /**
     * Commits a transaction that holds the write lock.
     *
     * @param action what the history is to call it
     * @return the number of the snapshot that holds its changes
     */
    public synchronized long commit(String action) {
        WriteTransaction open = transaction;
        try {
            if (open == null || failed) {
                throw ErrorCode.WRONG_STATE.of(
                        failed
                                ? "Nothing was committed, because a failure had undone the transaction."
                                : "The transaction has ended. Begin another.");
            }
            inserts.flush(open);
            return open.commit(action);
        } finally {
            rollback();
        }
    }

    public synchronized void rollback() {
        discardWrites();
        savepoints.clear();
        pinned = null;
        begun = false;
        failed = false;
    }

    /** Leaves the transaction fit only to be rolled back. The lock goes at once, unless a savepoint can keep some changes. */
    public synchronized void fail() {
        failed = true;
        if (savepoints.stream().allMatch(savepoint -> savepoint.writes() == 0)) {
            discardWrites();
        }
    }

    private void discardWrites() {
        WriteTransaction open = transaction;
        transaction = null;
        writes = 0;
        inserts.clear();
        if (open != null) {
            open.close();
        }
    }

    /** Sets a savepoint. Rolling back to it runs an action, which restores whatever else belongs to the transaction. */
    public synchronized void savepoint(String name, Runnable restore) {
        requireBegun("SAVEPOINT");
        if (savepoints.size() == MAX_SAVEPOINTS) {
            throw ErrorCode.LIMIT.of("A transaction may have " + MAX_SAVEPOINTS + " savepoints.");
        }
        savepoints.add(new Savepoint(name, writes, restore));
    }

    public synchronized void release(String name) {
        savepoints.subList(find(name), savepoints.size()).clear();
    }

    /** A statement that fails changes nothing, so what clients use savepoints for needs nothing undone. */
    public synchronized void rollBackTo(String name) {
        int index = find(name);
        Savepoint savepoint = savepoints.get(index);
        if (savepoint.writes() == 0) {
            discardWrites();
        } else if (savepoint.writes() != writes) {
            throw ErrorCode.UNSUPPORTED.of(
                    "A savepoint cannot undo some of a transaction's changes and keep others. Roll it all back.");
        }
        savepoints.subList(index + 1, savepoints.size()).clear();
        savepoint.restore().run();
        failed = false;
    }

    private int find(String name) {
        requireBegun("A savepoint");
        int index = Lists.map(savepoints, Savepoint::name).lastIndexOf(name);
        if (index < 0) {
            throw ErrorCode.NO_SAVEPOINT.of("There is no savepoint " + ValueText.quote(name) + ".");
        }
        return index;
    }

    public void requireBegun(String what) {
        if (!begun) {
            throw ErrorCode.NO_TRANSACTION.of(what + " needs a transaction. Start one with BEGIN.");
        }
    }

    /** Rolls back whatever has not been committed. */
    @Override
    public void close() {
        rollback();
    }
}
