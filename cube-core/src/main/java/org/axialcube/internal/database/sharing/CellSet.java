package org.axialcube.internal.database.sharing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.FactReader;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.storage.encoding.Selection;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Dictionary;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.LongIndex;
import org.axialcube.internal.value.Vector;

/** A set of cells of one cube, which can be looked for in another that has the same axes with other members. */
final class CellSet {
    private final List<Axis> axes;

    /** For each axis, the members that the set's cells have there. These alone rule out most facts. */
    private final List<BitSet> used;

    /**
     * The indexes that number cells. A cell's members are the digits of one number. Where that would overflow, the
     * digits so far are first replaced by their number in one of these indexes. The last index holds the whole cells.
     */
    private final List<LongIndex> prefixes = new ArrayList<>();

    private final BitSet renumbers = new BitSet();

    CellSet(List<Axis> axes) {
        this.axes = axes;
        this.used = Lists.map(axes, axis -> new BitSet());
        double span = 1;
        for (int axis = 0; axis < axes.size(); axis++) {
            if (span * axes.get(axis).size() > 0x1p62) {
                renumbers.set(axis);
                prefixes.add(new LongIndex());
                span = Integer.MAX_VALUE;
            }
            span *= axes.get(axis).size();
        }
        prefixes.add(new LongIndex());
    }

    boolean isEmpty() {
        return prefixes.get(prefixes.size() - 1).size() == 0;
    }

    /** Adds the cells of the facts that a reader has selected, in the cube that this set was made for. */
    void addAll(FactReader facts) {
        List<int[]> members = Lists.generate(axes.size(), facts::members);
        for (int axis = 0; axis < axes.size(); axis++) {
            Arrays.stream(members.get(axis)).forEach(used.get(axis)::set);
        }
        IntStream.range(0, facts.rows().count()).forEach(row -> number(members, row, true));
    }

    /**
     * Returns the rows of a cube's borrowed tiles that lie in this set's cells. {@code counterparts} gives that cube's
     * axis for each axis of this set.
     */
    Map<Tile, BitSet> find(Cube cube, List<Integer> counterparts) {
        List<int[]> translations = Lists.generate(axes.size(), axis -> {
            Dictionary own = Dictionary.of(axes.get(axis).keys());
            Vector keys = cube.axis(counterparts.get(axis)).keys();
            return IntStream.range(0, keys.size())
                    .map(member -> own.find(keys, member))
                    .map(member -> member >= 0 && used.get(axis).get(member) ? member : -1)
                    .toArray();
        });
        Map<Tile, BitSet> found = new HashMap<>();
        FactReader facts = new FactReader(cube);
        for (PlacedTile placed : cube.array().tiles()) {
            Selection rows =
                    placed.tile().isBorrowed() ? facts.open(placed).selectAll().rows() : new Selection();
            IntFunction<int[]> translated = axis -> Arrays.stream(facts.members(counterparts.get(axis)))
                    .map(member -> translations.get(axis)[member])
                    .toArray();
            for (int axis = 0; axis < axes.size() && rows.count() > 0; axis++) {
                int[] members = translated.apply(axis);
                int[] kept = IntStream.range(0, members.length)
                        .filter(row -> members[row] >= 0)
                        .toArray();
                rows.keepPositions(kept, kept.length);
            }
            List<int[]> members = rows.count() == 0 ? List.of() : Lists.generate(axes.size(), translated);
            IntStream.range(0, rows.count())
                    .filter(row -> number(members, row, false) >= 0)
                    .forEach(row -> found.computeIfAbsent(placed.tile(), tile -> new BitSet())
                            .set(rows.row(row)));
        }
        return found;
    }

    /** Returns the number of a row's cell, or -1 if the cell is not in the set and is not to be added. */
    private int number(List<int[]> members, int row, boolean adds) {
        long digits = 0;
        for (int axis = 0, level = 0; ; axis++) {
            if (axis == axes.size() || renumbers.get(axis)) {
                LongIndex index = prefixes.get(level++);
                digits = adds ? index.number(digits) : index.get(digits);
                if (axis == axes.size() || digits < 0) {
                    return (int) digits;
                }
            }
            digits = digits * axes.get(axis).size() + members.get(axis)[row];
        }
    }
}
