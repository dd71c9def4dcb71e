package org.axialcube.internal.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.axialcube.internal.append.Merger;
import org.axialcube.internal.append.Workshop;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.file.Mover;
import org.axialcube.internal.file.Pack;
import org.axialcube.internal.file.Storage;
import org.axialcube.internal.table.Table;
import org.axialcube.internal.value.Lists;

/**
 * Gives space back: drops old snapshots, and writes the others again without what they do not need. Each is replaced by
 * one with the same number and the same rows, so wherever this stops, every snapshot that is left is whole.
 */
public final class Vacuum {
    private static final double LEAST_LIVE = 0.9;

    /** Packs smaller than this are joined. */
    private static final int SMALL_PACK = 4 << 20;

    /** What it did. */
    public record Result(int snapshotsRemoved, long bytesBefore, long bytesAfter) {}

    private Vacuum() {}

    static Result run(Draft draft, Storage storage, Snapshot known, int keep) {
        History history = draft.history();
        Workshop shop = draft.shop();
        long before = history.bytes();
        // If the newest snapshot is damaged, an older one may be all that is sound.
        known.packs().all().forEach(Pack::checkWhole);
        known.tables().forEach(Table::verify);
        int removed = history.expire(keep);
        List<SnapshotFile> files = Lists.map(history.numbers(), number -> SnapshotFile.read(storage, number));
        List<Snapshot> stored = new ArrayList<>();
        for (SnapshotFile file : files) {
            Snapshot previous = stored.isEmpty() ? known : stored.get(stored.size() - 1);
            stored.add(draft.buildOn(previous.open(file, storage, shop.out().packs())));
        }
        // A pack that is borrowed or lent would stay where it is, so emptying it would only take more space.
        Set<Long> lent = history.pins().packs();
        List<Pack> packs = shop.out().packs().all().stream()
                .filter(pack -> !pack.isBorrowed() && !lent.contains(pack.id()))
                .toList();
        // While older snapshots hold the small tiles, merging them would only take more space.
        List<Snapshot> states = stored.size() == 1 ? List.of(merged(stored.get(0), shop)) : stored;
        Map<Long, Long> live = Tidying.liveBytes(states);
        boolean manySmall =
                packs.stream().filter(pack -> pack.bytes().limit() < SMALL_PACK).count() > 1;
        Mover mover = new Mover(
                packs.stream()
                        .filter(pack -> Tidying.isSparse(pack, live, LEAST_LIVE)
                                || (manySmall && pack.bytes().limit() < SMALL_PACK))
                        .map(Pack::id)
                        .collect(Collectors.toSet()),
                Long.MAX_VALUE,
                shop.out());
        List<Snapshot> moved = Lists.map(states, state -> state.moved(mover));
        for (int i = 0; shop.out().written() > 0 && i < files.size(); i++) {
            draft.publish(moved.get(i), files.get(i).committed(), files.get(i).description());
        }
        history.expire(keep);
        Optional.ofNullable(known.lease())
                .ifPresent(lease -> new Pins(lease.require(storage)).trim(lease.id(), storage));
        return new Result(removed, before, history.bytes());
    }

    private static Snapshot merged(Snapshot snapshot, Workshop shop) {
        Snapshot merged = snapshot;
        for (Cube cube : snapshot.cubes()) {
            merged = merged.with(cube, Merger.mergeAll(cube, shop), shop.out().packs());
        }
        return merged;
    }
}
