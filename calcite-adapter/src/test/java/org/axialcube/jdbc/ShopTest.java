package org.axialcube.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.assertj.core.api.ThrowableAssert;
import org.axialcube.Database;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that each start with a connection to a fresh {@link Shop}. */
abstract class ShopTest {
    @TempDir
    Path directory;

    Database database;
    Connection connection;

    @BeforeEach
    void connect() throws SQLException {
        database = Shop.create(directory);
        connection = connect("");
    }

    @AfterEach
    void disconnect() throws SQLException {
        connection.close();
    }

    Connection connect(String options) throws SQLException {
        return DriverManager.getConnection("jdbc:axial:" + directory + options);
    }

    List<String> rows(String sql) throws SQLException {
        return Shop.rows(connection, sql);
    }

    static void assertRefused(ThrowableAssert.ThrowingCallable action, String state, String message) {
        assertThatThrownBy(action)
                .isInstanceOfSatisfying(
                        SQLException.class,
                        e -> assertThat(e.getSQLState()).as(e.getMessage()).isEqualTo(state))
                .hasMessageContaining(message);
    }
}
