package org.axialcube.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms of query with which DBeaver, Metabase and their like explore a database. */
class CatalogTest {
    private static Shop shop;
    private static Connection connection;

    @BeforeAll
    static void open(@TempDir Path folder) throws SQLException {
        shop = new Shop(folder, false);
        connection = shop.connect();
    }

    @AfterAll
    static void close() throws SQLException {
        connection.close();
        shop.close();
    }

    /** Each case of the file is a query, a line with an arrow, and the rows. */
    static Stream<Arguments> cases() throws IOException {
        try (InputStream in = CatalogTest.class.getResourceAsStream("/catalog.sql")) {
            return Stream.of(new String(in.readAllBytes(), UTF_8).split("\n\n", -1))
                    .map(each -> each.split("\n=>", 2))
                    .map(halves ->
                            Arguments.of(halves[0], halves[1].strip().lines().toList()));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aQueryGivesItsRows(String sql, List<String> rows) throws SQLException {
        assertThat(Shop.ask(connection, sql)).as(sql).isEqualTo(rows);
    }

    @ParameterizedTest
    @ValueSource(strings = {"binaryTransfer=false", "prepareThreshold=-1"})
    void aKeysColumnsComeAsAnArray(String options) throws SQLException {
        try (Connection client = shop.connect(options);
                PreparedStatement statement =
                        client.prepareStatement("SELECT c.oid, c.* FROM pg_constraint c WHERE contype = ?")) {
            statement.setString(1, "f");
            ResultSet key = statement.executeQuery();
            assertThat(key.next()).isTrue();
            assertThat((Object[]) key.getArray("conkey").getArray()).containsExactly((short) 2);
        }
    }

    @Test
    void everySystemTableCanBeRead() throws SQLException {
        List<String> tables =
                Shop.ask(connection, "SELECT schemaname || '.' || viewname FROM pg_views WHERE schemaname <> 'public'");
        assertThat(tables).hasSizeGreaterThan(40);
        for (String table : tables) {
            assertThat(Shop.ask(connection, "SELECT * FROM " + table))
                    .hasSize(Integer.parseInt(Shop.ask(connection, "SELECT count(*) FROM " + table)
                            .get(0)));
        }
    }
}
