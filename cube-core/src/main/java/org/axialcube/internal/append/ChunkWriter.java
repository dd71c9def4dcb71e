package org.axialcube.internal.append;

import java.util.List;
import org.axialcube.internal.encoding.Selection;
import org.axialcube.internal.file.PackWriter;
import org.axialcube.internal.tile.Tile;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;

/** The third pass: gathers each chunk's facts from the sorted runs and writes them as tiles. One for each thread. */
final class ChunkWriter {
    /** A chunk's tiles: those that stay, and new ones that no snapshot refers to yet. */
    record Written(List<Tile> kept, List<Tile> fresh) {}

    private final FactShape shape;
    private final Arrangement arrangement;
    private final List<SortedRun> runs;
    private final Gathering gathering;
    private final List<Vector> fragment;

    ChunkWriter(FactShape shape, Arrangement arrangement, List<SortedRun> runs, PackWriter out) {
        this.shape = shape;
        this.arrangement = arrangement;
        this.runs = runs;
        this.gathering = new Gathering(shape, shape.encoder(), arrangement::combine, out);
        this.fragment = Batch.vectors(shape.runTypes());
    }

    /** Adds to a chunk that has these tiles. */
    Written write(long address, List<Tile> tiles) {
        List<SortedRun.Fragment> parts =
                runs.stream().flatMap(run -> run.fragment(address).stream()).toList();
        int kept = tiles.size()
                - arrangement.tilesToMerge(
                        tiles,
                        parts.stream().mapToLong(SortedRun.Fragment::count).sum());

        tiles.subList(kept, tiles.size()).forEach(tile -> gathering.add(shape.read(tile)));
        Selection rows = new Selection();
        for (SortedRun.Fragment part : parts) {
            rows.selectRange(part.from(), part.count());
            gathering.add(Lists.generate(
                    fragment.size(), column -> part.run().get(column).read(rows, fragment.get(column))));
        }
        return new Written(tiles.subList(0, kept), gathering.finish());
    }
}
