package org.axialcube.internal.append;

import java.util.List;
import java.util.function.UnaryOperator;
import org.axialcube.internal.encoding.Selection;
import org.axialcube.internal.file.PackWriter;
import org.axialcube.internal.tile.Facts;
import org.axialcube.internal.tile.Tile;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;

/** The third pass: gathers each chunk's facts from the sorted runs and writes them as tiles. One for each thread. */
final class ChunkWriter {

    private final FactShape shape;

    private final List<SortedRun> runs;
    private final Gathering gathering;
    private final List<Vector> fragment;

    ChunkWriter(FactShape shape, UnaryOperator<Facts> combining, List<SortedRun> runs, PackWriter out) {
        this.shape = shape;
        this.runs = runs;
        this.gathering = new Gathering(shape, shape.encoder(), combining, out);
        this.fragment = Batch.vectors(shape.runTypes());
    }

    private List<SortedRun.Fragment> fragments(long address) {
        return runs.stream().flatMap(run -> run.fragment(address).stream()).toList();
    }

    /** How many new rows a chunk has. */
    long rowsAt(long address) {
        return fragments(address).stream().mapToLong(SortedRun.Fragment::count).sum();
    }

    /** Writes a chunk's new rows, together with those of some tiles that it already has. */
    List<Tile> write(long address, List<Tile> merged) {
        merged.forEach(tile -> gathering.add(shape.read(tile)));
        Selection rows = new Selection();
        for (SortedRun.Fragment part : fragments(address)) {
            rows.selectRange(part.from(), part.count());
            gathering.add(Lists.generate(
                    fragment.size(), column -> part.run().get(column).read(rows, fragment.get(column))));
        }
        return gathering.finish();
    }
}
