package org.axialcube.internal.append;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.axialcube.internal.array.ChunkedArray;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.file.PackWriter;
import org.axialcube.internal.file.Spill;
import org.axialcube.internal.tile.Tile;
import org.axialcube.internal.tile.TileEncoder;
import org.axialcube.internal.work.Workers;

/** What a write transaction lends to those who write for it. */
public record Workshop(PackWriter out, Spill spill, Workers workers) {
    private static final long HEAP_PER_THREAD = 192 << 20;

    /** How many threads the heap has room for. */
    public int threads() {
        Runtime runtime = Runtime.getRuntime();
        return (int) Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_PER_THREAD));
    }

    /** A cube's array with other tiles at some addresses, which are made on all threads. */
    ChunkedArray rewrite(Cube cube, List<Long> addresses, BiFunction<Long, TileEncoder, List<Tile>> tiles) {
        Map<Long, List<Tile>> changed = new ConcurrentHashMap<>();
        workers.run(
                threads(),
                addresses.size(),
                FactShape.of(cube)::encoder,
                (encoder, chunk) -> changed.put(addresses.get(chunk), tiles.apply(addresses.get(chunk), encoder)));
        ChunkedArray array = cube.array();
        return new ChunkedArray(array.axes(), array.grid(), array.chunks().with(changed, out));
    }
}
