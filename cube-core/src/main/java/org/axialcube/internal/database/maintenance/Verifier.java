package org.axialcube.internal.database.maintenance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.axialcube.AxialException;
import org.axialcube.internal.database.snapshot.Recovery;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.snapshot.SnapshotFile;
import org.axialcube.internal.database.snapshot.SnapshotHistory;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.rollup.build.RollupVerifier;
import org.axialcube.internal.rollup.storage.Rollup;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.Damage;
import org.axialcube.internal.storage.file.Pack;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.file.SpillStore;
import org.axialcube.internal.storage.file.Storage;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.write.ingest.WriteContext;

/** Checks every byte of every snapshot, and the newest one's rollups against its facts. It takes no lock. */
public final class Verifier {
    /** The counts of what was checked, and a sentence for each problem. One about a damaged file names that file. */
    public record Result(int snapshots, int files, long bytes, int rollups, List<String> problems) {}

    private final Storage storage;
    private final SnapshotHistory history;
    private final Store store;
    private final Set<String> problems = new LinkedHashSet<>();
    private final Set<Long> packsChecked = new HashSet<>();
    private final Set<Long> damagedPacks = new HashSet<>();
    private final Set<Long> damagedSnapshots = new HashSet<>();

    /** The failures of files. The advice for them is known only when all have been checked. */
    private final List<AxialException> damage = new ArrayList<>();

    private long bytes;
    private int rollups;

    private Verifier(Store store) {
        this.store = store;
        this.storage = store.storage();
        this.history = store.history();
    }

    public static Result run(Store store) {
        return new Verifier(store).run();
    }

    private Result run() {
        List<Long> numbers = history.numbers();
        long newest = numbers.get(numbers.size() - 1);
        for (int i = 0; i < numbers.size(); i++) {
            long number = numbers.get(i);
            if (i > 0
                    && numbers.get(i - 1) + 1 < number
                    && storage.stamp(SnapshotFile.name(number - 1)) == null
                    && storage.stamp(SnapshotFile.name(numbers.get(i - 1))) != null) {
                problems.add(storage.describe(SnapshotFile.name(number - 1)) + " is missing.");
            }
            checkSnapshot(number);
        }
        damage.forEach(failure ->
                report(failure, () -> Recovery.advice(storage, number -> !damagedSnapshots.contains(number))));
        if (problems.isEmpty()) {
            reportFailureOf(() -> history.follow(newest, file -> Snapshot.NONE.open(file, storage))
                    .ifPresent(this::checkContents));
        }
        reportFailureOf(history.pins()::all);
        store.log()
                .damagedFiles()
                .forEach(file -> problems.add(storage.describe(file)
                        + " is damaged. It holds no data, only advice for tuning, and can be deleted."));
        return new Result(numbers.size(), numbers.size() + packsChecked.size(), bytes, rollups, List.copyOf(problems));
    }

    private void reportFailureOf(Runnable check) {
        try {
            check.run();
        } catch (AxialException e) {
            report(e, () -> Recovery.RESTORE);
        }
    }

    private void report(AxialException failure, Supplier<String> advice) {
        problems.add(String.valueOf(Damage.withAdvice(failure, advice).getMessage()));
    }

    private void checkSnapshot(long number) {
        try {
            checkPacks(SnapshotFile.readWithoutAdvice(storage, number));
        } catch (AxialException e) {
            // A writer may have just removed the snapshot, and that is no damage.
            if (storage.stamp(SnapshotFile.name(number)) != null) {
                damage.add(e);
                damagedSnapshots.add(number);
            }
        }
    }

    private void checkPacks(SnapshotFile file) {
        Object stamp = storage.stamp(SnapshotFile.name(file.number()));
        LongFunction<Pack> opener = file.packOpener(storage);
        file.packs().forEach((id, length) -> {
            try {
                if (!packsChecked.contains(id)) {
                    opener.apply(id).checkWhole();
                    bytes += length;
                }
            } catch (AxialException e) {
                // A writer may have just deleted the pack, but only after the snapshot that named it.
                if (stamp == null
                        || !stamp.equals(storage.stamp(SnapshotFile.name(file.number())))
                        || !SnapshotFile.read(storage, file.number()).packs().containsKey(id)) {
                    return;
                }
                damage.add(e);
                damagedPacks.add(id);
            }
            packsChecked.add(id);
        });
        if (!Collections.disjoint(damagedPacks, file.packs().keySet())) {
            damagedSnapshots.add(file.number());
        }
    }

    /**
     * Verifies each column and each rollup. Sound packs are not enough, since an earlier release may have copied a
     * damaged column into one.
     */
    private void checkContents(Snapshot snapshot) {
        WriteContext context = new WriteContext(
                new PackWriter(storage, new PackResolver()), SpillStore.inMemory(storage), store.workers());
        for (Table table : snapshot.tables()) {
            reportFailureOf(table::verify);
        }
        for (Cube cube : problems.isEmpty() ? snapshot.cubes() : List.<Cube>of()) {
            for (Rollup rollup : snapshot.rollups(cube.name()).all()) {
                rollups++;
                reportFailureOf(() -> {
                    rollup.cells().verify();
                    if (!new RollupVerifier(cube, context).agrees(rollup)) {
                        problems.add("The rollup " + rollup.definition().name() + " of "
                                + cube.name()
                                + " does not agree with its facts. To build it again, apply the model without its rollups"
                                + " and with rollup_budget: 0%, and then as it was.");
                    }
                });
            }
        }
    }
}
