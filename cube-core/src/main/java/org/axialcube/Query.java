package org.axialcube;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.database.session.Session;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.query.scan.QueryRunner;
import org.axialcube.internal.query.star.CubeQuery;

/**
 * A slice, dice or roll-up of one cube, for programs that do without SQL. It is immutable: each method returns a new
 * query.
 *
 * <p>A column is one of the cube's, such as {@code revenue}, or is reached through references, such as {@code
 * store.region} or {@code product.product_class.family}. That is an inner join, so it leaves out a fact whose key the
 * dimension lacks. Values are given as to {@link Transaction#load}.
 *
 * <p>The result has the grouping columns and then the aggregates. A grouping column is named as it was given. An aggregate
 * is named as SQL writes it, such as {@code sum(revenue)}, {@code avg(revenue)}, {@code count(*)} or {@code count(distinct
 * store_id)}, unless {@link #as} gives it another name.
 */
public final class Query {
    private final String cube;
    private final List<Consumer<QueryResolver>> clauses;

    private Query(String cube, List<Consumer<QueryResolver>> clauses) {
        this.cube = cube;
        this.clauses = clauses;
    }

    /** Starts a query of a cube or a dimension. With conditions alone, it selects rows for a transaction to change. */
    public static Query from(String cube) {
        return new Query(cube, List.of());
    }

    /** Keeps the facts for which a column has one of these values. */
    public Query where(String column, Object... values) {
        List<Object> choices = Arrays.asList(values.clone());
        return with(query -> query.filter(Logic.or(choices.stream()
                .map(value -> query.compare(column, Comparison.EQUAL, value))
                .toList())));
    }

    /** Keeps the facts for which a column is from {@code least} to {@code greatest}, both included. */
    public Query whereBetween(String column, Object least, Object greatest) {
        return with(query -> query.filter(Logic.and(List.of(
                query.compare(column, Comparison.AT_LEAST, least),
                query.compare(column, Comparison.AT_MOST, greatest)))));
    }

    /** Gives a row for each fact, with these columns. Such a query cannot also group or aggregate. */
    public Query select(String... columns) {
        List<String> selected = List.of(columns);
        return with(query -> selected.forEach(query::select));
    }

    /** Gives a row for each combination of these columns' values. */
    public Query groupBy(String... columns) {
        List<String> keys = List.of(columns);
        return with(query -> keys.forEach(query::groupBy));
    }

    /** Adds the number of facts, as a {@code Long}. */
    public Query count() {
        return with(query -> query.aggregate("count(*)", Aggregate.COUNT_ROWS));
    }

    /** Adds the exact number of a column's distinct values other than NULL, as a {@code Long}. */
    public Query countDistinct(String column) {
        return with(query -> query.aggregate(
                "count(distinct " + column + ")",
                new Aggregate(BasicAggregate.COUNT, List.of(query.field(column)), true)));
    }

    /** Adds a sum: a {@code Long} for smallint and integer, a {@code Double} for double, else a {@code BigDecimal}. */
    public Query sum(String column) {
        return aggregate(BasicAggregate.SUM, column);
    }

    /** Adds a mean, as a {@code Double}. */
    public Query average(String column) {
        return aggregate(BasicAggregate.AVG, column);
    }

    /** Adds a least value. */
    public Query min(String column) {
        return aggregate(BasicAggregate.MIN, column);
    }

    /** Adds a greatest value. */
    public Query max(String column) {
        return aggregate(BasicAggregate.MAX, column);
    }

    private Query aggregate(BasicAggregate function, String column) {
        String name = function.name().toLowerCase(Locale.ROOT) + "(" + column + ")";
        return with(query -> query.aggregate(name, function.of(query.field(column))));
    }

    /** Names the column of the result that was added last. */
    public Query as(String name) {
        return with(query -> query.renameLast(name));
    }

    /**
     * Sorts by a column of the result, from least to greatest and with NULLs last. Later calls break ties, and then the
     * grouping columns do.
     */
    public Query orderBy(String column) {
        return with(query -> query.orderBy(column, false));
    }

    /** Sorts as {@link #orderBy} does, but from greatest to least and, as in SQL, with NULLs first. */
    public Query orderByDescending(String column) {
        return with(query -> query.orderBy(column, true));
    }

    /** Keeps only the first so many rows of the result. */
    public Query limit(long rows) {
        if (rows < 0) {
            throw ErrorCode.BAD_ARGUMENT.of("A limit cannot be negative.");
        }
        return with(query -> query.limit(rows));
    }

    private Query with(Consumer<QueryResolver> clause) {
        return new Query(
                cube, Stream.concat(clauses.stream(), Stream.of(clause)).toList());
    }

    /** Returns the query of the rows that the conditions select. */
    CubeQuery selection(Model model) {
        return resolver(model).selection();
    }

    private QueryResolver resolver(Model model) {
        QueryResolver resolver = new QueryResolver(model, model.table(cube));
        clauses.forEach(clause -> clause.accept(resolver));
        return resolver;
    }

    QueryResult run(Session session) {
        return run(session, session.snapshot());
    }

    QueryResult run(Session session, Snapshot snapshot) {
        QueryResolver resolver = resolver(snapshot.model());
        CubeQuery resolved = resolver.finish();
        Execution execution = session.newExecution();
        QueryRunner runner = new QueryRunner(resolved, snapshot, execution);
        session.log().record(this, resolved.table(), runner::preparedScan);
        QueryResult result;
        try {
            result = new QueryResult(resolver.columnNames(), runner.rows(), execution);
        } catch (RuntimeException | Error e) {
            execution.abandon();
            throw e;
        }
        session.log().scanned(resolved, UnaryOperator.identity(), runner, snapshot);
        return result;
    }
}
