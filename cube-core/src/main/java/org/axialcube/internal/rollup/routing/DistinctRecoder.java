package org.axialcube.internal.rollup.routing;

import java.util.List;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.query.axis.AxisLookup;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** Turns a rollup's bitmaps of members into bitmaps of the codes that a distinct aggregate gives their values. */
record DistinctRecoder(AxisLookup codes) implements Operation {

    /** Returns null if the bitmaps are not enough: they leave out the NULL key, and record no failures. */
    static @Nullable Expr of(Expr members, AxisLookup codes, Axis axis) {
        if (codes.asCode()) {
            return members;
        }
        Vector keys = axis.keys();
        for (int member = 0; keys.isMarked() && member < keys.size(); member++) {
            if (keys.isNull(member)
                    && !codes.values().isNull(codes.axis().domain().classOf(member))) {
                return null;
            }
        }
        return codes.values().mayHaveFailed() ? null : Expr.call(new DistinctRecoder(codes), Type.BITMAP, members);
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        Vector values = codes.values();
        for (int row = 0; row < out.size(); row++) {
            RoaringBitmap found = new RoaringBitmap();
            for (int member : ((RoaringBitmap) arguments[0].value(row)).toArray()) {
                int each = codes.axis().domain().classOf(member);
                if (!values.isNull(each)) {
                    found.add((int) values.longs()[each]);
                }
            }
            out.set(row, found);
        }
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return arguments.get(0);
    }
}
