package org.axialcube.internal.model;

import java.util.List;
import org.axialcube.internal.value.Lists;

/**
 * A table with one row for each key.
 *
 * @param hierarchy levels from coarse to fine: a hint for layout, never assumed of the data
 */
public record DimensionSpec(String name, List<Column> columns, List<String> hierarchy) implements TableSpec {
    /** The position of the key column. */
    public int key() {
        return Lists.map(columns, Column::role).indexOf(Column.Role.KEY);
    }

    @Override
    public DimensionSpec withColumns(List<Column> others) {
        return new DimensionSpec(name, others, hierarchy);
    }
}
