package org.axialcube.internal.database.snapshot;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.execution.WorkerPool;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.error.Log;
import org.axialcube.internal.storage.file.DirectoryLock;
import org.axialcube.internal.storage.file.Pack;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.file.SpillStore;
import org.axialcube.internal.storage.file.Storage;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * The write lock, and the files that its holder adds. They become part of the database when a snapshot that names them
 * is published. Closing removes the others.
 */
public final class StagedFiles implements AutoCloseable {
    private final Storage storage;
    private final Storage.WriteLock lock;
    private final boolean newDirectory;
    private final SnapshotHistory history;
    private final WriteContext context;
    private final Set<Long> published = new HashSet<>();
    private boolean closed;

    private StagedFiles(Storage storage, WorkerPool workers, Storage.WriteLock lock, boolean newDirectory) {
        this.storage = storage;
        this.lock = lock;
        this.newDirectory = newDirectory;
        this.history = new SnapshotHistory(storage);
        this.context = new WriteContext(new PackWriter(storage, new PackResolver()), new SpillStore(storage), workers);
    }

    /** Waits for the write lock. It refuses a directory that holds anything but a database. */
    public static StagedFiles lock(Storage storage, WorkerPool workers, Duration lockTimeout) {
        if (SnapshotFile.numbers(storage).isEmpty()
                && !storage.list("").stream().allMatch(entry -> isOwn(storage, entry))) {
            throw ErrorCode.NO_DATABASE.of(storage.describe("") + " is not an Axial database, and it is not empty."
                    + " Name a new or empty directory.");
        }
        boolean newDirectory = storage.stamp("") == null;
        return new StagedFiles(storage, workers, storage.lock(lockTimeout), newDirectory);
    }

    /** Returns whether an entry of the directory is only what a first writer makes, be that still at work or killed. */
    private static boolean isOwn(Storage storage, String entry) {
        Pattern names = switch (entry) {
            case SnapshotFile.FOLDER -> SnapshotFile.NAME_OR_DRAFT;
            case Pack.FOLDER -> Pack.FILE_NAME;
            case SpillStore.FOLDER -> SpillStore.FILE_NAME;
            default -> null;
        };
        // A writer creates the lock first, so a folder without it is somebody else's, whatever its name.
        return storage.stamp(DirectoryLock.FILE) != null
                && (names == null
                        ? entry.equals(DirectoryLock.FILE)
                        : storage.list(entry).stream().allMatch(names.asMatchPredicate()));
    }

    public WriteContext context() {
        return context;
    }

    public SnapshotHistory history() {
        return history;
    }

    public boolean isClosed() {
        return closed;
    }

    /** Lets new blocks refer to those of a snapshot, and returns it as a write must read it. Fails if a pack has shrunk. */
    public Snapshot buildOn(Snapshot snapshot) {
        snapshot.packs().all().forEach(pack -> pack.file().poll());
        Snapshot base = snapshot.forWriting();
        base.packs().all().forEach(context.out().packs()::add);
        return base;
    }

    public void publish(Snapshot state, Instant committed, String description) {
        context.spill().verify();
        context.out().seal();
        publish(state.toFile(committed, description));
    }

    public void publish(SnapshotFile file) {
        history.publish(file, () -> published.addAll(file.packs().keySet()));
    }

    /** Publishes an earlier snapshot's state as the newest, provided that it opens, and returns its new number. */
    public long republish(long number) {
        SnapshotFile file = history.require(number, found -> {
            Snapshot.NONE.open(found, storage);
            return found;
        });
        long next = Collections.max(history.numbers()) + 1;
        publish(file.again(next, SnapshotHistory.ROLLBACK + number));
        return next;
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (lock) {
            context.out().deleteExcept(published);
            history.clearDrafts();
            context.spill().remove();
            if (published.isEmpty() && storage.list(SnapshotFile.FOLDER).isEmpty()) {
                removeSkeleton();
            }
        } catch (AxialException e) {
            // The outcome is already settled, and no snapshot names what could not be removed.
            Log.warn("A write could not remove its temporary files from " + storage.describe("") + ".", e);
        }
    }

    /** A database whose first commit never came leaves no trace. If a folder cannot go, the lock stays to show whose it is. */
    private void removeSkeleton() {

        List.of(SpillStore.FOLDER, Pack.FOLDER, SnapshotFile.FOLDER, DirectoryLock.FILE)
                .forEach(storage::delete);
        if (newDirectory) {
            storage.delete("");
        }
    }
}
