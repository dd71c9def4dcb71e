package org.axialcube.internal.rollup.build;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.storage.encoding.ColumnBlock;
import org.axialcube.internal.storage.encoding.ColumnBlockWriter;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.SpillStore;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** The cells of one rollup that are to be computed. It then holds them in spilled blocks until they are written. */
final class BuildPlan implements Serializable {
    /** A coarser plan that is computed from its parent's cells, with the mapping that gives each of its levels. */
    record Child(BuildPlan plan, List<KeyMapping> mappings) implements Serializable {}

    /** Gives one level of a plan: an axis of the input, and the class of each member of that axis. */
    record KeyMapping(int axis, MemberClasses classes) implements Serializable {}

    private final Grain grain;
    private final List<MemberClasses> classMaps;
    private final List<Child> children = new ArrayList<>();
    private final Queue<Block> spilled = new ConcurrentLinkedQueue<>();

    /** Creates a plan, given for each level of its grain the class of each member of the cube's axis. */
    BuildPlan(Grain grain, List<MemberClasses> classMaps) {
        this.grain = grain;
        this.classMaps = classMaps;
    }

    Grain grain() {
        return grain;
    }

    List<MemberClasses> classMaps() {
        return classMaps;
    }

    List<Integer> classCounts() {
        return Lists.map(classMaps, MemberClasses::count);
    }

    List<Child> children() {
        return children;
    }

    /** Returns how many cells it could have. */
    double maxCells() {
        return classMaps.stream().mapToDouble(MemberClasses::count).reduce(1, (a, b) -> a * b);
    }

    /** Returns the mappings that compute this plan from the cells of a finer one, if that can be done. */
    Optional<List<KeyMapping>> mappingsFrom(BuildPlan finer) {
        List<Integer> axes = finer.grain.axisIds();
        if (!finer.grain.summarizes(grain) || !axes.containsAll(grain.axisIds())) {
            return Optional.empty();
        }
        List<KeyMapping> mappings = new ArrayList<>();
        for (int id : grain.axisIds()) {
            Optional<MemberClasses> classes =
                    finer.classMaps.get(axes.indexOf(id)).into(classMaps.get(mappings.size()));
            if (classes.isEmpty()) {
                return Optional.empty();
            }
            mappings.add(new KeyMapping(axes.indexOf(id), classes.get()));
        }
        return Optional.of(mappings);
    }

    /** Spills some of the plan's cells. Any thread may call this. */
    void spill(List<Vector> columns, SpillStore spill) {
        spilled.add(spill.spill(ColumnBlockWriter.temporary(columns)));
    }

    /** Removes the blocks of cells that have been spilled so far, and returns them. */
    List<Block> takeSpilled() {
        List<Block> blocks = List.copyOf(spilled);
        spilled.clear();
        return blocks;
    }

    void addSpilled(List<Block> blocks) {
        spilled.addAll(blocks);
    }

    /** Returns this plan and all those that are computed from it. */
    Stream<BuildPlan> all() {
        return Stream.concat(
                Stream.of(this), children.stream().flatMap(child -> child.plan().all()));
    }

    /** Returns the spilled cells, which can be read only once. */
    Batches cells(SpillStore spill) {
        List<Type> types = grain.types();
        return () -> {
            Block block = spilled.poll();
            if (block == null) {
                return null;
            }
            Batch cells = ColumnBlock.of(block).readAll(types);
            spill.discard(block);
            return cells;
        };
    }
}
