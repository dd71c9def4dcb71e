package org.axialcube.internal.write.ingest;

import java.util.List;
import java.util.Map;
import org.axialcube.internal.storage.array.ChunkedArray;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.layout.MemberPlacement;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Lists;

/** New facts in this process's own spilled runs. Each run is sorted once, and every chunk reads its part in place. */
record SpilledFacts(RunWriter writer, RowCombiner combiner, WriteContext context, ProgressListener progress)
        implements NewFacts {
    @Override
    public long count() {
        return writer.facts();
    }

    @Override
    public MemberCounts members() {
        return writer.members();
    }

    @Override
    public void addStoredFacts() {
        RunLayout layout = RunLayout.of(writer.layout().cube());
        writer.addAll(layout.storedRows(layout.cube().array().tiles(), Map.of()), 0);
    }

    @Override
    public Map<Long, List<Tile>> writeChunks(ChunkedArray planned, List<MemberPlacement> placements) {
        List<Block> unsorted = writer.runs();
        List<int[]> stripes = Lists.map(placements, MemberPlacement::stripeOf);
        List<int[]> ordinals = Lists.map(placements, MemberPlacement::ordinalOf);
        List<SortedRun> runs = context.workers()
                .map(
                        context.threads(),
                        unsorted.size(),
                        () -> new RunSorter(writer.layout(), stripes, ordinals, planned.grid()),
                        (sorter, run) -> {
                            progress.stored(0.5 * run / unsorted.size());
                            return sorter.sort(unsorted.get(run), context.spill());
                        });
        Map<Long, List<Tile>> chunks = new ChunkWriter(writer.layout(), planned.chunks(), runs, combiner)
                .writeAll(context, fraction -> progress.stored(0.5 + 0.5 * fraction));
        context.forEach(
                runs.size(), run -> context.spill().discard(runs.get(run).block()));
        return chunks;
    }
}
