package org.axialcube.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;

class ResultTest extends ShopTest {
    @Test
    void columnsHaveTheirLabelsTypesAndClasses() throws SQLException {
        ResultSet result = connection
                .createStatement()
                .executeQuery(
                        "SELECT date, MIN(units), COUNT(*), SUM(units) AS \"Units\", SUM(revenue), AVG(units), MAX(paid_at), 1 < 2, 'a' FROM sales GROUP BY date ORDER BY 1");
        ResultSetMetaData columns = result.getMetaData();
        List<String> described = new ArrayList<>();
        assertThat(result.next()).isTrue();
        for (int column = 1; column <= columns.getColumnCount(); column++) {
            described.add(columns.getColumnLabel(column) + " " + JDBCType.valueOf(columns.getColumnType(column)));
            assertThat(result.getObject(column).getClass().getName()).isEqualTo(columns.getColumnClassName(column));
        }

        assertThat(described)
                .containsExactly(
                        "date DATE",
                        "min SMALLINT",
                        "count BIGINT",
                        "Units BIGINT",
                        "sum DECIMAL",
                        "avg DOUBLE",
                        "max TIMESTAMP",
                        "?column? BOOLEAN",
                        "?column? VARCHAR");
        assertThat(List.of(columns.getPrecision(5), columns.getScale(5))).containsExactly(38, 2);
        assertThat(result.getBigDecimal("SUM")).isEqualTo(new BigDecimal("10.10"));
    }

    @Test
    void nullsAndValuesThatDoNotFitAreNeverPassedOff() throws SQLException {
        ResultSet result =
                connection.createStatement().executeQuery("SELECT revenue, 3000000000 FROM sales WHERE units = 0");

        assertRefused(() -> result.getLong(1), "24000", "There is no current row");
        assertThat(result.next()).isTrue();
        assertThat(List.of(result.getDouble(1), result.wasNull())).containsExactly(0.0, true);
        assertRefused(() -> result.getInt(2), "22003", "does not fit");
        assertRefused(() -> result.getDate(2), "42804", "Cannot read a bigint");
        assertThat(result.next()).isFalse();
    }

    @Test
    void aTimeThatTheJvmsZoneSkipsIsStillThatTime() throws SQLException {
        TimeZone usual = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("America/Chicago"));
        try (ResultSet result =
                connection.createStatement().executeQuery("SELECT date, paid_at FROM sales WHERE units = 1")) {
            assertThat(result.next()).isTrue();
            assertThat(result.getDate(1)).isEqualTo(Date.valueOf("2024-03-10"));
            assertThat(result.getTimestamp(2).toLocalDateTime()).isEqualTo("2024-03-10T02:30:00.000001");
            assertThat(result.getTimestamp(2, Calendar.getInstance(TimeZone.getTimeZone("UTC")))
                            .toInstant())
                    .isEqualTo("2024-03-10T02:30:00.000001Z");
        } finally {
            TimeZone.setDefault(usual);
        }
    }

    @Test
    void aParameterKeepsItsOwnValueWhateverTheColumnsType() throws SQLException {
        PreparedStatement statement = connection.prepareStatement(
                "SELECT units FROM sales WHERE revenue > ? AND date >= ? ORDER BY 1 LIMIT ?");
        assertThat(statement.getParameterMetaData().getParameterType(2)).isEqualTo(Types.DATE);
        assertThat(statement.getMetaData().getColumnLabel(1)).isEqualTo("units");
        assertRefused(statement::executeQuery, "07001", "Parameter 1 has no value");

        statement.setBigDecimal(1, new BigDecimal("10.099"));
        statement.setString(2, "2024-03-10");
        statement.setInt(3, 5);
        assertThat(Shop.rows(statement.executeQuery())).containsExactly("1", "2");
        statement.setObject(2, LocalDateTime.of(2024, 3, 10, 0, 1));
        assertThat(Shop.rows(statement.executeQuery())).containsExactly("2");
        statement.setNull(1, Types.DECIMAL);
        assertThat(Shop.rows(statement.executeQuery())).isEmpty();
    }

    @Test
    void textIsNeverRoundedToFitADecimal() throws SQLException {
        for (String form : List.of(
                "revenue > %s", "%s >= revenue", "revenue IN (%s, 1)", "revenue <> %s", "revenue BETWEEN 0 AND %s")) {
            for (String number : List.of("10.10", "10.099", "10.101", "100000000000000000000")) {
                String query = "SELECT units FROM sales WHERE " + form + " ORDER BY 1";
                List<String> expected = Shop.rows(connection.createStatement().executeQuery(query.formatted(number)));
                assertThat(Shop.rows(connection.createStatement().executeQuery(query.formatted("'" + number + "'"))))
                        .isEqualTo(expected);
                PreparedStatement statement = connection.prepareStatement(query.formatted("?"));
                statement.setString(1, number);
                assertThat(Shop.rows(statement.executeQuery())).isEqualTo(expected);
            }
        }
        PreparedStatement product = connection.prepareStatement("SELECT revenue * ? FROM sales");
        product.setString(1, "1.005");
        assertThatThrownBy(() -> Shop.rows(product.executeQuery())).hasMessageContaining("would have to be rounded");
    }

    @Test
    void parametersKeepTheirOrderInsideSpecialForms() throws SQLException {
        PreparedStatement statement =
                connection.prepareStatement("SELECT position(? IN ?), ? + 1 FROM store WHERE store_id = 1");
        statement.setString(1, "l");
        statement.setString(2, "Oslo");
        statement.setLong(3, 41);

        assertThat(Shop.rows(statement.executeQuery())).containsExactly("3 42");
    }

    @Test
    void aStatementReadsTheNewestSnapshotAndAnOpenResultKeepsItsOwn() throws SQLException {
        ResultSet open = connection.createStatement().executeQuery("SELECT units FROM sales");

        Shop.addSales(database, 10);

        assertThat(Shop.rows(open)).hasSize(3);
        assertThat(rows("SELECT COUNT(*) FROM sales")).containsExactly("13");
        assertThat(Shop.rows(connect("?snapshot=3&threads=1&rollups=off"), "SELECT COUNT(*) FROM sales"))
                .containsExactly("3");
    }

    @Test
    void metadataListsTablesColumnsAndKeys() throws SQLException {
        DatabaseMetaData schema = connection.getMetaData();

        assertThat(Shop.rows(schema.getTables(null, null, "%", null), "TABLE_NAME", "TABLE_TYPE"))
                .containsExactly("sales TABLE", "store TABLE", "north VIEW");
        assertThat(Shop.rows(
                        schema.getColumns(null, "public", "NORTH", "%e%"),
                        "COLUMN_NAME",
                        "TYPE_NAME",
                        "DECIMAL_DIGITS"))
                .containsExactly("date DATE 0", "revenue DECIMAL 2");
        assertThat(Shop.rows(schema.getPrimaryKeys(null, null, "store"), "COLUMN_NAME"))
                .containsExactly("store_id");
        assertThat(Shop.rows(schema.getImportedKeys(null, null, "sales"), "FKCOLUMN_NAME", "PKTABLE_NAME"))
                .containsExactly("store_id store", "supplier_id store");
        assertThat(Shop.rows(schema.getTypeInfo(), "TYPE_NAME")).hasSize(9);
    }

    @Test
    void closingAConnectionClosesWhatItOpened() throws SQLException {
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery("SELECT 1");

        connection.close();

        assertThat(List.of(statement.isClosed(), result.isClosed(), connection.isValid(0)))
                .containsExactly(true, true, false);
        assertRefused(connection::createStatement, "08003", "closed");
    }
}
