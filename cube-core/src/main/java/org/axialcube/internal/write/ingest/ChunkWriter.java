package org.axialcube.internal.write.ingest;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.axialcube.internal.storage.array.ChunkMap;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Lists;

/**
 * The third pass of an append, which gathers each chunk's rows from the sorted runs and writes them as tiles.
 *
 * @param stored the tiles that the chunks already have
 */
public record ChunkWriter(RunLayout layout, ChunkMap stored, List<SortedRun> runs, RowCombiner combiner) {

    /** Returns all the tiles of each chunk that the runs have rows for, by address. The new tiles come last. */
    public Map<Long, List<Tile>> writeAll(WriteContext context, ProgressListener progress) {
        long[] addresses = SortedRun.addresses(runs);
        Map<Long, List<Tile>> chunks = new ConcurrentHashMap<>();
        context.workers()
                .run(
                        context.threads(),
                        addresses.length,
                        () -> new TileBuffer(layout, combiner, context.out()),
                        (buffer, chunk) -> {
                            progress.stored((double) chunk / addresses.length);
                            chunks.put(addresses[chunk], write(addresses[chunk], buffer));
                        });
        return chunks;
    }

    private List<Tile> write(long address, TileBuffer buffer) {
        List<SortedRun.Fragment> parts =
                runs.stream().flatMap(run -> run.fragment(address).stream()).toList();
        List<Tile> tiles = stored.tiles(address);
        long added = parts.stream().mapToLong(SortedRun.Fragment::count).sum();
        int kept = tiles.size() - combiner.tilesToMerge(tiles, added);
        tiles.subList(kept, tiles.size()).forEach(buffer::add);
        parts.forEach(buffer::add);
        return Lists.concat(tiles.subList(0, kept), buffer.finish());
    }
}
