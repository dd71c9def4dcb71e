package org.axialcube.internal.load.source;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.axialcube.internal.error.Log;
import org.axialcube.internal.load.text.DateTimeText;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/** A query of another database, whose rows are fetched as they are needed. Each pass runs it on a connection of its own. */
final class JdbcQuery implements TableSource {
    private static final int FETCH_ROWS = 2000;

    private final JdbcLogin login;
    private final String sql;
    private final List<Field> fields = new ArrayList<>();
    private final List<Integer> sqlTypes = new ArrayList<>();

    /** The columns, from 1, whose types have no Java value that a load can use. */
    private final BitSet fetchedAsText = new BitSet();

    /** The cursor that was opened to find the columns. The first pass over the rows reuses it. */
    private @Nullable QueryCursor first;

    JdbcQuery(JdbcLogin login, String sql, LoadTarget target) {
        this.login = login;
        this.sql = sql;
        QueryCursor run = new QueryCursor();
        this.first = run;
        try {
            describe(run.result.getMetaData(), target);
        } catch (SQLException e) {
            run.close();
            throw login.failure("run the query", e);
        }
    }

    private void describe(ResultSetMetaData columns, LoadTarget target) throws SQLException {
        for (int column = 1; column <= columns.getColumnCount(); column++) {
            String typeName = String.valueOf(columns.getColumnTypeName(column)).toLowerCase(Locale.ROOT);
            // A column of text takes DuckDB's instants in nanoseconds as they are written, as it does from a DuckTable.
            boolean instant = typeName.equals("timestamptz")
                    || (typeName.equals("timestamptz_ns") && !target.hasTextColumn(columns.getColumnLabel(column)));
            // The drivers of PostgreSQL and DuckDB do not report these as instants, and the first calls money a double.
            int reported = columns.getColumnType(column);
            boolean money = typeName.equals("money");
            int sqlType = instant
                    ? Types.TIMESTAMP_WITH_TIMEZONE
                    : money && reported == Types.DOUBLE ? Types.OTHER : reported;
            boolean foreign = Set.of(
                            Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB, Types.ARRAY, Types.STRUCT)
                    .contains(sqlType);
            Type typeOfText = money ? null : Type.VARCHAR;
            Type type = switch (sqlType) {
                case Types.BOOLEAN, Types.BIT -> Type.BOOLEAN;
                case Types.TINYINT, Types.SMALLINT, Types.INTEGER ->
                    login.product().equals("sqlite") ? null : Type.INTEGER;
                case Types.BIGINT -> Type.BIGINT;
                case Types.DECIMAL, Types.NUMERIC ->
                    columns.getPrecision(column) > 0 && columns.getScale(column) > 0
                            ? Field.decimal(columns.getScale(column))
                            : null;
                case Types.REAL, Types.FLOAT, Types.DOUBLE -> Type.DOUBLE;
                case Types.DATE -> Type.DATE;
                case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> Type.TIMESTAMP;
                default -> {
                    fetchedAsText.set(column);
                    yield typeOfText;
                }
            };
            fields.add(new Field(columns.getColumnLabel(column), column - 1, type, foreign ? typeName : null));
            sqlTypes.add(sqlType);
        }
    }

    @Override
    public String name() {
        return "the " + login.product() + " query";
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public long estimatedRows() {
        return 0;
    }

    @Override
    public RowCursor rows() {
        QueryCursor run = first == null ? new QueryCursor() : first;
        first = null;
        return run;
    }

    @Override
    public void close() {
        if (first != null) {
            first.close();
        }
    }

    private final class QueryCursor implements RowCursor {
        private final Connection connection;
        private final ResultSet result;
        private final Row row = new Row();

        QueryCursor() {
            try {
                connection = login.connect();
            } catch (SQLException e) {
                throw login.failure("connect", e);
            }
            try {
                // PostgreSQL streams only within a transaction, and MySQL only with this fetch size.
                connection.setAutoCommit(false);
                askForReadOnly();
                Statement statement = connection.createStatement();
                statement.setFetchSize(login.product().equals("mysql") ? Integer.MIN_VALUE : FETCH_ROWS);
                result = statement.executeQuery(sql);
            } catch (SQLException e) {
                close();
                throw login.failure("run the query", e);
            }
        }

        private void askForReadOnly() {
            try {
                connection.setReadOnly(true);
            } catch (SQLException e) {
                // Some drivers allow it only on connecting. Nothing is committed in any case.
                Log.debug("The source's connection stays writable.", login.failure("make the connection read-only", e));
            }
        }

        @Override
        public @Nullable Row next() {
            try {
                if (!result.next()) {
                    return null;
                }
                row.start(row.line() + 1);
                for (int column = 1; column <= fields.size(); column++) {
                    add(column);
                }
                return row;
            } catch (SQLException e) {
                throw login.failure("read " + name() + " after row " + row.line(), e);
            }
        }

        private void add(int column) throws SQLException {
            Object value = fields.get(column - 1).foreignType() != null ? null : value(column);
            if (value instanceof OffsetDateTime instant) {
                value = Math.abs(instant.getYear()) > 9999
                        ? instant.toLocalDateTime()
                        : instant.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime();
            }
            if (value instanceof String text) {
                int sqlType = sqlTypes.get(column - 1);
                row.add(sqlType == Types.CHAR || sqlType == Types.NCHAR ? text.stripTrailing() : text, Row.LITERAL);
            } else {
                row.add(value == null ? null : ValueText.format(value), Row.EXACT);
            }
        }

        /** Dates are never fetched as {@code java.sql} ones, which pass through the JVM's time zone. */
        private @Nullable Object value(int column) throws SQLException {
            return switch (sqlTypes.get(column - 1)) {
                case Types.DATE -> moment(column, LocalDate.class);
                case Types.TIMESTAMP -> moment(column, LocalDateTime.class);
                case Types.TIMESTAMP_WITH_TIMEZONE -> instant(column);
                default -> fetchedAsText.get(column) ? result.getString(column) : result.getObject(column);
            };
        }

        /** A driver that gives an instant only as text writes it in the session's zone. */
        private @Nullable Object instant(int column) throws SQLException {
            Object value = moment(column, OffsetDateTime.class);
            DateTimeText written = value instanceof String text ? DateTimeText.parse(text) : null;
            LocalDateTime local = written != null && written.isNeutral() ? written.any() : null;
            return written == null || local == null ? value : local.minusSeconds(written.offset());
        }

        private @Nullable Object moment(int column, Class<?> kind) throws SQLException {
            try {
                return result.getObject(column, kind);
            } catch (SQLException | RuntimeException olderDriver) {
                return result.getString(column);
            }
        }

        @Override
        public void close() {
            try (connection) {
                connection.rollback();
            } catch (SQLException e) {
                // The rows have all been read, or the load has already failed for a better reason.
                Log.debug("The source's connection did not close cleanly.", login.failure("close the connection", e));
            }
        }
    }
}
