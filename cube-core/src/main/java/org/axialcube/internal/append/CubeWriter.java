package org.axialcube.internal.append;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.axialcube.internal.address.AxialVectors;
import org.axialcube.internal.array.Axis;
import org.axialcube.internal.array.ChunkedArray;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.array.Receipt;
import org.axialcube.internal.file.Block;
import org.axialcube.internal.file.BlockRef;
import org.axialcube.internal.file.PackWriter;
import org.axialcube.internal.file.Spill;
import org.axialcube.internal.layout.Placement;
import org.axialcube.internal.tile.Tile;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.work.Workers;

/**
 * Appends facts to a cube. Members must all be known before they are placed, and placed before a fact has a chunk, so
 * the facts pass through the disk twice and the heap holds only the axes and a run for each thread.
 */
public final class CubeWriter {
    /**
     * A layout that was planned for a sample would cripple the real data. So a load this many times the cube's size
     * plans afresh and takes the older facts along, at a cost that is a fraction of its own.
     */
    private static final int REPLAN_RATIO = 8;

    /** Fewer facts than this are no reason to plan again. */
    private static final int REPLAN_FACTS = 20_000;

    /**
     * What an append did.
     *
     * @param tiles the tiles that it wrote, by address
     * @param afresh whether it laid the whole cube out, and so numbered every member anew
     */
    public record Appended(BlockRef root, Map<Long, List<Tile>> tiles, boolean afresh) {}

    private final Workshop shop;
    private final PackWriter out;
    private final Spill spill;
    private final Workers workers;
    private final int threads;
    private final Arrangement arrangement;
    private final Progress progress;

    public CubeWriter(Workshop shop, Arrangement arrangement, Progress progress) {
        this.shop = shop;
        this.out = shop.out();
        this.spill = shop.spill();
        this.workers = shop.workers();
        this.threads = shop.threads();
        this.arrangement = arrangement;
        this.progress = progress;
    }

    /** Appends rows that have the cube's columns, and then perhaps the load that each came with. */
    public Appended append(Cube cube, Batches rows) {
        FactShape shape = FactShape.of(cube);
        Intake intake = new Intake(shape, shop);
        intake.addAll(rows, 0);
        return write(shape, intake, cube.receipts());
    }

    /** Appends the deliveries that the cube does not hold, with receipts that name a snapshot. */
    public Appended deliver(Cube cube, Deliveries deliveries, long snapshot) {
        FactShape shape = FactShape.of(cube, true);
        Intake intake = new Intake(shape, shop);
        return write(shape, intake, deliveries.feed(intake, cube, snapshot));
    }

    /** Lays a cube's facts out again, as its tiling now says. */
    public Appended retile(Cube cube) {
        FactShape shape = FactShape.of(cube);
        return write(shape, new Intake(shape, shop), cube.receipts(), true);
    }

    private Appended write(FactShape shape, Intake intake, List<Receipt> receipts) {
        Cube cube = shape.cube();
        long added = intake.facts();
        if (added == 0) {
            return new Appended(cube.root().ref(), Map.of(), false);
        }
        return write(shape, intake, receipts, plansAfresh(cube, added));
    }

    static boolean plansAfresh(Cube cube, long added) {
        return cube.rowCount() == 0
                || (added >= REPLAN_FACTS && added / REPLAN_RATIO >= cube.rowCount() && !cube.borrows());
    }

    private Appended write(FactShape shape, Intake intake, List<Receipt> receipts, boolean afresh) {
        Cube cube = shape.cube();
        if (afresh) {
            intake.addAll(new StoredFacts(cube), 0);
        }
        ChunkedArray before = afresh ? emptied(cube) : cube.array();
        List<Placement> placements = new Layout(cube, arrangement, intake, shop).place(before, afresh);
        AxialVectors grid = extend(before.grid(), placements, shape);
        List<SortedRun> runs = sort(shape, intake.runs(), placements, grid);
        Map<Long, List<Tile>> chunks = new ConcurrentHashMap<>();
        Map<Long, List<Tile>> fresh = new ConcurrentHashMap<>();
        long[] addresses = SortedRun.addresses(runs);
        workers.run(
                threads,
                addresses.length,
                () -> new ChunkWriter(shape, arrangement::combine, runs, out),
                (writer, chunk) -> {
                    progress.stored(0.5 + 0.5 * chunk / addresses.length);
                    long address = addresses[chunk];
                    List<Tile> tiles = before.chunks().tiles(address);
                    int kept = tiles.size()
                            - (tiles.isEmpty() ? 0 : arrangement.tilesToMerge(tiles, writer.rowsAt(address)));
                    List<Tile> written = writer.write(address, tiles.subList(kept, tiles.size()));
                    chunks.put(address, Lists.concat(tiles.subList(0, kept), written));
                    fresh.put(address, written);
                });
        workers.run(
                threads,
                runs.size(),
                () -> spill,
                (own, run) -> own.discard(runs.get(run).block()));
        List<Axis> axes = Lists.generate(
                shape.rank(), axis -> placements.get(axis).extend(before.axes().get(axis), out));
        ChunkedArray after = new ChunkedArray(axes, grid, before.chunks().with(chunks, out));
        return new Appended(cube.with(after, receipts, out), fresh, afresh);
    }

    static ChunkedArray emptied(Cube cube) {
        ChunkedArray array = ChunkedArray.EMPTY;
        for (Axis axis : cube.array().axes()) {
            array = array.withAxis(Axis.empty(axis.id(), axis.keys().type()));
        }
        return array;
    }

    /** Adjoins the new stripes at the grid's outer faces. Time goes last, so that a period's chunks are neighbours. */
    static AxialVectors extend(AxialVectors grid, List<Placement> placements, FactShape shape) {
        AxialVectors extended = grid;
        for (int i = shape.rank() - 1; i >= 0; i--) {
            int axis = shape.tileOrder().get(i);
            extended = extended.extend(axis, placements.get(axis).stripeCount() - grid.bound(axis));
        }
        return extended;
    }

    private List<SortedRun> sort(FactShape shape, List<Block> unsorted, List<Placement> placements, AxialVectors grid) {
        return workers.map(
                threads,
                unsorted.size(),
                () -> new RunSorter(
                        shape,
                        Lists.map(placements, Placement::stripeOf),
                        Lists.map(placements, Placement::ordinalOf),
                        grid),
                (sorter, run) -> {
                    progress.stored(0.5 * run / unsorted.size());
                    return sorter.sort(unsorted.get(run), spill);
                });
    }
}
