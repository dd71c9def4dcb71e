package org.axialcube.internal.rollup.advisor;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.rollup.storage.Attribute;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.value.Lists;

/**
 * The rollups that can be made from the parts of some grains, with their estimated sizes. Each is a set of
 * <em>features</em>: attributes, measures and distinct axes, numbered in that order.
 */
final class Lattice {
    /** What a rollup takes before it has a cell, and what each of its columns adds to that. */
    private static final int FIXED_BYTES = 200;

    private static final int COLUMN_BYTES = 30;

    /** A rollup that could be built. It answers any query that needs none of the features in {@code lacks}. */
    record Candidate(BitSet features, BitSet lacks, double cells, double bytes) {
        boolean covers(BitSet needed) {
            return !lacks.intersects(needed);
        }
    }

    private final CardinalityEstimator estimator;
    private final List<Attribute> attributes;
    private final List<Expr> measures;
    private final List<Integer> distinct;
    private final List<Integer> measureBits;
    private final List<BitSet> determined;
    private final Map<BitSet, Candidate> candidates = new HashMap<>();

    Lattice(List<Grain> grains, CardinalityEstimator estimator) {
        this.estimator = estimator;
        this.attributes =
                parts(grains, Grain::attributes).sorted(estimator.finestFirst()).toList();
        this.measures = parts(grains, Grain::measures).toList();
        this.distinct = parts(grains, Grain::distinct).toList();
        this.measureBits = Lists.map(measures, estimator::bits);
        this.determined = Lists.map(attributes, finer -> {
            BitSet coarser = new BitSet();
            IntStream.range(0, attributes.size())
                    .filter(other -> estimator.determines(finer, attributes.get(other)))
                    .forEach(coarser::set);
            return coarser;
        });
    }

    private static <T> Stream<T> parts(List<Grain> grains, Function<Grain, List<T>> kind) {
        return grains.stream().flatMap(grain -> kind.apply(grain).stream()).distinct();
    }

    BitSet features(Grain grain) {
        BitSet features = new BitSet();
        grain.attributes().forEach(each -> features.set(attributes.indexOf(each)));
        grain.measures().forEach(each -> features.set(attributes.size() + measures.indexOf(each)));
        grain.distinct().forEach(each -> features.set(attributes.size() + measures.size() + distinct.indexOf(each)));
        return features;
    }

    Grain grain(BitSet features) {
        return new Grain(
                pick(attributes, features, 0),
                pick(measures, features, attributes.size()),
                pick(distinct, features, attributes.size() + measures.size()));
    }

    Candidate candidate(BitSet features) {
        return candidates.computeIfAbsent(features, this::estimate);
    }

    private Candidate estimate(BitSet features) {
        List<Attribute> own = pick(attributes, features, 0);
        BitSet lacks = (BitSet) features.clone();
        lacks.flip(0, attributes.size() + measures.size() + distinct.size());
        pick(determined, features, 0).forEach(lacks::andNot);
        double cells = estimator.cells(own);
        double factsPerCell = estimator.facts() / cells;
        double countBits = log2(factsPerCell) + 2;
        double bits = countBits;
        double fixed = FIXED_BYTES;
        for (Attribute attribute : own) {
            double classBits = log2(estimator.count(attribute));
            bits += classBits;
            fixed += COLUMN_BYTES
                    + (estimator.count(attribute) + estimator.members(attribute.axisId())) * classBits / Byte.SIZE;
        }
        for (int valueBits : pick(measureBits, features, attributes.size())) {
            bits += 3 * valueBits + 1.5 * countBits;
            fixed += 5 * COLUMN_BYTES;
        }
        for (int axisId : pick(distinct, features, attributes.size() + measures.size())) {
            // Roaring spends two bytes on a member of a sparse set, and a bit on each possible one of a dense set.
            double members = estimator.members(axisId);
            bits += 200 + Math.min(16 * Math.min(factsPerCell, members), Math.max(members, 1 << 16));
        }
        return new Candidate(features, lacks, cells, fixed + cells * bits / Byte.SIZE);
    }

    private static double log2(double value) {
        return Math.log(value + 1) / Math.log(2);
    }

    private static <T> List<T> pick(List<T> kind, BitSet features, int first) {
        return features.get(first, first + kind.size()).stream()
                .mapToObj(kind::get)
                .toList();
    }
}
