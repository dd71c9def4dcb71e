package org.axialcube.internal.write.ingest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.encoding.ColumnBlock;
import org.axialcube.internal.storage.encoding.ColumnBlockWriter;
import org.axialcube.internal.storage.file.BlockBytes;
import org.axialcube.internal.value.Dictionary;
import org.axialcube.internal.value.DictionaryColumn;
import org.axialcube.internal.value.IndexSort;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/**
 * The members that an append has met on each axis. It numbers them in order of arrival, and keeps what their layout
 * depends on: about how many facts name each, and each one's parent on the next coarser axis.
 */
public final class MemberCounts {
    /** Layout needs only rough counts, so from a run of this many rows on, only one in {@link #SAMPLE_STEP} is counted. */
    private static final int MIN_ROWS_TO_SAMPLE = 50_000;

    private static final int SAMPLE_STEP = 13;

    /** A summary has three columns for each axis: the members' keys, their facts and their parents. */
    private static final int SUMMARY_COLUMNS = 3;

    private static final class AxisMembers {
        final Dictionary keys;
        long[] facts = new long[0];

        /** The member number of each key that was last given to {@link #number}. */
        long[] numbers = new long[0];

        /** For each member, 1 + the member of the next coarser axis that a fact gave it, or 0. */
        int[] parents = new int[0];

        AxisMembers(Vector known) {
            this.keys = Dictionary.of(known);
        }

        void number(Vector given) {
            numbers = numbers.length < given.size() ? new long[given.size()] : numbers;
            keys.internAll(given, numbers, 0);
            facts = facts.length < keys.size() ? Arrays.copyOf(facts, keys.size() + keys.size() / 4) : facts;
        }

        void count(Vector given) {
            int count = given.size();
            number(given);
            int step = count < MIN_ROWS_TO_SAMPLE ? 1 : SAMPLE_STEP;
            for (int row = 0; row < count; row += step) {
                facts[(int) numbers[row]] += step;
            }
        }

        void setParent(int row, AxisMembers coarser, int coarserRow) {
            parents = parents.length < facts.length ? Arrays.copyOf(parents, facts.length) : parents;
            parents[(int) numbers[row]] = 1 + (int) coarser.numbers[coarserRow];
        }
    }

    private final Cube cube;
    private final List<AxisMembers> axes;

    private MemberCounts(Cube cube, Function<Axis, Vector> known) {
        this.cube = cube;
        this.axes = Lists.map(cube.array().axes(), axis -> new AxisMembers(known.apply(axis)));
    }

    /** Starts with a cube's own members, so that their numbers are their ids. */
    public static MemberCounts of(Cube cube) {
        return new MemberCounts(cube, Axis::keys);
    }

    /** Starts with no members, so that the cube's axes need not be read. */
    public static MemberCounts empty(Cube cube) {
        List<Type> types = cube.spec().types();
        return new MemberCounts(
                cube, axis -> new Vector(types.get(cube.columns().indexOf(axis.id()))));
    }

    /** Numbers and counts the members that some rows name, given the rows' keys on each axis. */
    void count(List<Vector> keys, WriteContext context) {
        context.forEach(axes.size(), axis -> axes.get(axis).count(keys.get(axis)));
        for (int axis = 0; axis < axes.size(); axis++) {
            int parent = cube.parentAxis(axis);
            int rows = parent < 0 ? 0 : keys.get(axis).size();
            for (int row = 0; row < rows; row++) {
                axes.get(axis).setParent(row, axes.get(parent), row);
            }
        }
    }

    /** Returns the member number on an axis of each row that was last counted. */
    long[] numbers(int axis) {
        return axes.get(axis).numbers;
    }

    /** Returns all that it knows as one block, which another process can {@link #merge}. */
    public BlockBytes summary() {
        ColumnBlockWriter summary = ColumnBlockWriter.temporary();
        for (int axis = 0; axis < axes.size(); axis++) {
            AxisMembers members = axes.get(axis);
            int size = members.keys.size();
            long[] parents = Arrays.stream(members.parents).asLongStream().toArray();
            summary.add(SUMMARY_COLUMNS * axis, keys(axis))
                    .add(SUMMARY_COLUMNS * axis + 1, members.facts, size)
                    .add(SUMMARY_COLUMNS * axis + 2, Arrays.copyOf(parents, size), size);
        }
        return summary.finish();
    }

    /** Returns the key of each member number of an axis in a summary. */
    public static Vector keysIn(ColumnBlock summary, Cube cube, int axis) {
        return summary.get(SUMMARY_COLUMNS * axis).readAll(cube.axisColumn(axis).type());
    }

    /** Adds the members and the counts of another's {@link #summary}. */
    public void merge(ColumnBlock summary) {
        for (int axis = 0; axis < axes.size(); axis++) {
            axes.get(axis).number(keysIn(summary, cube, axis));
        }
        for (int axis = 0; axis < axes.size(); axis++) {
            AxisMembers members = axes.get(axis);
            Vector counts = summary.get(SUMMARY_COLUMNS * axis + 1).readAll(Type.BIGINT);
            long[] parents = summary.get(SUMMARY_COLUMNS * axis + 2)
                    .readAll(Type.INTEGER)
                    .longs();
            for (int member = 0; member < counts.size(); member++) {
                members.facts[(int) members.numbers[member]] += counts.longs()[member];
                if (parents[member] > 0) {
                    members.setParent(member, axes.get(cube.parentAxis(axis)), (int) parents[member] - 1);
                }
            }
        }
    }

    /** Returns the key of each member number. */
    Vector keys(int axis) {
        return axes.get(axis).keys.values();
    }

    /** Returns about how many of the facts name each member number. */
    long[] factsOf(int axis) {
        return axes.get(axis).facts;
    }

    /** Returns each member's ancestors on the coarser axes of its hierarchy, from the top. One that no fact gave is NULL. */
    List<DictionaryColumn> ancestors(int axis) {
        List<DictionaryColumn> levels = new ArrayList<>();
        int[] members = IndexSort.identity(keys(axis).size());
        for (int child = axis; cube.parentAxis(child) >= 0; child = cube.parentAxis(child)) {
            int[] parents = axes.get(child).parents;
            members = Arrays.stream(members)
                    .map(member -> member < 0 ? -1 : parents[member] - 1)
                    .toArray();
            levels.add(
                    0, DictionaryColumn.ofDistinct(keys(cube.parentAxis(child))).through(members));
        }
        return levels;
    }
}
