package org.axialcube.internal.store;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.axialcube.internal.advice.QueryLog;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.file.DirectoryLock;
import org.axialcube.internal.file.DiskStorage;
import org.axialcube.internal.file.Pack;
import org.axialcube.internal.file.Spill;
import org.axialcube.internal.file.Storage;
import org.axialcube.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/** A database. Readers take a {@link Snapshot} and are never blocked; one {@link Change} at a time makes the next. */
public final class Store {
    /** How long a writer waits for another to finish. */
    public static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Storage storage;
    private final Workers workers = new Workers();
    private final QueryLog log;
    private volatile Seen seen = new Seen(Snapshot.NONE, null, () -> false);

    /** The newest snapshot that has been opened, and the stamp that its file had. */
    private record Seen(Snapshot snapshot, @Nullable Object stamp, BooleanSupplier isNewest) {}

    /** A store in which there may be no database yet. The first commit creates one. */
    public Store(Storage storage) {
        this.storage = storage;
        this.log = new QueryLog(storage);
    }

    public static Store at(Path directory) {
        return new Store(new DiskStorage(directory));
    }

    public Workers workers() {
        return workers;
    }

    public QueryLog log() {
        return log;
    }

    public boolean exists() {
        return newest().exists();
    }

    /** The newest snapshot. When nothing has changed, this costs two looks at the file system. */
    public Snapshot current() {
        Snapshot snapshot = newest();
        if (!snapshot.exists()) {
            throw Fault.NO_DATABASE.of("There is no Axial database at " + storage.describe("")
                    + ". Create one with `axial apply` or `axial load`.");
        }
        return snapshot;
    }

    /** The snapshot with a number. */
    public Snapshot snapshot(long number) {
        Snapshot current = current();
        if (number < 1 || number > current.number() || storage.stamp(SnapshotFile.name(number)) == null) {
            throw Fault.BAD_ARGUMENT.of(
                    storage.describe("") + " has no snapshot " + number + ". Its newest is " + current.number() + ".");
        }
        return current.open(SnapshotFile.read(storage, number), storage);
    }

    /** Waits for the write lock, and starts a change to the newest snapshot. */
    public Change begin(Duration patience) {
        if (!exists() && !storage.list("").stream().allMatch(this::isOwn)) {
            throw Fault.NO_DATABASE.of(storage.describe("") + " is not an Axial database, and it is not empty."
                    + " Name a new or empty directory.");
        }
        boolean newDirectory = storage.stamp("") == null;
        Storage.WriteLock lock = storage.lock(patience);
        try {
            return new Change(storage, workers, lock, newest(), newDirectory);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public Change begin() {
        return begin(PATIENCE);
    }

    /**
     * Whether an entry of the directory is just what a first writer makes, whether it is still at work or was killed.
     */
    private boolean isOwn(String entry) {
        Pattern names = switch (entry) {
            case SnapshotFile.FOLDER -> SnapshotFile.NAME_OR_DRAFT;
            case Pack.FOLDER -> Pack.FILE_NAME;
            case Spill.FOLDER -> Spill.FILE_NAME;
            default -> null;
        };
        // The lock comes first, so a folder without it is somebody else's, however it is named.
        return storage.stamp(DirectoryLock.FILE) != null
                && (names == null
                        ? entry.equals(DirectoryLock.FILE)
                        : storage.list(entry).stream().allMatch(names.asMatchPredicate()));
    }

    private Snapshot newest() {
        Seen known = seen;
        return known.isNewest().getAsBoolean() ? known.snapshot() : refresh();
    }

    private synchronized Snapshot refresh() {
        List<Long> numbers = SnapshotFile.numbers(storage);
        if (numbers.isEmpty()) {
            return Snapshot.NONE;
        }
        long number = numbers.get(numbers.size() - 1);
        Object stamp = storage.stamp(SnapshotFile.name(number));
        if (number != seen.snapshot().number() || !Objects.equals(stamp, seen.stamp())) {
            // Numbers are consecutive and old snapshots go oldest first, so a successor is there unless this has gone.
            BooleanSupplier isNewest = stamp == null
                    ? () -> false
                    : storage.watch(SnapshotFile.name(number), stamp, SnapshotFile.name(number + 1));
            seen = new Seen(seen.snapshot().open(SnapshotFile.read(storage, number), storage), stamp, isNewest);
        }
        return seen.snapshot();
    }
}
