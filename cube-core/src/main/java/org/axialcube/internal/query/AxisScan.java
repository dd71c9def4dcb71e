package org.axialcube.internal.query;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** What one scan selects on one axis, of the facts or of a rollup. Threads share it. */
final class AxisScan {
    private final AxisPlan plan;
    private final int axis;
    private final ClassMap classes;
    private final ClassSet selected;
    private final BitSet selectedStripes = new BitSet();
    private final AtomicReferenceArray<@Nullable StripePlan> stripes;

    AxisScan(AxisPlan plan, int axis, ClassMap classes, ClassSet selected) {
        this.plan = plan;
        this.axis = axis;
        this.classes = classes;
        this.selected = selected;
        this.stripes = new AtomicReferenceArray<>(classes.stripeCount());
        for (int stripe = 0; stripe < classes.stripeCount(); stripe++) {
            selectedStripes.set(stripe, anyMarked(classes.classesIn(stripe), selected.marks()));
        }
    }

    private static boolean anyMarked(int[] classes, byte[] marks) {
        for (int each : classes) {
            if (marks[each] != 0) {
                return true;
            }
        }
        return false;
    }

    AxisPlan plan() {
        return plan;
    }

    /** Its position in the array that is scanned. */
    int axis() {
        return axis;
    }

    boolean classIsOrdinal() {
        return classes.classIsOrdinal();
    }

    /** The stripes that hold a selected member, whichever family they were opened for. */
    BitSet selectedStripes() {
        return selectedStripes;
    }

    /** About what share of the rows this axis leaves to be read. Along the leading one, a tile is read only in part. */
    double share(boolean leading) {
        double ofStripes = (double) selectedStripes.cardinality() / classes.stripeCount();
        return leading ? Math.min(ofStripes, selected.share()) : ofStripes;
    }

    /** The plan for one stripe, made by the first thread that scans it. */
    StripePlan stripe(int stripe) {
        StripePlan known = stripes.get(stripe);
        if (known == null) {
            known = new StripePlan(
                    classes.classesIn(stripe), classes.classOfOrdinal(stripe), selected.marks(), plan.groupCodes());
            stripes.set(stripe, known);
        }
        return known;
    }
}
