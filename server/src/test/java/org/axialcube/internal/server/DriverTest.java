package org.axialcube.internal.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.axialcube.internal.server.Shop.ask;
import static org.axialcube.internal.server.Shop.assertFails;
import static org.axialcube.internal.server.Shop.rows;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.axialcube.Database;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;
import org.postgresql.util.PGInterval;
import org.postgresql.util.PSQLException;

/** PostgreSQL's own JDBC driver. */
class DriverTest {
    private Shop shop;
    private Connection connection;

    @BeforeEach
    void open(@TempDir Path folder) throws SQLException {
        shop = new Shop(folder, true);
        connection = shop.connect();
    }

    @AfterEach
    void close() throws SQLException {
        connection.close();
        shop.close();
    }

    private static List<String> prepared(Connection connection, String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            return statement.execute() ? rows(statement.getResultSet()) : List.of();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"binaryTransfer=false", "prepareThreshold=-1", "preferQueryMode=simple"})
    void everyTypeGoesInAndComesBack(String options) throws SQLException {
        List<Object> values = List.of(
                LocalDate.of(1999, 12, 31),
                3,
                "Köln's 😀",
                -7,
                new BigDecimal("-1234567890123456.07"),
                1.5e-9,
                LocalDateTime.parse("1969-07-20T20:17:40.000001"),
                true);
        try (Connection client = shop.connect(options);
                PreparedStatement select =
                        client.prepareStatement("SELECT * FROM sales WHERE day = ? AND store_id = ? AND channel = ?"
                                + " AND units = ? AND revenue = ? AND weight = ? AND paid_at = ? AND promo = ?")) {
            prepared(client, "INSERT INTO sales VALUES (?, ?, ?, ?, ?, ?, ?, ?)", values.toArray());
            for (int i = 0; i < values.size(); i++) {
                select.setObject(i + 1, values.get(i));
            }
            // The driver turns to a named statement, and to binary, after five runs.
            for (int run = 0; run < 7; run++) {
                ResultSet row = select.executeQuery();
                assertThat(row.next()).isTrue();
                for (int i = 0; i < values.size(); i++) {
                    assertThat(row.getObject(i + 1, values.get(i).getClass())).isEqualTo(values.get(i));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"binaryTransfer=false", "prepareThreshold=-1"})
    void aParameterIsNeverRoundedToFit(String options) throws SQLException {
        try (Connection client = shop.connect(options + "&stringtype=unspecified")) {
            String count = "SELECT count(*) FROM sales WHERE ";
            assertThat(prepared(client, count + "revenue = ?", "20.204")).containsExactly("0");
            assertThat(prepared(client, count + "revenue = ?", "20.200")).containsExactly("1");
            assertThat(prepared(client, count + "units < ?", new BigDecimal("1.4")))
                    .containsExactly("2");
            assertThat(prepared(client, count + "day >= ?", Timestamp.valueOf("2025-07-07 00:00:01")))
                    .containsExactly("0");
            assertThat(prepared(client, count + "day = ?", java.sql.Date.valueOf("2025-07-07")))
                    .containsExactly("1");
            assertThat(prepared(client, count + "paid_at = ?", OffsetDateTime.parse("2025-01-15T12:00+02:00")))
                    .containsExactly("1");
            assertThat(prepared(client, count + "paid_at = ?::timestamptz", "2025-01-15 05:00-05"))
                    .containsExactly("1");
            assertThat(prepared(client, count + "day + ? > DATE '2025-08-01'", new PGInterval("1 mon")))
                    .containsExactly("1");
            assertThat(prepared(client, count + "? IS NULL OR day = ?", null, null))
                    .containsExactly("7");
            assertThat(prepared(
                            client,
                            "SELECT round(revenue * ?, 3) FROM sales ORDER BY day LIMIT ? OFFSET ?",
                            "1.005",
                            "1",
                            "1"))
                    .containsExactly("20.301");
            assertThat(prepared(
                            client,
                            count + "date_trunc(?, day) + INTERVAL '1 day' * ? = '2025-04-03T00:00:00+09'",
                            "quarter",
                            "2"))
                    .containsExactly("4");
            assertThat(prepared(client, count + "units = ANY (ARRAY[1.6, 2.5]::int[])"))
                    .containsExactly("2");
            assertFails("22P02", () -> prepared(client, count + "units = ?", "many"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"binaryTransfer=false", "prepareThreshold=-1"})
    void anArrayParameterIsAnInList(String options) throws SQLException {
        try (Connection client = shop.connect(options)) {
            String stores = "SELECT store_id FROM store WHERE %s ORDER BY 1";
            assertThat(prepared(client, stores.formatted("store_id = ANY (?)"), (Object) new int[] {4, 2, 9}))
                    .containsExactly("2", "4");
            assertThat(prepared(client, stores.formatted("store_id = ANY (?)"), (Object) new long[0]))
                    .isEmpty();
            assertThat(prepared(client, stores.formatted("region <> ALL (?)"), (Object) new String[0]))
                    .hasSize(5);
            assertThat(prepared(
                            client, stores.formatted("city = ANY (?)"), (Object) new String[] {Shop.FORMULA, "", null}))
                    .containsExactly("4", "5");
            assertThat(prepared(client, stores.formatted("city <> ALL (?)"), (Object) new String[] {"Oslo", null}))
                    .isEmpty();
        }
    }

    @Test
    void aFetchSizeReadsAnEndlessResultInPartsFromOneSnapshot() throws SQLException {
        connection.setAutoCommit(false);
        try (Statement endless = connection.createStatement();
                Statement numbers = connection.createStatement()) {
            endless.setFetchSize(10);
            numbers.setFetchSize(700);
            ResultSet many = endless.executeQuery("SELECT a.n FROM numbers a, numbers b, numbers c");
            ResultSet few = numbers.executeQuery("SELECT n FROM numbers");
            shop.ask("TRUNCATE numbers");
            int count = 0;
            while (few.next() && many.next()) {
                count++;
            }
            assertThat(count).isEqualTo(Shop.NUMBERS);
            assertThat(many.next()).isTrue();
        }
    }

    @Test
    void metadataListsTablesColumnsAndKeys() throws SQLException {
        DatabaseMetaData meta = connection.getMetaData();
        assertThat(rows(meta.getCatalogs())).containsExactly("shop");
        assertThat(rows(meta.getSchemas(), "TABLE_SCHEM"))
                .containsExactly("information_schema", "pg_catalog", "public");
        assertThat(rows(meta.getTables("shop", null, "%", new String[] {"TABLE", "VIEW"}), "TABLE_NAME", "TABLE_TYPE"))
                .containsExactly("numbers|TABLE", "sales|TABLE", "store|TABLE", "Web Sales|VIEW");
        assertThat(rows(
                        meta.getColumns(null, "public", "s%", "%e%"),
                        "COLUMN_NAME",
                        "TYPE_NAME",
                        "DECIMAL_DIGITS",
                        "COLUMN_DEF",
                        "ORDINAL_POSITION"))
                .containsExactly(
                        "store_id|int4|0|null|2",
                        "channel|varchar|0|'till'|3",
                        "revenue|numeric|2|null|5",
                        "weight|float8|17|null|6",
                        "store_id|int4|0|null|1",
                        "region|varchar|0|null|3");
        assertThat(rows(meta.getPrimaryKeys(null, "public", "store")))
                .containsExactly("shop|public|store|store_id|1|store_pkey");
        assertThat(rows(meta.getPrimaryKeys(null, null, "sales"))).isEmpty();
        for (ResultSet keys :
                List.of(meta.getImportedKeys(null, "public", "sales"), meta.getExportedKeys(null, null, "store"))) {
            assertThat(rows(
                            keys,
                            "PKTABLE_NAME",
                            "PKCOLUMN_NAME",
                            "FKTABLE_NAME",
                            "FKCOLUMN_NAME",
                            "KEY_SEQ",
                            "FK_NAME"))
                    .containsExactly("store|store_id|sales|store_id|1|sales_store_id_fkey");
        }
        assertThat(rows(
                        meta.getIndexInfo(null, "public", "store", false, false),
                        "INDEX_NAME",
                        "COLUMN_NAME",
                        "ASC_OR_DESC"))
                .containsExactly("store_pkey|store_id|A");
        assertThat(rows(meta.getBestRowIdentifier(null, "public", "store", 0, true), "COLUMN_NAME"))
                .containsExactly("store_id");
        assertThat(rows(meta.getTypeInfo(), "TYPE_NAME")).contains("numeric", "_int4");
        assertThat(rows(meta.getTablePrivileges(null, "public", "store"), "PRIVILEGE"))
                .contains("SELECT");
        assertThat(rows(meta.getColumnPrivileges(null, "public", "store", "city"), "PRIVILEGE"))
                .contains("SELECT");
        assertThat(rows(meta.getFunctions(null, null, "%"))).isEmpty();
        assertThat(rows(meta.getProcedures(null, null, "%"))).isEmpty();
        assertThat(rows(meta.getProcedureColumns(null, null, "%", "%"))).isEmpty();
        assertThat(rows(meta.getUDTs(null, null, "%", null))).isEmpty();
        assertThat(meta.getSQLKeywords()).contains("ilike").doesNotContain("select");
        assertThat(meta.getMaxColumnNameLength()).isEqualTo(63);
        assertThat(meta.getDefaultTransactionIsolation()).isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
        assertThat(connection.getSchema()).isEqualTo("public");
        assertThat(connection.isValid(60)).isTrue();
    }

    @Test
    void aStatementIsDescribedBeforeItRuns() throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(
                "SELECT left(channel, ?), sum(revenue) AS Total FROM sales WHERE day > ? AND promo = ? GROUP BY 1 LIMIT ?")) {
            List<String> types = new ArrayList<>();
            for (int parameter = 1; parameter <= 4; parameter++) {
                types.add(statement.getParameterMetaData().getParameterTypeName(parameter));
            }
            assertThat(types).containsExactly("int8", "date", "bool", "int8");
            ResultSetMetaData columns = statement.getMetaData();
            assertThat(List.of(
                            columns.getColumnLabel(2),
                            columns.getColumnTypeName(2),
                            columns.getPrecision(2),
                            columns.getScale(2)))
                    .isEqualTo(List.of("total", "numeric", 38, 2));
        }
    }

    @Test
    void aPreparedStatementOutlivesAChangeOfTheModel() throws SQLException {
        try (Connection client = shop.connect("prepareThreshold=1")) {
            String sql = "SELECT * FROM store WHERE store_id = ?";
            assertThat(prepared(client, sql, 1)).containsExactly("1|Oslo|North");
            Database.apply(
                    shop.directory,
                    Shop.MODEL.replace("region: varchar}", "region: varchar, floor: integer default 7}"));
            assertThat(prepared(client, sql, 1)).containsExactly("1|Oslo|North|7");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "SELECT FROM WHERE; 42601",
                "SELECT nope FROM sales; 42703",
                "SELECT * FROM nope; 42P01",
                "SELECT 1 / (n - 15000) FROM numbers; 22012",
                "SELECT CAST(revenue AS integer) FROM sales; 22003",
                "INSERT INTO store VALUES (1, 'a', 'b'); 23505",
                "CREATE TABLE t (n int); 0A000",
                "SELECT ARRAY[2] < ARRAY[10]; 0A000",
                "SELECT '{2}'::int[] < '{10}'::int[]; 0A000",
                "SELECT * FROM unnest(ARRAY['007']); 0A000",
                "SELECT array_agg(city), 6 & 1 FROM store; 0A000",
                "SHOW nope; 42704",
                "SET DateStyle = German; 22023",
                "SET standard_conforming_strings = off; 55P02",
                "FETCH 1 FROM nope; 34000",
                "SAVEPOINT s; 25P01",
                "SELECT pg_read_file('/etc/hostname'); 42883",
                "SELECT * FROM read_csv('/etc/hostname'); 42883",
                "COPY store FROM '/etc/hostname'; 0A000",
                "COPY store TO PROGRAM 'true'; 0A000",
                "SELECT java.lang.System.getenv('HOME'); 42883",
                "CREATE FUNCTION f AS 'java.lang.System'; 0A000"
            })
    void aFailureHasItsSqlStateAndTheConnectionGoesOn(String sql, String state) throws SQLException {
        assertFails(state, () -> ask(connection, sql));
        assertThat(ask(connection, "SELECT count(*) FROM store")).containsExactly("5");
    }

    @Test
    void aComplaintPointsAtItsPlace() throws SQLException {
        String sql = "SELECT 1; SELECT '😀', -- note\n  nope FROM sales";
        try (Connection simple = shop.connect("preferQueryMode=simple")) {
            assertThatThrownBy(() -> ask(simple, sql))
                    .isInstanceOfSatisfying(
                            PSQLException.class,
                            e -> assertThat(e.getServerErrorMessage().getPosition())
                                    .isEqualTo(sql.codePointCount(0, sql.indexOf("nope")) + 1));
        }
    }

    @Test
    void aBatchIsAllOrNothing() throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO store (store_id) VALUES (?)")) {
            for (int id : new int[] {6, 7, 1}) {
                insert.setInt(1, id);
                insert.addBatch();
            }
            assertFails("23505", insert::executeBatch);
        }
        assertThat(shop.ask("SELECT count(*) FROM store")).containsExactly("5");
    }

    @Test
    void aTransactionIsSeenOnlyOnceItCommitsAndAFailedOneNeverIs() throws SQLException {
        String count = "SELECT count(*) FROM sales";
        connection.setAutoCommit(false);
        ask(connection, "DELETE FROM sales WHERE channel = 'web'");
        assertThat(ask(connection, count)).containsExactly("5");
        assertThat(shop.ask(count)).containsExactly("7");
        connection.commit();
        ask(connection, "TRUNCATE sales");
        assertFails("22012", () -> ask(connection, "SELECT 1 / 0"));
        assertFails("25P02", () -> ask(connection, count));
        connection.rollback();
        assertThat(shop.ask(count)).containsExactly("5");
    }

    @Test
    void aSavepointGetsPastAFailureButRefusesToUndoPart() throws SQLException {
        connection.setAutoCommit(false);
        Savepoint start = connection.setSavepoint();
        ask(connection, "DELETE FROM store");
        connection.rollback(start);
        ask(connection, "INSERT INTO store (store_id) VALUES (6)");
        Savepoint middle = connection.setSavepoint();
        assertFails("23505", () -> ask(connection, "INSERT INTO store (store_id) VALUES (7), (1)"));
        connection.rollback(middle);
        assertThat(ask(connection, "SELECT max(store_id), count(*) FROM store")).containsExactly("6|6");
        ask(connection, "INSERT INTO store (store_id) VALUES (8)");
        assertFails("0A000", () -> connection.rollback(middle));
        ask(connection, "COMMIT");
        assertThat(shop.ask("SELECT count(*) FROM store")).containsExactly("5");
    }

    @Test
    void aRepeatableReadKeepsItsSnapshotAndCannotWriteOverAnother() throws SQLException {
        connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        connection.setAutoCommit(false);
        assertThat(ask(connection, "SELECT count(*) FROM store")).containsExactly("5");
        shop.ask("DELETE FROM store WHERE store_id = 5");
        assertThat(ask(connection, "SELECT count(*) FROM store")).containsExactly("5");
        assertFails("40001", () -> ask(connection, "DELETE FROM store"));
        connection.rollback();
        assertThat(ask(connection, "SELECT count(*) FROM store")).containsExactly("4");
        ask(connection, "DELETE FROM store");
        connection.commit();
        assertThat(shop.ask("SELECT count(*) FROM store")).containsExactly("0");
    }

    @Test
    void aWriteThatWaitsForTheLockCanBeCancelled() throws SQLException {
        ask(connection, "BEGIN; DELETE FROM store");
        try (Connection other = shop.connect();
                Statement statement = other.createStatement()) {
            statement.setQueryTimeout(1);
            assertFails("57014", () -> statement.execute("DELETE FROM sales"));
        }
    }

    @Test
    void aCancelStopsTheQueryAndNoOther() throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.setQueryTimeout(1);
            assertThatThrownBy(() -> statement.execute(Shop.ENDLESS)).hasMessageContaining("was cancelled");
        }
        connection.unwrap(PGConnection.class).cancelQuery();
        assertThat(ask(connection, "SELECT count(*) FROM store")).containsExactly("5");
    }
}
