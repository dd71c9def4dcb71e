package org.axialcube.internal.query.scan;

import java.util.List;
import java.util.Optional;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.storage.encoding.PackedColumn;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** A comparison of a measure with a constant, as a range of encoded values that is tested against a tile's range. */
public record MeasureRange(Expr condition, int columnId, long least, long greatest) {
    /** How many of a tile's facts can match, judging by its least and greatest values. */
    enum Match {
        NONE,
        SOME,
        ALL
    }

    public static Optional<MeasureRange> of(Expr condition, Table table) {
        if (!(condition instanceof Expr.Call call
                && call.operation() instanceof Comparison comparison
                && call.argument(0) instanceof Expr.Field field
                && call.argument(1) instanceof Expr.Literal literal)) {
            return Optional.empty();
        }
        Object value = literal.value();
        if (value == null || Values.staysBoxed(value) || comparison == Comparison.NOT_EQUAL) {
            return Optional.empty();
        }
        long bound = Values.encode(literal.type(), value);
        if (bound == Long.MIN_VALUE || bound == Long.MAX_VALUE) {
            return Optional.empty();
        }
        long least = comparison.holdsFor(-1) ? Long.MIN_VALUE : comparison.holdsFor(0) ? bound : bound + 1;
        long greatest = comparison.holdsFor(1) ? Long.MAX_VALUE : comparison.holdsFor(0) ? bound : bound - 1;
        return Optional.of(
                new MeasureRange(condition, table.columns().get(field.column()).id(), least, greatest));
    }

    /** Returns the range in which both this and another of the same column hold, or nothing if they do not overlap. */
    Optional<MeasureRange> intersect(MeasureRange other) {
        long low = Math.max(least, other.least);
        long high = Math.min(greatest, other.greatest);
        return columnId == other.columnId && low <= high
                ? Optional.of(new MeasureRange(Logic.and(List.of(condition, other.condition)), columnId, low, high))
                : Optional.empty();
    }

    Match match(@Nullable PackedColumn column) {
        if (column == null) {
            return Match.SOME;
        }
        if (column.max() < least || column.min() > greatest) {
            return Match.NONE;
        }
        return column.min() >= least && column.max() <= greatest && !column.hasNulls() ? Match.ALL : Match.SOME;
    }
}
