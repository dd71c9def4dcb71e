package org.axialcube.internal.database.maintenance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.WriteTransaction;
import org.axialcube.internal.model.Tiling;
import org.axialcube.internal.rollup.advisor.InterestAreas;
import org.axialcube.internal.rollup.advisor.SelectedBox;
import org.axialcube.internal.rollup.storage.QueryPattern;
import org.axialcube.internal.storage.array.Cube;

/** The steps of a {@link WriteTransaction} that fit a database to its queries. Each replaces what an earlier tuning chose. */
public record Tuning(WriteTransaction transaction) {
    /** Fits each cube's rollups to its query patterns, and returns the names of the cubes that have any. */
    public List<String> tuneRollups(Map<String, List<QueryPattern>> patterns) {
        List<String> tuned = new ArrayList<>();
        for (Cube cube : transaction.state().cubes()) {
            List<QueryPattern> own = patterns.getOrDefault(cube.name(), List.of());
            if (!own.isEmpty()) {
                transaction.step(builder -> builder.tune(cube, own));
                tuned.add(cube.name());
            }
        }
        return tuned;
    }

    /** Tiles each cube for the areas of interest among its accesses. Returns the cubes that have any, by name. */
    public List<String> tuneTiling(Map<String, Map<SelectedBox, Long>> accesses, InterestAreas interests) {
        Snapshot state = transaction.state();
        List<String> tiled = new ArrayList<>();
        transaction.apply(
                state.declaredModel().withCubes(spec -> {
                    Map<String, Tiling.Area> areas = state.mirrorOf(spec.name()) != null
                            ? Map.of()
                            : interests.find(state.cube(spec.name()), accesses.getOrDefault(spec.name(), Map.of()));
                    if (areas.isEmpty()) {
                        return spec;
                    }
                    tiled.add(spec.name());
                    return spec.withTiling(spec.tiling().withTunedAreas(areas));
                }),
                false);
        return tiled;
    }
}
