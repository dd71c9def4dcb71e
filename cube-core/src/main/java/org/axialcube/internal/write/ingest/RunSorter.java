package org.axialcube.internal.write.ingest;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.axialcube.internal.storage.address.AxialVectors;
import org.axialcube.internal.storage.encoding.ColumnBlock;
import org.axialcube.internal.storage.encoding.ColumnBlockWriter;
import org.axialcube.internal.storage.encoding.Selection;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.BlockBytes;
import org.axialcube.internal.storage.file.SpillStore;
import org.axialcube.internal.value.Dictionary;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/**
 * The second pass of an append, which sorts each spilled run by chunk. The facts of one chunk keep their order. A
 * sorter belongs to one thread.
 */
public final class RunSorter {
    private final List<int[]> stripeOf;
    private final List<int[]> ordinalOf;
    private final AxialVectors grid;
    private final List<Type> types;
    private final Map<Type, Vector> buffers = new HashMap<>();
    private final ColumnBlockWriter sorted = ColumnBlockWriter.temporary();
    private final Selection rows = new Selection();
    private long[] chunkOfRow = new long[0];
    private long[] numbers = new long[0];
    private int[] order = new int[0];

    /** The current run's chunks, in ascending order. {@code starts} has where each begins in {@code order}. */
    private long[] ascending = new long[0];

    private int[] starts = new int[0];

    /** Creates a sorter, given for each axis the stripe and the ordinal of each member number. */
    public RunSorter(RunLayout layout, List<int[]> stripeOf, List<int[]> ordinalOf, AxialVectors grid) {
        this.stripeOf = stripeOf;
        this.ordinalOf = ordinalOf;
        this.grid = grid;
        this.types = layout.runTypes();
    }

    /** Sorts a run that is in order of arrival, and discards the unsorted block. */
    SortedRun sort(Block unsorted, SpillStore spill) {
        ColumnBlock run = ColumnBlock.of(unsorted);
        arrange(run);
        rows.selectList(order, starts[ascending.length]);
        BlockBytes block = encode(run);
        spill.discard(unsorted);
        return new SortedRun(spill.spill(block), ascending, starts);
    }

    /** Sorts a run into one {@link SortedRun#pack packed} run for each receiver that has any of its chunks. */
    public Map<Integer, byte[]> partition(Block unsorted, LongToIntFunction receiverOf) {
        ColumnBlock run = ColumnBlock.of(unsorted);
        arrange(run);
        Map<Integer, byte[]> messages = new HashMap<>();
        IntStream.range(0, ascending.length)
                .boxed()
                .collect(Collectors.groupingBy(chunk -> receiverOf.applyAsInt(ascending[chunk])))
                .forEach((receiver, chunks) -> {
                    List<Integer> counts = Lists.map(chunks, chunk -> starts[chunk + 1] - starts[chunk]);
                    int[] picked =
                            new int[counts.stream().mapToInt(Integer::intValue).sum()];
                    for (int i = 0, end = 0; i < chunks.size(); end += counts.get(i++)) {
                        System.arraycopy(order, starts[chunks.get(i)], picked, end, counts.get(i));
                    }
                    rows.selectList(picked, picked.length);
                    messages.put(
                            receiver,
                            SortedRun.pack(encode(run), Lists.map(chunks, chunk -> ascending[chunk]), counts));
                });
        return messages;
    }

    private void arrange(ColumnBlock run) {
        int count = run.get(0).count();
        if (order.length < count) {
            chunkOfRow = new long[count];
            numbers = new long[count];
            order = new int[count];
        }
        locate(run, count);
        long[] addresses = numberChunks(count);
        ascending = Arrays.stream(addresses).sorted().toArray();
        starts = distribute(addresses, count);
    }

    /** Encodes the selected rows, with ordinals in place of member numbers. */
    private BlockBytes encode(ColumnBlock run) {
        sorted.clear();
        for (int column = 0; column < types.size(); column++) {
            if (column < grid.rank()) {
                run.get(column).read(rows, numbers);
                translate(numbers, rows.count(), ordinalOf.get(column));
                sorted.add(column, numbers, rows.count());
            } else {
                sorted.add(column, run.get(column).read(rows, buffers.computeIfAbsent(types.get(column), Vector::new)));
            }
        }
        return sorted.finish();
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
                addDigit(chunkOfRow, grid.bound(axis), numbers, stripeOf.get(axis), count);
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

    /** Sorts the rows into {@code order} by counting. Returns where each of the ascending addresses starts. */
    private int[] distribute(long[] addresses, int count) {
        translate(
                chunkOfRow,
                count,
                Arrays.stream(addresses)
                        .mapToInt(address -> Arrays.binarySearch(ascending, address))
                        .toArray());
        int[] firsts = new int[ascending.length + 1];
        for (int row = 0; row < count; row++) {
            firsts[(int) chunkOfRow[row] + 1]++;
        }
        for (int chunk = 0; chunk < ascending.length; chunk++) {
            firsts[chunk + 1] += firsts[chunk];
        }
        int[] next = firsts.clone();
        for (int row = 0; row < count; row++) {
            order[next[(int) chunkOfRow[row]]++] = row;
        }
        return firsts;
    }
}
