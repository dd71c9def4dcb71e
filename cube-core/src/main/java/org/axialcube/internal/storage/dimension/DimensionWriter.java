package org.axialcube.internal.storage.dimension;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.axialcube.AxialException;
import org.axialcube.internal.error.BadRowException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.storage.encoding.ColumnBlockWriter;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.table.Pages;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Dictionary;
import org.axialcube.internal.value.IndexSort;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Changes a dimension's rows by key. A new key takes the next row, the last row fills the place of one that goes, and
 * only pages that really change are written. No cube refers to a row, so none moves.
 */
public final class DimensionWriter {
    private final Dimension dimension;
    private final int key;
    private final Dictionary keys;
    private final Map<Integer, List<Vector>> pages = new HashMap<>();
    private final BitSet changedPages = new BitSet();
    private final BitSet toDelete;
    private final boolean upserts;
    private final BitSet given = new BitSet();

    private DimensionWriter(Dimension dimension, BitSet toDelete, boolean upserts) {
        this.dimension = dimension;
        this.key = dimension.spec().key();
        this.keys = Dictionary.of(dimension.column(key).values());
        this.toDelete = (BitSet) toDelete.clone();
        this.upserts = upserts;
    }

    /**
     * Returns the root of the dimension without the rows in {@code toDelete}, and with the given ones.
     *
     * @param upserts whether a row replaces any that has its key, and is not refused for that
     * @param rejections is told of each row that is left out: its key is NULL or taken, or an earlier row disagrees about it
     */
    public static BlockRef write(
            Dimension dimension,
            BitSet toDelete,
            Batches rows,
            boolean upserts,
            Consumer<BadRowException> rejections,
            PackWriter out) {
        DimensionWriter writer = new DimensionWriter(dimension, toDelete, upserts);
        long read = 0;
        for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
            for (int row = 0; row < batch.size(); row++, read++) {
                AxialException reason = writer.put(batch, row);
                if (reason != null) {
                    rejections.accept(new BadRowException(
                            read, dimension.spec().column(writer.key).name(), reason));
                }
            }
        }
        return writer.finish(writer.closeGaps(), out);
    }

    /** Takes a row and returns null, or changes nothing and returns the reason. */
    private @Nullable AxialException put(Batch batch, int row) {
        Vector keyColumn = batch.column(key);
        if (keyColumn.isNull(row)) {
            return ErrorCode.NULL_KEY.of("a dimension's key cannot be NULL");
        }
        int member = keys.intern(keyColumn, row);
        List<Vector> page = page(member);
        int place = member % Pages.ROWS;
        boolean fresh = place == page.get(key).size();
        if (!fresh && !upserts && !toDelete.get(member)) {
            return ErrorCode.DUPLICATE_KEY.of(ValueText.quote(keyColumn.value(row)) + " is the key of another row");
        }
        for (int column = 0; column < page.size(); column++) {
            Vector values = page.get(column);
            if (fresh) {
                values.add(batch.column(column), row);
                changedPages.set(member / Pages.ROWS);
            } else if (IndexSort.compare(values, place, batch.column(column), row) != 0) {
                if (given.get(member)) {
                    return ErrorCode.DUPLICATE_KEY.of(
                            ValueText.quote(keyColumn.value(row)) + " is the key of an earlier row with other values");
                }
                values.copy(place, batch.column(column), row);
                changedPages.set(member / Pages.ROWS);
            }
        }
        given.set(member);
        toDelete.clear(member);
        return null;
    }

    /** Removes the rows that are to be deleted and were not given again. Returns how many rows are left. */
    private int closeGaps() {
        int size = keys.size();
        for (int gap = toDelete.length() - 1; gap >= 0; gap = toDelete.previousSetBit(gap - 1)) {
            size--;
            List<Vector> from = page(size);
            List<Vector> to = page(gap);
            for (int column = 0; column < from.size(); column++) {
                Vector last = from.get(column);
                to.get(column).copy(gap % Pages.ROWS, last, size % Pages.ROWS);
                last.resize(size % Pages.ROWS);
            }
            changedPages.set(size / Pages.ROWS);
            changedPages.set(gap / Pages.ROWS);
        }
        return size;
    }

    private List<Vector> page(int member) {
        return pages.computeIfAbsent(
                member / Pages.ROWS,
                page -> Lists.map(
                        dimension.columns().list(), column -> dimension.pages().page(column, page)));
    }

    private BlockRef finish(int size, PackWriter out) {
        Map<Integer, BlockRef> written = new HashMap<>();
        changedPages.stream().forEach(number -> {
            List<Vector> page = page(number * Pages.ROWS);
            if (page.get(key).size() > 0) {
                ColumnBlockWriter block = new ColumnBlockWriter();
                for (int column = 0; column < page.size(); column++) {
                    block.add(dimension.columns().get(column).id(), page.get(column));
                }
                written.put(number, out.add(block.finish()));
            }
        });
        return written.isEmpty() && size == dimension.size()
                ? dimension.root().ref()
                : Dimension.writeRoot(dimension.columns(), dimension.pages().with(size, written, out), out);
    }
}
