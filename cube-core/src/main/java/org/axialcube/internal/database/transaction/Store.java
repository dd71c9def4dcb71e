package org.axialcube.internal.database.transaction;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.function.Function;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.WorkerPool;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.snapshot.SnapshotCache;
import org.axialcube.internal.database.snapshot.SnapshotFile;
import org.axialcube.internal.database.snapshot.SnapshotHistory;
import org.axialcube.internal.database.snapshot.StagedFiles;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.rollup.advisor.QueryLog;
import org.axialcube.internal.storage.file.DirectoryLock;
import org.axialcube.internal.storage.file.DiskStorage;
import org.axialcube.internal.storage.file.Storage;
import org.axialcube.internal.write.ingest.TaskExecutor;

/**
 * An open database, which hands out snapshots to read and transactions to write. Readers are never blocked, and one
 * {@link WriteTransaction} at a time makes the next {@link Snapshot}.
 */
public final class Store {
    /** How long a writer waits for another to finish. */
    public static final Duration DEFAULT_LOCK_TIMEOUT = Duration.ofSeconds(30);

    private static final Duration CANCEL_CHECK_INTERVAL = Duration.ofMillis(50);

    private final Storage storage;
    private final WorkerPool workers = new WorkerPool();
    private final QueryLog log;
    private final SnapshotHistory history;
    private final SnapshotCache snapshots;

    /** Opens a store in which there may be no database yet. The first commit creates one. */
    public Store(Storage storage) {
        this.storage = storage;
        this.log = new QueryLog(storage);
        this.history = new SnapshotHistory(storage);
        this.snapshots = new SnapshotCache(storage);
    }

    public static Store at(Path directory) {
        return new Store(new DiskStorage(directory));
    }

    public Storage storage() {
        return storage;
    }

    public WorkerPool workers() {
        return workers;
    }

    public QueryLog log() {
        return log;
    }

    public boolean exists() {
        return newest().exists();
    }

    /** Returns the newest snapshot, or {@link Snapshot#NONE} if there is no database. */
    public Snapshot newest() {
        return snapshots.newest();
    }

    /** Returns the newest snapshot, and fails if there is no database. */
    public Snapshot current() {
        Snapshot snapshot = newest();
        if (!snapshot.exists()) {
            throw noDatabase();
        }
        return snapshot;
    }

    /** Returns the snapshot with a number. */
    public Snapshot snapshot(long number) {
        return history().require(number, snapshots::open);
    }

    /** Returns the list of snapshots. Unlike {@link #current}, this works even if the newest is damaged. */
    public SnapshotHistory history() {
        if (history.numbers().isEmpty()) {
            throw noDatabase();
        }
        return history;
    }

    /** Does something with the newest snapshot's file. If a writer removes that meanwhile, it takes the next. */
    public <T> T followNewest(Function<SnapshotFile, T> action) {
        return history.follow(Collections.max(history().numbers()), action).orElseGet(() -> followNewest(action));
    }

    private AxialException noDatabase() {
        return ErrorCode.NO_DATABASE.of("There is no Axial database at " + storage.describe("")
                + ". Create one with `axial apply` or `axial load`.");
    }

    /** Waits for the write lock. This is for a writer that replaces snapshot files itself, or that commits in a special way. */
    public StagedFiles lock(Duration lockTimeout) {
        return StagedFiles.lock(storage, workers, lockTimeout);
    }

    public WriteTransaction begin() {
        return begin(DEFAULT_LOCK_TIMEOUT);
    }

    /** Waits for the write lock, and starts a transaction on the newest snapshot. */
    public WriteTransaction begin(Duration lockTimeout) {
        StagedFiles staged = lock(lockTimeout);
        try {
            return new WriteTransaction(staged, newest(), TaskExecutor.LOCAL);
        } catch (RuntimeException | Error e) {
            staged.close();
            throw e;
        }
    }

    /** Starts a transaction for a statement, which may be cancelled or time out while it waits for the lock. */
    public WriteTransaction begin(Duration lockTimeout, Execution waiting) {
        long start = System.nanoTime();
        while (true) {
            waiting.checkpoint();
            try {
                return begin(lockTimeout.isZero() ? lockTimeout : CANCEL_CHECK_INTERVAL);
            } catch (AxialException e) {
                if (!ErrorCode.LOCKED.is(e)) {
                    throw e;
                }
                if (Duration.ofNanos(System.nanoTime() - start).compareTo(lockTimeout) >= 0) {
                    throw DirectoryLock.busy(storage.describe(""), lockTimeout);
                }
            }
        }
    }

    /** Commits an earlier snapshot's state again, and returns the number of the new snapshot. */
    public long restore(long number, Duration lockTimeout) {
        history();
        try (StagedFiles staged = lock(lockTimeout)) {
            return staged.republish(number);
        }
    }
}
