package org.axialcube.internal.database.transaction;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.BlockRelocator;
import org.axialcube.internal.storage.file.Pack;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.write.compaction.StripeSplitter;
import org.axialcube.internal.write.compaction.TileMerger;
import org.axialcube.internal.write.compaction.TileRelocator;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * The compaction that goes with a commit of facts. It splits stripes that overflow, merges small tiles, and empties
 * packs that are mostly dead. Each of those has a budget in proportion to what the commit wrote, so a night costs the
 * same however long the history is.
 */
public final class Compaction {
    /** How many facts may be merged for each that was added. Keeping up takes about ten. */
    private static final int MERGED_PER_ADDED = 14;

    /** A pack is emptied once the newest snapshot needs less than this share of it. */
    private static final double MIN_LIVE = 0.5;

    private static final class Growth {
        final BitSet periods = new BitSet();
        final Set<Long> chunks = new HashSet<>();
        long facts;
    }

    private final Map<String, Growth> grown = new HashMap<>();

    /** Records that a cube has gained these tiles, or with none, that it has lost facts. */
    void record(Cube cube, Map<Long, List<Tile>> added) {
        Growth growth = grown.computeIfAbsent(cube.name(), name -> new Growth());
        added.forEach((address, tiles) -> {
            growth.chunks.add(address);
            growth.facts += tiles.stream().mapToLong(Tile::facts).sum();
            if (cube.timeAxis() >= 0) {
                growth.periods.set(cube.array().grid().cell(address)[cube.timeAxis()]);
            }
        });
    }

    /** Returns a state with the same rows in a better layout. {@code base} is the snapshot that the transaction started from. */
    Snapshot run(Snapshot state, Snapshot base, WriteContext context) {
        if (grown.isEmpty()) {
            return state;
        }
        Snapshot merged = state.withCubes(
                cube -> splitAndMerge(cube, context), context.out().packs());
        return emptySparsePacks(merged, base, context);
    }

    private BlockRef splitAndMerge(Cube cube, WriteContext context) {
        Growth growth = grown.get(cube.name());
        if (growth == null || growth.facts == 0) {
            return cube.root().ref();
        }
        long budget = MERGED_PER_ADDED * growth.facts;
        Cube split = StripeSplitter.splitDue(cube, budget, context);
        return TileMerger.mergeDue(split, growth.periods, growth.chunks, budget, context);
    }

    private static Snapshot emptySparsePacks(Snapshot merged, Snapshot base, WriteContext context) {
        Map<Long, Long> live = liveBytes(List.of(merged));
        List<Pack> sparse = base.packs().all().stream()
                .filter(pack -> live.containsKey(pack.id()) && !pack.isBorrowed() && isSparse(pack, live, MIN_LIVE))
                .sorted(Comparator.comparingLong(pack -> live.getOrDefault(pack.id(), 0L)))
                .toList();
        long budget = context.out().written() / 2;
        // A pack frees nothing until its last block has left, so only the first may exceed the budget.
        Set<Long> emptying = new HashSet<>();
        long planned = 0;
        for (Pack pack : sparse) {
            planned += live.getOrDefault(pack.id(), 0L);
            if (planned <= budget || emptying.isEmpty()) {
                emptying.add(pack.id());
            }
        }
        if (emptying.isEmpty()) {
            return merged;
        }
        // Tasks move the facts. What is left of the budget moves the axes, the dimensions and the rollups.
        BlockRelocator relocator = new BlockRelocator(emptying, budget, context.out());
        merged.cubes().forEach(cube -> TileRelocator.copyTiles(cube, relocator, context));
        return merged.moved(relocator);
    }

    public static boolean isSparse(Pack pack, Map<Long, Long> live, double leastShare) {
        return live.getOrDefault(pack.id(), 0L) < leastShare * pack.length();
    }

    /** Returns how many bytes of each pack some snapshots need, by the pack's id. */
    public static Map<Long, Long> liveBytes(List<Snapshot> snapshots) {
        Map<Long, Long> live = new HashMap<>();
        Set<BlockRef> seen = new HashSet<>();
        for (Snapshot snapshot : snapshots) {
            snapshot.forEachBlock(block -> {
                if (snapshots.size() == 1 || seen.add(block.ref())) {
                    live.merge(block.ref().pack(), (long) block.ref().length(), Long::sum);
                }
            });
        }
        return live;
    }
}
