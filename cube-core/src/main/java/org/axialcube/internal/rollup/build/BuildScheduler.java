package org.axialcube.internal.rollup.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axialcube.internal.rollup.storage.Rollup;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.ingest.TaskExecutor;
import org.axialcube.internal.write.ingest.WriteContext;

/** Computes many plans at once, each from its smallest parent: another plan, an existing rollup, or the facts. */
final class BuildScheduler {
    /** A rollup that is up to date, and how its levels divide the cube's members. */
    record Existing(Rollup rollup, List<MemberClasses> classMaps) {}

    private BuildScheduler() {}

    /**
     * Computes each plan's cells, reading {@code tiles} once at most. The {@code existing} rollups must summarize
     * exactly the facts in those tiles.
     */
    static void compute(
            List<BuildPlan> plans, List<Existing> existing, Cube cube, List<PlacedTile> tiles, WriteContext context) {
        List<BuildPlan> stored =
                Lists.map(existing, each -> new BuildPlan(each.rollup().grain(), each.classMaps()));
        List<BuildPlan> parents = Lists.concat(stored, plans);
        List<BuildPlan.Child> ofFacts = new ArrayList<>();
        for (BuildPlan plan : plans) {
            List<BuildPlan.Child> siblings = ofFacts;
            List<Integer> axes = Lists.map(plan.grain().axisIds(), cube::axisWithId);
            List<BuildPlan.KeyMapping> mappings = Lists.generate(
                    axes.size(),
                    level -> new BuildPlan.KeyMapping(
                            axes.get(level), plan.classMaps().get(level)));
            double fewest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < parents.size(); i++) {
                BuildPlan parent = parents.get(i);
                Optional<List<BuildPlan.KeyMapping>> derivation = plan.mappingsFrom(parent);
                double cells = i < stored.size()
                        ? (double) existing.get(i).rollup().cells().rowCount()
                        : parent.maxCells();
                // Of two that could each be made from the other, the earlier is the parent.
                boolean takesPrecedence =
                        i < parents.indexOf(plan) || parent.mappingsFrom(plan).isEmpty();
                if (derivation.isPresent() && takesPrecedence && cells < fewest) {
                    siblings = parent.children();
                    mappings = derivation.get();
                    fewest = cells;
                }
            }
            siblings.add(new BuildPlan.Child(plan, mappings));
        }
        if (!ofFacts.isEmpty()) {
            RollupScan.run(cube, null, ofFacts, tiles, context);
        }
        // Tasks can open only the cubes of the model, so a rollup's cells are read in this process.
        WriteContext here = context.with(TaskExecutor.LOCAL);
        for (int i = 0; i < stored.size(); i++) {
            Cube cells = existing.get(i).rollup().cells();
            if (!stored.get(i).children().isEmpty()) {
                RollupScan.run(
                        cells,
                        stored.get(i).grain(),
                        stored.get(i).children(),
                        cells.array().tiles(),
                        here);
            }
        }
    }
}
