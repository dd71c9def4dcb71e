package org.axialcube.internal.database.sharing;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.axialcube.AxialException;
import org.axialcube.internal.database.transaction.ModelChange;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Converts a shared table's local rows to the columns that the table has after a refresh from its host. */
final class ColumnMigration {
    private final Table from;
    private final Table to;

    /** For each new column, the position of the old one, or -1. */
    private final int[] sources;

    /**
     * Matches columns by name, unless the host has renamed some. Only the host's history can tell a renaming from one
     * column's taking the place of another. Where it cannot, such a column has no counterpart.
     *
     * @param mirror the host's table as {@code from} last saw it, or null if it was not shared
     */
    ColumnMigration(Table from, @Nullable Table mirror, Table to, BooleanSupplier keepsIds) {
        this.from = from;
        this.to = to;
        List<String> names = to.spec().columnNames();
        List<String> formerNames = Lists.map(to.columns().list(), column -> {
            int position = mirror == null ? -1 : mirror.columns().indexOf(column.id());
            return position < 0
                    ? ""
                    : requireNonNull(mirror).spec().column(position).name();
        });
        IntPredicate renamed = column ->
                !formerNames.get(column).isEmpty() && !formerNames.get(column).equalsIgnoreCase(names.get(column));
        boolean byId = IntStream.range(0, names.size()).anyMatch(renamed) && keepsIds.getAsBoolean();
        this.sources = IntStream.range(0, names.size())
                .map(column -> {
                    boolean nameMoved = IntStream.range(0, names.size())
                            .anyMatch(other -> renamed.test(other)
                                    && formerNames.get(other).equalsIgnoreCase(names.get(column)));
                    if (byId && renamed.test(column)) {
                        return from.spec().indexOf(formerNames.get(column));
                    }
                    // An empty table gives its columns new ids, and they are the same columns all the same.
                    return nameMoved && (byId || requireNonNull(mirror).rowCount() > 0)
                            ? -1
                            : from.spec().indexOf(names.get(column));
                })
                .toArray();
    }

    /** Returns the new column for an old one. It fails unless there is one that can hold all the old values. */
    int target(int column) {
        int target = Arrays.stream(sources).boxed().toList().indexOf(column);
        Column old = from.spec().column(column);
        if (target < 0
                || !ModelChange.widens(old.type(), to.spec().column(target).type())) {
            throw lost(from.name() + "." + old.name());
        }
        return target;
    }

    static AxialException lost(String name) {
        return ErrorCode.BAD_MODEL.of("The host does not have " + name
                + " as this database does, and rows that were added or changed here would lose it."
                + " Copy them to a table of this database's own, and delete them, first.");
    }

    /** Converts a batch. Any columns past the table's own, such as the numbers of loads, stay at the end. */
    Batch migrate(Batch batch) {
        int width = from.spec().columns().size();
        IntStream.range(0, width).forEach(this::target);
        List<Vector> columns = Lists.generate(sources.length, column -> {
            Vector values = new Vector(to.spec().column(column).type());
            if (sources[column] < 0) {
                return values.fill(to.columns().get(column).backfill(), batch.size());
            }
            values.append(batch.column(sources[column]), 0, batch.size());
            return values;
        });
        List<Vector> further = batch.columns().subList(width, batch.columns().size());
        return new Batch(Lists.concat(columns, further), batch.size());
    }

    Batches migrate(Batches rows) {
        return () -> {
            Batch batch = rows.next();
            return batch == null ? null : migrate(batch);
        };
    }
}
