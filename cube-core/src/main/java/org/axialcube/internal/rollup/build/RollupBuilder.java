package org.axialcube.internal.rollup.build;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.rollup.storage.Attribute;
import org.axialcube.internal.rollup.storage.Attributes;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.rollup.storage.Rollup;
import org.axialcube.internal.rollup.storage.RollupAxis;
import org.axialcube.internal.rollup.storage.RollupDefinition;
import org.axialcube.internal.rollup.storage.Rollups;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.storage.layout.Ancestry;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.BitSets;
import org.axialcube.internal.value.DictionaryColumn;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.delete.RowDeleter;
import org.axialcube.internal.write.ingest.CubeWriter;
import org.axialcube.internal.write.ingest.LayoutPolicy;
import org.axialcube.internal.write.ingest.ProgressListener;
import org.axialcube.internal.write.ingest.WriteContext;

/** Writes the rollups of one version of a cube: whole, or just what a change adds to them or moves within them. */
public final class RollupBuilder {
    private final Attributes attributes;
    private final Cube cube;
    private final Ancestry ancestry;
    private final WriteContext context;
    private final Map<RollupAxis, MemberClasses> classMaps = new HashMap<>();

    RollupBuilder(Attributes attributes, Ancestry ancestry, WriteContext context) {
        this.attributes = attributes;
        this.cube = attributes.cube();
        this.ancestry = ancestry;
        this.context = context;
    }

    /** Builds rollups of all the facts. They share the existing ones' levels, and use their cells where possible. */
    List<Rollup> build(List<RollupDefinition> definitions, List<Rollup> existing) {
        Map<List<Attribute>, RollupAxis> levels = new HashMap<>();
        Rollups.axes(existing).forEach(level -> levels.put(level.attributes(), level));
        int timeId = cube.timeAxis() < 0 ? 0 : cube.axis(cube.timeAxis()).id();
        List<Rollup> empty = Lists.map(definitions, definition -> {
            Grain grain = definition.grain();
            List<RollupAxis> axes = Lists.map(
                    grain.attributesByAxis(),
                    level -> levels.computeIfAbsent(level, fresh -> extended(RollupAxis.empty(fresh))));
            return new Rollup(definition, timeId, axes, emptyCells(grain.spec(timeId)));
        });
        return add(empty, this::classMap, existing, cube.array().tiles());
    }

    /** Returns the rollups with the facts of some new tiles added. */
    List<Rollup> append(List<Rollup> rollups, List<PlacedTile> tiles) {
        Map<RollupAxis, RollupAxis> grown = new HashMap<>();
        List<Rollup> extended = Lists.map(
                rollups,
                rollup -> rollup.with(
                        Lists.map(rollup.axes(), level -> grown.computeIfAbsent(level, this::extended)),
                        rollup.cells()));
        return add(extended, this::classMap, List.of(), tiles);
    }

    /**
     * Returns the rollups after a level has been made to agree with the dimensions again. A minimum or a bitmap cannot
     * be subtracted from. So the cells of each class that has lost a member are deleted, and its former members are
     * added again.
     */
    List<Rollup> regroup(List<Rollup> rollups, RollupAxis level) {
        int[] before = classMap(level).classOf();
        int[] after = ClassRenumbering.align(before, attributes.classify(level.attributes()));
        BitSet staleClasses = BitSets.of(IntStream.range(0, before.length)
                .filter(member -> before[member] != after[member])
                .map(member -> before[member]));
        if (staleClasses.isEmpty()) {
            return rollups;
        }
        RollupAxis aligned = level.with(after, context.out());
        MemberClasses redone = new MemberClasses(IntStream.range(0, before.length)
                .map(member -> staleClasses.get(before[member]) ? after[member] : MemberClasses.SKIP)
                .toArray());
        List<Rollup> erased = new ArrayList<>();
        List<Rollup> others = new ArrayList<>();
        for (Rollup rollup : rollups) {
            if (rollup.axes().contains(level)) {
                List<RollupAxis> axes = Lists.map(rollup.axes(), each -> each.equals(level) ? aligned : each);
                erased.add(rollup.with(axes, without(rollup, level, staleClasses)));
            } else {
                others.add(rollup);
            }
        }
        Function<RollupAxis, MemberClasses> classMapOf = each -> each.equals(aligned) ? redone : classMap(each);
        Iterator<Rollup> refilled =
                add(erased, classMapOf, others, cube.array().tiles()).iterator();
        return Lists.map(rollups, rollup -> rollup.axes().contains(level) ? refilled.next() : rollup);
    }

    /**
     * Returns the rollups after a deletion of facts that named only these members of each axis. Each rollup loses the
     * classes of those members on the axis where they are fewest, and has them summed again from a finer rollup or from
     * the facts.
     */
    public List<Rollup> afterDelete(List<Rollup> rollups, List<BitSet> members) {
        List<Rollup> finestFirst = rollups.stream()
                .sorted(Comparator.comparingLong(rollup -> -rollup.cells().rowCount()))
                .toList();
        List<Rollup> repaired = new ArrayList<>();
        for (Rollup rollup : finestFirst) {
            ToDoubleFunction<RollupAxis> staleShare =
                    each -> (double) classesOf(each, members).cardinality()
                            / classMap(each).count();
            RollupAxis level = rollup.axes().stream()
                    .min(Comparator.comparingDouble(staleShare))
                    .filter(each -> staleShare.applyAsDouble(each) < 1)
                    .orElse(null);
            BitSet staleClasses = level == null ? new BitSet() : classesOf(level, members);

            Cube left = level == null ? emptyCells(rollup.cells().spec()) : without(rollup, level, staleClasses);
            repaired.addAll(add(
                    List.of(rollup.with(rollup.axes(), left)),
                    each -> each.equals(level) ? classMap(each).only(staleClasses::get) : classMap(each),
                    List.copyOf(repaired),
                    cube.array().tiles()));
        }
        return Lists.map(rollups, rollup -> repaired.get(finestFirst.indexOf(rollup)));
    }

    private BitSet classesOf(RollupAxis level, List<BitSet> members) {
        int[] classOf = classMap(level).classOf();
        return BitSets.of(members.get(cube.axisWithId(level.axisId())).stream().map(member -> classOf[member]));
    }

    /** Returns a rollup's cells, except those in some classes of one of its levels. */
    private Cube without(Rollup rollup, RollupAxis level, BitSet classes) {
        Cube cells = rollup.cells();
        int axis = rollup.axes().indexOf(level);
        long[] keys = cells.axis(axis).keys().longs();
        Map<Tile, BitSet> rows = RowDeleter.rowsAt(cells, axis, member -> classes.get((int) keys[member]));
        return cells.open(
                RowDeleter.delete(cells, rows, List.of(), context).root(),
                context.out().packs());
    }

    /** Adds the facts of some tiles, which the {@code parents} summarize, to each rollup. */
    private List<Rollup> add(
            List<Rollup> rollups,
            Function<RollupAxis, MemberClasses> classMapOf,
            List<Rollup> parents,
            List<PlacedTile> tiles) {
        List<BuildPlan> plans =
                Lists.map(rollups, rollup -> new BuildPlan(rollup.grain(), Lists.map(rollup.axes(), classMapOf)));
        List<BuildScheduler.Existing> existing = Lists.map(
                parents, parent -> new BuildScheduler.Existing(parent, Lists.map(parent.axes(), this::classMap)));
        BuildScheduler.compute(plans, existing, cube, tiles, context);
        return Lists.generate(
                rollups.size(),
                index -> write(rollups.get(index), plans.get(index).cells(context.spill())));
    }

    private Rollup write(Rollup rollup, Batches cells) {
        List<int[]> examples = Lists.map(
                rollup.axes(),
                level -> DictionaryColumn.representatives(classMap(level).classOf()));
        LayoutPolicy policy = new RollupLayoutPolicy(rollup.grain(), examples, attributes, ancestry, context.workers());
        BlockRef root = new CubeWriter(rollup.cells(), policy, context)
                .append(cells, ProgressListener.NONE)
                .root();
        return rollup.with(
                rollup.axes(), rollup.cells().open(root, context.out().packs()));
    }

    private RollupAxis extended(RollupAxis level) {
        int members = attributes.axis(level.axisId()).size();
        if (level.isByKey() || level.classes(members).length == members) {
            return level;
        }
        return level.with(
                ClassRenumbering.extend(level.classes(members), attributes.classify(level.attributes())),
                context.out());
    }

    private MemberClasses classMap(RollupAxis level) {
        return classMaps.computeIfAbsent(
                level,
                each -> new MemberClasses(
                        each.classes(attributes.axis(each.axisId()).size())));
    }

    private Cube emptyCells(CubeSpec spec) {
        PackResolver packs = context.out().packs();
        return new Cube(spec, packs.block(Cube.create(spec, context.out())), packs, null);
    }
}
