package org.axialcube.internal.append;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.axialcube.internal.address.AxialVectors;
import org.axialcube.internal.encoding.ColumnBlock;
import org.axialcube.internal.encoding.ColumnBlockWriter;
import org.axialcube.internal.file.Block;
import org.axialcube.internal.file.ByteWriter;
import org.axialcube.internal.file.Spill;
import org.axialcube.internal.layout.Placement;
import org.axialcube.internal.value.LongIndex;
import org.axialcube.internal.value.Ordering;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** The second pass: a spilled run sorted by chunk, with ordinals in place of member numbers. */
final class SortedRun {
    /** The rows of a run that belong to one chunk. */
    record Fragment(ColumnBlock run, int from, int count) {}

    private final ColumnBlock columns;
    private final long[] addresses;
    private final int[] starts;

    private SortedRun(ColumnBlock columns, long[] addresses, int[] starts) {
        this.columns = columns;
        this.addresses = addresses;
        this.starts = starts;
    }

    /** Sorts a run in arrival order, which is then discarded. Facts of one chunk keep their order. */
    static SortedRun of(Block unsorted, FactShape shape, List<Placement> placements, AxialVectors grid, Spill spill) {
        ColumnBlock run = ColumnBlock.of(unsorted);
        long[] chunkOfRow = addresses(run, placements, grid);
        int count = chunkOfRow.length;
        int[] order = Ordering.byKey(chunkOfRow, count);
        ColumnBlockWriter sorted = new ColumnBlockWriter();
        List<Type> types = shape.runTypes();
        for (int column = 0; column < types.size(); column++) {
            Vector values = run.get(column).readAll(types.get(column));
            if (column < shape.rank()) {
                int[] ordinalOf = placements.get(column).ordinalOf();
                long[] numbers = values.longs();
                for (int row = 0; row < count; row++) {
                    numbers[row] = ordinalOf[(int) numbers[row]];
                }
            }
            sorted.add(column, new Vector(values.type()).gather(values, order, count));
        }
        int[] starts = IntStream.rangeClosed(0, count)
                .filter(row -> row == 0 || row == count || chunkOfRow[order[row]] != chunkOfRow[order[row - 1]])
                .toArray();
        long[] addresses = new long[starts.length - 1];
        Arrays.setAll(addresses, chunk -> chunkOfRow[order[starts[chunk]]]);
        spill.discard(unsorted);
        return new SortedRun(ColumnBlock.of(spill.park(sorted.finish(new ByteWriter()))), addresses, starts);
    }

    /** Each row's chunk address. The axial function runs once for each chunk, not once for each row. */
    private static long[] addresses(ColumnBlock run, List<Placement> placements, AxialVectors grid) {
        long[] chunks = new long[run.get(0).count()];
        for (int axis = 0; axis < grid.rank(); axis++) {
            int bound = grid.bound(axis);
            if (bound > 1) {
                long[] members = run.get(axis).readAll(Type.INTEGER).longs();
                int[] stripeOf = placements.get(axis).stripeOf();
                for (int row = 0; row < chunks.length; row++) {
                    chunks[row] = chunks[row] * bound + stripeOf[(int) members[row]];
                }
            }
        }
        LongIndex seen = new LongIndex();
        long[] addresses = new long[(int) Math.min(chunks.length, grid.size())];
        for (int row = 0; row < chunks.length; row++) {
            int known = seen.size();
            int chunk = seen.number(chunks[row]);
            if (chunk == known) {
                addresses[chunk] = grid.address(stripes(chunks[row], grid));
            }
            chunks[row] = addresses[chunk];
        }
        return chunks;
    }

    private static int[] stripes(long rowMajor, AxialVectors grid) {
        int[] stripes = new int[grid.rank()];
        long rest = rowMajor;
        for (int axis = stripes.length - 1; axis >= 0; axis--) {
            stripes[axis] = (int) (rest % grid.bound(axis));
            rest /= grid.bound(axis);
        }
        return stripes;
    }

    /** The chunks that it has facts for, in ascending order. */
    LongStream addresses() {
        return Arrays.stream(addresses);
    }

    Optional<Fragment> fragment(long address) {
        int chunk = Arrays.binarySearch(addresses, address);
        return chunk < 0
                ? Optional.empty()
                : Optional.of(new Fragment(columns, starts[chunk], starts[chunk + 1] - starts[chunk]));
    }
}
