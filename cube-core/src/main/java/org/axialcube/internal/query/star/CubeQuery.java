package org.axialcube.internal.query.star;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/**
 * A query of one table and its star. It names tables and holds no data, so it can run on any snapshot of its model.
 *
 * <p>Filters and the grouping are expressions of the sources. So are the outputs and the order, unless there is a
 * grouping; then they and {@code having} are expressions of {@link Grouping#fields}.
 *
 * @param table source 0: a cube or a dimension
 * @param joins sources 1 and on
 */
public record CubeQuery(
        String table,
        List<Join> joins,
        List<Expr> filters,
        @Nullable Grouping grouping,
        List<Expr> having,
        List<Expr> outputs,
        List<SortKey> order,
        Limit limit) {
    /**
     * A left join to a dimension by its key. An inner join adds the filter {@link Expr.Field#matched}.
     *
     * @param key an axis, or a column of a dimension that is an earlier source
     */
    public record Join(String dimension, Expr.Field key) {}

    /** Returns the query of every row and column of a table. */
    public static CubeQuery of(TableSpec table) {
        return new CubeQuery(
                table.name(), List.of(), List.of(), null, List.of(), fields(0, table), List.of(), Limit.ALL);
    }

    /** Returns a field for each column of a table, which is the query's source with this number. */
    public static List<Expr> fields(int source, TableSpec table) {
        return Lists.generate(
                table.columns().size(),
                column -> new Expr.Field(source, column, table.column(column).type()));
    }

    /** The name of a source's table. */
    public String tableOf(int source) {
        return source == 0 ? table : joins.get(source - 1).dimension();
    }

    /** A field of a source, as EXPLAIN shows it. */
    public String name(Expr.Field field, Function<String, TableSpec> specs) {
        if (field.column() == Expr.Field.MATCHED) {
            return "joined(" + role(field.source(), specs) + ")";
        }
        String column =
                specs.apply(tableOf(field.source())).column(field.column()).name();
        return field.source() == 0 ? column : role(field.source(), specs) + "." + column;
    }

    /** Names a joined dimension. One that is joined more than once is followed by the column that it is joined on. */
    private String role(int source, Function<String, TableSpec> specs) {
        Join own = joins.get(source - 1);
        boolean ambiguous =
                joins.stream().anyMatch(other -> other.dimension.equals(own.dimension) && !other.key.equals(own.key));
        return specs.apply(own.dimension).name() + (ambiguous ? "[" + name(own.key, specs) + "]" : "");
    }

    public CubeQuery withJoins(List<Join> newJoins) {
        return new CubeQuery(table, newJoins, filters, grouping, having, outputs, order, limit);
    }

    public CubeQuery withOutputs(List<Expr> newOutputs) {
        return new CubeQuery(table, joins, filters, grouping, having, newOutputs, order, limit);
    }

    /** Adds a condition: to the filters, or to {@code having} if the query is grouped. */
    public CubeQuery where(Expr condition) {
        List<Expr> all = Stream.concat(
                        (grouping == null ? filters : having).stream(), Logic.conjuncts(condition).stream())
                .distinct()
                .toList();
        return grouping == null
                ? withFilters(all)
                : new CubeQuery(table, joins, filters, grouping, all, outputs, order, limit);
    }

    /** Groups a query that has no grouping or limit yet. The outputs become the grouping's fields. */
    public CubeQuery groupedBy(Grouping newGrouping) {
        return new CubeQuery(table, joins, filters, newGrouping, having, newGrouping.fields(), List.of(), limit);
    }

    public CubeQuery sorted(List<SortKey> newOrder, Limit newLimit) {
        return new CubeQuery(table, joins, filters, grouping, having, outputs, newOrder, newLimit);
    }

    public CubeQuery withFilters(List<Expr> newFilters) {
        return new CubeQuery(table, joins, newFilters, grouping, having, outputs, order, limit);
    }

    /** Whether the query has no grouping and no limit, so that joins and a grouping can still be added. */
    public boolean isPlain() {
        return grouping == null && limit.equals(Limit.ALL);
    }

    /** Rewrites every expression, as binding parameters does. */
    public CubeQuery map(UnaryOperator<Expr> rewrite) {
        Grouping newGrouping = grouping == null ? null : grouping.map(rewrite);
        return new CubeQuery(table, joins, Lists.map(filters, rewrite), newGrouping, having, outputs, order, limit)
                .mapResult(rewrite);
    }

    /** Rewrites the expressions that are computed after the scan: having, the outputs, the order and the limit. */
    public CubeQuery mapResult(UnaryOperator<Expr> rewrite) {
        return new CubeQuery(
                table,
                joins,
                filters,
                grouping,
                Lists.map(having, rewrite),
                Lists.map(outputs, rewrite),
                Lists.map(order, key -> key.map(rewrite)),
                limit.map(rewrite));
    }

    /** Whether any expression that {@link #mapResult} rewrites has a parameter or a subquery. */
    public boolean resultNeedsBinding() {
        return Stream.of(having, outputs, Lists.map(order, SortKey::value), List.of(limit.offset(), limit.fetch()))
                .flatMap(List::stream)
                .anyMatch(Expr::needsBinding);
    }
}
