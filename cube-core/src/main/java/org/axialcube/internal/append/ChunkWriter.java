package org.axialcube.internal.append;

import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.encoding.Selection;
import org.axialcube.internal.file.PackWriter;
import org.axialcube.internal.tile.Tile;
import org.axialcube.internal.tile.TileEncoder;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;

/** The third pass: gathers each chunk's facts from the sorted runs and writes them as tiles. One for each thread. */
final class ChunkWriter {
    /** A chunk's tiles: those that stay, and new ones that no snapshot refers to yet. */
    record Written(List<Tile> kept, List<Tile> fresh) {}

    private final FactShape shape;
    private final Arrangement arrangement;
    private final TileEncoder encoder;
    private final List<SortedRun> runs;
    private final PackWriter out;
    private final List<Vector> gathered;
    private final List<Vector> fragment;
    private final List<Tile> fresh = new ArrayList<>();
    private long gatheredBytes;

    ChunkWriter(FactShape shape, Arrangement arrangement, List<SortedRun> runs, PackWriter out) {
        this.shape = shape;
        this.arrangement = arrangement;
        this.encoder = shape.encoder();
        this.runs = runs;
        this.out = out;
        this.gathered = Batch.vectors(shape.runTypes());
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
        fresh.clear();
        tiles.subList(kept, tiles.size()).forEach(tile -> gather(shape.read(tile)));
        Selection rows = new Selection();
        for (SortedRun.Fragment part : parts) {
            rows.selectRange(part.from(), part.count());
            gather(Lists.generate(
                    fragment.size(), column -> part.run().get(column).read(rows, fragment.get(column))));
        }
        flush();
        return new Written(tiles.subList(0, kept), List.copyOf(fresh));
    }

    private void gather(List<Vector> columns) {
        if (gatheredBytes >= FactShape.MOST_BYTES) {
            flush();
        }
        for (int column = 0; column < gathered.size(); column++) {
            Vector values = columns.get(column);
            gathered.get(column).append(values, 0, values.size());
            gatheredBytes += values.bytes();
        }
    }

    private void flush() {
        encoder.encode(arrangement.combine(shape.facts(gathered)), tile -> fresh.add(tile.store(out)));
        gathered.forEach(column -> column.reset(0));
        gatheredBytes = 0;
    }
}
