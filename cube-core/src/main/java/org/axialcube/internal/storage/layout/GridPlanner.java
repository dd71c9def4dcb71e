package org.axialcube.internal.storage.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.axialcube.internal.storage.array.StripingRule;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how finely to cut each axis.
 *
 * <p>The time axis gets a stripe for each period, typically a year. The other axes share a budget of chunks for a
 * period, which comes from the <em>rate</em> of facts and not from their number. So a cube that starts with one day is
 * cut as one that starts with years.
 */
public final class GridPlanner {
    /** A chunk of a whole period should hold at least this many facts, to pay for the cost of opening a tile. */
    public static final int FACTS_PER_CHUNK = 12_000;

    /** Each append writes a tile to every chunk of its period, so this bounds the cost of a night. */
    private static final int MAX_CHUNKS_PER_PERIOD = 1024;

    /** However high the rate, the facts being loaded are never spread over chunks with fewer than this. */
    private static final int MIN_FACTS_PER_CHUNK = 32;

    /** A history of more periods than this has several in each time stripe, which leaves more for the other axes. */
    private static final int MAX_PERIODS = 16;

    private final List<Cut> cuts;
    private final long budget;

    /** How one axis is cut so far: by {@code depth} levels, and each family there into up to {@code fan} stripes. */
    private static final class Cut {
        final AxisStatistics statistics;
        int depth;
        int fan = 1;
        int stripes = 1;

        Cut(AxisStatistics statistics) {
            this.statistics = statistics;
        }

        int stripesWithFan(int newFan) {
            return Arrays.stream(statistics.childCounts(depth))
                    .map(children -> Math.min(children, newFan))
                    .sum();
        }

        int stripesOneDeeper() {
            return statistics.familyCount(depth + 1);
        }
    }

    private GridPlanner(List<Cut> cuts, long budget) {
        this.cuts = cuts;
        this.budget = budget;
    }

    /**
     * Returns the striping rule for each axis of a cube that holds {@code facts} facts.
     *
     * @param time the time axis, or -1
     * @param parents the axes that are coarser levels of another axis. They are not cut, because cutting the finer axis
     *     by its ancestors already separates their members
     */
    public static List<StripingRule> plan(
            List<AxisStatistics> axes, int time, Set<Integer> parents, long facts, int factsPerChunk) {
        List<Cut> all = Lists.map(axes, Cut::new);
        List<Cut> others = IntStream.range(0, all.size())
                .filter(axis -> axis != time && !parents.contains(axis))
                .mapToObj(all::get)
                .toList();
        GridPlanner planner = new GridPlanner(others, budget(time < 0 ? null : axes.get(time), facts, factsPerChunk));
        planner.cutTopLevels();
        planner.descendHierarchies();
        planner.spendRemainder();
        long full = planner.chunks() * factsPerChunk;
        return Lists.generate(all.size(), axis -> axis == time ? timeRule(axes.get(axis), full) : rule(all.get(axis)));
    }

    private static long budget(@Nullable AxisStatistics time, long facts, int factsPerChunk) {
        double perPeriod = time == null || time.levels() == 0
                ? facts
                : Math.max(facts * time.membersPerPeriod() / time.size(), (double) facts / MAX_PERIODS);
        long affordable = Math.min((long) (perPeriod / factsPerChunk), facts / MIN_FACTS_PER_CHUNK);
        return Math.max(1, Math.min(affordable, MAX_CHUNKS_PER_PERIOD));
    }

    /**
     * Cuts each axis that has a hierarchy by its top level, or into as many stripes as its share of the budget allows.
     */
    private void cutTopLevels() {
        List<Cut> waiting = cuts.stream()
                .filter(cut -> cut.statistics.levels() > 0)
                .sorted(Comparator.comparingInt(Cut::stripesOneDeeper))
                .toList();
        for (int i = 0; i < waiting.size(); i++) {
            Cut cut = waiting.get(i);
            double share = Math.pow((double) budget / chunks(), 1.0 / (waiting.size() - i));
            if (cut.stripesOneDeeper() <= 2 * share && affords(cut, cut.stripesOneDeeper())) {
                deepen(cut);
            } else {
                widen(cut, Math.max(1, (int) share));
            }
        }
    }

    /**
     * Cuts by deeper levels while the budget allows. Queries select whole families, so it takes only whole levels. Of
     * two axes at one depth, the one with more members goes first.
     */
    private void descendHierarchies() {
        while (true) {
            Optional<Cut> next = cuts.stream()
                    .filter(cut -> cut.depth < cut.statistics.levels() && affords(cut, cut.stripesOneDeeper()))
                    .min(Comparator.<Cut>comparingInt(cut -> cut.depth)
                            .thenComparingInt(cut -> -cut.statistics.size()));
            if (next.isEmpty()) {
                return;
            }
            deepen(next.get());
        }
    }

    /**
     * Repeatedly doubles the stripes of the axis that has fewest. These cuts into ranges of keys prune less than cuts
     * by a level, so they may use only half of the budget.
     */
    private void spendRemainder() {
        List<Cut> open = new ArrayList<>(cuts);
        while (!open.isEmpty()) {
            Cut cut = Collections.min(
                    open,
                    Comparator.<Cut>comparingInt(each -> each.stripes)
                            .thenComparingInt(each -> each.statistics.size()));
            int stripes = cut.stripesWithFan(2 * cut.fan);
            if (stripes > cut.stripes && affords(cut, 2 * stripes)) {
                widen(cut, 2 * cut.fan);
            } else {
                open.remove(cut);
            }
        }
    }

    private static void deepen(Cut cut) {
        cut.stripes = cut.stripesOneDeeper();
        cut.depth++;
        cut.fan = 1;
    }

    private static void widen(Cut cut, int fan) {
        cut.stripes = cut.stripesWithFan(fan);
        cut.fan = fan;
    }

    private boolean affords(Cut cut, int stripes) {
        return chunks() / cut.stripes * stripes <= budget;
    }

    private long chunks() {
        return cuts.stream().mapToLong(cut -> cut.stripes).reduce(1, Math::multiplyExact);
    }

    private static StripingRule rule(Cut cut) {
        if (cut.stripes == 1) {
            return StripingRule.UNCUT;
        }
        long capacity = cut.fan == 1 ? Long.MAX_VALUE : (cut.statistics.size() + cut.stripes - 1L) / cut.stripes;
        return new StripingRule(cut.depth, cut.fan, capacity, 2 * cut.stripes);
    }

    /** Returns the rule for the time axis. A new period joins the latest stripe if that is under half full. */
    private static StripingRule timeRule(AxisStatistics time, long full) {
        return time.levels() == 0
                ? new StripingRule(0, 1, 4 * full, Integer.MAX_VALUE)
                : new StripingRule(1, 1, full / 2, Integer.MAX_VALUE);
    }
}
