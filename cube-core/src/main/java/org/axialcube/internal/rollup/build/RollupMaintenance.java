package org.axialcube.internal.rollup.build;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.rollup.advisor.DeclaredRollups;
import org.axialcube.internal.rollup.advisor.RollupAdvisor;
import org.axialcube.internal.rollup.routing.RollupTables;
import org.axialcube.internal.rollup.storage.Attribute;
import org.axialcube.internal.rollup.storage.Attributes;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.rollup.storage.QueryPattern;
import org.axialcube.internal.rollup.storage.Rollup;
import org.axialcube.internal.rollup.storage.RollupAxis;
import org.axialcube.internal.rollup.storage.RollupDefinition;
import org.axialcube.internal.rollup.storage.Rollups;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.storage.dimension.Dimension;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.layout.Ancestry;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.ingest.CubeWriter;
import org.axialcube.internal.write.ingest.WriteContext;

/** Brings one cube's rollups up to date with one step of a transaction. Each public method returns their new root. */
public final class RollupMaintenance {
    /** Rollups are chosen again when a cube or a dimension has grown by this factor, or a cube has shrunk by it, so each row pays a constant. */
    private static final int GROWTH = 2;

    private final Model model;
    private final Attributes attributes;
    private final Cube cube;
    private final Rollups before;
    private final WriteContext context;
    private final RollupBuilder builder;
    private List<QueryPattern> patterns;
    private List<Rollup> rollups;
    private long factsAtChoice;
    private boolean chosen;

    /** Starts from the tables as the step has left them, and the rollups as they were before it. */
    public RollupMaintenance(Model model, RollupTables tables, Cube cube, WriteContext context) {
        this.model = model;
        this.attributes = new Attributes(cube, tables::dimension);
        this.cube = cube;
        this.before = tables.rollups(cube.name());
        this.context = context;
        this.builder = new RollupBuilder(attributes, new Ancestry(model, tables::dimension), context);
        this.patterns = before.patterns();
        this.rollups = before.all();
        this.factsAtChoice = before.factsAtChoice();
    }

    public Optional<BlockRef> afterAppend(CubeWriter.AppendResult appended) {
        List<PlacedTile> tiles = new ArrayList<>();
        appended.tiles()
                .forEach((address, fresh) -> fresh.forEach(tile ->
                        tiles.add(new PlacedTile(tile, cube.array().grid().cell(address)))));
        rollups = appended.relayout() ? List.of() : builder.append(rollups, tiles);
        if (appended.relayout() || cube.rowCount() >= GROWTH * factsAtChoice) {
            choose(true);
        }
        return finish();
    }

    /** Follows a deletion of facts that named only these members of each axis. */
    public Optional<BlockRef> afterDelete(List<BitSet> members) {
        boolean shrunk = GROWTH * cube.rowCount() <= factsAtChoice;
        rollups = shrunk ? List.of() : builder.afterDelete(rollups, members);
        if (shrunk) {
            choose(true);
        }
        return finish();
    }

    /** Follows the adding, changing or deleting of a dimension's rows. */
    public Optional<BlockRef> afterDimensionChange(Dimension old, Dimension changed) {
        Predicate<Attribute> affected = attribute -> attributes.passesThrough(attribute, changed);
        regroup(affected);
        boolean referenced = cube.spec().columns().stream()
                .anyMatch(column -> column.isAxis() && changed.name().equals(column.references()));
        if (referenced && changed.size() >= GROWTH * old.size()) {
            choose(false);
        }
        return finish();
    }

    public Optional<BlockRef> afterModelChange(Model earlier) {
        CubeSpec old = earlier.find(cube.name()).orElse(null) instanceof CubeSpec spec ? spec : cube.spec();
        int known = rollups.size();
        rollups = rollups.stream()
                .filter(rollup -> cube.rowCount() > 0 && rollup.grain().exists(attributes))
                .toList();
        regroup(attribute -> true);
        List<RollupDefinition> declared = rollups.stream()
                .map(Rollup::definition)
                .filter(definition -> definition.origin() == RollupDefinition.Origin.DECLARED)
                .toList();
        if (rollups.size() < known
                || !declared.equals(new DeclaredRollups(model, attributes).definitions())
                || old.budgetShare() != cube.spec().budgetShare()
                || !measures(old).containsAll(measures(cube.spec()))) {
            choose(false);
        }
        return finish();
    }

    /**
     * Follows a step that has hidden some of the cube's facts. A declared rollup that cannot be narrowed is built again.
     *
     * @param narrow returns those of the rollups that it can make agree with the facts that are left
     */
    public Optional<BlockRef> afterNarrowing(BiFunction<List<Rollup>, RollupBuilder, List<Rollup>> narrow) {
        rollups = cube.rowCount() == 0 ? List.of() : narrow.apply(rollups, builder);
        factsAtChoice = cube.rowCount();
        if (cube.rowCount() > 0) {
            List<RollupDefinition> missing = new ArrayList<>(new DeclaredRollups(model, attributes).definitions());
            missing.removeAll(Lists.map(rollups, Rollup::definition));
            List<String> replaced = Lists.map(missing, RollupDefinition::name);
            List<Rollup> others = rollups.stream()
                    .filter(rollup -> !replaced.contains(rollup.definition().name()))
                    .toList();
            rollups = Lists.concat(builder.build(missing, rollups), others);
        }
        chosen = true;
        return finish();
    }

    /** Fits the rollups to these query patterns, in place of any earlier ones. */
    public Optional<BlockRef> tune(List<QueryPattern> asked) {
        patterns = RollupAdvisor.consolidate(asked);
        choose(false);
        return finish();
    }

    private static List<String> measures(CubeSpec spec) {
        return spec.columns().stream()
                .filter(column -> column.role() == Column.Role.MEASURE)
                .map(Column::name)
                .toList();
    }

    private void regroup(Predicate<Attribute> affected) {
        for (RollupAxis level : Rollups.axes(rollups)) {
            if (!level.isByKey() && level.attributes().stream().anyMatch(affected)) {
                rollups = builder.regroup(rollups, level);
            }
        }
    }

    /** Chooses the rollups again. If {@code outgrown}, even one that is kept is laid out anew from its own cells. */
    private void choose(boolean outgrown) {
        chosen = true;
        patterns = patterns.stream()
                .map(pattern -> pattern.retyped(cube))
                .filter(pattern -> pattern.grain().exists(attributes))
                .toList();
        factsAtChoice = cube.rowCount();
        List<RollupDefinition> definitions =
                cube.rowCount() == 0 ? List.of() : RollupAdvisor.advise(model, attributes, patterns);
        Map<Grain, Rollup> kept = new HashMap<>();
        if (!outgrown) {
            rollups.forEach(rollup -> kept.put(rollup.grain(), rollup));
        }
        Iterator<Rollup> built = builder.build(
                        definitions.stream()
                                .filter(definition -> !kept.containsKey(definition.grain()))
                                .toList(),
                        rollups)
                .iterator();
        rollups = Lists.map(definitions, definition -> {
            Rollup same = kept.get(definition.grain());
            return same == null ? built.next() : same.definition().equals(definition) ? same : same.with(definition);
        });
    }

    /** Returns the rollups that fit a budget, taking the most valuable first. */
    private List<Rollup> within(long budget) {
        List<Rollup> kept = new ArrayList<>();
        for (Rollup rollup : rollups) {
            if (Rollups.budgetedBytes(Lists.concat(kept, List.of(rollup))) <= budget) {
                kept.add(rollup);
            }
        }
        return kept;
    }

    /** Enforces the budget and writes the root. Sizes were only estimates, and a rollup can outgrow its facts. */
    private Optional<BlockRef> finish() {
        long budget = RollupAdvisor.budget(cube);
        if (Rollups.budgetedBytes(rollups) > budget) {
            rollups = within(budget);
            // Choosing again whenever one was dropped would do so every night, for a set that only just fits.
            if (!chosen && 2 * Rollups.budgetedBytes(rollups) < budget) {
                choose(false);
                rollups = within(budget);
            }
        }
        return before.write(factsAtChoice, patterns, rollups, context.out());
    }
}
