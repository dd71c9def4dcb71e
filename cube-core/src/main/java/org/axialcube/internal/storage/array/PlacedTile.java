package org.axialcube.internal.storage.array;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import org.axialcube.internal.storage.tile.Tile;

/** A tile, and the stripes of its chunk. */
@SuppressWarnings("ArrayRecordComponent") // None is ever compared.
public record PlacedTile(Tile tile, int[] stripes) implements Serializable {

    public int stripe(int axis) {
        return stripes[axis];
    }

    /** Orders tiles by their stripes, with those of one axis first unless that is -1. */
    public static Comparator<PlacedTile> along(int axis) {
        return Comparator.<PlacedTile>comparingInt(placed -> axis < 0 ? 0 : placed.stripes[axis])
                .thenComparing(placed -> placed.stripes, Arrays::compare);
    }
}
