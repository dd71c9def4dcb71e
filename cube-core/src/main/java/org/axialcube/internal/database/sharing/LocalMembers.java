package org.axialcube.internal.database.sharing;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.axialcube.internal.storage.dimension.Dimension;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.BitSets;
import org.axialcube.internal.value.DictionaryColumn;
import org.axialcube.internal.value.IndexSort;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** A shared database's local changes to one dimension: the rows added or changed, and the keys deleted. */
final class LocalMembers {
    private final Dimension dimension;
    private final int[] changed;
    private final Vector deleted;

    /** Compares a dimension with its mirror. If it has none, every row is local. */
    LocalMembers(Dimension dimension, @Nullable Dimension mirror) {
        this.dimension = dimension;
        DictionaryColumn keys = keys(dimension);
        if (mirror == null || mirror.root().equals(dimension.root())) {
            this.changed = IndexSort.identity(mirror == null ? dimension.size() : 0);
            this.deleted = new Vector(keys.values().type());
            return;
        }
        int[] known = mirror.rowsOf(keys);
        int[] all = IndexSort.identity(known.length);
        BitSet differs = new BitSet();
        for (int column = 0; column < dimension.spec().columns().size(); column++) {
            Vector now = dimension.column(column).valuesAt(all, all.length);
            int shared = mirror.spec().indexOf(dimension.spec().column(column).name());
            Vector then = shared < 0
                    ? new Vector(now.type())
                            .fill(dimension.columns().get(column).backfill(), known.length)
                    : mirror.column(shared).through(known).valuesAt(all, all.length);
            differs.or(
                    BitSets.where(known.length, row -> known[row] < 0 || IndexSort.compare(now, row, then, row) != 0));
        }
        this.changed = differs.stream().toArray();
        int[] left = dimension.rowsOf(keys(mirror));
        int[] gone =
                IntStream.range(0, left.length).filter(row -> left[row] < 0).toArray();
        this.deleted = keys(mirror).valuesAt(gone, gone.length);
    }

    private static DictionaryColumn keys(Dimension dimension) {
        return dimension.column(dimension.spec().key());
    }

    boolean hasOwn() {
        return changed.length > 0;
    }

    Batches own() {
        return new Batch(
                        Lists.generate(
                                hasOwn() ? dimension.spec().columns().size() : 0,
                                column -> dimension.column(column).valuesAt(changed, changed.length)),
                        changed.length)
                .inBatches();
    }

    /** Returns the rows of a later version of the host's dimension whose keys have been deleted here. */
    BitSet overridden(Dimension later) {
        return BitSets.of(IntStream.range(0, deleted.size())
                .map(key -> later.find(deleted, key))
                .filter(row -> row >= 0));
    }
}
