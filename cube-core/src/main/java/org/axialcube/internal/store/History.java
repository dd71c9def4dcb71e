package org.axialcube.internal.store;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.axialcube.AxialException;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.file.Pack;
import org.axialcube.internal.file.Storage;

/**
 * The snapshot files of a database, and the packs that they keep alive. Whatever changes them needs the write lock.
 * Snapshots go oldest first, and before their packs, so those that are left are always consecutive and whole.
 */
public final class History {
    /** One snapshot. */
    public record Entry(long number, Instant committed, String description) {}

    private final Storage storage;

    History(Storage storage) {
        this.storage = storage;
    }

    List<Long> numbers() {
        return SnapshotFile.numbers(storage);
    }

    /** What it keeps for the databases that share it. */
    public Pins pins() {
        return new Pins(storage);
    }

    /** Oldest first. */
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
    <T> Optional<T> follow(long number, Function<SnapshotFile, T> action) {
        String name = SnapshotFile.name(number);
        for (Object stamp = storage.stamp(name); stamp != null; ) {
            try {
                return Optional.of(action.apply(SnapshotFile.read(storage, number)));
            } catch (AxialException e) {
                Object before = stamp;
                stamp = storage.stamp(name);
                if (before.equals(stamp)) {
                    throw e;
                }
            }
        }
        return Optional.empty();
    }

    /** As {@link #follow}, for a snapshot that somebody has asked for. */
    <T> T require(long number, Function<SnapshotFile, T> action) {
        List<Long> kept = numbers();
        return (kept.contains(number) ? follow(number, action) : Optional.<T>empty())
                .orElseThrow(() -> Fault.BAD_ARGUMENT.of(storage.describe("") + " has no snapshot " + number
                        + ". Its newest is " + kept.get(kept.size() - 1) + ", and its oldest " + kept.get(0) + "."));
    }

    /**
     * Makes a snapshot exist, in place of any with its number. Its packs have been synced.
     *
     * @param visible called just before it can be seen, which it then may be even if this fails
     */
    void publish(SnapshotFile file, Runnable visible) {
        storage.syncFolder(Pack.FOLDER);
        storage.replace(SnapshotFile.name(file.number()), file.encode(), visible);
    }

    /** Removes all but the newest snapshots, and then every pack that neither those nor shared databases need. Returns how many went. */
    int expire(int keep) {
        List<Long> numbers = numbers();
        int expired = Math.max(0, numbers.size() - keep);
        for (long number : numbers.subList(0, expired)) {
            storage.delete(SnapshotFile.name(number));
        }
        Set<String> unused = new HashSet<>(storage.list(Pack.FOLDER));
        unused.removeIf(Pack.FILE_NAME.asMatchPredicate().negate());
        for (int newer = numbers.size() - 1; newer >= expired && !unused.isEmpty(); newer--) {
            SnapshotFile.read(storage, numbers.get(newer))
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
            unused.forEach(file -> storage.delete(Pack.FOLDER + "/" + file));
        }
        return expired;
    }

    /** Removes what a writer that failed or was killed left beside the snapshots. */
    void clearDrafts() {
        storage.list(SnapshotFile.FOLDER).stream()
                .filter(file -> file.endsWith(Storage.DRAFT))
                .filter(SnapshotFile.NAME_OR_DRAFT.asMatchPredicate())
                .forEach(file -> storage.delete(SnapshotFile.FOLDER + "/" + file));
    }

    /** What the snapshots and the packs take on disk. */
    public long bytes() {
        return Stream.of(SnapshotFile.FOLDER, Pack.FOLDER)
                .flatMap(folder -> storage.list(folder).stream().map(file -> folder + "/" + file))
                .mapToLong(storage::length)
                .sum();
    }
}
