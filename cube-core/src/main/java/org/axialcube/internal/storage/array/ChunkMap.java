package org.axialcube.internal.storage.array;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.axialcube.internal.storage.address.PatriciaTrie;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.BlockBytes;
import org.axialcube.internal.storage.file.BlockRelocator;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.tile.RowMask;
import org.axialcube.internal.storage.tile.StoredSet;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Lists;

/**
 * The tiles of each non-empty chunk, in a PATRICIA trie by address.
 *
 * <p>On disk it is cut into pages of consecutive addresses. A night's facts fall in the newest slabs, so a commit
 * rewrites a few pages however long the history is, and a reader that follows it reads only those.
 */
public final class ChunkMap {
    static final ChunkMap EMPTY = new ChunkMap(PatriciaTrie.empty(), Collections.emptySortedMap());

    private static final int PAGE_BITS = 8;

    private final PatriciaTrie<List<Tile>> chunks;
    private final SortedMap<Long, Block> pages;

    private ChunkMap(PatriciaTrie<List<Tile>> chunks, SortedMap<Long, Block> pages) {
        this.chunks = chunks;
        this.pages = pages;
    }

    /** Reads a map, which shares with {@code known} every page that the two have in common. */
    static ChunkMap read(ByteReader in, PackResolver packs, ChunkMap known) {
        SortedMap<Long, Block> pages = in.map(in::varint, () -> packs.read(in));
        PatriciaTrie<List<Tile>> chunks = known.chunks;
        Map<Block, StoredSet> sets = new HashMap<>();
        for (Map.Entry<Long, Block> page : known.pages.entrySet()) {
            if (!page.getValue().equals(pages.get(page.getKey()))) {
                for (long address : addresses(known.chunks, page.getKey())) {
                    chunks = chunks.remove(address);
                }
            }
        }
        for (Map.Entry<Long, Block> page : pages.entrySet()) {
            if (!page.getValue().equals(known.pages.get(page.getKey()))) {
                for (Map.Entry<Long, List<Tile>> chunk :
                        decode(page.getValue(), packs, sets).entrySet()) {
                    chunks = chunks.put(chunk.getKey(), List.copyOf(chunk.getValue()));
                }
            }
        }
        return new ChunkMap(chunks, pages);
    }

    private static Map<Long, List<Tile>> decode(Block page, PackResolver packs, Map<Block, StoredSet> sets) {
        ByteReader in = page.head();
        Supplier<Tile> tile = () -> new Tile(packs.read(in), in.count());
        Map<Long, List<Tile>> chunks = in.map(in::varint, () -> new ArrayList<>(in.list(tile)));
        while (in.hasMore()) {
            List<Tile> tiles = requireNonNull(chunks.get(in.varint()));
            int place = in.count();
            tiles.set(
                    place, new Tile(tiles.get(place).block(), tiles.get(place).facts(), RowMask.read(in, packs, sets)));
        }
        return chunks;
    }

    void write(ByteWriter out) {
        out.list(pages.entrySet(), page -> page.getValue().ref().write(out.varint(page.getKey())));
    }

    /** Returns the number of non-empty chunks. */
    public int size() {
        return chunks.size();
    }

    public List<Tile> tiles(long address) {
        return Objects.requireNonNullElse(chunks.get(address), List.of());
    }

    public void forEach(PatriciaTrie.Visitor<List<Tile>> visitor) {
        chunks.forEach(visitor);
    }

    /** Returns the map with other tiles, or none, in some chunks. */
    public ChunkMap with(Map<Long, List<Tile>> changed, PackWriter out) {
        PatriciaTrie<List<Tile>> after = chunks;
        SortedSet<Long> touched = new TreeSet<>();
        for (Map.Entry<Long, List<Tile>> chunk : changed.entrySet()) {
            long address = chunk.getKey();
            after = chunk.getValue().isEmpty() ? after.remove(address) : after.put(address, chunk.getValue());
            touched.add(address >>> PAGE_BITS);
        }
        SortedMap<Long, Block> allPages = new TreeMap<>(pages);
        for (long page : touched) {
            if (addresses(after, page).isEmpty()) {
                allPages.remove(page);
            } else {
                allPages.put(page, out.store(encode(after, page)));
            }
        }
        return new ChunkMap(after, allPages);
    }

    /** Offers every block to a relocator, and returns the resulting map, which is this one if no block moved. */
    ChunkMap moved(BlockRelocator relocator) {
        Map<Long, List<Tile>> changed = new HashMap<>();
        chunks.forEach((address, tiles) -> {
            List<Tile> moved = Lists.map(tiles, tile -> tile.moved(relocator));
            if (!moved.equals(tiles)) {
                changed.put(address, moved);
            }
        });
        ChunkMap after = with(changed, relocator.out());
        after.pages.replaceAll((number, page) -> relocator.move(page));
        return after.pages.equals(pages) ? this : after;
    }

    /** Returns the number of facts in all the tiles. */
    long facts() {
        LongAdder facts = new LongAdder();
        chunks.forEach((address, tiles) -> tiles.forEach(tile -> facts.add(tile.facts())));
        return facts.sum();
    }

    public void forEachBlock(Consumer<Block> visitor) {
        pages.values().forEach(visitor);
        chunks.forEach((address, tiles) -> tiles.forEach(tile -> tile.forEachBlock(visitor)));
    }

    private static BlockBytes encode(PatriciaTrie<List<Tile>> chunks, long page) {
        ByteWriter out = new ByteWriter();
        Consumer<Tile> writeTile = tile -> {
            tile.block().ref().write(out);
            out.varint(tile.facts());
        };
        out.list(
                addresses(chunks, page),
                address -> out.varint(address).list(requireNonNull(chunks.get(address)), writeTile));
        for (long address : addresses(chunks, page)) {
            List<Tile> tiles = requireNonNull(chunks.get(address));
            for (int place = 0; place < tiles.size(); place++) {
                RowMask rowMask = tiles.get(place).mask();
                if (rowMask != null) {
                    rowMask.write(out.varint(address).varint(place));
                }
            }
        }
        return BlockBytes.of(out);
    }

    private static List<Long> addresses(PatriciaTrie<List<Tile>> chunks, long page) {
        List<Long> addresses = new ArrayList<>();
        long first = page << PAGE_BITS;
        chunks.forEachBetween(first, first | ((1 << PAGE_BITS) - 1), (address, tiles) -> addresses.add(address));
        return addresses;
    }
}
