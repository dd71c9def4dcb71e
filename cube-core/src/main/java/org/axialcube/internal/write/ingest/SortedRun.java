package org.axialcube.internal.write.ingest;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.axialcube.internal.storage.encoding.ColumnBlock;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.BlockBytes;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.file.SpillStore;

/**
 * A spilled run that is sorted by chunk, with ordinals in place of member numbers.
 *
 * @param starts the first row of each of the ascending addresses, and then the row count
 */
@SuppressWarnings("ArrayRecordComponent") // None is ever compared.
public record SortedRun(Block block, ColumnBlock columns, long[] addresses, int[] starts) {
    /** The rows of a run that belong to one chunk. */
    record Fragment(ColumnBlock run, int from, int count) {}

    SortedRun(Block block, long[] addresses, int[] starts) {
        this(block, ColumnBlock.of(block), addresses, starts);
    }

    /** Encodes a run as one message of a shuffle: its chunks, how many rows each has, and the block of those rows. */
    static byte[] pack(BlockBytes block, List<Long> addresses, List<Integer> counts) {
        ByteWriter out = new ByteWriter();
        return out.list(addresses, out::varint)
                .list(counts, count -> out.varint(count))
                .varint(block.head().size())
                .bytes(block.head().array(), block.head().size())
                .bytes(block.body().array(), block.body().size())
                .toBytes();
    }

    /** Spills a message's block. The run is opened later, since each read of a growing pack maps it again. */
    public static Supplier<SortedRun> unpack(byte[] message, SpillStore spill) {
        ByteReader in = ByteReader.of(message);
        long[] addresses =
                in.list(in::varint).stream().mapToLong(Long::longValue).toArray();
        int[] starts = IntStream.concat(
                        IntStream.of(0), in.list(in::count).stream().mapToInt(Integer::intValue))
                .toArray();
        Arrays.parallelPrefix(starts, Integer::sum);

        ByteWriter head = ByteWriter.of(in.bytes(in.count()));
        Block block = spill.spill(new BlockBytes(head, ByteWriter.of(in.rest())));
        return () -> new SortedRun(block, addresses, starts);
    }

    /** Returns the chunks that some runs have facts for, in order. */
    static long[] addresses(List<SortedRun> runs) {
        return runs.stream()
                .flatMapToLong(run -> Arrays.stream(run.addresses))
                .distinct()
                .sorted()
                .toArray();
    }

    Optional<Fragment> fragment(long address) {
        int chunk = Arrays.binarySearch(addresses, address);
        return chunk < 0
                ? Optional.empty()
                : Optional.of(new Fragment(columns, starts[chunk], starts[chunk + 1] - starts[chunk]));
    }
}
