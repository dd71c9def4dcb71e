package org.axialcube.internal.sql.session;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.operator.Project;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.rollup.advisor.QueryListener;
import org.axialcube.internal.sql.parser.ParsedStatement;
import org.axialcube.internal.sql.parser.StatementParser;
import org.axialcube.internal.sql.planner.BoundQuery;
import org.axialcube.internal.sql.planner.SqlEngine;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** An INSERT, an UPDATE or a DELETE, matched to its table in one state of the database. */
public final class DmlPlan {
    private final SqlEngine engine;
    private final ParsedStatement.Dml statement;
    private final Snapshot state;
    private final Execution execution;
    private final TableSpec table;

    /** For each of the table's columns, its position among those that the statement gives, or -1. */
    private final int[] positions;

    private final int width;

    public DmlPlan(SqlEngine engine, ParsedStatement.Dml statement, Snapshot state, Execution execution) {
        if (state.model().views().keySet().stream().anyMatch(statement.table()::equalsIgnoreCase)) {
            throw ErrorCode.UNSUPPORTED.of(statement.table() + " is a view. Change the table that it reads.");
        }
        this.engine = engine;
        this.statement = statement;
        this.state = state;
        this.execution = execution;
        this.table = state.model().table(statement.table());
        List<String> names =
                statement.isInsert() && statement.columns().isEmpty() ? table.columnNames() : statement.columns();
        this.width = names.size();
        this.positions = new int[table.columns().size()];
        Arrays.fill(positions, -1);
        for (int position = 0; position < width; position++) {
            int column = table.require(names.get(position));
            if (positions[column] >= 0) {
                throw ErrorCode.SYNTAX.of("The column " + names.get(position) + " is given twice.");
            }
            positions[column] = position;
        }
    }

    /** Plans the query of a table's rows for which a condition holds. The condition knows the table by an alias. */
    static CubeQuery selecting(Store store, Snapshot state, String table, String alias, String condition) {
        ParsedStatement.Dml delete = StatementParser.parseDeletion(table, alias, condition);
        if (!delete.parameters().isEmpty()) {
            throw ErrorCode.SYNTAX.of("A condition cannot have a parameter.");
        }
        return new DmlPlan(new SqlEngine(store), delete, state, new Execution(store.workers())).affected(List.of());
    }

    TableSpec table() {
        return table;
    }

    /** Gives the type that each parameter should have, by planning the statement with a placeholder for each. */
    public List<Type> expectedParameters(List<Expr.Literal> values) {
        List<Type> types = new ArrayList<>(
                statement.query() == null
                        ? Lists.map(values, Expr::type)
                        : prepare(values).planned().expectedParameters());
        for (List<ParsedStatement.Value> row : statement.rows()) {
            for (int column = 0; column < positions.length; column++) {
                if (positions[column] >= 0
                        && positions[column] < row.size()
                        && row.get(positions[column]) instanceof ParsedStatement.Value.Given given) {
                    types.set(given.parameter(), table.column(column).type());
                }
            }
        }
        return types;
    }

    private BoundQuery prepare(List<Expr.Literal> values) {
        return engine.prepare(Objects.requireNonNull(statement.query()), values, state);
    }

    /** The rows of an INSERT of a query. */
    Batches selected(List<Expr.Literal> values) {
        BoundQuery query = prepare(values);
        List<Expr> fields = query.planned().plan().fields();
        checkWidth(fields.size());
        List<Expr> row = Lists.generate(
                positions.length,
                column -> positions[column] < 0 ? defaultOf(column) : assigned(column, fields.get(positions[column])));
        return Project.of(query.run(state, execution, QueryListener.NONE), row).peek(this::raiseFailure);
    }

    /** The rows of an INSERT of VALUES, once for each set of parameters. */
    Batch listed(List<List<Expr.Literal>> sets) {
        List<Vector> columns = Batch.vectors(table.types());
        for (List<Expr.Literal> values : sets) {
            execution.checkpoint();
            Batch computed = statement.query() == null
                    ? null
                    : prepare(values).run(state, execution, QueryListener.NONE).next();
            for (List<ParsedStatement.Value> row : statement.rows()) {
                checkWidth(row.size());
                for (int column = 0; column < positions.length; column++) {
                    ParsedStatement.Value cell =
                            positions[column] < 0 ? new ParsedStatement.Value.Default() : row.get(positions[column]);
                    Expr value = assigned(column, value(cell, column, values, computed));
                    if (value instanceof Expr.Literal literal) {
                        columns.get(column)
                                .add(
                                        literal.value() instanceof String text
                                                ? Conversion.exact(Type.VARCHAR, text)
                                                : literal.value());
                    } else {
                        columns.get(column).add(Evaluator.constant(value), 0);
                    }
                }
            }
        }
        Batch rows = new Batch(columns, columns.get(0).size());
        raiseFailure(rows);
        return rows;
    }

    private Expr value(ParsedStatement.Value cell, int column, List<Expr.Literal> values, @Nullable Batch computed) {
        if (cell instanceof ParsedStatement.Value.Computed from) {
            Vector result =
                    Objects.requireNonNull(computed).column(from.column()).raiseFailure();
            return new Expr.Literal(result.type(), result.get(0));
        }
        if (cell instanceof ParsedStatement.Value.Given given) {
            return values.get(given.parameter());
        }
        return cell instanceof ParsedStatement.Value.Constant constant ? constant.value() : defaultOf(column);
    }

    /** The rows that an UPDATE or a DELETE affects. Its outputs are what each becomes. */
    CubeQuery affected(List<Expr.Literal> values) {
        CubeQuery query = prepare(values).asCubeQuery(state, execution);
        List<Expr> own = CubeQuery.fields(0, table);
        if (query == null
                || !query.isPlain()
                || !query.table().equalsIgnoreCase(table.name())
                || !query.outputs()
                        .subList(
                                query.outputs().size() - own.size(),
                                query.outputs().size())
                        .equals(own)) {
            throw ErrorCode.UNSUPPORTED.of(statement.verb() + " takes each row of " + table.name()
                    + " on its own, or joined to dimensions by their keys. Put anything else in a subquery.");
        }
        return query.withOutputs(Lists.generate(own.size(), column -> {
            if (positions[column] < 0) {
                return own.get(column);
            }
            return statement.rows().get(0).get(positions[column]) instanceof ParsedStatement.Value.Computed from
                    ? assigned(column, query.outputs().get(from.column()))
                    : defaultOf(column);
        }));
    }

    private void checkWidth(int values) {
        if (values != width) {
            throw ErrorCode.SYNTAX.of(
                    "The INSERT has " + values + " values for " + width + " columns of " + table.name() + ".");
        }
    }

    private Expr defaultOf(int column) {
        return new Expr.Literal(
                table.column(column).type(), table.column(column).defaultValue());
    }

    /** As in PostgreSQL, this is a cast, so it rounds to the column's scale. */
    private Expr assigned(int column, Expr value) {
        Type from = value.type();
        Type to = table.column(column).type();
        boolean related = from.kind() == to.kind()
                || from.isText()
                || to.isText()
                || (from.isNumber() && to.isNumber())
                || (from.isTemporal() && to.isTemporal());
        if (!related && !value.isNullLiteral()) {
            throw ErrorCode.TYPE_MISMATCH.of(
                    "The column " + table.column(column).name() + " is " + to.withArticle() + ", and cannot take "
                            + from.withArticle() + ".");
        }
        return Cast.to(to, value);
    }

    private void raiseFailure(Batch rows) {
        for (int column = 0; column < positions.length; column++) {
            try {
                rows.column(column).raiseFailure();
            } catch (AxialException e) {
                throw ErrorCode.at("Column " + table.column(column).name(), e);
            }
        }
    }
}
