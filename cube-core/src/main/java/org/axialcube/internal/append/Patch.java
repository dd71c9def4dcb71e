package org.axialcube.internal.append;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.axialcube.internal.array.ChunkMap;
import org.axialcube.internal.array.ChunkedArray;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.array.Receipt;
import org.axialcube.internal.file.BlockRef;
import org.axialcube.internal.file.ByteReader;
import org.axialcube.internal.file.ByteWriter;
import org.axialcube.internal.file.PackWriter;
import org.axialcube.internal.tile.Tile;

/** The tiles of some chunks, as a reply from the process that wrote them. */
public final class Patch {
    private Patch() {}

    public static void write(
            Collection<Long> addresses, Function<Long, List<Tile>> tiles, PackWriter out, ByteWriter reply) {
        ChunkMap chunks =
                ChunkMap.EMPTY.with(addresses.stream().collect(Collectors.toMap(address -> address, tiles)), out);
        out.handOver(reply);
        chunks.write(reply.list(addresses, reply::varint));
    }

    /** The chunks of some replies, which have no address in common. Their packs join those of {@code out}. */
    static Map<Long, List<Tile>> read(List<ByteReader> replies, PackWriter out) {
        Map<Long, List<Tile>> changed = new HashMap<>();
        for (ByteReader reply : replies) {
            out.takeOver(reply);
            List<Long> addresses = reply.list(reply::varint);
            ChunkMap chunks = ChunkMap.read(reply, out.packs(), ChunkMap.EMPTY);
            addresses.forEach(address -> changed.put(address, chunks.tiles(address)));
        }
        return changed;
    }

    /** The root of a cube with those chunks in place of its own. */
    public static BlockRef apply(Cube cube, List<ByteReader> replies, List<Receipt> receipts, PackWriter out) {
        Map<Long, List<Tile>> changed = read(replies, out);
        ChunkedArray array = cube.array();
        return changed.isEmpty()
                ? cube.root().ref()
                : cube.with(
                        new ChunkedArray(
                                array.axes(), array.grid(), array.chunks().with(changed, out)),
                        receipts,
                        out);
    }
}
