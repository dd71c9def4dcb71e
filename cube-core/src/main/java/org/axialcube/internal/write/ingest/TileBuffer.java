package org.axialcube.internal.write.ingest;

import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.storage.array.FactReader;
import org.axialcube.internal.storage.encoding.Selection;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.storage.tile.TileEncoder;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/**
 * Collects the facts of one chunk and writes them as tiles, holding only a bounded number at a time. It belongs to one
 * thread, and can go on to another chunk after {@link #finish}.
 */
public final class TileBuffer {
    private final RunLayout layout;
    private final TileEncoder encoder;
    private final FactReader reader;
    private final RowCombiner combiner;
    private final PackWriter out;
    private final List<Vector> pending;
    private final List<Vector> fragment;
    private final List<Tile> written = new ArrayList<>();
    private long bytes;

    TileBuffer(RunLayout layout, RowCombiner combiner, PackWriter out) {
        this.layout = layout;
        this.encoder = layout.encoder();
        this.reader = new FactReader(layout.cube());
        this.combiner = combiner;
        this.out = out;
        this.pending = Batch.vectors(layout.runTypes());
        this.fragment = Batch.vectors(layout.runTypes());
    }

    /** Adds all the visible facts of a stored tile. */
    public void add(Tile tile) {
        add(read(reader.open(tile).selectAll()));
    }

    void add(SortedRun.Fragment part) {
        Selection rows = new Selection().selectRange(part.from(), part.count());
        add(Lists.generate(fragment.size(), column -> part.run().get(column).read(rows, fragment.get(column))));
    }

    /** Returns the facts that a reader has selected, in the columns of a run. */
    public List<Vector> read(FactReader facts) {
        List<Vector> ordinals =
                Lists.generate(layout.cube().rank(), axis -> Vector.wrap(Type.INTEGER, facts.ordinals(axis)));
        return layout.withLoad(Lists.concat(ordinals, Lists.map(layout.valueColumns(), facts::column)), facts::loads);
    }

    /** Adds facts that are in the columns of a run. */
    public void add(List<Vector> columns) {
        if (bytes >= RunLayout.MAX_BYTES) {
            flush();
        }
        for (int column = 0; column < pending.size(); column++) {
            Vector values = columns.get(column);
            pending.get(column).append(values, 0, values.size());
            bytes += values.bytes();
        }
    }

    /** Writes what is pending, and returns the tiles of all that was added since the last call. */
    public List<Tile> finish() {
        flush();
        List<Tile> tiles = List.copyOf(written);
        written.clear();
        return tiles;
    }

    private void flush() {
        if (pending.get(0).size() > 0) {
            encoder.encode(combiner.combine(layout.facts(pending)), out, written::add);
        }
        pending.forEach(column -> column.reset(0));
        bytes = 0;
    }
}
