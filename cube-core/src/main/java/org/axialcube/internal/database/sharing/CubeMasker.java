package org.axialcube.internal.database.sharing;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.tile.Extent;
import org.axialcube.internal.storage.tile.MaskFilter;
import org.axialcube.internal.storage.tile.RowMask;
import org.axialcube.internal.storage.tile.StoredSet;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.storage.tile.TileReader;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.ingest.WriteContext;

/** Makes a version of a host's cube that shows only some members' facts. It refers to the host's tiles, and copies none. */
final class CubeMasker {
    /** The shared ordinals of one stripe. They are stored when a tile's mask first needs them. */
    private record SharedOrdinals(BitSet ordinals, int size, Lazy<StoredSet> stored) {}

    private final Cube cube;

    /** The shared ordinals by box, axis and stripe. An axis that a box has whole has an empty list. */
    private final List<List<List<SharedOrdinals>>> boxes;

    private CubeMasker(Cube cube, List<List<BitSet>> members, PackWriter out) {
        this.cube = cube;
        this.boxes = Lists.map(
                members, box -> Lists.generate(box.size(), axis -> byStripe(cube.axis(axis), box.get(axis), out)));
    }

    private static List<SharedOrdinals> byStripe(Axis axis, BitSet members, PackWriter out) {
        boolean whole = members.nextClearBit(0) >= axis.size();
        return Lists.generate(whole ? 0 : axis.stripeCount(), stripe -> {
            BitSet ordinals = axis.ordinalsOf(stripe, members::get);
            int size = axis.inStripe(stripe).length;
            return new SharedOrdinals(ordinals, size, new Lazy<>(() -> StoredSet.write(ordinals, size, out)));
        });
    }

    /** Returns the masked cube. Each of the {@code boxes} has some members of each axis, and no two have a cell in common. */
    static Cube mask(Cube cube, List<List<BitSet>> boxes, WriteContext context) {
        PackWriter out = context.out();
        CubeMasker masker = new CubeMasker(cube, boxes, out);
        Map<Long, List<Tile>> chunks = context.rewriteChunksHere(
                cube, cube.array().addresses(), (same, address, buffer) -> Map.of(address, masker.chunk(address)));
        return cube.open(cube.with(cube.array().with(chunks, out), List.of(), out), out.packs());
    }

    private List<Tile> chunk(long address) {
        int[] stripes = cube.array().grid().cell(address);
        return boxes.stream()
                .flatMap(box -> cube.tiles(address).stream().flatMap(tile -> mask(tile, stripes, box).stream()))
                .toList();
    }

    private Optional<Tile> mask(Tile tile, int[] stripes, List<List<SharedOrdinals>> box) {
        RowMask existing = requireNonNullElse(tile.mask(), new RowMask(tile.rows(), List.of(), null));
        List<RowMask.AxisMask> masks = new ArrayList<>(existing.masks());
        TileReader reader = new TileReader();
        for (int axis = 0; axis < stripes.length; axis++) {
            SharedOrdinals shared =
                    box.get(axis).isEmpty() ? null : box.get(axis).get(stripes[axis]);
            if (shared == null || shared.ordinals().nextClearBit(0) >= shared.size()) {
                continue;
            }
            if (shared.ordinals().isEmpty()) {
                return Optional.empty();
            }
            Extent extent = reader.open(tile).extent(cube.axis(axis).id());
            int first = shared.ordinals().nextSetBit(extent.least());
            if (first < 0 || first > extent.greatest()) {
                return Optional.empty();
            }
            if (shared.ordinals().nextClearBit(extent.least()) <= extent.greatest()) {
                masks.add(new RowMask.AxisMask(extent.id(), shared.stored().get()));
            }
        }
        RowMask rowMask = new RowMask(tile.rows(), List.copyOf(masks), existing.deletedRows());
        int facts = masks.size() == existing.masks().size()
                ? tile.facts()
                : MaskFilter.of(new Tile(tile.block(), tile.facts(), rowMask)).count();
        return facts == 0 ? Optional.empty() : Optional.of(new Tile(tile.block(), facts, rowMask));
    }
}
