package org.axialcube.internal.database.sharing;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.FactReader;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.storage.tile.MaskFilter;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.ingest.RunLayout;
import org.jspecify.annotations.Nullable;

/**
 * A shared database's local changes to one cube. Those are its own tiles, and the cells that it has <em>taken over</em>
 * by changing or deleting a shared fact there. It finds those cells by comparing the cube with its mirror.
 */
final class LocalFacts {
    private final Cube cube;
    private final @Nullable Cube mirror;
    private final CellSet taken;

    /** Compares a cube with its mirror. If it has none, every fact is local. */
    LocalFacts(Cube cube, @Nullable Cube mirror) {
        this.cube = cube;
        this.mirror = mirror;
        this.taken = new CellSet(mirror == null ? List.of() : mirror.array().axes());
        if (mirror != null && !mirror.root().equals(cube.root())) {
            mirror.array().tiles().forEach(placed -> addTakenCells(mirror, placed));
        }
    }

    private void addTakenCells(Cube known, PlacedTile placed) {
        Tile tile = placed.tile();
        Tile left = cube.tiles(known.array().grid().address(placed.stripes())).stream()
                .filter(tile::isViewOfSame)
                .findFirst()
                .orElse(null);
        if (left == null || left.facts() < tile.facts()) {
            BitSet gone = MaskFilter.bits(tile);
            gone.andNot(left == null ? new BitSet() : MaskFilter.bits(left));
            taken.addAll(new FactReader(known).open(placed).select(gone));
        }
    }

    boolean hasOwn() {
        return cube.array().tiles().stream().anyMatch(placed -> !placed.tile().isBorrowed());
    }

    /** Returns the facts of the cube's own tiles, each with the number of its load. */
    Batches own() {
        return ownAnd(Map.of());
    }

    /** Returns the facts of {@link #own}, and the shared facts that are left in the cells that have been taken over. */
    Batches kept() {
        boolean none = taken.isEmpty() || !cube.borrows();
        return ownAnd(
                none
                        ? Map.of()
                        : taken.find(cube, Lists.range(0, requireNonNull(mirror).rank())));
    }

    private Batches ownAnd(Map<Tile, BitSet> borrowedRows) {
        List<PlacedTile> tiles = cube.array().tiles().stream()
                .filter(placed -> !placed.tile().isBorrowed() || borrowedRows.containsKey(placed.tile()))
                .toList();
        return RunLayout.of(cube).storedRows(tiles, borrowedRows);
    }

    /** Returns the rows of a later version of the host's cube that lie in cells which have been taken over. */
    Map<Tile, BitSet> overridden(Cube later, ColumnMigration columns) {
        if (taken.isEmpty()) {
            return Map.of();
        }
        Cube known = requireNonNull(mirror);
        List<Integer> axes = Lists.generate(
                known.rank(),
                axis -> later.axisOf(columns.target(
                        cube.spec().indexOf(known.axisColumn(axis).name()))));
        if (axes.contains(-1)) {
            throw ColumnMigration.lost("the dimensions of " + cube.name());
        }
        return taken.find(later, axes);
    }
}
