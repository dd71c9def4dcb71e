package org.axialcube.internal.rollup.advisor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.rollup.storage.Attribute;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.rollup.storage.MeasureExpressions;
import org.axialcube.internal.rollup.storage.QueryPattern;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.dimension.Dimension;
import org.axialcube.internal.value.Dictionary;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;

/**
 * The queries that a cube is likely to be asked, judged by its model and its members alone: every numeric measure, by
 * one level of each of a few axes. Coarse levels, hierarchies and time are the likelier.
 */
final class DefaultWorkload {
    private static final int MAX_AXES = 4;
    private static final int MAX_LEVELS = 48;
    private static final int MAX_PER_RANK = 150;
    private static final int MAX_OTHER_COLUMNS = 6;

    /** A query's weight is multiplied by this when it also groups by the top level of another axis. */
    private static final double TOP_LEVEL_WEIGHT = 0.4;

    /** Each step down a hierarchy multiplies the weight by this. */
    private static final double DEPTH_FACTOR = 0.75;

    private static final double OTHER_COLUMN_WEIGHT = 0.15;
    private static final double TIME_FACTOR = 2;

    /** A query is taken to skip half of the facts. */
    private static final double SELECTIVITY = 0.5;

    private record LikelyQuery(List<Attribute> attributes, double weight) {
        int lastAxis() {
            return attributes.isEmpty()
                    ? 0
                    : attributes.get(attributes.size() - 1).axisId();
        }

        /** Returns the query that also groups by another's attributes. */
        LikelyQuery and(LikelyQuery other) {
            return new LikelyQuery(Lists.concat(attributes, other.attributes), weight * other.weight);
        }
    }

    private static final Comparator<LikelyQuery> LIKELIEST = Comparator.comparingDouble(query -> -query.weight());

    private final Hierarchies hierarchies;
    private final CardinalityEstimator estimator;
    private final Cube cube;

    DefaultWorkload(Hierarchies hierarchies, CardinalityEstimator estimator) {
        this.hierarchies = hierarchies;
        this.estimator = estimator;
        this.cube = hierarchies.attributes().cube();
    }

    /** Returns the likely queries, without those whose rollups would have more than {@code maxCells} cells. */
    List<QueryPattern> patterns(double maxCells) {
        List<LikelyQuery> levels = IntStream.range(0, cube.array().axes().size())
                .boxed()
                .flatMap(this::levels)
                .filter(level -> cells(level.attributes()) <= maxCells)
                .sorted(LIKELIEST)
                .limit(MAX_LEVELS)
                .toList();
        List<LikelyQuery> queries = List.of(new LikelyQuery(List.of(), 1));
        List<LikelyQuery> all = new ArrayList<>(queries);
        for (int rank = 1; rank <= MAX_AXES; rank++) {
            queries = queries.stream()
                    .flatMap(query -> levels.stream()
                            .filter(level -> level.lastAxis() > query.lastAxis())
                            .map(query::and))
                    .sorted(LIKELIEST)
                    .filter(query -> cells(query.attributes()) <= maxCells)
                    .limit(MAX_PER_RANK)
                    .toList();
            all.addAll(queries);
        }
        return Lists.map(
                all, query -> new QueryPattern(grain(query.attributes()), query.weight(), SELECTIVITY, SELECTIVITY, 1));
    }

    /**
     * Returns a grain of time and the smallest axes that are not cut into stripes, within {@code maxCells}. A query that
     * selects by just those axes can skip no chunk of its period, so it has the most need of a rollup.
     */
    Optional<Grain> unstripedGrain(double maxCells) {
        if (cube.timeAxis() < 0) {
            return Optional.empty();
        }
        Axis time = cube.array().axes().get(cube.timeAxis());
        List<Attribute> keys = List.of(Attribute.key(time.id()));
        for (Axis axis : cube.array().axes().stream()
                .sorted(Comparator.comparingInt(Axis::size))
                .toList()) {
            List<Attribute> wider = Lists.concat(keys, List.of(Attribute.key(axis.id())));
            if (!axis.equals(time) && axis.stripeCount() == 1 && axis.size() > 1 && cells(wider) <= maxCells) {
                keys = wider;
            }
        }
        return keys.size() == 1 ? Optional.empty() : Optional.of(grain(keys));
    }

    private Grain grain(List<Attribute> attributes) {
        List<Expr> measures = MeasureExpressions.of(cube).stream()
                .filter(measure -> measure.type().isNumber())
                .toList();
        return new Grain(attributes, measures, List.of());
    }

    private double cells(List<Attribute> attributes) {
        return estimator.cells(
                attributes.stream().sorted(estimator.finestFirst()).toList());
    }

    private Stream<LikelyQuery> levels(int axis) {
        Attribute key = Attribute.key(cube.array().axes().get(axis).id());
        List<Attribute> hierarchy = hierarchies.levels(key.axisId());
        List<LikelyQuery> levels = new ArrayList<>();
        double weight = TOP_LEVEL_WEIGHT * (axis == cube.timeAxis() ? TIME_FACTOR : 1);
        for (int depth = 1; depth <= hierarchy.size(); depth++, weight *= DEPTH_FACTOR) {
            levels.add(new LikelyQuery(hierarchy.subList(0, depth), weight));
        }
        levels.add(new LikelyQuery(List.of(key), weight));
        hierarchies.attributes().referenced(key).stream()
                .flatMap(dimension -> lowCardinalityColumns(dimension).map(key::then))
                .filter(attribute -> !hierarchy.contains(attribute))
                .limit(MAX_OTHER_COLUMNS)
                .forEach(attribute -> levels.add(new LikelyQuery(List.of(attribute), OTHER_COLUMN_WEIGHT)));
        return levels.stream();
    }

    /** The ids of the columns that look like categories, with the fewest values first. */
    private static Stream<Integer> lowCardinalityColumns(Dimension dimension) {
        List<Vector> pages = Lists.generate(dimension.spec().columns().size(), dimension::firstPage);
        List<Integer> counts = Lists.map(pages, page -> Dictionary.of(page).size());
        return IntStream.range(0, pages.size())
                .filter(column -> counts.get(column) > 1
                        && counts.get(column) <= pages.get(column).size() / 4)
                .boxed()
                .sorted(Comparator.comparing(counts::get))
                .map(column -> dimension.columns().get(column).id());
    }
}
