package org.axialcube.internal.model;

import java.util.List;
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
    /** An aggregate that the model asks for. */
    public record Rollup(String name, List<String> by, List<String> distinct) {}

    /** The position of the time column, or -1. */
    public int timeColumn() {
        return time == null ? -1 : indexOf(time);
    }
}
