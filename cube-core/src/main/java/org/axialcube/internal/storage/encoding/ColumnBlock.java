package org.axialcube.internal.storage.encoding;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** Stored columns, found by their ids. Tiles, pages of dimensions and axes, and spilled facts are all such blocks. */
public final class ColumnBlock {
    private final int bodyOffset;
    private final int[] ids;
    private final PackedColumn[] columns;

    /** Reads the descriptions of the columns, which must come next in {@code head}. */
    public ColumnBlock(Block block, ByteReader head) {
        columns = new PackedColumn[head.count()];
        ids = new int[columns.length];
        bodyOffset = block.bodyOffset();
        int offset = bodyOffset;
        for (int i = 0; i < columns.length; i++) {
            columns[i] = new PackedColumn(block.pack(), head, offset);
            ids[i] = columns[i].id();
            offset += columns[i].length();
        }
    }

    /** Reads a block whose head holds nothing else. */
    public static ColumnBlock of(Block block) {
        return new ColumnBlock(block, block.head());
    }

    /** Returns a column, or null if the block was written before that column was added. */
    public @Nullable PackedColumn find(int id) {
        for (int i = 0; i < ids.length; i++) {
            if (ids[i] == id) {
                return columns[i];
            }
        }
        return null;
    }

    public void verify() {
        Arrays.stream(columns).forEach(PackedColumn::verify);
    }

    /** Verifies each column in a copy of the block's body. */
    public void verifyCopy(byte[] body) {
        Arrays.stream(columns).forEach(column -> column.verifyIn(body, bodyOffset));
    }

    public PackedColumn get(int id) {
        return requireNonNull(find(id));
    }

    /** Reads the whole of a block whose columns have their positions as ids. */
    public Batch readAll(List<Type> types) {
        return new Batch(Lists.generate(types.size(), id -> get(id).readAll(types.get(id))), get(0).count());
    }
}
