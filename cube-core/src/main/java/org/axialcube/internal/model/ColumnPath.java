package org.axialcube.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;

/**
 * The way from a table to a column, through any number of references. From {@code sales}, the path {@code store.city}
 * has two steps: the column {@code store_id} of {@code sales}, and the column {@code city} of {@code store}.
 *
 * <p>The layout of a cube, the rollup advisor and the pivot page all read a model's hierarchies as such paths.
 */
public record ColumnPath(List<Step> steps) {
    /** One column on a path, given by its table and its position in that table. */
    public record Step(TableSpec table, int position) {
        public Column column() {
            return table.column(position);
        }
    }

    /**
     * Finds a column from a table, by a path such as {@code region}, {@code store.region} or {@code
     * product.product_class.family}. A step names a referencing column, or the dimension if only one column references
     * it.
     */
    public static ColumnPath of(Model model, TableSpec table, String path) {
        int own = table.indexOf(path);
        if (own >= 0) {
            return new ColumnPath(List.of(new Step(table, own)));
        }
        int dot = path.indexOf('.');
        if (dot < 0) {
            throw ErrorCode.NO_COLUMN.of(table.name() + " has no column \"" + path + "\"");
        }
        Step step = new Step(table, referencingColumn(table, path.substring(0, dot)));
        DimensionSpec next = model.dimension(requireNonNull(step.column().references()));
        return new ColumnPath(Lists.concat(
                List.of(step), of(model, next, path.substring(dot + 1)).steps()));
    }

    private static int referencingColumn(TableSpec table, String name) {
        int named = table.indexOf(name);
        if (named >= 0 && table.column(named).references() != null) {
            return named;
        }
        List<String> candidates = table.columns().stream()
                .filter(column -> name.equalsIgnoreCase(column.references()))
                .map(Column::name)
                .toList();
        if (candidates.size() != 1) {
            throw ErrorCode.NO_COLUMN.of(
                    candidates.isEmpty()
                            ? table.name() + " references no dimension \"" + name + "\""
                            : table.name() + " references " + name + " more than once; name one of the columns "
                                    + candidates);
        }
        return table.indexOf(candidates.get(0));
    }

    /** Returns the levels of a dimension's hierarchy, from coarse to fine, as paths from that dimension. */
    public static List<ColumnPath> hierarchy(Model model, DimensionSpec dimension) {
        return Lists.map(dimension.hierarchy(), level -> of(model, dimension, level));
    }

    /** Returns the step in the table that the path starts from. */
    public Step first() {
        return steps.get(0);
    }

    /** Returns the column that the path leads to. */
    public Column column() {
        return steps.get(steps.size() - 1).column();
    }

    /** Returns the position of each step's column in its table. */
    public List<Integer> positions() {
        return Lists.map(steps, Step::position);
    }
}
