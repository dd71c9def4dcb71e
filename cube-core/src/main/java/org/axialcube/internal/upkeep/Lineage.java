package org.axialcube.internal.upkeep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.axialcube.internal.append.Workshop;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.array.PlacedTile;
import org.axialcube.internal.rollup.Rollup;
import org.axialcube.internal.value.Lists;

/** Computes many targets at once, each from its smallest parent: another target, a rollup that exists, or the facts. */
final class Lineage {
    /** A rollup that is up to date, and how its levels divide the cube's members. */
    record Existing(Rollup rollup, List<Division> divisions) {}

    private Lineage() {}

    /** The {@code existing} rollups summarize just the facts in {@code tiles}. Those are read once at most. */
    static void compute(
            List<Target> targets, List<Existing> existing, Cube cube, List<PlacedTile> tiles, Workshop shop) {
        List<Target.Child> ofFacts = new ArrayList<>();
        List<List<Target.Child>> ofExisting = Lists.map(existing, each -> new ArrayList<>());
        for (Target target : targets) {
            List<Target.Child> siblings = ofFacts;
            List<Integer> ids = target.shape().axisIds();
            List<Target.Feed> feeds = Lists.generate(
                    ids.size(),
                    level -> new Target.Feed(
                            cube.axisWithId(ids.get(level)), target.divisions().get(level)));
            double fewest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < existing.size(); i++) {
                Rollup parent = existing.get(i).rollup();
                Optional<List<Target.Feed>> way =
                        target.feedsFrom(parent.shape(), existing.get(i).divisions());
                if (way.isPresent() && parent.cells().rowCount() < fewest) {
                    siblings = ofExisting.get(i);
                    feeds = way.get();
                    fewest = (double) parent.cells().rowCount();
                }
            }
            for (Target parent : targets) {
                Optional<List<Target.Feed>> way = target.feedsFrom(parent.shape(), parent.divisions());
                // Of two that could each be made from the other, the earlier is the parent.
                boolean senior = targets.indexOf(parent) < targets.indexOf(target)
                        || parent.feedsFrom(target.shape(), target.divisions()).isEmpty();
                if (way.isPresent() && senior && parent.space() < fewest) {
                    siblings = parent.children();
                    feeds = way.get();
                    fewest = parent.space();
                }
            }
            siblings.add(new Target.Child(target, feeds));
        }
        if (!ofFacts.isEmpty()) {
            new Pass(cube, null, ofFacts, shop).run(tiles);
        }
        for (int i = 0; i < existing.size(); i++) {
            Rollup parent = existing.get(i).rollup();
            if (!ofExisting.get(i).isEmpty()) {
                new Pass(parent.cells(), parent.shape(), ofExisting.get(i), shop)
                        .run(parent.cells().array().tiles());
            }
        }
    }
}
