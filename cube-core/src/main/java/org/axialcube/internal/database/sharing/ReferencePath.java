package org.axialcube.internal.database.sharing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.value.Lists;

/**
 * A chain of references from a table to a dimension, such as {@code sales.rep_id.based_in}. Where several paths lead to one
 * dimension, each is a role that the dimension plays.
 *
 * @param columns the position of each referencing column, in the table that the chain has reached so far
 */
public record ReferencePath(Model model, TableSpec origin, List<Integer> columns) {
    /** Returns the table at the end of the path. */
    public TableSpec target() {
        return tables().get(columns.size());
    }

    /** Returns the origin, followed by the table that each reference leads to. */
    private List<TableSpec> tables() {
        List<TableSpec> tables = new ArrayList<>(List.of(origin));
        columns.forEach(
                column -> tables.add(referenced(tables.get(tables.size() - 1).column(column))));
        return tables;
    }

    /** Returns the paths that follow one more reference. A path never visits a table twice. */
    List<ReferencePath> extensions() {
        List<TableSpec> visited = tables();
        TableSpec last = target();
        return Lists.range(0, last.columns().size()).stream()
                .filter(column ->
                        last.column(column).references() != null && !visited.contains(referenced(last.column(column))))
                .map(column -> new ReferencePath(model, origin, Lists.concat(columns, List.of(column))))
                .toList();
    }

    /** Returns the names of the referencing columns. */
    List<String> names() {
        return Lists.generate(
                columns.size(),
                step -> tables().get(step).column(columns.get(step)).name());
    }

    /** Turns a plain query of the target into a query of the origin's rows from which the path leads to a selected row. */
    public CubeQuery select(CubeQuery ofTarget) {
        List<CubeQuery.Join> joins = new ArrayList<>();
        List<Expr> filters = join(ofTarget, joins);
        return CubeQuery.of(origin).withJoins(joins).withFilters(filters);
    }

    /** Adds the joins that a query of the target needs to those of a query of the origin, and returns its filters over them. */
    List<Expr> join(CubeQuery ofTarget, List<CubeQuery.Join> joins) {
        TableSpec table = origin;
        int source = 0;
        for (int column : columns) {
            Expr.Field key = new Expr.Field(source, column, table.column(column).type());
            table = referenced(table.column(column));
            source = sourceOf(new CubeQuery.Join(table.name(), key), joins);
        }
        List<Integer> sources = new ArrayList<>(List.of(source));
        for (CubeQuery.Join join : ofTarget.joins()) {
            sources.add(sourceOf(new CubeQuery.Join(join.dimension(), renumbered(join.key(), sources)), joins));
        }
        List<Expr> filters = Lists.map(
                ofTarget.filters(),
                filter -> filter.replace(part -> part instanceof Expr.Field field ? renumbered(field, sources) : null));
        return Lists.concat(List.of(Expr.Field.matched(source)), filters);
    }

    private static int sourceOf(CubeQuery.Join join, List<CubeQuery.Join> joins) {
        if (!joins.contains(join)) {
            joins.add(join);
        }
        return joins.indexOf(join) + 1;
    }

    private static Expr.Field renumbered(Expr.Field field, List<Integer> sources) {
        return new Expr.Field(sources.get(field.source()), field.column(), field.type());
    }

    private TableSpec referenced(Column column) {
        return model.dimension(requireNonNull(column.references()));
    }
}
