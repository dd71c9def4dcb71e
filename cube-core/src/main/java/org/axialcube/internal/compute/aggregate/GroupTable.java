package org.axialcube.internal.compute.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.KeyTable;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Gives group numbers to a batch of rows, from the codes of their keys' parts and the values of any other keys.
 *
 * <p>The codes are the digits of a mixed-radix number, which takes several <em>words</em> if one {@code long} cannot hold
 * it. Where the space of such numbers is small and there are no other keys, that number is the group. Otherwise the words
 * and the other keys are hashed. A part that is the same for the whole batch costs nothing for each row.
 */
public final class GroupTable {
    /** A key space up to this many times too large to be direct is still indexed by an array, and not hashed. */
    private static final int SLOTS_PER_GROUP = 8;

    private static final int MAX_INDEXED = 1 << 24;

    private static final class Word {
        final Vector values = new Vector(Type.BIGINT);
        long space = 1;

        /** What the parts that are the same for the whole batch add to each value. */
        long shared;

        boolean varies;
    }

    private final int[] cardinalities;
    private final List<Word> words = new ArrayList<>();
    private final int[] wordOfPart;
    private final long[] strides;
    private final List<Type> otherKeys;
    private final boolean direct;
    private final int indexed;

    /** It can be large, so it is not made until its memory has been reserved. */
    private @Nullable KeyTable hashed;

    private int[] groups = {};
    private int count;

    GroupTable(int[] cardinalities, List<Type> otherKeys, long maxDirect) {
        this.cardinalities = new int[cardinalities.length];
        this.wordOfPart = new int[cardinalities.length];
        this.strides = new long[cardinalities.length];
        this.otherKeys = otherKeys;
        if (cardinalities.length > 0 || otherKeys.isEmpty()) {
            words.add(new Word());
        }
        for (int part = cardinalities.length - 1; part >= 0; part--) {
            this.cardinalities[part] = Math.max(1, cardinalities[part]);
            if (words.get(words.size() - 1).space > Long.MAX_VALUE / this.cardinalities[part]) {
                words.add(new Word());
            }
            Word word = words.get(words.size() - 1);
            wordOfPart[part] = words.size() - 1;
            strides[part] = word.space;
            word.space *= this.cardinalities[part];
        }
        long space = words.size() == 1 && otherKeys.isEmpty() ? words.get(0).space : Long.MAX_VALUE;
        this.direct = space <= Math.max(1, maxDirect);
        this.indexed = !direct && space <= Math.min(MAX_INDEXED, SLOTS_PER_GROUP * maxDirect) ? (int) space : 0;
    }

    /** Starts a batch of at most {@link Batch#ROWS} rows. Each part is then given once. */
    void begin(int rows) {
        count = rows;
        for (int i = 0; i < words.size(); i++) {
            words.get(i).shared = 0;
            words.get(i).varies = false;
        }
    }

    /** Gives a part one code for every row. */
    public void set(int part, int code) {
        words.get(wordOfPart[part]).shared += code * strides[part];
    }

    /** Gives a part the code {@code codes[indexes[row]]}. */
    public void set(int part, long[] indexes, int[] codes) {
        long[] keys = varying(words.get(wordOfPart[part]));
        long stride = strides[part];
        for (int i = 0, rows = count; i < rows; i++) {
            keys[i] += codes[(int) indexes[i]] * stride;
        }
    }

    /** Gives a part a code for each row. */
    public void set(int part, long[] codes) {
        long[] keys = varying(words.get(wordOfPart[part]));
        long stride = strides[part];
        for (int i = 0, rows = count; i < rows; i++) {
            keys[i] += codes[i] * stride;
        }
    }

    private long[] varying(Word word) {
        if (!word.varies) {
            Arrays.fill(word.values.reset(count).longs(), 0, count, 0);
            word.varies = true;
        }
        return word.values.longs();
    }

    /** Whether the whole batch is one group. */
    boolean isUniform() {
        for (int i = 0; i < words.size(); i++) {
            if (words.get(i).varies) {
                return false;
            }
        }
        return otherKeys.isEmpty();
    }

    /** Returns the group of a batch that {@link #isUniform}. */
    int resolveUniform() {
        count = 1;
        return direct ? (int) words.get(0).shared : resolve(List.of())[0];
    }

    /** Returns the group of each of the batch's rows, given the values of the keys that are not coded. */
    int[] resolve(List<Vector> others) {
        if (!direct) {
            return number(hashedKeys(others));
        }
        long[] keys = varying(words.get(0));
        long shared = words.get(0).shared;
        int[] numbers = buffer(count);
        for (int i = 0, rows = count; i < rows; i++) {
            numbers[i] = (int) (keys[i] + shared);
        }
        return numbers;
    }

    /** Returns the batch's keys in the form in which they are hashed: the words, and then the others. */
    Batch hashedKeys(List<Vector> others) {
        List<Vector> columns = new ArrayList<>();
        for (Word word : words) {
            long[] keys = varying(word);
            for (int i = 0; word.shared != 0 && i < count; i++) {
                keys[i] += word.shared;
            }
            word.shared = 0;
            columns.add(word.values);
        }
        columns.addAll(others);
        return new Batch(columns, count);
    }

    /** Returns the group of each row of {@link #hashedKeys}, which may be from another table of the same keys. */
    int[] number(Batch keys) {
        int[] numbers = buffer(keys.size());
        hashTable().number(keys, numbers);
        return numbers;
    }

    /** A small query never sees a full batch, and would spend longer allocating one than on its rows. */
    private int[] buffer(int rows) {
        groups = groups.length < rows ? new int[Math.min(Batch.ROWS, 2 * rows)] : groups;
        return groups;
    }

    /** Makes room in an empty table that is not direct for so many groups. */
    void expect(int groupCount) {
        hashTable().expect(groupCount);
    }

    private KeyTable hashTable() {
        if (hashed == null) {
            hashed = new KeyTable(Lists.concat(Collections.nCopies(words.size(), Type.BIGINT), otherKeys), indexed);
        }
        return hashed;
    }

    /** Returns the {@link #hashedKeys} of every group of a table that is not direct. */
    Batch keys() {
        return hashTable().keys();
    }

    /** Returns each group's value of one of the keys that are not coded. */
    Vector otherKey(int key) {
        return keys().column(words.size() + key);
    }

    /** Whether a group's number is computed from its codes, and so is the same in every table of these keys. */
    boolean isDirect() {
        return direct;
    }

    /** One more than the greatest group number. In a direct table, some of those groups may have no rows. */
    int size() {
        return direct ? (int) words.get(0).space : hashed == null ? 0 : hashed.size();
    }

    /** Writes one part's code for each of some groups. For a part past the last, that is the group's own number. */
    void codes(int part, int[] ofGroups, int size, int[] out) {
        if (part >= cardinalities.length || (direct && cardinalities.length == 1)) {
            System.arraycopy(ofGroups, 0, out, 0, size);
        } else if (direct) {
            int stride = (int) strides[part];
            for (int i = 0; i < size; i++) {
                out[i] = ofGroups[i] / stride % cardinalities[part];
            }
        } else {
            long[] keys = keys().column(wordOfPart[part]).longs();
            for (int i = 0; i < size; i++) {
                out[i] = (int) (keys[ofGroups[i]] / strides[part] % cardinalities[part]);
            }
        }
    }

    long bytes() {
        return hashed == null ? (long) Integer.BYTES * indexed : hashed.bytes();
    }
}
