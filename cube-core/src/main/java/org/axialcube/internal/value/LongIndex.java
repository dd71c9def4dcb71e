package org.axialcube.internal.value;

import java.util.Arrays;
import org.axialcube.internal.error.ErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * A table from {@code long} keys to non-negative numbers, with no boxing.
 *
 * <p>Most keys are small and close together, like row ids. Those that fall in a <em>window</em> from zero are simply
 * indexes into an array, which is an eighth the size of their hash slots and so stays in the cache.
 */
public final class LongIndex {
    public static final int ABSENT = -1;

    private static final int MAX_SLOTS = 1 << 29;

    /** The window's length may be at most this many times the number of keys. */
    private static final int MAX_WINDOW_SPARSITY = 8;

    /** Up to this length, the slots stay in the processor's cache. */
    private static final int MAX_CACHED_SLOTS = 1 << 15;

    /** Number + 1 for each key below its length. */
    private int[] window;

    /** The other keys: key and number + 1 side by side, so that a probe costs one cache miss. */
    private long[] slots = new long[2 * 16];

    private int shift = Long.SIZE - 4;
    private int size;
    private int hashed;

    /** How many of the hashed keys a window could hold. Hashes of several columns hardly ever can. */
    private int small;

    /** Lets {@link #getAll} reject most absent keys without reading the slots. Only a sealed index has one. */
    private @Nullable BloomFilter filter;

    /** Keeps the compiler from removing the reads of {@link #prefetch}. */
    @SuppressWarnings("unused")
    private long prefetched;

    public LongIndex() {
        this(16);
    }

    /** An index whose keys are expected to be below a bound, which is small enough to pay for its window. */
    public LongIndex(int bound) {
        this.window = new int[bound];
    }

    /** Makes room in an empty index for so many keys that are not in its window. */
    void expect(int keys) {
        shift = Long.numberOfLeadingZeros(Math.min(MAX_SLOTS - 1, Math.max(15, 3L * keys / 2)));
        slots = new long[2 << (Long.SIZE - shift)];
    }

    /** Prepares for many calls of {@link #getAll}, after the last key has been added. */
    void seal() {
        if (slots.length > MAX_CACHED_SLOTS && hashed == size) {
            BloomFilter keys = new BloomFilter(size);
            for (int i = 0; i < slots.length; i += 2) {
                // An empty slot adds the key 0, which costs less than a branch that cannot be predicted.
                keys.add(slots[i]);
            }
            filter = keys;
        }
    }

    public int size() {
        return size;
    }

    public long bytes() {
        return (long) Integer.BYTES * window.length + (long) Long.BYTES * slots.length;
    }

    public int get(long key) {
        return key >= 0 && key < window.length ? window[(int) key] - 1 : (int) slots[slotOf(key) + 1] - 1;
    }

    /**
     * Looks up many keys, and gives {@link #ABSENT} for any that is not in the window. The loop has no branch that
     * depends on a lookup, so its cache misses overlap.
     */
    void getFromWindow(long[] keys, int count, long[] out, int start) {
        int[] entries = window;
        for (int i = 0; i < count; i++) {
            int key = (int) keys[i];
            out[start + i] = key == keys[i] && key >= 0 && key < entries.length ? entries[key] - 1 : ABSENT;
        }
    }

    /** The key's number, which becomes {@code fresh} if it had none. */
    public int putIfAbsent(long key, int fresh) {
        if (key >= 0 && key < window.length) {
            if (window[(int) key] == 0) {
                window[(int) key] = fresh + 1;
                size++;
            }
            return window[(int) key] - 1;
        }
        int slot = slotOf(key);
        if (slots[slot + 1] != 0) {
            return (int) slots[slot + 1] - 1;
        }
        size++;
        fill(slot, key, fresh + 1);
        if (hashed > slots.length / 3) {
            rebuild();
        }
        return fresh;
    }

    /** Numbers keys 0, 1, 2 and so on, in order of first appearance. */
    public int number(long key) {
        return putIfAbsent(key, size);
    }

    /** Does what {@link #number} does for each key. */
    public void numberAll(long[] keys, int count, int[] out) {
        prefetch(keys, count);
        for (int i = 0; i < count; i++) {
            long key = keys[i];
            int known = key >= 0 && key < window.length ? window[(int) key] : 0;
            out[i] = known != 0 ? known - 1 : number(key);
        }
    }

    /** Does what {@link #get} does for each key. */
    void getAll(long[] keys, int count, int[] out) {
        BloomFilter present = filter;
        if (present == null) {
            prefetch(keys, count);
            for (int i = 0; i < count; i++) {
                out[i] = get(keys[i]);
            }
            return;
        }
        int[] positions = new int[count];
        long[] candidates = new long[count];
        int found = 0;
        for (int i = 0; i < count; i++) {
            positions[found] = i;
            candidates[found] = keys[i];
            found += present.test(keys[i]);
        }
        prefetch(candidates, found);
        Arrays.fill(out, 0, count, ABSENT);
        for (int i = 0; i < found; i++) {
            out[positions[i]] = get(candidates[i]);
        }
    }

    /** Reads each key's first slot. Nothing in this loop waits for a read, so the cache misses overlap. */
    private void prefetch(long[] keys, int count) {
        long[] table = slots;
        if (table.length > MAX_CACHED_SLOTS) {
            long sum = 0;
            for (int i = 0; i < count; i++) {
                sum += table[firstSlot(keys[i])];
            }
            prefetched = sum;
        }
    }

    private int firstSlot(long key) {
        return (int) (((key ^ (key >>> 32)) * 0x9E3779B97F4A7C15L) >>> shift) << 1;
    }

    private void fill(int slot, long key, long entry) {
        slots[slot] = key;
        slots[slot + 1] = entry;
        hashed++;
        small += key >= 0 && key < MAX_SLOTS ? 1 : 0;
    }

    private int slotOf(long key) {
        long[] table = slots;
        int slot = firstSlot(key);
        while (table[slot + 1] != 0 && table[slot] != key) {
            slot = (slot + 2) & (table.length - 1);
        }
        return slot;
    }

    /** Widens the window if that takes in at least half of the hashed keys, and otherwise adds slots. */
    private void rebuild() {
        long[] old = slots;
        // Moving the entries together has no branch to mispredict, and the later loops then meet no empty slot.
        int end = 0;
        for (int i = 0; i < old.length; i += 2) {
            long entry = old[i + 1];
            old[end] = old[i];
            old[end + 1] = entry;
            end += (int) (-entry >>> 63) << 1;
        }
        if (small < hashed / 2 || !widenWindow(old, end)) {
            if (old.length / 2 >= MAX_SLOTS) {
                throw ErrorCode.LIMIT.of("There are too many distinct values: over " + (size - 1) + ".");
            }
            shift -= old.length < MAX_CACHED_SLOTS ? 2 : 1;
        }
        slots = new long[2 << (Long.SIZE - shift)];
        hashed = 0;
        small = 0;
        for (int i = 0; i < end; i += 2) {
            if (old[i] >= 0 && old[i] < window.length) {
                window[(int) old[i]] = (int) old[i + 1];
            } else {
                fill(slotOf(old[i]), old[i], old[i + 1]);
            }
        }
    }

    private boolean widenWindow(long[] entries, int end) {
        long affordable = Math.min((long) MAX_WINDOW_SPARSITY * size, MAX_SLOTS);
        long greatest = 0;
        int within = 0;
        for (int i = 0; i < end; i += 2) {
            if (entries[i] >= 0 && entries[i] < affordable) {
                greatest = Math.max(greatest, entries[i]);
                within++;
            }
        }
        if (within >= hashed / 2) {
            window = Arrays.copyOf(window, (int) Math.max(greatest + 1, 2L * window.length));
        }
        return within >= hashed / 2;
    }
}
