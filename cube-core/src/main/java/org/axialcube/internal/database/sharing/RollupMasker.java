package org.axialcube.internal.database.sharing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axialcube.internal.rollup.build.RollupBuilder;
import org.axialcube.internal.rollup.storage.Rollup;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.value.BitSets;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * Narrows a host's rollups to the shared boxes of its cube, by masking their cells as the facts are masked. That is
 * possible if each class of a rollup lies wholly inside or outside a box. Where a box cuts through a period of time,
 * that period is summed again.
 */
record RollupMasker(Cube cube, List<List<BitSet>> boxes, RollupBuilder builder, WriteContext context) {

    /** Returns the rollups that can be narrowed. Those with periods to sum again can use each other's cells. */
    List<Rollup> narrow(List<Rollup> rollups) {
        List<BitSet> cutThrough = Lists.generate(
                cube.rank(), axis -> BitSets.where(cube.axis(axis).size(), member -> axis != cube.timeAxis()));
        List<Rollup> whole = new ArrayList<>();
        List<Rollup> partial = new ArrayList<>();
        for (Rollup rollup : rollups) {
            BitSet edges = new BitSet();
            List<List<BitSet>> cellBoxes = boxes.stream()
                    .flatMap(box -> cells(rollup, box, edges).stream())
                    .toList();
            if (cellBoxes.size() == boxes.size()) {

                (edges.isEmpty() ? whole : partial)
                        .add(rollup.with(rollup.axes(), CubeMasker.mask(rollup.cells(), cellBoxes, context)));
                edges.stream().forEach(member -> cutThrough.get(cube.timeAxis()).set(member));
            }
        }
        List<Rollup> kept = Lists.concat(whole, builder.afterDelete(partial, cutThrough));
        return rollups.stream()
                .flatMap(rollup ->
                        kept.stream().filter(other -> other.definition().equals(rollup.definition())))
                .toList();
    }

    /**
     * Turns a box of members into a box of a rollup's cells, or returns nothing if it cuts through a class on any axis
     * but time.
     *
     * @param edges is given one member of each period that the box cuts through. Those periods are left out of the
     *     result
     */
    private Optional<List<BitSet>> cells(Rollup rollup, List<BitSet> box, BitSet edges) {
        List<BitSet> cells = new ArrayList<>(Lists.map(rollup.axes(), level -> new BitSet()));
        for (int axis = 0; axis < box.size(); axis++) {
            Axis members = cube.axis(axis);
            int place = rollup.axisFor(members.id());
            BitSet shared = box.get(axis);
            if (place < 0) {
                if (shared.cardinality() < members.size()) {
                    return Optional.empty();
                }
                continue;
            }
            int[] classOf = rollup.axes().get(place).classes(members.size());
            BitSet outside = BitSets.of(IntStream.range(0, members.size())
                    .filter(member -> !shared.get(member))
                    .map(member -> classOf[member]));
            BitSet met = new BitSet();
            for (int member : shared.stream()
                    .filter(member -> outside.get(classOf[member]))
                    .toArray()) {
                if (axis != cube.timeAxis()) {
                    return Optional.empty();
                }
                if (!met.get(classOf[member])) {
                    met.set(classOf[member]);
                    edges.set(member);
                }
            }
            Vector classes = rollup.cells().axis(place).keys();
            cells.set(place, BitSets.where(classes.size(), each -> !outside.get((int) classes.longs()[each])));
        }
        return Optional.of(cells);
    }
}
