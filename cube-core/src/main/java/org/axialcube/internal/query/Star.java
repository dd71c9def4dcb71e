package org.axialcube.internal.query;

import java.util.Arrays;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.dimension.Dimension;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.file.BlockRef;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.table.Members;
import org.axialcube.internal.table.Table;
import org.axialcube.internal.value.Coding;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** A query's sources in one snapshot: which axis determines each field, and its value for each member. */
final class Star {
    /** In place of an axis: the expression has no field. */
    static final int CONSTANT = -1;
    /** In place of an axis: the expression reads a measure, a detail, or two axes. */
    static final int PER_FACT = -2;

    /**
     * Names a field's values without holding them: a column of the scanned table, or of one version of a dimension
     * that is reached {@code through} another path.
     */
    record Path(@Nullable Path through, @Nullable BlockRef dimension, int column) {}

    private final CubeQuery query;
    private final Snapshot snapshot;
    private final Table table;

    Star(CubeQuery query, Snapshot snapshot) {
        this.query = query;
        this.snapshot = snapshot;
        this.table = snapshot.table(query.table());
    }

    Table table() {
        return table;
    }

    /** A dimension is scanned as an array of one axis, whose members are its rows. */
    int rank() {
        return table instanceof Cube cube ? cube.array().axes().size() : 1;
    }

    Members members(int axis) {
        return table instanceof Cube cube ? cube.array().axes().get(axis) : (Dimension) table;
    }

    /** The one axis whose member determines an expression, or {@link #CONSTANT}, or {@link #PER_FACT}. */
    int axisOf(Expr expression) {
        if (expression instanceof Expr.Field field) {
            if (field.source() > 0) {
                return axisOf(join(field).key());
            }
            int axis = table instanceof Cube cube ? cube.axisOf(field.column()) : 0;
            return axis < 0 ? PER_FACT : axis;
        }
        int axis = CONSTANT;
        if (expression instanceof Expr.Call call) {
            for (Expr argument : call.arguments()) {
                int other = axisOf(argument);
                axis = axis == CONSTANT || axis == other ? other : other == CONSTANT ? axis : PER_FACT;
            }
        }
        return axis;
    }

    /** Whether no two members share a field's value. */
    boolean isKey(Expr.Field field) {
        return field.source() == 0
                && (!(table instanceof Dimension dimension)
                        || field.column() == dimension.spec().key());
    }

    Path path(Expr.Field field) {
        if (field.source() > 0) {
            return new Path(path(join(field).key()), dimension(field).root().ref(), field.column());
        }
        return new Path(null, null, table instanceof Cube ? 0 : field.column());
    }

    /** A field's value for each member of its axis. */
    Coding coding(Expr.Field field) {
        if (field.source() == 0) {
            return table instanceof Cube cube
                    ? Coding.ofDistinct(cube.array().axes().get(axisOf(field)).keys())
                    : ((Dimension) table).column(field.column());
        }
        Dimension dimension = dimension(field);
        int[] rows = members(axisOf(field))
                .memo()
                .get(
                        path(Expr.Field.matched(field.source())),
                        int[].class,
                        () -> dimension.rowsOf(coding(join(field).key())));
        if (field.column() == Expr.Field.MATCHED) {
            return new Coding(
                    Arrays.stream(rows).map(row -> row < 0 ? 0 : 1).toArray(),
                    Vector.wrap(Type.BOOLEAN, new long[] {0, 1}));
        }
        return dimension.column(field.column()).through(rows);
    }

    private CubeQuery.Join join(Expr.Field field) {
        return query.joins().get(field.source() - 1);
    }

    private Dimension dimension(Expr.Field field) {
        return snapshot.dimension(join(field).dimension());
    }
}
