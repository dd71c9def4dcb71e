package org.axialcube.internal.rollup.advisor;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.query.scan.MeasureRange;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;

/**
 * The box that a query selects by comparing axes with constants. Statistic tiling is chosen from these.
 *
 * @param ranges the range of encoded values on each such axis, by its id. A text axis has none
 */
public record SelectedBox(Map<Integer, Range> ranges) {
    /** Both ends are included. */
    public record Range(long least, long greatest) {}

    /** Returns the box that some filters select. They must have no parameters. */
    public static SelectedBox of(List<Expr> filters, Cube cube) {
        Map<Integer, Range> ranges = new TreeMap<>();
        for (Expr condition : Logic.conjuncts(Logic.and(filters))) {
            if (condition instanceof Expr.Call call
                    && call.operation() instanceof Comparison
                    && call.argument(0) instanceof Expr.Field field
                    && field.source() == 0
                    && cube.axisOf(field.column()) >= 0) {
                MeasureRange.of(condition, cube)
                        .ifPresent(range -> ranges.merge(
                                range.columnId(),
                                new Range(range.least(), range.greatest()),
                                (one, other) -> new Range(
                                        Math.max(one.least(), other.least()),
                                        Math.min(one.greatest(), other.greatest()))));
            }
        }
        return new SelectedBox(ranges);
    }

    /** Returns the smallest box that holds both. It has a range only on the axes where each has one. */
    SelectedBox enclosing(SelectedBox other) {
        Map<Integer, Range> both = new TreeMap<>();
        ranges.forEach((axis, own) -> {
            Range range = other.ranges.get(axis);
            if (range != null) {
                both.put(axis, new Range(Math.min(own.least, range.least), Math.max(own.greatest, range.greatest)));
            }
        });
        return new SelectedBox(both);
    }

    public static SelectedBox read(ByteReader in) {
        Map<Integer, Range> ranges = new TreeMap<>();
        for (int count = in.count(); count > 0; count--) {
            ranges.put(in.count(), new Range(in.zigzag(), in.zigzag()));
        }
        return new SelectedBox(ranges);
    }

    public void write(ByteWriter out) {
        out.list(
                ranges.entrySet(),
                range -> out.varint(range.getKey())
                        .zigzag(range.getValue().least())
                        .zigzag(range.getValue().greatest()));
    }
}
