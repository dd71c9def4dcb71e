package org.axialcube.internal.database.snapshot;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.error.Log;
import org.axialcube.internal.storage.file.Pack;
import org.axialcube.internal.storage.file.Storage;

/**
 * The snapshot files of a database, and the packs that they keep alive. Whatever changes them needs the write lock.
 * Snapshots go oldest first, and before their packs, so those that are left are always consecutive and whole.
 */
public record SnapshotHistory(Storage storage) {
    /** One snapshot. */
    public record Entry(long number, Instant committed, String description) {}

    /** How many snapshots were removed, and why any files that should have gone are still there. */
    public record Expiry(int snapshots, List<AxialException> failures) {}

    /** The start of a rollback's description, which the number of the restored snapshot follows. */
    public static final String ROLLBACK = "rollback to ";

    public List<Long> numbers() {
        return SnapshotFile.numbers(storage);
    }

    /** Returns the pins by which other databases keep this one's packs alive. */
    public HostPins pins() {
        return new HostPins(storage);
    }

    /** Lists the snapshots, oldest first. */
    public List<Entry> entries() {
        return numbers().stream().flatMap(number -> entry(number).stream()).toList();
    }

    /** A damaged snapshot is listed too, since the list is how to find one to roll back to. */
    private Optional<Entry> entry(long number) {
        try {
            return follow(number, file -> new Entry(number, file.committed(), file.description()));
        } catch (AxialException e) {
            return Optional.of(new Entry(number, Instant.EPOCH, String.valueOf(e.getMessage())));
        }
    }

    /**
     * Reads a snapshot's file and does something with it, unless there is none. A writer may meanwhile remove the file
     * or replace it, and delete packs that it named; a failure counts only if the file is still the same.
     */
    public <T> Optional<T> follow(long number, Function<SnapshotFile, T> action) {
        String name = SnapshotFile.name(number);
        for (Object stamp = storage.stamp(name); stamp != null; ) {
            try {
                return Optional.of(action.apply(SnapshotFile.read(storage, number)));
            } catch (AxialException e) {
                Object before = stamp;
                stamp = storage.stamp(name);
                if (before.equals(stamp)) {
                    throw Recovery.advise(e, storage, number);
                }
            }
        }
        return Optional.empty();
    }

    /** Does what {@link #follow} does, but fails if there is no such snapshot. */
    public <T> T require(long number, Function<SnapshotFile, T> action) {
        List<Long> kept = numbers();
        return (kept.contains(number) ? follow(number, action) : Optional.<T>empty())
                .orElseThrow(() -> ErrorCode.BAD_ARGUMENT.of(storage.describe("") + " has no snapshot " + number
                        + ". Its newest is " + kept.get(kept.size() - 1) + ", and its oldest " + kept.get(0) + "."));
    }

    /**
     * Makes a snapshot exist, in place of any with its number. Its packs must have been synced.
     *
     * @param visible called just before it can be seen, which it then may be even if this fails
     */
    public void publish(SnapshotFile file, Runnable visible) {
        storage.syncFolder(Pack.FOLDER);
        storage.replace(SnapshotFile.name(file.number()), file.encode(), visible);
    }

    /**
     * Removes all but the newest snapshots, and then every pack that neither those nor shared databases need. It throws only
     * if it has removed nothing. After that a file that will not go, as a mapped one will not on Windows, is left for the
     * next expiry.
     */
    public Expiry expire(int keep) {
        List<Long> numbers = numbers();
        int expired = 0;
        try {
            for (; expired < numbers.size() - keep; expired++) {
                storage.delete(SnapshotFile.name(numbers.get(expired)));
            }
            return new Expiry(expired, deletePacksUnusedBy(numbers.subList(expired, numbers.size())));
        } catch (AxialException e) {
            if (expired == 0) {
                throw e;
            }
            return new Expiry(expired, List.of(e));
        }
    }

    /** Does what {@link #expire} does, for a caller whose own outcome is settled. A failure is logged, and left for the next expiry. */
    public void tryExpire(int keep) {
        try {
            // On Windows it is routine that a pack cannot go yet, since some reader still has it mapped.
            expire(keep)
                    .failures()
                    .forEach(failure -> Log.debug("An old file is left for a later commit to remove.", failure));
        } catch (AxialException e) {
            Log.warn(
                    "The old files of " + storage.describe("")
                            + " could not be removed. A later commit or vacuum tries again.",
                    e);
        }
    }

    private List<AxialException> deletePacksUnusedBy(List<Long> kept) {
        Set<String> unused = new HashSet<>(storage.list(Pack.FOLDER));
        unused.removeIf(Pack.FILE_NAME.asMatchPredicate().negate());
        for (int newer = kept.size() - 1; newer >= 0 && !unused.isEmpty(); newer--) {
            SnapshotFile.read(storage, kept.get(newer))
                    .packs()
                    .keySet()
                    .forEach(id -> unused.remove(Pack.fileName(id)));
        }
        if (!unused.isEmpty()) {
            pins().packs().forEach(id -> unused.remove(Pack.fileName(id)));
        }
        if (!unused.isEmpty()) {
            // A power cut must not bring back a snapshot whose packs have gone.
            storage.syncFolder(SnapshotFile.FOLDER);
        }
        return storage.deleteEach(
                unused.stream().map(file -> Pack.FOLDER + "/" + file).toList());
    }

    /** Removes what a writer that failed or was killed left beside the snapshots. */
    void clearDrafts() {
        storage.list(SnapshotFile.FOLDER).stream()
                .filter(file -> file.endsWith(Storage.TEMPORARY_SUFFIX))
                .filter(SnapshotFile.NAME_OR_DRAFT.asMatchPredicate())
                .forEach(file -> storage.delete(SnapshotFile.FOLDER + "/" + file));
    }

    /** Returns the bytes that the snapshots and the packs take on disk. */
    public long bytes() {
        return Stream.of(SnapshotFile.FOLDER, Pack.FOLDER)
                .flatMap(folder -> storage.list(folder).stream().map(file -> folder + "/" + file))
                .mapToLong(storage::length)
                .sum();
    }
}
