package org.axialcube.internal.compute.function;

import java.math.RoundingMode;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;

/** Rounds encoded numbers to a constant number of places. A double is rounded as the digits that it prints as would be. */
record RoundingKernel(RoundingMode mode) implements BatchFunction.Kernel {
    /** Below this, a double has a bit for a half, and prints as exactly its value if it is whole. */
    private static final double MAX_WHOLE = 0x1p50;

    /** A count of the last place that is below this has so few digits that it survives as a double, with half a place more. */
    private static final double MAX_SCALED = 1e13;

    @Override
    public boolean apply(Vector[] arguments, Vector out) {
        Vector values = arguments[0];
        if (values.isBoxed() || (arguments.length > 1 && !BatchFunction.isUniform(arguments[1]))) {
            return false;
        }
        long places = arguments.length > 1 ? arguments[1].longs()[0] : 0;
        if (places < -Type.MAX_STORED_PRECISION || places > Type.MAX_STORED_PRECISION) {
            return false;
        }
        if (!values.type().isDouble()) {
            return roundExact(values, (int) places, out);
        }
        return places == 0 ? roundToWhole(values, out) : places > 0 && roundToPlaces(values, (int) places, out);
    }

    private boolean roundExact(Vector values, int places, Vector out) {
        int kept = Math.min(places, values.type().scale());
        int dropped = values.type().scale() - kept;
        if (dropped > Type.MAX_STORED_PRECISION || values.magnitude() >= Long.SIZE - 2) {
            return false;
        }
        long divisor = Values.powerOfTen(dropped);
        long factor = Values.powerOfTen(out.type().scale() - kept);
        long[] source = values.longs();
        long[] target = out.longs();
        long largest = 0;
        for (int i = 0, size = out.size(); i < size; i++) {
            boolean negative = source[i] < 0;
            long absolute = Math.abs(source[i]);
            long whole = absolute / divisor;
            long rest = absolute - whole * divisor;
            long rounded = (whole + carry(whole, negative, rest != 0, Long.signum(2 * rest - divisor))) * factor;
            largest = Math.max(largest, rounded);
            target[i] = negative ? -rounded : rounded;
        }
        return largest <= Values.greatest(out.type());
    }

    private boolean roundToWhole(Vector values, Vector out) {
        long[] source = values.longs();
        long[] target = out.longs();
        boolean givesDoubles = out.type().isDouble();
        for (int i = 0, size = out.size(); i < size; i++) {
            double value = Values.decodeDouble(source[i]);
            if (!(Math.abs(value) < MAX_WHOLE) && !out.isNull(i)) {
                return false;
            }
            double rounded = mode == RoundingMode.FLOOR ? Math.floor(value) : roundToWhole(value);
            target[i] = givesDoubles ? Values.encodeDouble(rounded) : (long) rounded;
        }
        return true;
    }

    private double roundToWhole(double value) {
        double whole = Math.floor(Math.abs(value));
        double rest = Math.abs(value) - whole;
        return Math.copySign(whole + carry((long) whole, value < 0, rest != 0, Double.compare(rest, 0.5)), value);
    }

    /**
     * A quotient of two whole doubles is the double nearest to that decimal. So comparing a value with such a quotient
     * orders the value's printed digits and the decimal, where comparing a product would not: 1.005 * 1000 is below 1005.
     */
    private boolean roundToPlaces(Vector values, int places, Vector out) {
        double scale = (double) Values.powerOfTen(places);
        long[] source = values.longs();
        long[] target = out.longs();
        for (int i = 0, size = out.size(); i < size; i++) {
            double value = Values.decodeDouble(source[i]);
            double absolute = Math.abs(value);
            if (!(absolute * scale < MAX_SCALED) && !out.isNull(i)) {
                return false;
            }
            double nearest = Math.rint(absolute * scale);
            int side = Double.compare(absolute, nearest / scale);
            double whole = side < 0 ? nearest - 1 : nearest;
            int half = Double.compare(absolute, (whole + 0.5) / scale);
            double rounded = (whole + carry((long) whole, value < 0, side != 0, half)) / scale;
            target[i] = Values.encodeDouble(Math.copySign(rounded, value));
        }
        return true;
    }

    /**
     * Returns 1 if a number is rounded away from zero, and otherwise 0.
     *
     * @param whole its absolute value, without the digits that are dropped
     * @param half how those digits compare with a half
     */
    private int carry(long whole, boolean negative, boolean inexact, int half) {
        boolean away = switch (mode) {
            case DOWN -> false;
            case FLOOR -> inexact && negative;
            case CEILING -> inexact && !negative;
            case HALF_UP -> half >= 0;
            case HALF_EVEN -> half > 0 || (half == 0 && whole % 2 != 0);
            case UP, HALF_DOWN, UNNECESSARY -> throw new IllegalStateException("No function rounds " + mode);
        };
        return away ? 1 : 0;
    }
}
