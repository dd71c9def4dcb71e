package org.axialcube.internal.write.ingest;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.Tiling;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.ChunkedArray;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.StripingRule;
import org.axialcube.internal.storage.layout.AlignedTiling;
import org.axialcube.internal.storage.layout.AxisStatistics;
import org.axialcube.internal.storage.layout.GridPlanner;
import org.axialcube.internal.storage.layout.MemberPlacement;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;

/** Gives an append's new members their stripes, by the cube's tiling. A first load also chooses the rules. */
record StripeAssigner(Cube cube, LayoutPolicy policy, NewFacts facts, WriteContext context) {

    /** Places each axis's new members. {@code array} has those already placed, or none for a {@code relayout}. */
    List<MemberPlacement> place(ChunkedArray array, boolean relayout) {
        int rank = array.axes().size();
        List<AxisStatistics> statistics = context.workers().map(context.threads(), rank, this::statistics);
        List<StripingRule> rules = relayout ? plan(statistics) : Lists.map(array.axes(), Axis::striping);
        return context.workers().map(context.threads(), rank, axis -> {
            int[] zones = policy.zones(axis, facts.members().keys(axis));
            MemberPlacement placement = new MemberPlacement(
                    statistics.get(axis), rules.get(axis), array.axes().get(axis), zones);
            if (isExplicit(axis)) {
                return placement.fill();
            }
            if (axis == cube.timeAxis()) {
                return placement.advance(factsByStripe(array, axis));
            }
            return relayout ? placement.cut() : placement.join();
        });
    }

    private AxisStatistics statistics(int axis) {
        Vector keys = facts.members().keys(axis);
        return cube.parentAxis(axis) < 0
                ? policy.statistics(axis, keys, facts.members().factsOf(axis))
                : new AxisStatistics(
                        keys, facts.members().factsOf(axis), facts.members().ancestors(axis), keys.size());
    }

    private List<StripingRule> plan(List<AxisStatistics> statistics) {
        Set<Integer> parents = new HashSet<>(Lists.generate(statistics.size(), cube::parentAxis));
        List<StripingRule> automatic =
                GridPlanner.plan(statistics, cube.timeAxis(), parents, facts.count(), policy.rowsPerChunk());
        List<StripingRule> aligned = AlignedTiling.plan(
                statistics,
                Lists.generate(statistics.size(), this::relativeSize),
                cube.timeAxis(),
                facts.count(),
                tiling().factsPerTile());
        return Lists.generate(statistics.size(), axis -> isExplicit(axis) ? aligned.get(axis) : automatic.get(axis));
    }

    /**
     * Returns whether the tiling's own rules cut an axis. Time keeps a stripe for each period unless the tiling names
     * it, since old chunks would otherwise grow for ever.
     */
    private boolean isExplicit(int axis) {
        String name = cube.axisColumn(axis).name();
        return tiling().isExplicit()
                && (axis != cube.timeAxis()
                        || relativeSize(axis).isPresent()
                        || cube.axisColumn(axis).references() != null
                        || tiling().directional().stream()
                                .map(direction ->
                                        CubeSpec.Term.of(direction.term()).path())
                                .anyMatch(name::equalsIgnoreCase));
    }

    private Optional<String> relativeSize(int axis) {
        return tiling().aligned().entrySet().stream()
                .filter(size -> cube.spec().indexOf(size.getKey()) == cube.columnOf(axis))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private Tiling tiling() {
        return cube.spec().tiling();
    }

    private static long[] factsByStripe(ChunkedArray array, int axis) {
        long[] counts = new long[array.grid().bound(axis)];
        array.forEachChunk((stripes, tiles) -> tiles.forEach(tile -> counts[stripes[axis]] += tile.facts()));
        return counts;
    }
}
