package org.axialcube.internal.append;

import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.encoding.Selection;
import org.axialcube.internal.file.BlockRef;
import org.axialcube.internal.file.PackWriter;
import org.axialcube.internal.tile.Facts;
import org.axialcube.internal.tile.TileEncoder;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;

/** The third pass: gathers each chunk's facts from the sorted runs and writes them as tiles. One for each thread. */
final class ChunkWriter {
    /** A tile in a pack, which no snapshot refers to yet. */
    record Written(long address, BlockRef block, int facts) {}

    private final FactShape shape;
    private final TileEncoder encoder;

    private final List<SortedRun> runs;
    private final PackWriter out;
    private final List<Vector> gathered;
    private final List<Vector> fragment;
    private final List<Written> written = new ArrayList<>();
    private long gatheredBytes;

    ChunkWriter(FactShape shape, List<SortedRun> runs, PackWriter out) {
        this.shape = shape;
        this.encoder = shape.encoder();

        this.runs = runs;
        this.out = out;
        this.gathered = Batch.vectors(shape.runTypes());
        this.fragment = Batch.vectors(shape.runTypes());
    }

    void write(long address) {
        Selection rows = new Selection();
        for (SortedRun run : runs) {
            run.fragment(address).ifPresent(part -> {
                if (gatheredBytes >= FactShape.MOST_BYTES) {
                    flush(address);
                }
                rows.selectRange(part.from(), part.count());
                for (int column = 0; column < gathered.size(); column++) {
                    gathered.get(column)
                            .append(part.run().get(column).read(rows, fragment.get(column)), 0, part.count());
                    gatheredBytes += fragment.get(column).bytes();
                }
            });
        }
        flush(address);
    }

    List<Written> written() {
        return written;
    }

    private void flush(long address) {
        Facts facts = new Facts(
                Lists.map(shape.tileOrder(), gathered::get),
                gathered.subList(shape.rank(), gathered.size()),
                gathered.get(0).size());
        if (facts.count() > 0) {
            encoder.encode(facts, tile -> written.add(new Written(address, out.add(tile.block()), tile.facts())));
        }
        gathered.forEach(column -> column.reset(0));
        gatheredBytes = 0;
    }
}
