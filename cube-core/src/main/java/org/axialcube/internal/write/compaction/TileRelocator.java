package org.axialcube.internal.write.compaction;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.BlockRelocator;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.ingest.WriteContext;

/** Copies a cube's tiles out of packs that are being emptied, in tasks. */
public final class TileRelocator {
    private TileRelocator() {}

    /** Copies the tiles that a relocator's budget allows. It then gives those copies when the cube is offered to it. */
    public static void copyTiles(Cube cube, BlockRelocator relocator, WriteContext context) {
        List<Tile> due = new ArrayList<>();
        cube.array()
                .chunks()
                .forEach((address, tiles) -> tiles.stream()
                        .filter(tile -> relocator.claim(tile.block()))
                        .forEach(due::add));
        Iterator<Tile> originals = due.iterator();
        for (List<Block> copies : context.runTasks("move tiles", cube, due, Tile::facts, TileRelocator::copy)) {
            copies.forEach(copy -> relocator.adopt(originals.next().block(), copy));
        }
    }

    private static List<Block> copy(Cube cube, List<Tile> tiles, WriteContext context) {
        Set<Long> packs = Set.copyOf(Lists.map(tiles, tile -> tile.block().ref().pack()));
        BlockRelocator relocator = new BlockRelocator(packs, Long.MAX_VALUE, context.out());
        return Lists.map(tiles, tile -> tile.movedBlock(relocator));
    }
}
