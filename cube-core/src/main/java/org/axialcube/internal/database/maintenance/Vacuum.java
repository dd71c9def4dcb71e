package org.axialcube.internal.database.maintenance;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.axialcube.AxialException;
import org.axialcube.internal.database.snapshot.HostPins;
import org.axialcube.internal.database.snapshot.HostReference;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.snapshot.SnapshotFile;
import org.axialcube.internal.database.snapshot.SnapshotHistory;
import org.axialcube.internal.database.snapshot.StagedFiles;
import org.axialcube.internal.database.transaction.Compaction;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.storage.file.BlockRelocator;
import org.axialcube.internal.storage.file.Pack;
import org.axialcube.internal.storage.file.Storage;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.compaction.TileMerger;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * Gives space back: writes the newest snapshots again without what they do not need, and then drops the others. Each is
 * replaced by one with the same number and the same rows, and nothing is dropped until all of that has succeeded. So a
 * vacuum that fails leaves every snapshot.
 */
public final class Vacuum {
    private static final double MIN_LIVE = 0.9;

    /** Packs smaller than this are joined. */
    private static final int SMALL_PACK = 4 << 20;

    private static final String IF_FULL = " No snapshot was removed. If the disk is too full for a vacuum, lower"
            + " keep_snapshots in the model and run `axial apply`, which removes old snapshots without rewriting any.";

    /**
     * The outcome of a vacuum.
     *
     * @param warnings a sentence for each file that should have gone and is left for a later commit or vacuum
     */
    public record Result(int snapshotsRemoved, long bytesBefore, long bytesAfter, List<String> warnings) {}

    private Vacuum() {}

    /** Removes all but the newest snapshots, and all that those do not need. */
    public static Result run(Store store, int keep, Duration lockTimeout) {
        if (keep < 1) {
            throw ErrorCode.BAD_ARGUMENT.of("A database keeps at least 1 snapshot, not " + keep + ".");
        }
        store.current();
        try (StagedFiles staged = store.lock(lockTimeout)) {
            return run(staged, store.storage(), store.current(), keep);
        }
    }

    private static Result run(StagedFiles staged, Storage storage, Snapshot current, int keep) {
        SnapshotHistory history = staged.history();
        long before = history.bytes();
        Snapshot known = staged.buildOn(current);
        // If the newest snapshot is damaged, an older one may be all that is sound.
        known.packs().all().forEach(Pack::checkWhole);
        known.tables().forEach(Table::verify);
        HostReference hostReference = known.hostReference();
        HostPins atHost = hostReference == null ? null : new HostPins(hostReference.require(storage));

        List<Long> numbers = history.numbers();
        List<SnapshotFile> kept = Lists.map(
                numbers.subList(Math.max(0, numbers.size() - keep), numbers.size()),
                number -> SnapshotFile.read(storage, number));
        // Deleting the packs that no snapshot names, such as a killed writer's, makes room for the rewriting. That
        // may fail, since an old snapshot can be too damaged to say what it names.
        history.tryExpire(Integer.MAX_VALUE);
        try {
            rewrite(staged, storage, known, kept);
        } catch (AxialException e) {
            throw ErrorCode.IO.is(e) ? ErrorCode.IO.of(e.getMessage() + IF_FULL, e) : e;
        }

        SnapshotHistory.Expiry expiry = history.expire(keep);
        List<AxialException> failures = new ArrayList<>(expiry.failures());
        if (hostReference != null && atHost != null) {
            try {
                atHost.trim(hostReference.id(), storage);
            } catch (AxialException e) {
                failures.add(e);
            }
        }
        List<String> warnings = Lists.map(failures, failure -> String.valueOf(failure.getMessage()));
        return new Result(expiry.snapshots(), before, history.bytes(), warnings);
    }

    private static void rewrite(StagedFiles staged, Storage storage, Snapshot known, List<SnapshotFile> files) {
        WriteContext context = staged.context();
        List<Snapshot> states = new ArrayList<>();
        for (SnapshotFile file : files) {
            Snapshot previous = states.isEmpty() ? known : states.get(states.size() - 1);
            states.add(staged.buildOn(previous.open(file, storage, context.out().packs())));
        }
        // A pack that is borrowed or lent would stay where it is, so emptying it would only take more space.
        Set<Long> lent = staged.history().pins().packs();
        List<Pack> packs = context.out().packs().all().stream()
                .filter(pack -> !pack.isBorrowed() && !lent.contains(pack.id()))
                .toList();
        // While older snapshots hold the small tiles, merging them would only take more space.
        if (states.size() == 1) {
            states.set(0, merged(states.get(0), context));
        }
        Map<Long, Long> live = Compaction.liveBytes(states);
        boolean manySmall =
                packs.stream().filter(pack -> pack.length() < SMALL_PACK).count() > 1;
        Set<Long> emptying = packs.stream()
                .filter(pack -> Compaction.isSparse(pack, live, MIN_LIVE) || (manySmall && pack.length() < SMALL_PACK))
                .map(Pack::id)
                .collect(Collectors.toSet());
        BlockRelocator relocator = new BlockRelocator(emptying, Long.MAX_VALUE, context.out());
        List<Snapshot> moved = Lists.map(states, state -> state.moved(relocator));
        for (int i = 0; context.out().written() > 0 && i < files.size(); i++) {
            staged.publish(moved.get(i), files.get(i).committed(), files.get(i).description());
        }
    }

    /** Returns the same state with each cube's small tiles merged. */
    private static Snapshot merged(Snapshot state, WriteContext context) {
        return state.withCubes(
                cube -> TileMerger.mergeAll(cube, context), context.out().packs());
    }
}
