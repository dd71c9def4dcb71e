package org.axialcube.internal.append;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import org.axialcube.internal.encoding.ColumnBlock;
import org.axialcube.internal.file.Block;

/** A spilled run that is sorted by chunk, with ordinals in place of member numbers. */
final class SortedRun {
    /** The rows of a run that belong to one chunk. */
    record Fragment(ColumnBlock run, int from, int count) {}

    private final Block block;
    private final ColumnBlock columns;
    private final long[] addresses;
    private final int[] starts;

    /** {@code starts} has the first row of each of the ascending addresses, and then the end. */
    SortedRun(Block block, long[] addresses, int[] starts) {
        this.block = block;
        this.columns = ColumnBlock.of(block);
        this.addresses = addresses;
        this.starts = starts;
    }

    Block block() {
        return block;
    }

    /** The chunks that it has facts for. */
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
