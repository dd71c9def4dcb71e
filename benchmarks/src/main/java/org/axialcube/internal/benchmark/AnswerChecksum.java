package org.axialcube.internal.benchmark;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import org.axialcube.internal.conformance.Workload;
import org.jspecify.annotations.Nullable;

/**
 * Stands for an answer that is too large to keep. Numbers count by their exact value, whichever class an engine gives
 * them, so the answer must have no doubles.
 */
record AnswerChecksum(long rows, long hash) {
    /** The 64-bit golden ratio, which is odd and has well-mixed bits. */
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    private static final long NULL_HASH = 0x5851F42D4C957F2DL;

    /** Streams a query's rows. Their order counts if the query has an ORDER BY, which must then leave no ties. */
    static AnswerChecksum of(Connection connection, Workload.NamedSql query) throws SQLException {
        boolean ordered = query.isOrdered();
        long rows = 0;
        long hash = 0;
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(query.sql())) {
            ResultSetMetaData columns = result.getMetaData();
            boolean[] dates = new boolean[columns.getColumnCount()];
            for (int column = 0; column < dates.length; column++) {
                dates[column] = columns.getColumnType(column + 1) == Types.DATE;
            }
            for (; result.next(); rows++) {
                long row = 0;
                for (int column = 1; column <= dates.length; column++) {
                    Object value =
                            dates[column - 1] ? result.getObject(column, LocalDate.class) : result.getObject(column);
                    row = mix(row, hashOf(value));
                }
                hash = ordered ? mix(hash, row) : hash + row;
            }
        }
        return new AnswerChecksum(rows, hash);
    }

    private static long hashOf(@Nullable Object value) {
        if (value == null) {
            return NULL_HASH;
        }
        String text = value instanceof BigDecimal decimal
                ? decimal.stripTrailingZeros().toPlainString()
                : value.toString();
        long hash = 0;
        for (int index = 0; index < text.length(); index++) {
            hash = mix(hash, text.charAt(index));
        }
        return hash;
    }

    private static long mix(long hash, long next) {
        long mixed = (Long.rotateLeft(hash, 23) + next + 1) * MULTIPLIER;
        return mixed ^ (mixed >>> 32);
    }
}
