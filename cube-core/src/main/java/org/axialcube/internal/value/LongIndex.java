package org.axialcube.internal.value;

import org.axialcube.internal.error.Fault;

/** A hash table from {@code long} keys to non-negative numbers, with no boxing. */
public final class LongIndex {
    public static final int ABSENT = -1;

    private static final int MOST_SLOTS = 1 << 29;

    /** Key and number + 1 side by side, so that a probe costs one cache miss. */
    private long[] slots = new long[2 * 16];

    private int shift = Long.SIZE - 4;
    private int size;

    public int size() {
        return size;
    }

    public int get(long key) {
        return (int) slots[slotOf(key) + 1] - 1;
    }

    /** The key's number, which becomes {@code fresh} if it had none. */
    public int putIfAbsent(long key, int fresh) {
        int slot = slotOf(key);
        if (slots[slot + 1] != 0) {
            return (int) slots[slot + 1] - 1;
        }
        slots[slot] = key;
        slots[slot + 1] = fresh + 1L;
        if (++size > slots.length / 3) {
            grow();
        }
        return fresh;
    }

    /** Numbers keys 0, 1, 2 and so on, in order of first appearance. */
    public int number(long key) {
        return putIfAbsent(key, size);
    }

    private int slotOf(long key) {
        long[] table = slots;
        int slot = (int) (((key ^ (key >>> 32)) * 0x9E3779B97F4A7C15L) >>> shift) << 1;
        while (table[slot + 1] != 0 && table[slot] != key) {
            slot = (slot + 2) & (table.length - 1);
        }
        return slot;
    }

    private void grow() {
        if (slots.length / 2 >= MOST_SLOTS) {
            throw Fault.LIMIT.of("There are too many distinct values: over " + (size - 1) + ".");
        }
        long[] old = slots;
        slots = new long[old.length * 2];
        shift--;
        for (int i = 0; i < old.length; i += 2) {
            if (old[i + 1] != 0) {
                int slot = slotOf(old[i]);
                slots[slot] = old[i];
                slots[slot + 1] = old[i + 1];
            }
        }
    }
}
