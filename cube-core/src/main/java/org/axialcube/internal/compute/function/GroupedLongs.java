package org.axialcube.internal.compute.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds a list of longs for each group. A group's newest values are in an array that doubles as it fills. At a fixed size
 * the array becomes a block that never changes again, so a merge shares it instead of copying it.
 */
final class GroupedLongs {
    private static final int BLOCK_VALUES = 4096;
    private static final int ARRAY_HEADER_BYTES = 16;
    private static final int BLOCK_BYTES = 64 + ARRAY_HEADER_BYTES + Long.BYTES * BLOCK_VALUES;

    /** A group has two references and a count. */
    private static final int GROUP_BYTES = 12;

    private static final long[] EMPTY = {};

    private record Link(
            OrderStatistics.Block block, @Nullable Link next) {}

    private long[][] tails = {};
    private int[] tailSizes = {};
    private @Nullable Link[] blocks = {};
    private long valueBytes;

    void grow(int groups) {
        int known = tails.length;
        tails = Arrays.copyOf(tails, groups);
        tailSizes = Arrays.copyOf(tailSizes, groups);
        blocks = Arrays.copyOf(blocks, groups);
        Arrays.fill(tails, known, groups, EMPTY);
    }

    void add(int group, long value) {
        if (tailSizes[group] == tails[group].length) {
            makeRoom(group, 1);
        }
        tails[group][tailSizes[group]++] = value;
    }

    void add(int group, long[] values, int count) {
        for (int from = 0; from < count; ) {
            if (tailSizes[group] == tails[group].length) {
                makeRoom(group, count - from);
            }
            int length = Math.min(count - from, tails[group].length - tailSizes[group]);
            System.arraycopy(values, from, tails[group], tailSizes[group], length);
            tailSizes[group] += length;
            from += length;
        }
    }

    /** Adds the values of a group of {@code source}, which is only read. */
    void addAll(int group, GroupedLongs source, int sourceGroup) {
        for (Link link = source.blocks[sourceGroup]; link != null; link = link.next()) {
            addBlock(group, link.block());
        }
        add(group, source.tails[sourceGroup], source.tailSizes[sourceGroup]);
    }

    private void makeRoom(int group, int wanted) {
        long[] tail = tails[group];
        if (tail.length == BLOCK_VALUES) {
            addBlock(group, OrderStatistics.Block.of(tail, BLOCK_VALUES));
            tails[group] = new long[BLOCK_VALUES];
            tailSizes[group] = 0;
        } else {
            tails[group] = Arrays.copyOf(tail, Math.min(BLOCK_VALUES, tail.length + Math.max(tail.length, wanted)));
            valueBytes += (long) Long.BYTES * (tails[group].length - tail.length)
                    + (tail.length == 0 ? ARRAY_HEADER_BYTES : 0);
        }
    }

    private void addBlock(int group, OrderStatistics.Block block) {
        blocks[group] = new Link(block, blocks[group]);
        valueBytes += BLOCK_BYTES;
    }

    /** Returns a view of a group's values, which is valid until more are added. */
    OrderStatistics valuesOf(int group) {
        List<OrderStatistics.Block> all = new ArrayList<>(1);
        all.add(OrderStatistics.Block.of(tails[group], tailSizes[group]));
        for (Link link = blocks[group]; link != null; link = link.next()) {
            all.add(link.block());
        }
        return new OrderStatistics(all);
    }

    /** A shared block counts for each of its holders, since any of them may be the last to keep it. */
    long bytes() {
        return valueBytes + (long) GROUP_BYTES * tails.length;
    }
}
