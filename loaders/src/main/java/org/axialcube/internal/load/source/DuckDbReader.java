package org.axialcube.internal.load.source;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.ValueText;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;

/** An in-memory DuckDB that only reads Parquet and its own files. It downloads nothing and writes nothing. */
final class DuckDbReader implements AutoCloseable {
    private static final String USE = "USE attached";

    private final Connection connection;
    private boolean attached;

    DuckDbReader() {
        Properties settings = new Properties();
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("autoload_known_extensions", "false");
        settings.setProperty("temp_directory", "");
        // One core is busy with the rows that have been read, and handing chunks between threads that share a core is
        // slow.
        settings.setProperty(
                "threads", Integer.toString(Math.max(1, Runtime.getRuntime().availableProcessors() - 1)));
        try {
            connection = requireNonNull(new DuckDBDriver().connect("jdbc:duckdb:", settings));
        } catch (SQLException | LinkageError e) {
            throw ErrorCode.IO.of("Cannot start DuckDB, which reads the files: " + e + ".", e);
        }
    }

    /** A path as an SQL string that names just that file, whatever quotes or wildcards it has. */
    static String literal(Path file) {
        return ValueText.literal(file.toAbsolutePath().toString().replaceAll("[*?\\[]", "[$0]"));
    }

    /** Makes a file's tables those that queries name. */
    void attach(Path file) throws SQLException {
        String path = ValueText.literal(file.toAbsolutePath().toString());
        execute(connection, "ATTACH " + path + " AS attached (TYPE duckdb, READ_ONLY); " + USE);
        attached = true;
    }

    private static void execute(Connection on, String sql) throws SQLException {
        try (Statement statement = on.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Another connection, since each can have only one result open. */
    Connection connect() throws SQLException {
        Connection another = connection.unwrap(DuckDBConnection.class).duplicate();
        if (attached) {
            execute(another, USE);
        }
        return another;
    }

    /** The rows of a small result, as text. */
    List<List<String>> query(String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            List<List<String>> rows = new ArrayList<>();
            while (result.next()) {
                List<String> row = new ArrayList<>();
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    row.add(String.valueOf(result.getObject(column)));
                }
                rows.add(row);
            }
            return rows;
        }
    }

    /** The first line of one of DuckDB's messages, without the kind of error that leads it. */
    static String reason(Exception failure) {
        return String.valueOf(failure.getMessage())
                .lines()
                .findFirst()
                .orElse("")
                .replaceAll("^(.*? Error: )+|\\.$", "");
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw ErrorCode.IO.of("Cannot stop DuckDB: " + reason(e) + ".", e);
        }
    }
}
