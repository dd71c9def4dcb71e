package org.axialcube.internal.model;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/**
 * A table of facts.
 *
 * @param time the axis along which it grows
 * @param hierarchies chains of axes from coarse to fine: a hint for layout, never assumed of the data
 * @param rollupBudget a percentage, as the model writes it
 */
public record CubeSpec(
        String name,
        List<Column> columns,
        @Nullable String time,
        List<List<String>> hierarchies,
        List<Rollup> rollups,
        @Nullable String rollupBudget,
        Tiling tiling)
        implements TableSpec {
    private static final double DEFAULT_BUDGET = 0.25;

    /** A column that a rollup names, and the period, such as {@code month}, that it is taken by. */
    public record Term(String path, @Nullable String period) {
        private static final Pattern DATED = Pattern.compile("(?i)(year|quarter|month|week|day)\\((.+)\\)");

        public static Term of(String text) {
            Matcher dated = DATED.matcher(text);
            return dated.matches() ? new Term(dated.group(2).strip(), dated.group(1)) : new Term(text, null);
        }
    }

    /** An aggregate that the model asks for. */
    public record Rollup(String name, List<String> by, List<String> distinct) {}

    /** Returns the space that tuned and automatic rollups may take, as a fraction of the facts' size. */
    public double budgetShare() {
        return rollupBudget == null ? DEFAULT_BUDGET : Double.parseDouble(rollupBudget.replace("%", "")) / 100;
    }

    /** The position of the column that is next coarser than one in its hierarchy, or -1. */
    public int parentColumn(int column) {
        for (List<String> levels : hierarchies) {
            int level = Lists.map(levels, this::indexOf).indexOf(column);
            if (level > 0) {
                return indexOf(levels.get(level - 1));
            }
        }
        return -1;
    }

    @Override
    public CubeSpec withColumns(List<Column> others) {
        return new CubeSpec(name, others, time, hierarchies, rollups, rollupBudget, tiling);
    }

    public CubeSpec withRollups(List<Rollup> others, @Nullable String budget) {
        return new CubeSpec(name, columns, time, hierarchies, others, budget, tiling);
    }

    public CubeSpec withTiling(Tiling other) {
        return new CubeSpec(name, columns, time, hierarchies, rollups, rollupBudget, other);
    }

    /** A cube that leaves its layout and rollups to be chosen. */
    public static CubeSpec plain(
            String name, List<Column> columns, @Nullable String time, List<List<String>> hierarchies) {
        return new CubeSpec(name, columns, time, hierarchies, List.of(), null, Tiling.AUTOMATIC);
    }

    /** The position of the time column, or -1. */
    public int timeColumn() {
        return time == null ? -1 : indexOf(time);
    }
}
