package org.axialcube.jdbc;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The directories of a host and of a mart that shares it, and a way to change either. */
abstract class SharingFixture {
    @TempDir
    Path folder;

    Path host;
    Path mart;
    SharedDatabase share;

    @BeforeEach
    void nameDirectories() {
        host = folder.resolve("host");
        mart = folder.resolve("mart");
        share = new SharedDatabase(host, mart);
    }

    static Connection connect(Path database) throws SQLException {
        return DriverManager.getConnection("jdbc:axial:" + database);
    }

    static void run(Path database, String... statements) throws SQLException {
        try (Connection connection = connect(database);
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }
}
