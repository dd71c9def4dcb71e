package org.axialcube.internal.query;

import org.axialcube.internal.array.Axis;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.dimension.Dimension;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.file.BlockRef;
import org.axialcube.internal.rollup.Attributes;
import org.axialcube.internal.rollup.Rollups;
import org.axialcube.internal.table.Members;
import org.axialcube.internal.table.Table;
import org.axialcube.internal.value.Coding;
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
    private final Tables tables;
    private final Table table;

    Star(CubeQuery query, Tables tables) {
        this.query = query;
        this.tables = tables;
        this.table = tables.table(query.table());
    }

    Rollups rollups() {
        return tables.rollups(query.table());
    }

    /** The attributes of the table, which is a cube. */
    Attributes attributes() {
        return new Attributes((Cube) table, tables::dimension);
    }

    /** A field as EXPLAIN shows it. */
    String name(Expr.Field field) {
        return query.name(field, name -> tables.table(name).spec());
    }

    Table table() {
        return table;
    }

    /** The id of the column that an axis of a cube is. */
    int axisId(int axis) {
        return ((Axis) members(axis)).id();
    }

    /** A dimension is scanned as an array of one axis, whose members are its rows. */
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

    /** A measure or a detail that an expression reads, if it reads any. */
    Expr.@Nullable Field firstMeasure(Expr expression) {
        if (expression instanceof Expr.Call call) {
            for (Expr argument : call.arguments()) {
                Expr.Field found = firstMeasure(argument);
                if (found != null) {
                    return found;
                }
            }
        }
        return expression instanceof Expr.Field field && axisOf(field) == PER_FACT ? field : null;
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
            return Coding.ofPresence(rows);
        }
        return dimension.column(field.column()).through(rows);
    }

    /** The join that reaches a field of a dimension. */
    CubeQuery.Join join(Expr.Field field) {
        return query.joins().get(field.source() - 1);
    }

    Dimension dimension(Expr.Field field) {
        return tables.dimension(join(field).dimension());
    }
}
