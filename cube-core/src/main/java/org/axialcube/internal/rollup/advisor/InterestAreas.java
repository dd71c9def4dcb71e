package org.axialcube.internal.rollup.advisor;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.axialcube.internal.model.Tiling;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.subarray.SubArray;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Values;

/**
 * Statistic tiling: finds areas of interest among the boxes that queries have selected.
 *
 * @param frequency an area must have been asked for more often than this
 * @param distance two boxes are one area if no bound of theirs differs by more than this share of its axis's members
 */
public record InterestAreas(long frequency, double distance) {
    public static final InterestAreas DEFAULT = new InterestAreas(10, 0.05);

    /** Each area adds to the chunks that every night writes. */
    private static final int MAX_AREAS = 4;

    /** A larger box than this share of the cube is not worth tiles of its own. */
    private static final double MAX_AREA_FRACTION = 0.5;

    /** Boxes that lie close together: the box that encloses them all, and how often they were selected. */
    private record Cluster(SelectedBox box, long count) {
        Cluster plus(Cluster other) {
            return new Cluster(box.enclosing(other.box), count + other.count);
        }
    }

    /** Returns the most frequent areas, given how often each box was selected. */
    public Map<String, Tiling.Area> find(Cube cube, Map<SelectedBox, Long> accesses) {
        // A cluster is found by its first box, which is its most frequent.
        Map<SubArray, Cluster> clusters = new LinkedHashMap<>();
        accesses.entrySet().stream()
                .sorted(Map.Entry.<SelectedBox, Long>comparingByValue().reversed())
                .filter(access -> access.getKey().ranges().keySet().stream().allMatch(id -> isOrdered(cube, id)))
                .forEach(access -> {
                    SubArray box = window(cube, access.getKey());
                    SubArray first = clusters.keySet().stream()
                            .filter(other -> other.distanceTo(box) <= distance)
                            .findFirst()
                            .orElse(box);
                    clusters.merge(first, new Cluster(access.getKey(), access.getValue()), Cluster::plus);
                });
        Map<String, Tiling.Area> areas = new LinkedHashMap<>();
        clusters.values().stream()
                .filter(cluster -> cluster.count > frequency && isWorthTiles(cube, window(cube, cluster.box)))
                .sorted(Comparator.comparingLong(cluster -> -cluster.count))
                .limit(MAX_AREAS)
                .forEach(cluster -> areas.put("area_" + (areas.size() + 1), area(cube, cluster.box)));
        return areas;
    }

    /** Whether the cube has this axis, and its type is not text. The log may be older than the model. */
    private static boolean isOrdered(Cube cube, int axisId) {
        return cube.axisWithId(axisId) >= 0 && !type(cube, axisId).isText();
    }

    private static Type type(Cube cube, int axisId) {
        return cube.spec().column(cube.columns().indexOf(axisId)).type();
    }

    private static SubArray window(Cube cube, SelectedBox box) {
        SubArray window = SubArray.of(cube);
        for (Map.Entry<Integer, SelectedBox.Range> range : box.ranges().entrySet()) {
            SelectedBox.Range ends = range.getValue();
            window = window.narrowed(cube.axisWithId(range.getKey()), ends.least(), ends.greatest());
        }
        return window;
    }

    /** Whether an area is small and not empty. Time is left out, since any tiling reads a range of it exactly. */
    private static boolean isWorthTiles(Cube cube, SubArray box) {
        double share = IntStream.range(0, box.rank())
                .filter(axis -> axis != cube.timeAxis())
                .mapToDouble(box::share)
                .reduce(1, (a, b) -> a * b);
        return share <= MAX_AREA_FRACTION && IntStream.range(0, box.rank()).allMatch(axis -> box.length(axis) > 0);
    }

    private static Tiling.Area area(Cube cube, SelectedBox box) {
        Map<String, Tiling.Range> named = new LinkedHashMap<>();
        box.ranges().forEach((id, range) -> {
            Type type = type(cube, id);
            LongFunction<String> end = bound -> bound <= Values.least(type) || bound >= Values.greatest(type)
                    ? Tiling.ANY
                    : ValueText.format(Values.decode(type, bound));
            named.put(
                    cube.spec().column(cube.columns().indexOf(id)).name(),
                    new Tiling.Range(end.apply(range.least()), end.apply(range.greatest())));
        });
        return new Tiling.Area(named);
    }
}
