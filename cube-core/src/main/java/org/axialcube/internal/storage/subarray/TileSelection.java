package org.axialcube.internal.storage.subarray;

import org.axialcube.internal.storage.array.FactReader;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.value.Vector;

/** The facts of one tile that lie in a sub-array. Each column is read when it is asked for. It belongs to one thread. */
public final class TileSelection {
    private final SubArray subArray;
    private final PlacedTile placed;
    private final FactReader facts;

    TileSelection(SubArray subArray, PlacedTile placed, FactReader facts) {
        this.subArray = subArray;
        this.placed = placed;
        this.facts = facts;
    }

    public int size() {
        return facts.rows().count();
    }

    /** Returns each fact's rank on an axis. */
    public int[] ranks(int axis) {
        placed.tile().refresh();
        long[] ordinals = facts.ordinals(axis);
        int[] byOrdinal = subArray.ranks(axis).inStripe(placed.stripe(axis));
        int[] ranks = new int[ordinals.length];
        for (int i = 0; i < ranks.length; i++) {
            ranks[i] = byOrdinal[(int) ordinals[i]];
        }
        return ranks;
    }

    /** Returns each fact's value in a column of the cube. */
    public Vector values(int column) {
        placed.tile().refresh();
        return facts.column(column);
    }
}
