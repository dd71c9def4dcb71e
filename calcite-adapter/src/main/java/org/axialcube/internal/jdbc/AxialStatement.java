package org.axialcube.internal.jdbc;

import java.sql.BatchUpdateException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.database.session.Session;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.sql.parser.ParsedStatement;
import org.axialcube.internal.sql.parser.StatementParser;
import org.axialcube.internal.sql.planner.BoundQuery;
import org.axialcube.internal.sql.planner.SqlEngine;
import org.axialcube.internal.sql.session.DmlExecutor;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** A statement. Only {@link #cancel} and {@link #close} may be called from another thread. */
class AxialStatement extends Unwrappable implements Statement {
    private static final int MAX_WARNINGS = 100;

    private final AxialConnection connection;
    private volatile @Nullable Execution execution;
    private volatile boolean closed;
    private volatile @Nullable AxialResultSet result;
    private final List<ParsedStatement> batch = new ArrayList<>();
    private @Nullable SQLWarning warnings;
    private int warningCount;
    private long updateCount = -1;
    private long maxRows;
    private int timeoutSeconds;
    private int fetchSize;
    private boolean closeOnCompletion;
    private boolean poolable;

    AxialStatement(AxialConnection connection) {
        this.connection = connection;
    }

    /** Plans and starts a query. Its first rows are computed here, so that most failures surface here too. */
    final ResultSet query(ParsedStatement statement, List<Expr.Literal> parameters) throws SQLException {
        Execution started = start();
        AxialResultSet rows = timed(started, () -> {
            Snapshot snapshot = connection.snapshot();
            BoundQuery query =
                    connection.engine().prepare(StatementParser.requireQuery(statement), parameters, snapshot);
            Limit wanted = maxRows == 0 ? Limit.ALL : new Limit(Expr.of(0), Expr.of(maxRows));
            Batches batches = wanted.apply(
                    query.run(snapshot, started, connection.session().log()));
            AxialResultSet.Fetcher fetcher = () -> timed(started, () -> raised(batches, started));
            return new AxialResultSet(
                    this, AxialResultSetMetaData.of(query.planned()), raised(batches, started), fetcher);
        });
        result = rows;
        return rows;
    }

    private Execution start() throws SQLException {
        checkOpen();
        discardResult();
        clearWarnings();
        Execution started = connection.session().newExecution();
        execution = started;
        return started;
    }

    /** Runs a statement that is not a query, and gives its count of rows. */
    final long update(ParsedStatement statement, List<Expr.Literal> parameters) throws SQLException {
        requireUpdate(statement);
        Execution started = start();
        updateCount = timed(
                started,
                () -> statement instanceof ParsedStatement.Dml dml
                        ? executor(started).run(dml, List.of(parameters))[0]
                        : control(statement));
        return updateCount;
    }

    /** Runs a statement that begins or ends a transaction. */
    private long control(ParsedStatement statement) {
        Session session = connection.session();
        if (statement instanceof ParsedStatement.End end && end.commits()) {
            session.commit();
        } else if (statement instanceof ParsedStatement.End) {
            session.rollback();
        } else {
            session.begin();
        }
        return 0;
    }

    /** Runs a statement for each set of parameters, all or none. */
    final long[] runBatch(ParsedStatement statement, List<List<Expr.Literal>> sets) throws SQLException {
        requireUpdate(statement);
        return batched(sets.size(), started -> executor(started).run(inBatch(statement), sets));
    }

    private static ParsedStatement.Dml inBatch(ParsedStatement statement) {
        if (statement instanceof ParsedStatement.Dml dml) {
            return dml;
        }
        throw ErrorCode.UNSUPPORTED.of("A batch cannot begin or end a transaction.");
    }

    private DmlExecutor executor(Execution started) {
        return new DmlExecutor(connection.engine(), connection.session(), started, this::warn);
    }

    private long[] batched(int size, Function<Execution, long[]> steps) throws SQLException {
        Execution started = start();
        try {
            return size == 0 ? new long[0] : timed(started, () -> steps.apply(started));
        } catch (SQLException e) {
            throw new BatchUpdateException(e.getMessage(), e.getSQLState(), 0, new long[0], e);
        }
    }

    private void warn(String message) {
        SQLWarning warning = new SQLWarning(message, "01000");
        if (warnings == null) {
            warnings = warning;
        } else if (warningCount++ < MAX_WARNINGS) {
            warnings.setNextWarning(warning);
        }
    }

    static int narrow(long count) {
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    static void requireUpdate(ParsedStatement statement) throws SQLException {
        if (statement instanceof ParsedStatement.Query) {
            throw SqlExceptions.misuse("This is a query. Run it with executeQuery.");
        }
    }

    /** Parses a statement that has no parameters. */
    private ParsedStatement parse(String sql) throws SQLException {
        checkOpen();
        ParsedStatement statement = SqlExceptions.call(() -> connection.parse(sql));
        if (!statement.parameters().isEmpty()) {
            throw SqlExceptions.of(SqlEngine.unpreparedParameter());
        }
        return statement;
    }

    /** Runs a statement of any kind, and says whether it gave rows. */
    final boolean run(ParsedStatement statement, List<Expr.Literal> parameters) throws SQLException {
        if (statement instanceof ParsedStatement.Query) {
            return !query(statement, parameters).isClosed();
        }
        update(statement, parameters);
        return false;
    }

    private static Optional<Batch> raised(Batches batches, Execution execution) {
        execution.checkpoint();
        Batch batch = batches.next();
        for (int column = 0; batch != null && column < batch.columns().size(); column++) {
            batch.column(column).raiseFailure();
        }
        return Optional.ofNullable(batch);
    }

    /** The time-out applies to each wait for rows, and not to the time that the program spends between them. */
    private <T> T timed(Execution running, Supplier<T> step) throws SQLException {
        if (timeoutSeconds > 0) {
            running.setTimeout(Duration.ofSeconds(timeoutSeconds));
        }
        running.resume();
        try {
            return SqlExceptions.call(step);
        } catch (SQLException e) {
            running.abandon();
            boolean overdue = ErrorCode.CANCELLED.sqlState().equals(e.getSQLState()) && running.isTimedOut();
            throw overdue ? new SQLTimeoutException(e.getMessage(), e.getSQLState(), e.getCause()) : e;
        } finally {
            running.pause();
        }
    }

    final void checkOpen() throws SQLException {
        connection.checkOpen();
        if (closed) {
            throw SqlExceptions.misuse("The statement is closed.");
        }
    }

    final void resultClosed() {
        abandonRun();
        if (closeOnCompletion) {
            close();
        }
    }

    private void discardResult() {
        AxialResultSet old = result;
        updateCount = -1;
        result = null;
        if (old != null) {
            old.discard();
            abandonRun();
        }
    }

    private void abandonRun() {
        Execution last = execution;
        if (last != null) {
            last.abandon();
        }
    }

    @Override
    public ResultSet executeQuery(String sql) throws SQLException {
        return query(parse(sql), List.of());
    }

    @Override
    public boolean execute(String sql) throws SQLException {
        return run(parse(sql), List.of());
    }

    @Override
    public int executeUpdate(String sql) throws SQLException {
        return narrow(executeLargeUpdate(sql));
    }

    @Override
    public @Nullable ResultSet getResultSet() throws SQLException {
        checkOpen();
        return result;
    }

    @Override
    public boolean getMoreResults() throws SQLException {
        checkOpen();
        discardResult();
        return false;
    }

    @Override
    public void cancel() {
        Execution running = execution;
        if (running != null) {
            running.cancel();
        }
    }

    @Override
    public void close() {
        closed = true;
        cancel();
        discardResult();
        connection.forget(this);
    }

    private long notNegative(long value) throws SQLException {
        checkOpen();
        if (value < 0) {
            throw SqlExceptions.badArgument("A limit cannot be negative: " + value + ".");
        }
        return value;
    }

    @Override
    public void setMaxFieldSize(int bytes) throws SQLException {
        if (notNegative(bytes) > 0) {
            throw SqlExceptions.unsupported("cutting values short");
        }
    }

    @Override
    public void setFetchDirection(int direction) throws SQLException {
        if (direction != ResultSet.FETCH_FORWARD) {
            throw SqlExceptions.unsupported("fetching backwards");
        }
    }

    @Override
    public boolean execute(String sql, int generatedKeys) throws SQLException {
        return execute(sql);
    }

    @Override
    public long executeLargeUpdate(String sql) throws SQLException {
        return update(parse(sql), List.of());
    }

    @Override
    public boolean getMoreResults(int current) throws SQLException {
        return getMoreResults();
    }

    @Override
    public int getUpdateCount() {
        return narrow(updateCount);
    }

    @Override
    public long getLargeUpdateCount() {
        return updateCount;
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public AxialConnection getConnection() {
        return connection;
    }

    @Override
    public void setMaxRows(int rows) throws SQLException {
        setLargeMaxRows(rows);
    }

    @Override
    public void setLargeMaxRows(long rows) throws SQLException {
        maxRows = notNegative(rows);
    }

    @Override
    public int getMaxRows() {
        return (int) Math.min(maxRows, Integer.MAX_VALUE);
    }

    @Override
    public long getLargeMaxRows() {
        return maxRows;
    }

    @Override
    public void setQueryTimeout(int seconds) throws SQLException {
        timeoutSeconds = (int) notNegative(seconds);
    }

    @Override
    public int getQueryTimeout() {
        return timeoutSeconds;
    }

    @Override
    public void setFetchSize(int rows) throws SQLException {
        fetchSize = (int) notNegative(rows);
    }

    @Override
    public int getFetchSize() {
        return fetchSize;
    }

    @Override
    public int getMaxFieldSize() {
        return 0;
    }

    @Override
    public int getFetchDirection() {
        return ResultSet.FETCH_FORWARD;
    }

    @Override
    public int getResultSetType() {
        return ResultSet.TYPE_FORWARD_ONLY;
    }

    @Override
    public int getResultSetConcurrency() {
        return ResultSet.CONCUR_READ_ONLY;
    }

    @Override
    public int getResultSetHoldability() {
        return ResultSet.HOLD_CURSORS_OVER_COMMIT;
    }

    @Override
    public void setEscapeProcessing(boolean on) throws SQLException {
        checkOpen();
    }

    @Override
    public @Nullable SQLWarning getWarnings() {
        return warnings;
    }

    @Override
    public void clearWarnings() throws SQLException {
        checkOpen();
        warnings = null;
        warningCount = 0;
    }

    @Override
    public void setPoolable(boolean on) {
        poolable = on;
    }

    @Override
    public boolean isPoolable() {
        return poolable;
    }

    @Override
    public void closeOnCompletion() {
        closeOnCompletion = true;
    }

    @Override
    public boolean isCloseOnCompletion() {
        return closeOnCompletion;
    }

    @Override
    public void setCursorName(String name) throws SQLException {
        throw SqlExceptions.unsupported("named cursors");
    }

    @Override
    public void addBatch(String sql) throws SQLException {
        ParsedStatement statement = parse(sql);
        requireUpdate(statement);
        batch.add(statement);
    }

    @Override
    public void clearBatch() throws SQLException {
        checkOpen();
        batch.clear();
    }

    @Override
    public long[] executeLargeBatch() throws SQLException {
        List<ParsedStatement> statements = List.copyOf(batch);
        batch.clear();
        return batched(
                statements.size(), started -> executor(started).runAll(Lists.map(statements, AxialStatement::inBatch)));
    }

    @Override
    public int[] executeBatch() throws SQLException {
        return Arrays.stream(executeLargeBatch())
                .mapToInt(AxialStatement::narrow)
                .toArray();
    }

    @Override
    public ResultSet getGeneratedKeys() throws SQLException {
        throw SqlExceptions.unsupported("generated keys");
    }

    @Override
    public int executeUpdate(String sql, int generatedKeys) throws SQLException {
        return executeUpdate(sql);
    }

    @Override
    public int executeUpdate(String sql, int[] keys) throws SQLException {
        throw SqlExceptions.unsupported("generated keys");
    }

    @Override
    public int executeUpdate(String sql, String[] keys) throws SQLException {
        throw SqlExceptions.unsupported("generated keys");
    }

    @Override
    public boolean execute(String sql, int[] keys) throws SQLException {
        throw SqlExceptions.unsupported("generated keys");
    }

    @Override
    public boolean execute(String sql, String[] keys) throws SQLException {
        throw SqlExceptions.unsupported("generated keys");
    }
}
