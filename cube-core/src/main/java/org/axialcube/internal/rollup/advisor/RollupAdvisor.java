package org.axialcube.internal.rollup.advisor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.rollup.storage.Attributes;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.rollup.storage.QueryPattern;
import org.axialcube.internal.rollup.storage.RollupDefinition;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.value.Lists;

/** Chooses all of a cube's rollups. Tuned ones have the first call on the budget, and automatic ones get the rest. */
public final class RollupAdvisor {
    /** Every load pays for each rollup, so their number is bounded as well as their size. */
    private static final int MAX_TUNED = 32;

    private static final int MAX_AUTOMATIC = 10;
    private static final int MAX_AUTOMATIC_ROOTS = 3;

    /** Automatic rollups are a guess, and so get at most one cell for this many facts. That bounds a load's time. */
    private static final double FACTS_PER_AUTOMATIC_CELL = 24;

    private static final int MAX_PATTERNS = 500;

    private RollupAdvisor() {}

    /** Returns the rollups that a cube should have, most valuable first. The cube must have some facts. */
    public static List<RollupDefinition> advise(Model model, Attributes attributes, List<QueryPattern> patterns) {
        List<RollupDefinition> definitions = new ArrayList<>(new DeclaredRollups(model, attributes).definitions());
        double budget = (double) budget(attributes.cube());
        Hierarchies hierarchies = new Hierarchies(model, attributes);
        CardinalityEstimator estimator = new CardinalityEstimator(attributes);
        if (budget > 0 && !patterns.isEmpty()) {
            GreedySelector tuning = new GreedySelector(
                    patterns, Lists.map(definitions, RollupDefinition::grain), hierarchies, estimator);
            List<Grain> tuned =
                    tuning.choose(new GreedySelector.Budget(budget, Double.MAX_VALUE, MAX_TUNED, MAX_TUNED));
            definitions.addAll(named(tuned, "tuned_", RollupDefinition.Origin.TUNED, definitions));
            budget -= tuning.bytes(tuned);
        }
        if (budget > 0) {
            double cells = estimator.facts() / FACTS_PER_AUTOMATIC_CELL;
            DefaultWorkload workload = new DefaultWorkload(hierarchies, estimator);
            List<Grain> known = Lists.map(definitions, RollupDefinition::grain);
            List<Grain> automatic =
                    new ArrayList<>(new GreedySelector(workload.patterns(cells), known, hierarchies, estimator)
                            .choose(new GreedySelector.Budget(budget, cells, MAX_AUTOMATIC, MAX_AUTOMATIC_ROOTS)));
            workload.unstripedGrain(cells)
                    .filter(unstriped -> Lists.concat(known, automatic).stream()
                            .noneMatch(other -> other.attributes().containsAll(unstriped.attributes())
                                    && other.summarizes(unstriped)))
                    .ifPresent(automatic::add);
            definitions.addAll(named(automatic, "auto_", RollupDefinition.Origin.AUTOMATIC, definitions));
        }
        return definitions;
    }

    /** The bytes that a cube's tuned and automatic rollups may take. */
    public static long budget(Cube cube) {
        return (long) (cube.spec().budgetShare() * cube.bytes());
    }

    /** Merges patterns of the same grain, and keeps the most frequent. */
    public static List<QueryPattern> consolidate(List<QueryPattern> patterns) {
        Map<Grain, QueryPattern> merged = new LinkedHashMap<>();
        patterns.forEach(pattern -> merged.merge(pattern.grain(), pattern, QueryPattern::plus));
        return merged.values().stream()
                .sorted(Comparator.comparingDouble(pattern -> -pattern.weight()))
                .limit(MAX_PATTERNS)
                .toList();
    }

    private static List<RollupDefinition> named(
            List<Grain> grains, String prefix, RollupDefinition.Origin origin, List<RollupDefinition> others) {
        Iterator<String> names = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> prefix + number)
                .filter(name -> others.stream().map(RollupDefinition::name).noneMatch(name::equalsIgnoreCase))
                .iterator();
        return Lists.map(grains, grain -> new RollupDefinition(names.next(), origin, grain));
    }
}
