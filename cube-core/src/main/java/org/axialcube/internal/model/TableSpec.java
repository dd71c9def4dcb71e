package org.axialcube.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** What the model says of one table. Names match in any letter case. */
public sealed interface TableSpec permits DimensionSpec, CubeSpec {
    String name();

    List<Column> columns();

    TableSpec withColumns(List<Column> others);

    default Column column(int index) {
        return columns().get(index);
    }

    /** The position of a column, or -1. */
    default int indexOf(String name) {
        return IntStream.range(0, columns().size())
                .filter(index -> column(index).name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(-1);
    }

    default Optional<Column> find(String name) {
        return Optional.of(indexOf(name)).filter(index -> index >= 0).map(this::column);
    }

    /** Returns the position of a column that a user has named, and fails if there is none. */
    default int require(String name) {
        if (indexOf(name) < 0) {
            throw ErrorCode.NO_COLUMN.of(name() + " has no column \"" + name + "\".");
        }
        return indexOf(name);
    }

    /** Returns the position here of a later model's column, by its name or else its former name, or -1. */
    default int indexOf(Column later) {
        int same = indexOf(later.name());
        return same >= 0 || later.formerName() == null ? same : indexOf(later.formerName());
    }

    default List<Type> types() {
        return Lists.map(columns(), Column::type);
    }

    default List<String> columnNames() {
        return Lists.map(columns(), Column::name);
    }
}
