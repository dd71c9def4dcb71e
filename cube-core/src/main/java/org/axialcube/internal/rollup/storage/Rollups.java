package org.axialcube.internal.rollup.storage;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.BlockBytes;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.BlockRelocator;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** One version of a cube's rollups, with the query patterns that they were chosen for. */
public final class Rollups {
    /** A cube has this until its first facts are loaded, or if an older format stored it. */
    public static final Rollups NONE = new Rollups(null, 0, List.of(), List.of());

    private final @Nullable Block root;
    private final long factsAtChoice;
    private final List<QueryPattern> patterns;
    private final List<Rollup> all;
    private final List<Rollup> smallestFirst;

    private Rollups(@Nullable Block root, long factsAtChoice, List<QueryPattern> patterns, List<Rollup> all) {
        this.root = root;
        this.factsAtChoice = factsAtChoice;
        this.patterns = patterns;
        this.all = all;
        this.smallestFirst = all.stream()
                .sorted(Comparator.comparingLong(rollup -> rollup.cells().rowCount()))
                .toList();
    }

    /** Opens a version, which shares with this one whatever the two have in common. */
    public Rollups open(Block block, PackResolver packs) {
        if (block.equals(root)) {
            return this;
        }
        ByteReader in = block.head();
        long facts = in.varint();
        List<QueryPattern> tuned = in.list(() -> QueryPattern.read(in));
        List<RollupAxis> known = axes(all);
        List<RollupAxis> axes = in.list(() -> RollupAxis.read(in, packs, known));
        return new Rollups(block, facts, tuned, in.list(() -> Rollup.read(in, packs, axes, all)));
    }

    /** Writes another version, and returns its root. Nothing is written if it is the same as this one. */
    public Optional<BlockRef> write(long facts, List<QueryPattern> tuned, List<Rollup> rollups, PackWriter out) {
        if (facts == factsAtChoice && tuned.equals(patterns) && rollups.equals(all)) {
            return root();
        }
        List<RollupAxis> axes = axes(rollups);
        ByteWriter bytes = new ByteWriter().varint(facts);
        bytes.list(tuned, pattern -> pattern.write(bytes));
        bytes.list(axes, axis -> axis.write(bytes));
        bytes.list(rollups, rollup -> rollup.write(bytes, axes));
        return Optional.of(out.add(BlockBytes.of(bytes)));
    }

    /** Relocates every block, and returns the new root. */
    public Optional<BlockRef> relocated(BlockRelocator relocator) {
        Map<RollupAxis, RollupAxis> axes = new HashMap<>();
        UnaryOperator<RollupAxis> once = axis -> axes.computeIfAbsent(axis, each -> each.relocated(relocator));
        List<Rollup> moved = Lists.map(all, rollup -> rollup.relocated(relocator, Lists.map(rollup.axes(), once)));
        return moved.equals(all)
                ? Optional.ofNullable(root).map(block -> relocator.move(block).ref())
                : write(factsAtChoice, patterns, moved, relocator.out());
    }

    public Optional<BlockRef> root() {
        return Optional.ofNullable(root).map(Block::ref);
    }

    /** How many facts the cube had when the rollups were last chosen. */
    public long factsAtChoice() {
        return factsAtChoice;
    }

    /** The queries that the cube was last tuned for. */
    public List<QueryPattern> patterns() {
        return patterns;
    }

    /** Returns the rollups, most valuable first. When the budget is short, they are dropped from the end. */
    public List<Rollup> all() {
        return all;
    }

    public List<Rollup> smallestFirst() {
        return smallestFirst;
    }

    public void forEachBlock(Consumer<Block> visitor) {
        Optional.ofNullable(root).ifPresent(visitor);
        forEachBlock(all, visitor);
    }

    /** Returns the bytes on disk that count against the budget. Declared rollups and a host's blocks do not. */
    public static long budgetedBytes(List<Rollup> rollups) {
        LongAdder bytes = new LongAdder();
        List<Rollup> budgeted = rollups.stream()
                .filter(rollup -> rollup.definition().origin() != RollupDefinition.Origin.DECLARED)
                .toList();
        forEachBlock(
                budgeted,
                block -> bytes.add(block.pack().isBorrowed() ? 0 : block.ref().length()));
        return bytes.sum();
    }

    private static void forEachBlock(List<Rollup> rollups, Consumer<Block> visitor) {
        axes(rollups).forEach(axis -> axis.blocks().forEach(visitor));
        rollups.forEach(rollup -> rollup.cells().forEachBlock(visitor));
    }

    /** Returns the axes that some rollups use, each once. */
    public static List<RollupAxis> axes(List<Rollup> rollups) {
        return rollups.stream()
                .flatMap(rollup -> rollup.axes().stream())
                .distinct()
                .toList();
    }
}
