package org.axialcube.internal.model;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A table of facts.
 *
 * @param time the axis along which it grows
 * @param rollupBudget a percentage, as the model writes it
 */
public record CubeSpec(
        String name,
        List<Column> columns,
        @Nullable String time,
        List<Rollup> rollups,
        @Nullable String rollupBudget) implements TableSpec {
    private static final double USUAL_BUDGET = 0.25;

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

    /** What tuned and automatic rollups may take, as a share of what the facts do. */
    public double budgetShare() {
        return rollupBudget == null ? USUAL_BUDGET : Double.parseDouble(rollupBudget.replace("%", "")) / 100;
    }

    /** The position of the time column, or -1. */
    public int timeColumn() {
        return time == null ? -1 : indexOf(time);
    }
}
