package org.axialcube.internal.storage.address;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/**
 * The address function of an extendible array, and its inverse.
 *
 * <p>An array starts as one cell. Extending an axis adjoins a <em>slab</em> at that axis's outer face, and the slab
 * takes the next addresses, so no address ever changes. Inside a slab the extended axis varies slowest and the others
 * keep row-major order. Each axis has a vector of its slabs; a cell lies in the newest of the slabs that cover its
 * coordinates.
 *
 * <p>Instances are immutable.
 */
public final class AxialVectors {
    /** One uninterrupted extension of an axis: its first coordinate, and the address of its first cell. */
    public record Extension(int first, long base) {}

    @SuppressWarnings("ArrayRecordComponent") // None is ever compared.
    private record Slab(int axis, int first, long base, long[] coefficients) {}

    private final int[] bounds;
    private final List<List<Extension>> extensions;
    private final long size;
    private final Slab[][] slabsByAxis;
    private final Slab[] slabsByBase;

    /** Extends an older array along one axis. This adds at most one slab, and reuses the older slabs. */
    private AxialVectors(AxialVectors older, int[] bounds, List<List<Extension>> extensions, int axis) {
        this.bounds = bounds;
        this.extensions = extensions;
        this.size = volume(bounds);
        this.slabsByAxis = older.slabsByAxis.clone();
        List<Extension> vector = extensions.get(axis);
        boolean more = vector.size() > slabsByAxis[axis].length;
        Slab newest = more ? slab(axis, vector.get(vector.size() - 1)) : null;
        this.slabsByAxis[axis] = with(slabsByAxis[axis], newest);
        this.slabsByBase = with(older.slabsByBase, newest);
    }

    private static Slab[] with(Slab[] slabs, @Nullable Slab another) {
        if (another == null) {
            return slabs;
        }
        Slab[] more = Arrays.copyOf(slabs, slabs.length + 1);
        more[slabs.length] = another;
        return more;
    }

    private AxialVectors(int[] bounds, List<List<Extension>> extensions) {
        this.bounds = bounds;
        this.extensions = Lists.map(extensions, List::copyOf);
        this.size = volume(bounds);
        this.slabsByAxis = new Slab[bounds.length][];
        for (int axis = 0; axis < bounds.length; axis++) {
            int extended = axis;
            slabsByAxis[axis] = extensions.get(axis).stream()
                    .map(extension -> slab(extended, extension))
                    .toArray(Slab[]::new);
        }
        this.slabsByBase = Arrays.stream(slabsByAxis)
                .flatMap(Arrays::stream)
                .sorted(Comparator.comparingLong(slab -> slab.base))
                .toArray(Slab[]::new);
    }

    /** An array of the given bounds, addressed in row-major order. */
    public static AxialVectors of(int... bounds) {
        int[] ones = new int[bounds.length];
        Arrays.fill(ones, 1);
        AxialVectors array = new AxialVectors(ones, Collections.nCopies(bounds.length, List.of()));
        for (int axis = bounds.length - 1; axis >= 0; axis--) {
            array = array.extend(axis, bounds[axis] - 1);
        }
        return array;
    }

    /** Rebuilds an array from its bounds and each axis's {@link #extensions}. Nothing else needs to be stored. */
    public static AxialVectors restore(int[] bounds, List<List<Extension>> extensions) {
        return new AxialVectors(bounds.clone(), extensions);
    }

    public int rank() {
        return bounds.length;
    }

    public int bound(int axis) {
        return bounds[axis];
    }

    /** The number of cells. Their addresses are 0 to {@code size() - 1}. */
    public long size() {
        return size;
    }

    public List<Extension> extensions(int axis) {
        return extensions.get(axis);
    }

    public AxialVectors extend(int axis, int count) {
        if (count < 0) {
            throw new IllegalArgumentException("An axis cannot shrink: " + count);
        }
        if (count == 0) {
            return this;
        }
        if (count > Integer.MAX_VALUE - bounds[axis]) {
            throw overflow();
        }
        int[] extended = bounds.clone();
        extended[axis] += count;
        List<List<Extension>> history = new ArrayList<>(extensions);
        boolean uninterrupted = slabsByBase.length > 0 && slabsByBase[slabsByBase.length - 1].axis == axis;
        if (!uninterrupted) {
            List<Extension> vector = new ArrayList<>(history.get(axis));
            vector.add(new Extension(bounds[axis], size));
            history.set(axis, List.copyOf(vector));
        }
        return new AxialVectors(this, extended, List.copyOf(history), axis);
    }

    /** Grows the rank. The new last axis has one coordinate, at which every cell keeps its address. */
    public AxialVectors addAxis() {
        int[] extended = Arrays.copyOf(bounds, bounds.length + 1);
        extended[bounds.length] = 1;
        List<List<Extension>> history = new ArrayList<>(extensions);
        history.add(List.of());
        return new AxialVectors(extended, history);
    }

    public long address(int... cell) {
        if (cell.length != bounds.length) {
            throw new IllegalArgumentException(cell.length + " coordinates for an array of rank " + bounds.length);
        }
        Slab newest = null;
        for (int axis = 0; axis < cell.length; axis++) {
            Slab slab = covering(slabsByAxis[axis], Objects.checkIndex(cell[axis], bounds[axis]));
            if (slab != null && (newest == null || slab.base > newest.base)) {
                newest = slab;
            }
        }
        if (newest == null) {
            return 0;
        }
        long address = newest.base - newest.first * newest.coefficients[newest.axis];
        for (int axis = 0; axis < cell.length; axis++) {
            address += cell[axis] * newest.coefficients[axis];
        }
        return address;
    }

    /** The inverse of {@link #address}. */
    public int[] cell(long address) {
        Objects.checkIndex(address, size);
        int[] cell = new int[bounds.length];
        if (address == 0) {
            return cell;
        }
        Slab slab = holding(address);
        long offset = address - slab.base;
        cell[slab.axis] = slab.first + (int) (offset / slab.coefficients[slab.axis]);
        offset %= slab.coefficients[slab.axis];
        for (int axis = 0; axis < cell.length; axis++) {
            if (axis != slab.axis) {
                cell[axis] = (int) (offset / slab.coefficients[axis]);
                offset %= slab.coefficients[axis];
            }
        }
        return cell;
    }

    /** Returns the last slab that starts at or before a coordinate, or null for coordinate 0. */
    private static @Nullable Slab covering(Slab[] slabs, int coordinate) {
        int low = 0;
        int high = slabs.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (slabs[middle].first <= coordinate) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == 0 ? null : slabs[low - 1];
    }

    private Slab holding(long address) {
        int low = 0;
        int high = slabsByBase.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (slabsByBase[middle].base <= address) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return slabsByBase[low];
    }

    private Slab slab(int extended, Extension extension) {
        long[] coefficients = new long[bounds.length];
        long stride = 1;
        for (int axis = bounds.length - 1; axis >= 0; axis--) {
            if (axis != extended) {
                coefficients[axis] = stride;
                stride *= boundAt(axis, extension.base());
            }
        }
        coefficients[extended] = stride;
        return new Slab(extended, extension.first(), extension.base(), coefficients);
    }

    /**
     * Returns the bound that an axis had when the slab at {@code base} was added. The axis's next extension starts
     * there.
     */
    private int boundAt(int axis, long base) {
        for (Extension extension : extensions.get(axis)) {
            if (extension.base() > base) {
                return extension.first();
            }
        }
        return bounds[axis];
    }

    private static long volume(int[] bounds) {
        long volume = 1;
        for (int bound : bounds) {
            if (volume > Long.MAX_VALUE / bound) {
                throw overflow();
            }
            volume *= bound;
        }
        return volume;
    }

    private static AxialException overflow() {
        return ErrorCode.LIMIT.of("The array cannot grow further: its addresses would overflow.");
    }
}
