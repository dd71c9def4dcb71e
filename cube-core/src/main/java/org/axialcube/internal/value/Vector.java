package org.axialcube.internal.value;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.axialcube.AxialException;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/**
 * A reusable run of values of one type.
 *
 * <p>Values are encoded in {@link #longs}, unless the vector is {@link #isBoxed boxed}: text always is, and a
 * vector of decimals or intervals becomes so when a {@code long} cannot hold one of its values.
 *
 * <p>A position may be marked NULL or <em>failed</em>. A failure, such as a division by zero, travels as a value and
 * is only {@link #raiseFailure raised} if its row is used. That lets an expression be computed ahead of its guards:
 * for both branches of a {@code CASE}, or for members that no selected fact names. What lies under a mark is
 * arbitrary, but within {@link #magnitude}.
 */
public final class Vector {
    public static final byte NULL = 1;
    public static final byte FAILED = 2;

    private static final int UNKNOWN = -1;
    private static final long[] NO_LONGS = {};
    private static final @Nullable Object[] NO_OBJECTS = {};
    private static final byte[] NO_MARKS = {};

    private final Type type;
    private int size;
    private int capacity;
    private boolean boxed;
    private boolean marked;
    private int magnitude = UNKNOWN;
    private long[] longs = NO_LONGS;
    private @Nullable Object[] objects = NO_OBJECTS;
    private byte[] marks = NO_MARKS;
    private @Nullable Map<Integer, AxialException> failures;

    public Vector(Type type) {
        this.type = type;
        this.boxed = type.isAlwaysBoxed();
    }

    /** Wraps encoded values without copying them. */
    public static Vector wrap(Type type, long[] values) {
        Vector vector = new Vector(type);
        vector.longs = values;
        vector.size = values.length;
        vector.capacity = values.length;
        return vector;
    }

    public Type type() {
        return type;
    }

    public int size() {
        return size;
    }

    public boolean isBoxed() {
        return boxed;
    }

    public long[] longs() {
        return longs;
    }

    public @Nullable Object[] objects() {
        return objects;
    }

    /** False if every position holds a value. */
    public boolean isMarked() {
        return marked;
    }

    /** Each position's mark: 0, {@link #NULL} or {@link #FAILED}. Asking for it makes the vector marked. */
    public byte[] marks() {
        if (!marked) {
            if (marks.length < capacity) {
                marks = new byte[capacity];
            } else {
                Arrays.fill(marks, 0, size, (byte) 0);
            }
            marked = true;
        }
        return marks;
    }

    /** Whether a position lacks a value: it is NULL, or failed. */
    public boolean isNull(int position) {
        return marked && marks[position] != 0;
    }

    /** Whether any position lacks a value. Unlike {@link #isMarked}, this looks at each. */
    public boolean hasNulls() {
        int any = 0;
        for (int i = 0, end = marked ? size : 0; i < end; i++) {
            any |= marks[i];
        }
        return any != 0;
    }

    public boolean isTrue(int position) {
        return longs[position] != 0 && !isNull(position);
    }

    /** Makes the vector {@code size} unmarked positions, for the caller to fill. */
    public Vector reset(int size) {
        this.size = 0;
        boxed = type.isAlwaysBoxed();
        marked = false;
        failures = null;
        resize(size);
        return this;
    }

    /** Keeps the first values, and leaves any new positions for the caller to fill. */
    public void resize(int newSize) {
        if (newSize > capacity) {
            capacity = Math.max(newSize, capacity + (capacity >> 1));
            if (!type.isAlwaysBoxed()) {
                longs = Arrays.copyOf(longs, capacity);
            }
            if (boxed) {
                objects = Arrays.copyOf(objects, capacity);
            }
            if (marked) {
                marks = Arrays.copyOf(marks, capacity);
            }
        }
        if (marked && newSize > size) {
            Arrays.fill(marks, size, newSize, (byte) 0);
        }
        size = newSize;
        magnitude = UNKNOWN;
    }

    /** A number of bits {@code b} such that every encoded value lies in {@code [-2^b, 2^b]}. */
    public int magnitude() {
        if (magnitude == UNKNOWN) {
            long bits = 0;
            for (int i = 0; i < size; i++) {
                bits |= longs[i] ^ (longs[i] >> 63);
            }
            magnitude = magnitudeOf(bits);
        }
        return magnitude;
    }

    public static int magnitudeOf(long value) {
        return Long.SIZE - Long.numberOfLeadingZeros(value ^ (value >> 63));
    }

    /** Sets the {@link #magnitude} when the code that filled the vector knows it, which saves a pass over the values. */
    public void setMagnitude(int bits) {
        magnitude = bits;
    }

    /** The boxed value at a position. */
    public @Nullable Object get(int position) {
        if (isNull(position)) {
            return null;
        }
        return boxed ? objects[position] : Values.decode(type, longs[position]);
    }

    /** The boxed value at a position that is known to hold one. */
    public Object value(int position) {
        return requireNonNull(get(position));
    }

    public void set(int position, @Nullable Object value) {
        if (value == null) {
            marks()[position] = NULL;
            return;
        }
        if (!boxed && Values.staysBoxed(value)) {
            box();
        }
        if (boxed) {
            objects[position] = value;
            unmark(position);
        } else {
            setEncoded(position, Values.encode(type, value));
        }
    }

    public void setEncoded(int position, long value) {
        if (boxed) {
            objects[position] = Values.decode(type, value);
        } else {
            longs[position] = value;
            magnitude = UNKNOWN;
        }
        unmark(position);
    }

    private void unmark(int position) {
        if (marked) {
            marks[position] = 0;
        }
    }

    public void add(@Nullable Object value) {
        resize(size + 1);
        set(size - 1, value);
    }

    public void add(Vector source, int position) {
        resize(size + 1);
        copy(size - 1, source, position);
    }

    /** Makes the vector {@code count} copies of one value. */
    public Vector fill(@Nullable Object value, int count) {
        reset(count);
        if (count > 0) {
            set(0, value);
            if (value == null) {
                Arrays.fill(marks, 0, count, NULL);
            } else if (boxed) {
                Arrays.fill(objects, 0, count, value);
            } else {
                Arrays.fill(longs, 0, count, longs[0]);
                magnitude = magnitudeOf(longs[0]);
            }
        }
        return this;
    }

    /** Copies one value or mark from a vector of the same encoding. */
    public void copy(int position, Vector source, int sourcePosition) {
        if (source.isNull(sourcePosition)) {
            AxialException failure = source.failure(sourcePosition);
            if (failure == null) {
                marks()[position] = NULL;
            } else {
                fail(position, failure);
            }
        } else if (source.boxed) {
            set(position, source.objects[sourcePosition]);
        } else {
            setEncoded(position, source.longs[sourcePosition]);
        }
    }

    /** Adds {@code count} values of a vector of the same encoding. */
    public void append(Vector source, int from, int count) {
        int start = size;
        resize(start + count);
        if (boxed != source.boxed || source.failures != null) {
            for (int i = 0; i < count; i++) {
                copy(start + i, source, from + i);
            }
            return;
        }
        if (boxed) {
            System.arraycopy(source.objects, from, objects, start, count);
        } else {
            System.arraycopy(source.longs, from, longs, start, count);
        }
        if (source.marked) {
            System.arraycopy(source.marks, from, marks(), start, count);
        }
    }

    /** Adds the values of {@code source} at {@code count} positions, which start at {@code positions[from]}. */
    public void append(Vector source, int[] positions, int from, int count) {
        int start = size;
        resize(start + count);
        if (source.failures != null || source.boxed != boxed) {
            for (int i = 0; i < count; i++) {
                copy(start + i, source, positions[from + i]);
            }
            return;
        }
        if (boxed) {
            for (int i = 0; i < count; i++) {
                objects[start + i] = source.objects[positions[from + i]];
            }
        } else {
            long[] values = source.longs;
            long[] to = longs;
            for (int i = 0; i < count; i++) {
                to[start + i] = values[positions[from + i]];
            }
        }
        if (source.marked) {
            byte[] values = source.marks;
            byte[] to = marks();
            for (int i = 0; i < count; i++) {
                to[start + i] = values[positions[from + i]];
            }
        }
    }

    public Vector copyOf() {
        Vector copy = new Vector(type);
        copy.append(this, 0, size);
        return copy;
    }

    /** Makes the vector the values of {@code source} at the first {@code count} positions. */
    public Vector gather(Vector source, int[] positions, int count) {
        reset(0).append(source, positions, 0, count);
        if (!source.boxed && source.failures == null) {
            magnitude = source.magnitude;
        }
        return this;
    }

    /** Marks every position that is marked in {@code source}: the rule for a function that is NULL on NULL. */
    public void inheritMarks(Vector source) {
        if (!source.marked) {
            return;
        }
        byte[] to = marks();
        byte[] from = source.marks;
        if (failures == null && source.failures == null) {
            for (int i = 0; i < size; i++) {
                to[i] |= from[i];
            }
            return;
        }
        for (int i = 0; i < size; i++) {
            if (from[i] > to[i]) {
                copy(i, source, i);
            }
        }
    }

    /** Fails every position that has failed in {@code source}: the rule for a function that looks at NULLs itself. */
    public void inheritFailures(Vector source) {
        for (int i = 0; source.failures != null && i < size; i++) {
            if (source.failure(i) != null) {
                copy(i, source, i);
            }
        }
    }

    public void fail(int position, AxialException failure) {
        if (failures == null) {
            failures = new HashMap<>();
        }
        failures.put(position, failure);
        marks()[position] = FAILED;
    }

    public @Nullable AxialException failure(int position) {
        return failures != null && marks[position] == FAILED ? failures.get(position) : null;
    }

    /** False if no position has failed. */
    public boolean mayHaveFailed() {
        return failures != null;
    }

    /** Throws the first failure, if there is one. To be called once every position is known to matter. */
    public Vector raiseFailure() {
        for (int i = 0; failures != null && i < size; i++) {
            AxialException failure = failure(i);
            if (failure != null) {
                throw failure;
            }
        }
        return this;
    }

    /** Orders two positions that hold values, in vectors of the same encoding. */
    public int compare(int position, Vector other, int otherPosition) {
        return boxed || other.boxed
                ? Values.compare(comparable(position), other.comparable(otherPosition))
                : Long.compare(longs[position], other.longs[otherPosition]);
    }

    private Object comparable(int position) {
        return type.isInteger() ? BigDecimal.valueOf(longs[position]) : value(position);
    }

    /** Roughly what the values take on the heap. */
    public long bytes() {
        long bytes = 9L * size;
        for (int i = 0; boxed && i < size; i++) {
            bytes += objects[i] instanceof String text
                    ? 40 + 2L * text.length()
                    : objects[i] instanceof RoaringBitmap bitmap ? 160 + 2 * bitmap.getLongSizeInBytes() : 64;
        }
        return bytes;
    }

    private void box() {
        if (objects.length < capacity) {
            objects = new Object[capacity];
        }
        for (int i = 0; i < size; i++) {
            objects[i] = Values.decode(type, longs[i]);
        }
        boxed = true;
    }
}
