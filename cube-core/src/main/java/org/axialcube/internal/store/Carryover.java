package org.axialcube.internal.store;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.axialcube.AxialException;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.table.Table;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Brings a shared table's own rows to the columns that it has once it follows its host. */
final class Carryover {
    private final Table from;
    private final Table to;

    /** For each new column, the old one, or -1. */
    private final int[] sources;

    /** {@code mirror} is the host's table as {@code from} knew it, if it did. A column that the host has renamed is known by its id. */
    Carryover(Table from, @Nullable Table mirror, Table to) {
        this.from = from;
        this.to = to;
        this.sources = IntStream.range(0, to.spec().columns().size())
                .map(column -> {
                    int same = from.spec().indexOf(to.spec().column(column).name());
                    int former = mirror == null
                            ? -1
                            : mirror.columns().indexOf(to.columns().get(column).id());
                    boolean renamed = same < 0
                            && mirror != null
                            && former >= 0
                            && to.spec().indexOf(mirror.spec().column(former).name()) < 0;
                    return renamed
                            ? from.spec()
                                    .indexOf(requireNonNull(mirror)
                                            .spec()
                                            .column(former)
                                            .name())
                            : same;
                })
                .toArray();
    }

    /** The new column for an old one. It fails unless that can hold all of its values. */
    int target(int column) {
        int target = Arrays.stream(sources).boxed().toList().indexOf(column);
        if (target < 0
                || !ModelChange.widens(
                        from.spec().column(column).type(),
                        to.spec().column(target).type())) {
            throw lost(from.spec().name() + "." + from.spec().column(column).name());
        }
        return target;
    }

    static AxialException lost(String name) {
        return Fault.BAD_MODEL.of("The host does not have " + name
                + " as this database does, and rows that were added or changed here would lose it."
                + " Copy them to a table of this database's own, and delete them, first.");
    }

    /** Any columns past the table's own stay at the end. */
    Batch carry(Batch batch) {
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
        return new Batch(
                Lists.concat(
                        columns, batch.columns().subList(width, batch.columns().size())),
                batch.size());
    }

    Batches carry(Batches rows) {
        return () -> {
            Batch batch = rows.next();
            return batch == null ? null : carry(batch);
        };
    }
}
