package org.axialcube.internal.advice;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.rollup.Attributes;
import org.axialcube.internal.rollup.Demand;
import org.axialcube.internal.rollup.Design;
import org.axialcube.internal.rollup.Shape;
import org.axialcube.internal.value.Lists;

/** Decides all of a cube's rollups. Tuned ones have the first call on the budget, and automatic ones get the rest. */
public final class Advisor {
    /** Every load pays for each rollup, so their number is bounded as well as their size. */
    private static final int MOST_TUNED = 32;

    private static final int MOST_AUTOMATIC = 10;
    private static final int MOST_AUTOMATIC_ROOTS = 3;

    /** Automatic rollups are a guess, and so get at most one cell for this many facts. That bounds a load's time. */
    private static final double FACTS_PER_AUTOMATIC_CELL = 24;

    private static final int MOST_DEMANDS = 500;

    private Advisor() {}

    /** The rollups that a cube with some facts should have, with the first to be given up last. */
    public static List<Design> advise(Model model, Attributes attributes, List<Demand> demands) {
        List<Design> designs = new ArrayList<>(new Declared(model, attributes).designs());
        double budget = (double) budget(attributes.cube());
        Hierarchies hierarchies = new Hierarchies(model, attributes);
        Statistics statistics = new Statistics(attributes);
        if (budget > 0 && !demands.isEmpty()) {
            Greedy tuning = new Greedy(demands, Lists.map(designs, Design::shape), hierarchies, statistics);
            List<Shape> tuned = tuning.choose(new Greedy.Allowance(budget, Double.MAX_VALUE, MOST_TUNED, MOST_TUNED));
            designs.addAll(named(tuned, "tuned_", Design.Origin.TUNED, designs));
            budget -= tuning.bytes(tuned);
        }
        if (budget > 0) {
            double cells = statistics.facts() / FACTS_PER_AUTOMATIC_CELL;
            Forecast forecast = new Forecast(hierarchies, statistics);
            List<Shape> known = Lists.map(designs, Design::shape);
            List<Shape> automatic = new ArrayList<>(new Greedy(forecast.demands(cells), known, hierarchies, statistics)
                    .choose(new Greedy.Allowance(budget, cells, MOST_AUTOMATIC, MOST_AUTOMATIC_ROOTS)));
            forecast.uncut(cells)
                    .filter(uncut -> Lists.concat(known, automatic).stream()
                            .noneMatch(other ->
                                    other.attributes().containsAll(uncut.attributes()) && other.summarizes(uncut)))
                    .ifPresent(automatic::add);
            designs.addAll(named(automatic, "auto_", Design.Origin.AUTOMATIC, designs));
        }
        return designs;
    }

    /** The bytes that a cube's tuned and automatic rollups may take. */
    public static long budget(Cube cube) {
        return (long) (cube.spec().budgetShare() * cube.bytes());
    }

    /** Adds up demands of the same shape, and keeps the commonest. */
    public static List<Demand> digest(List<Demand> demands) {
        return demands.stream()
                .collect(Collectors.toMap(Demand::shape, demand -> demand, Demand::plus, LinkedHashMap::new))
                .values()
                .stream()
                .sorted(Comparator.comparingDouble(demand -> -demand.weight()))
                .limit(MOST_DEMANDS)
                .toList();
    }

    private static List<Design> named(List<Shape> shapes, String prefix, Design.Origin origin, List<Design> others) {
        Iterator<String> names = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> prefix + number)
                .filter(name -> others.stream().map(Design::name).noneMatch(name::equalsIgnoreCase))
                .iterator();
        return Lists.map(shapes, shape -> new Design(names.next(), origin, shape));
    }
}
