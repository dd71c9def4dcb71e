package org.axialcube.internal.storage.array;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.axialcube.internal.storage.encoding.ColumnBlockWriter;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.table.Pages;
import org.axialcube.internal.storage.table.StoredColumns;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/**
 * What a cube remembers of one load. Its number is its place among the cube's load records, from 1.
 *
 * @param digest of its rows, in any order
 * @param left how many of its facts the cube still holds, corrected or not
 * @param snapshot the commit that brought it
 */
public record LoadRecord(long digest, long facts, long left, long snapshot) {
    private static final List<ToLongFunction<LoadRecord>> COLUMNS =
            List.of(LoadRecord::digest, LoadRecord::facts, LoadRecord::left, LoadRecord::snapshot);

    public boolean isWhole() {
        return left == facts;
    }

    public LoadRecord minus(long deleted) {
        return new LoadRecord(digest, facts, left - deleted, snapshot);
    }

    static List<LoadRecord> read(Pages pages) {
        List<long[]> columns = Lists.generate(
                COLUMNS.size(),
                column -> pages.column(new StoredColumns.StoredColumn(column + 1, Type.BIGINT, null))
                        .longs());
        return Lists.generate(
                pages.rowCount(),
                row -> new LoadRecord(
                        columns.get(0)[row], columns.get(1)[row], columns.get(2)[row], columns.get(3)[row]));
    }

    /** Writes just the pages that differ from the stored ones. */
    static Pages write(List<LoadRecord> loadRecords, Pages stored, PackWriter out) {
        List<LoadRecord> before = read(stored);
        Map<Integer, BlockRef> written = new HashMap<>();
        for (int from = 0; from < loadRecords.size(); from += Pages.ROWS) {
            List<LoadRecord> page = loadRecords.subList(from, Math.min(loadRecords.size(), from + Pages.ROWS));
            if (from + page.size() > before.size() || !page.equals(before.subList(from, from + page.size()))) {
                ColumnBlockWriter block = new ColumnBlockWriter();
                for (int column = 0; column < COLUMNS.size(); column++) {
                    block.add(
                            column + 1,
                            page.stream().mapToLong(COLUMNS.get(column)).toArray(),
                            page.size());
                }
                written.put(from / Pages.ROWS, out.add(block.finish()));
            }
        }
        return stored.with(loadRecords.size(), written, out);
    }
}
