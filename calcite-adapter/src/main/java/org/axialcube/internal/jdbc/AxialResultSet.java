package org.axialcube.internal.jdbc;

import static java.util.Objects.requireNonNull;

import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Date;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** A cursor over batches, of which it holds one at a time. */
final class AxialResultSet extends ForwardOnlyResultSet {
    /** Waits for the next batch, which is empty at the end. */
    interface Fetcher {
        Optional<Batch> next() throws SQLException;
    }

    private final @Nullable AxialStatement statement;
    private final AxialResultSetMetaData columns;
    private Fetcher fetcher;
    private @Nullable Batch batch;
    private int position = -1;
    private long rowsRead;
    private boolean wasNull;
    private volatile boolean closed;

    AxialResultSet(
            @Nullable AxialStatement statement,
            AxialResultSetMetaData columns,
            Optional<Batch> first,
            Fetcher fetcher) {
        this.statement = statement;
        this.columns = columns;
        this.batch = first.orElse(null);
        this.fetcher = fetcher;
    }

    @Override
    public boolean next() throws SQLException {
        checkOpen();
        if (batch != null && ++position == batch.size()) {
            try {
                batch = fetcher.next().orElse(null);
                position = 0;
            } catch (SQLException e) {
                // Carrying on would look like the end of a complete result.
                discard();
                throw e;
            }
        }
        rowsRead += batch == null ? 0 : 1;
        return batch != null;
    }

    /** The vector of a column, in which the current row is at {@code position}. */
    private Vector vector(int column) throws SQLException {
        checkOpen();
        if (batch == null || position < 0) {
            throw new SQLException(
                    "There is no current row. Call next() first, and stop when it gives false.", "24000");
        }
        Vector values = batch.column(columns.position(column));
        wasNull = values.isNull(position);
        return values;
    }

    /** Reads a column of the current row as a class. JDBC's dates and times are made with the calendar, if there is one. */
    private <T> @Nullable T read(int column, Class<T> type, @Nullable Calendar calendar) throws SQLException {
        Vector values = vector(column);
        if (wasNull) {
            return null;
        }
        try {
            return JdbcValues.as(type, values.type(), values.value(position), calendar);
        } catch (AxialException e) {
            throw SqlExceptions.of(ErrorCode.at("Column " + columns.getColumnLabel(column), e));
        }
    }

    @Override
    public @Nullable Object getObject(int column) throws SQLException {
        return getObject(column, JdbcTypes.javaClass(columns.type(column)));
    }

    @Override
    public long getLong(int column) throws SQLException {
        Vector values = vector(column);
        if (wasNull) {
            return 0;
        }
        return values.type().isInteger() ? values.longs()[position] : requireNonNull(getObject(column, Long.class));
    }

    @Override
    public int getInt(int column) throws SQLException {
        long value = getLong(column);
        return value == (int) value ? (int) value : requireNonNull(getObject(column, Integer.class));
    }

    @Override
    void checkOpen() throws SQLException {
        if (closed) {
            throw SqlExceptions.misuse("The result set is closed.");
        }
    }

    /** Closes the result and releases the query's memory, without notifying the statement. */
    void discard() {
        closed = true;
        fetcher = () -> {
            throw SqlExceptions.misuse("The result set is closed.");
        };
    }

    @Override
    public void close() {
        if (!closed) {
            discard();
            if (statement != null) {
                statement.resultClosed();
            }
        }
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public boolean wasNull() {
        return wasNull;
    }

    @Override
    public int findColumn(String label) throws SQLException {
        return columns.find(label);
    }

    @Override
    public ResultSetMetaData getMetaData() {
        return columns;
    }

    @Override
    public @Nullable Statement getStatement() {
        return statement;
    }

    @Override
    public int getRow() {
        return batch == null ? 0 : (int) Math.min(rowsRead, Integer.MAX_VALUE);
    }

    @Override
    public boolean isBeforeFirst() {
        return batch != null && rowsRead == 0;
    }

    @Override
    public boolean isFirst() {
        return batch != null && rowsRead == 1;
    }

    @Override
    public boolean isAfterLast() {
        return batch == null && rowsRead > 0;
    }

    @Override
    public <T> @Nullable T getObject(int column, Class<T> type) throws SQLException {
        return read(column, type, null);
    }

    @Override
    public @Nullable Date getDate(int column, @Nullable Calendar calendar) throws SQLException {
        return read(column, Date.class, calendar);
    }

    @Override
    public @Nullable Time getTime(int column, @Nullable Calendar calendar) throws SQLException {
        return read(column, Time.class, calendar);
    }

    @Override
    public @Nullable Timestamp getTimestamp(int column, @Nullable Calendar calendar) throws SQLException {
        return read(column, Timestamp.class, calendar);
    }

    @Deprecated
    @Override
    public @Nullable BigDecimal getBigDecimal(int column, int scale) throws SQLException {
        BigDecimal value = getBigDecimal(column);
        return value == null ? null : value.setScale(scale, RoundingMode.HALF_EVEN);
    }

    @Override
    public @Nullable Reader getCharacterStream(int column) throws SQLException {
        String text = getString(column);
        return text == null ? null : new StringReader(text);
    }

    @Override
    public @Nullable String getString(int column) throws SQLException {
        return getObject(column, String.class);
    }

    @Override
    public @Nullable String getNString(int column) throws SQLException {
        return getString(column);
    }

    @Override
    public boolean getBoolean(int column) throws SQLException {
        return Objects.requireNonNullElse(getObject(column, Boolean.class), false);
    }

    @Override
    public byte getByte(int column) throws SQLException {
        return Objects.requireNonNullElse(getObject(column, Byte.class), (byte) 0);
    }

    @Override
    public short getShort(int column) throws SQLException {
        return Objects.requireNonNullElse(getObject(column, Short.class), (short) 0);
    }

    @Override
    public float getFloat(int column) throws SQLException {
        return Objects.requireNonNullElse(getObject(column, Float.class), 0f);
    }

    @Override
    public double getDouble(int column) throws SQLException {
        return Objects.requireNonNullElse(getObject(column, Double.class), 0d);
    }

    @Override
    public @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
        return getObject(column, BigDecimal.class);
    }

    @Override
    public @Nullable Date getDate(int column) throws SQLException {
        return getObject(column, Date.class);
    }

    @Override
    public @Nullable Time getTime(int column) throws SQLException {
        return getObject(column, Time.class);
    }

    @Override
    public @Nullable Timestamp getTimestamp(int column) throws SQLException {
        return getObject(column, Timestamp.class);
    }

    @Override
    public @Nullable Object getObject(int column, Map<String, Class<?>> types) throws SQLException {
        return getObject(column);
    }

    @Override
    public @Nullable String getString(String label) throws SQLException {
        return getString(findColumn(label));
    }

    @Override
    public @Nullable String getNString(String label) throws SQLException {
        return getString(findColumn(label));
    }

    @Override
    public boolean getBoolean(String label) throws SQLException {
        return getBoolean(findColumn(label));
    }

    @Override
    public byte getByte(String label) throws SQLException {
        return getByte(findColumn(label));
    }

    @Override
    public short getShort(String label) throws SQLException {
        return getShort(findColumn(label));
    }

    @Override
    public int getInt(String label) throws SQLException {
        return getInt(findColumn(label));
    }

    @Override
    public long getLong(String label) throws SQLException {
        return getLong(findColumn(label));
    }

    @Override
    public float getFloat(String label) throws SQLException {
        return getFloat(findColumn(label));
    }

    @Override
    public double getDouble(String label) throws SQLException {
        return getDouble(findColumn(label));
    }

    @Override
    public @Nullable BigDecimal getBigDecimal(String label) throws SQLException {
        return getBigDecimal(findColumn(label));
    }

    @Deprecated
    @Override
    public @Nullable BigDecimal getBigDecimal(String label, int scale) throws SQLException {
        return getBigDecimal(findColumn(label), scale);
    }

    @Override
    public @Nullable Date getDate(String label) throws SQLException {
        return getDate(findColumn(label));
    }

    @Override
    public @Nullable Date getDate(String label, @Nullable Calendar calendar) throws SQLException {
        return getDate(findColumn(label), calendar);
    }

    @Override
    public @Nullable Time getTime(String label) throws SQLException {
        return getTime(findColumn(label));
    }

    @Override
    public @Nullable Time getTime(String label, @Nullable Calendar calendar) throws SQLException {
        return getTime(findColumn(label), calendar);
    }

    @Override
    public @Nullable Timestamp getTimestamp(String label) throws SQLException {
        return getTimestamp(findColumn(label));
    }

    @Override
    public @Nullable Timestamp getTimestamp(String label, @Nullable Calendar calendar) throws SQLException {
        return getTimestamp(findColumn(label), calendar);
    }

    @Override
    public @Nullable Reader getCharacterStream(String label) throws SQLException {
        return getCharacterStream(findColumn(label));
    }

    @Override
    public @Nullable Object getObject(String label) throws SQLException {
        return getObject(findColumn(label));
    }

    @Override
    public @Nullable Object getObject(String label, Map<String, Class<?>> types) throws SQLException {
        return getObject(findColumn(label));
    }

    @Override
    public <T> @Nullable T getObject(String label, Class<T> type) throws SQLException {
        return getObject(findColumn(label), type);
    }
}
