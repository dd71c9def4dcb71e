package org.axialcube.internal.storage.layout;

import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.ColumnPath;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.storage.dimension.Dimension;
import org.axialcube.internal.value.DictionaryColumn;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Finds the hierarchy above an axis's members: in the dimension that it references, or in the calendar. */
public record Ancestry(Model model, Function<String, Dimension> dimensions) {
    private static final double DAYS_PER_YEAR = 365.25;

    /** Returns the statistics of an axis that has these keys. {@code facts} has the number of facts for each key. */
    public AxisStatistics statistics(Column column, Vector keys, long[] facts) {
        if (column.references() != null) {
            Dimension dimension = dimensions.apply(column.references());
            List<DictionaryColumn> levels = Lists.map(
                    ColumnPath.hierarchy(model, dimension.spec()),
                    level ->
                            follow(level.steps(), dimension.column(level.first().position())));
            if (!levels.isEmpty() && dimension.size() > 0) {
                int[] rows = dimension.rowsOf(DictionaryColumn.ofDistinct(keys));
                double perPeriod =
                        (double) dimension.size() / levels.get(0).values().size();
                return new AxisStatistics(keys, facts, Lists.map(levels, level -> level.through(rows)), perPeriod);
            }
        }
        return keys.type().isTemporal()
                ? calendar(keys, facts)
                : new AxisStatistics(keys, facts, List.of(), keys.size());
    }

    /** Returns the tiling zone of each key of an axis, or null if the cube's tiling does not divide that axis. */
    public int @Nullable [] zones(CubeSpec cube, int column, Vector keys) {
        return TilingZones.of(
                cube.tiling(),
                keys.size(),
                text -> Optional.of(ColumnPath.of(model, cube, text))
                        .filter(path -> path.first().position() == column)
                        .map(path -> follow(path.steps(), DictionaryColumn.ofDistinct(keys))));
    }

    /** Maps values of a path's first column to the values of its last column that they lead to. */
    private DictionaryColumn follow(List<ColumnPath.Step> steps, DictionaryColumn values) {
        if (steps.size() == 1) {
            return values;
        }
        Dimension next = dimensions.apply(steps.get(1).table().name());
        return follow(steps.subList(1, steps.size()), next.column(steps.get(1).position()))
                .through(next.rowsOf(values));
    }

    private static AxisStatistics calendar(Vector keys, long[] facts) {
        long perDay = keys.type().kind() == Type.Kind.DATE ? 1 : Values.MICROS_PER_DAY;
        long[] months = new long[keys.size()];
        LongSummaryStatistics days = new LongSummaryStatistics();
        for (int member = 0; member < months.length; member++) {
            if (!keys.isNull(member)) {
                long day = Math.floorDiv(keys.longs()[member], perDay);
                days.accept(day);
                months[member] = LocalDate.ofEpochDay(day).getLong(ChronoField.PROLEPTIC_MONTH);
            }
        }
        List<DictionaryColumn> levels = IntStream.of(12, 3, 1)
                .mapToObj(length ->
                        Arrays.stream(months).map(month -> month / length).toArray())
                .map(periods -> DictionaryColumn.of(Vector.wrap(Type.BIGINT, periods)))
                .toList();
        // A stray date far from the rest must not make the others look sparse, so empty months do not count.
        long span = days.getCount() == 0
                ? 1
                : Math.min(
                        days.getMax() - days.getMin() + 1,
                        31L * levels.get(2).values().size());
        return new AxisStatistics(keys, facts, levels, keys.size() * DAYS_PER_YEAR / span);
    }
}
