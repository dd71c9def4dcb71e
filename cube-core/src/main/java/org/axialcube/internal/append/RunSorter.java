package org.axialcube.internal.append;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.address.AxialVectors;
import org.axialcube.internal.encoding.ColumnBlock;
import org.axialcube.internal.encoding.ColumnBlockWriter;
import org.axialcube.internal.encoding.Selection;
import org.axialcube.internal.file.Block;
import org.axialcube.internal.file.ByteWriter;
import org.axialcube.internal.file.Spill;
import org.axialcube.internal.layout.Placement;
import org.axialcube.internal.value.Dictionary;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** The second pass: sorts each spilled run by chunk. Facts of one chunk keep their order. One for each thread. */
final class RunSorter {
    private final List<Placement> placements;
    private final AxialVectors grid;
    private final Spill spill;
    private final List<Type> types;
    private final Map<Type, Vector> buffers = new HashMap<>();
    private final ColumnBlockWriter sorted = ColumnBlockWriter.hasty();
    private final Selection rows = new Selection();
    private long[] chunkOfRow = new long[0];
    private long[] numbers = new long[0];
    private int[] order = new int[0];

    RunSorter(FactShape shape, List<Placement> placements, AxialVectors grid, Spill spill) {
        this.placements = placements;
        this.grid = grid;
        this.spill = spill;
        this.types = shape.runTypes();
    }

    /** Sorts a run that is in arrival order, and discards that. */
    SortedRun sort(Block unsorted) {
        ColumnBlock run = ColumnBlock.of(unsorted);
        int count = run.get(0).count();
        if (order.length < count) {
            chunkOfRow = new long[count];
            numbers = new long[count];
            order = new int[count];
        }
        locate(run, count);
        long[] addresses = numberChunks(count);
        long[] ascending = Arrays.stream(addresses).sorted().toArray();
        int[] starts = distribute(addresses, ascending, count);
        rows.selectList(order, count);
        sorted.clear();
        for (int column = 0; column < types.size(); column++) {
            if (column < grid.rank()) {
                run.get(column).read(rows, numbers);
                translate(numbers, count, placements.get(column).ordinalOf());
                sorted.add(column, numbers, count);
            } else {
                sorted.add(column, run.get(column).read(rows, buffers.computeIfAbsent(types.get(column), Vector::new)));
            }
        }
        spill.discard(unsorted);
        return new SortedRun(spill.park(sorted.finish(new ByteWriter())), ascending, starts);
    }

    private static void translate(long[] numbers, int count, int[] table) {
        for (int row = 0; row < count; row++) {
            numbers[row] = table[(int) numbers[row]];
        }
    }

    /** Gives each row its stripes, as one row-major number. */
    private void locate(ColumnBlock run, int count) {
        Arrays.fill(chunkOfRow, 0, count, 0);
        Selection all = new Selection().selectRange(0, count);
        for (int axis = 0; axis < grid.rank(); axis++) {
            if (grid.bound(axis) > 1) {
                run.get(axis).read(all, numbers);
                addDigit(
                        chunkOfRow,
                        grid.bound(axis),
                        numbers,
                        placements.get(axis).stripeOf(),
                        count);
            }
        }
    }

    private static void addDigit(long[] chunks, int radix, long[] members, int[] stripeOf, int count) {
        for (int row = 0; row < count; row++) {
            chunks[row] = chunks[row] * radix + stripeOf[(int) members[row]];
        }
    }

    /** Numbers the run's chunks and returns their addresses, so the axial function runs once for each chunk. */
    private long[] numberChunks(int count) {
        Dictionary chunks = new Dictionary(Type.BIGINT);
        System.arraycopy(chunkOfRow, 0, numbers, 0, count);
        Vector rowMajor = Vector.wrap(Type.BIGINT, numbers);
        rowMajor.resize(count);
        chunks.internAll(rowMajor, chunkOfRow, 0);
        return Arrays.stream(chunks.values().longs(), 0, chunks.size())
                .map(chunk -> grid.address(stripes(chunk)))
                .toArray();
    }

    private int[] stripes(long rowMajor) {
        int[] stripes = new int[grid.rank()];
        long rest = rowMajor;
        for (int axis = stripes.length - 1; axis >= 0; axis--) {
            stripes[axis] = (int) (rest % grid.bound(axis));
            rest /= grid.bound(axis);
        }
        return stripes;
    }

    /** A counting sort of the rows into {@code order}. Returns where each of the ascending addresses starts. */
    private int[] distribute(long[] addresses, long[] ascending, int count) {
        translate(
                chunkOfRow,
                count,
                Arrays.stream(addresses)
                        .mapToInt(address -> Arrays.binarySearch(ascending, address))
                        .toArray());
        int[] starts = new int[ascending.length + 1];
        for (int row = 0; row < count; row++) {
            starts[(int) chunkOfRow[row] + 1]++;
        }
        for (int chunk = 0; chunk < ascending.length; chunk++) {
            starts[chunk + 1] += starts[chunk];
        }
        int[] next = starts.clone();
        for (int row = 0; row < count; row++) {
            order[next[(int) chunkOfRow[row]]++] = row;
        }
        return starts;
    }
}
