package org.axialcube.internal.storage.table;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.BlockRelocator;
import org.axialcube.internal.storage.file.PackWriter;

/** One immutable version of a stored table. */
public interface Table {
    TableSpec spec();

    default String name() {
        return spec().name();
    }

    /** Returns the block from which everything else of it is reached. */
    Block root();

    StoredColumns columns();

    long rowCount();

    /** Visits every block that this version needs, its root included. */
    void forEachBlock(Consumer<Block> visitor);

    /** Returns the bytes that its blocks take on disk. */
    default long bytes() {
        LongAdder bytes = new LongAdder();
        forEachBlock(block -> bytes.add(block.ref().length()));
        return bytes.sum();
    }

    /** Offers every block to a relocator, and returns the root of the table with the blocks where they then are. */
    BlockRef moved(BlockRelocator relocator);

    /** Verifies the checksum of each of its columns. */
    void verify();

    /**
     * Writes the table under a changed spec, in which columns may have been added, dropped or reordered, and returns
     * its root. No row is rewritten.
     */
    BlockRef alter(TableSpec changed, PackWriter out);
}
