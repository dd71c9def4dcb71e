package org.axialcube.internal.rollup.advisor;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.rollup.storage.QueryPattern;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Chooses rollups for some query patterns, each time the one that gains most for its size. This is Harinarayan,
 * Rajaraman and Ullman's method, but a query's gain is the logarithm of its speed-up, so no slow query outweighs all the
 * others.
 */
final class GreedySelector {
    /** What a query costs before it reads a row, in rows. */
    private static final double FIXED_ROWS = 15_000;

    /** A smaller speed-up is within the error of the estimates. */
    private static final double MIN_SPEED_UP = 1.2;

    /**
     * What is left to spend on more rollups.
     *
     * @param roots how many rollups in all may have no finer one to be built from. A load adds each fact to each of
     *     those
     */
    record Budget(double bytes, double cells, int rollups, int roots) {
        boolean affords(Lattice.Candidate candidate) {
            return rollups > 0 && candidate.bytes() <= bytes && candidate.cells() <= cells;
        }

        Budget less(Lattice.Candidate candidate) {
            return new Budget(bytes - candidate.bytes(), cells - candidate.cells(), rollups - 1, roots);
        }
    }

    /** A query pattern, and the cheapest source that has been found for it so far. */
    private final class PatternCost {
        final QueryPattern pattern;
        final BitSet features;
        final @Nullable BitSet byMonths;
        double cost;
        Lattice.@Nullable Candidate source;

        PatternCost(QueryPattern pattern, @Nullable BitSet byMonths) {
            this.pattern = pattern;
            this.features = lattice.features(pattern.grain());
            this.byMonths = byMonths;
            this.cost = fixedRows + facts * pattern.factShare();
        }

        /** Estimates the cost with a rollup. A rollup has few chunks, so filters prune less than their selectivity. */
        double costWith(Lattice.Candidate rollup) {
            boolean whole = rollup.covers(features);
            if (!whole && (byMonths == null || !rollup.covers(byMonths))) {
                return Double.POSITIVE_INFINITY;
            }
            double edges = whole ? 0 : fixedRows + facts * pattern.factShare() * pattern.edgeShare();
            return fixedRows + edges + rollup.cells() * Math.sqrt(pattern.selectivity());
        }
    }

    private final Lattice lattice;
    private final double facts;
    private final double fixedRows;
    private final List<PatternCost> costs = new ArrayList<>();
    private final Set<BitSet> seeds = new LinkedHashSet<>();

    /** {@code existing} are rollups that the cube will have in any case. */
    GreedySelector(
            List<QueryPattern> patterns,
            List<Grain> existing,
            Hierarchies hierarchies,
            CardinalityEstimator estimator) {
        List<Optional<Grain>> byMonths = Lists.map(
                patterns,
                pattern -> pattern.edgeShare() < 1 ? hierarchies.byMonths(pattern.grain()) : Optional.empty());
        List<Grain> grains = new ArrayList<>(Lists.concat(existing, Lists.map(patterns, QueryPattern::grain)));
        byMonths.forEach(grain -> grain.ifPresent(grains::add));
        this.lattice = new Lattice(grains, estimator);
        this.facts = (double) estimator.facts();
        this.fixedRows = Math.min(FIXED_ROWS, facts / 50);
        for (QueryPattern pattern : patterns) {
            PatternCost entry = new PatternCost(
                    pattern, byMonths.get(costs.size()).map(lattice::features).orElse(null));
            costs.add(entry);
            seeds.add(entry.features);
            Optional.ofNullable(entry.byMonths).ifPresent(seeds::add);
        }
        existing.forEach(grain -> updateCosts(lattice.candidate(lattice.features(grain))));
    }

    /** Returns the chosen rollups, with the most valuable first. */
    List<Grain> choose(Budget budget) {
        List<Lattice.Candidate> chosen = new ArrayList<>();
        Budget remaining = budget;
        for (Lattice.Candidate next = best(remaining, chosen); next != null; next = best(remaining, chosen)) {
            updateCosts(next);
            chosen.add(next);
            chosen.removeIf(candidate -> costs.stream().noneMatch(entry -> candidate.equals(entry.source)));
            remaining = budget;
            for (Lattice.Candidate candidate : chosen) {
                remaining = remaining.less(candidate);
            }
        }
        return Lists.map(chosen, candidate -> lattice.grain(candidate.features()));
    }

    /** Estimates the bytes that some rollups take. Each must be an existing one, or one that this selector chose. */
    double bytes(List<Grain> grains) {
        return grains.stream()
                .mapToDouble(grain -> lattice.candidate(lattice.features(grain)).bytes())
                .sum();
    }

    private Lattice.@Nullable Candidate best(Budget remaining, List<Lattice.Candidate> chosen) {
        List<Lattice.Candidate> roots = chosen.stream()
                .filter(own -> chosen.stream().noneMatch(other -> !other.equals(own) && other.covers(own.features())))
                .toList();
        boolean full = roots.size() >= remaining.roots();
        ToDoubleFunction<Lattice.Candidate> benefit = candidate -> remaining.affords(candidate)
                        && (!full
                                || roots.stream()
                                        .anyMatch(root ->
                                                root.covers(candidate.features()) || candidate.covers(root.features())))
                ? benefit(candidate, remaining)
                : 0;
        return Stream.concat(
                        Stream.of(new BitSet()),
                        full ? roots.stream().map(Lattice.Candidate::features) : Stream.empty())
                .flatMap(start -> widen(start, benefit).stream())
                .max(Comparator.comparingDouble(benefit))
                .orElse(null);
    }

    /** Adds one pattern's features after another to a candidate, for as long as that raises its benefit. */
    private Optional<Lattice.Candidate> widen(BitSet start, ToDoubleFunction<Lattice.Candidate> benefit) {
        Lattice.Candidate best = null;
        double bestBenefit = 0;
        for (boolean improved = true; improved; ) {
            improved = false;
            BitSet base = best == null ? start : best.features();
            for (BitSet seed : seeds) {
                BitSet both = (BitSet) seed.clone();
                both.or(base);
                Lattice.Candidate candidate = lattice.candidate(both);
                double value = benefit.applyAsDouble(candidate);
                if (value > bestBenefit) {
                    best = candidate;
                    bestBenefit = value;
                    improved = true;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** Returns a candidate's gain, divided by the fractions of the remaining budget that it would use. */
    private double benefit(Lattice.Candidate candidate, Budget remaining) {
        double gain = 0;
        for (PatternCost entry : costs) {
            double speedUp = entry.cost / entry.costWith(candidate);
            gain += speedUp < MIN_SPEED_UP ? 0 : entry.pattern.weight() * Math.log(speedUp);
        }
        return gain
                / (Math.max(candidate.bytes() / remaining.bytes(), candidate.cells() / remaining.cells())
                        + 1.0 / remaining.rollups());
    }

    private void updateCosts(Lattice.Candidate rollup) {
        for (PatternCost entry : costs) {
            double cost = entry.costWith(rollup);
            if (cost < entry.cost) {
                entry.cost = cost;
                entry.source = rollup;
            }
        }
    }
}
