package org.axialcube.internal.conformance;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.axialcube.internal.database.maintenance.Tuning;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.database.transaction.WriteTransaction;
import org.axialcube.internal.load.inference.ValueOptions;
import org.axialcube.internal.load.pipeline.Load;
import org.axialcube.internal.load.source.SourceOptions;
import org.axialcube.internal.load.source.Sources;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.server.ListenAddress;
import org.axialcube.internal.server.Server;
import org.axialcube.internal.server.guard.Password;
import org.axialcube.internal.server.guard.ServerContext;
import org.axialcube.internal.server.guard.ServerLimits;
import org.axialcube.internal.sql.planner.SqlEngine;
import org.axialcube.internal.sql.session.WorkloadCapture;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.ValueText;

/** Connects to the two engines, and moves rows from one to the other through Parquet files, as a user would. */
public final class Engines {
    private static final String DUCK = "jdbc:duckdb:";
    private static final Load.Listener SILENT = new Load.Listener() {
        @Override
        public void inferred(CubeSpec cube) {}

        @Override
        public void progress(String phase, double fraction, long rows) {}

        @Override
        public void notice(String message) {}
    };

    private Engines() {}

    /** A DuckDB that orders NULLs and divides integers as PostgreSQL does. An empty name keeps it in memory. */
    public static Connection duck(String file, int threads) throws SQLException {
        Connection connection = DriverManager.getConnection(DUCK + file);
        execute(
                connection,
                "SET threads = " + threads + "; SET autoinstall_known_extensions = false;"
                        + " SET default_null_order = 'nulls_last_on_asc_first_on_desc'; SET integer_division = true");
        return connection;
    }

    public static Connection axial(Path directory, int threads, boolean rollups) throws SQLException {
        return DriverManager.getConnection("jdbc:axial:" + directory + "?rollups=" + rollups + "&threads=" + threads);
    }

    /** Connects to either engine, by a URL with no options. */
    public static Connection connect(String url, int threads) throws SQLException {
        return url.startsWith(DUCK)
                ? duck(url.substring(DUCK.length()), threads)
                : DriverManager.getConnection(url + "?threads=" + threads);
    }

    /** Does what {@code axial tune} does with a file of these queries. */
    public static void tune(Path directory, List<String> queries) {
        Store store = Store.at(directory);
        WorkloadCapture capture = new WorkloadCapture(new SqlEngine(store), store.current());
        queries.forEach(capture::run);
        try (WriteTransaction transaction = store.begin()) {
            new Tuning(transaction).tuneRollups(capture.demands());
            transaction.commit("tune");
        }
    }

    /** Starts a class's main method in a JVM like this one. */
    public static Process inNewJvm(Class<?> main, List<String> arguments) throws IOException {
        return inNewJvm(List.of(), main, arguments);
    }

    /** Starts a class's main method in a JVM with these options, which may give it another heap. */
    public static Process inNewJvm(List<String> options, Class<?> main, List<String> arguments) throws IOException {
        List<String> program = List.of("-cp", System.getProperty("java.class.path"), main.getName());
        return java(Lists.concat(options, Lists.concat(program, arguments)));
    }

    /** Starts this JVM's {@code java}, with as large a heap unless the arguments give another. */
    static Process java(List<String> arguments) throws IOException {
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + Runtime.getRuntime().maxMemory());
        ProcessBuilder builder = new ProcessBuilder(Lists.concat(command, arguments));
        // Otherwise Spark would look for an address that other machines can reach.
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        return builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    }

    /** Serves a database on loopback, as {@code axial serve} does. */
    public static Server serve(Path directory, String password) {
        return new Server(
                new ServerContext(
                        new SqlEngine(Store.at(directory)), new Password(password), false, ServerLimits.DEFAULT),
                ListenAddress.anyLocal());
    }

    public static Connection connectToServer(int port, String password, String options) throws SQLException {
        return DriverManager.getConnection(
                "jdbc:postgresql://127.0.0.1:" + port + "/axial?" + options, Password.USER, password);
    }

    public static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    public static Path parquet(Path folder, String table) {
        return folder.resolve(table + ".parquet");
    }

    public static String literal(Path file) {
        return ValueText.literal(file.toString());
    }

    public static void export(Connection duck, Model model, Path folder) throws SQLException {
        for (TableSpec table : model.tables()) {
            execute(duck, "COPY \"" + table.name() + "\" TO " + literal(parquet(folder, table.name())));
        }
    }

    public static Store create(Path directory, Model model) {
        Store store = Store.at(directory);
        try (WriteTransaction transaction = store.begin()) {
            transaction.apply(model, false);
            transaction.commit("apply");
        }
        return store;
    }

    public static void load(Store store, String table, Path file) {
        load(store, table, List.of(file));
    }

    /** Appends them even if the cube already holds the same rows. */
    public static void load(Store store, String table, List<Path> files) {
        try (Sources sources = new Sources()) {
            files.forEach(file -> sources.add(file, SILENT::notice));
            new Load(
                            store,
                            SILENT,
                            new Load.Options(
                                    SourceOptions.NONE,
                                    ValueOptions.NONE,
                                    false,
                                    true,
                                    false,
                                    null,
                                    null,
                                    Store.DEFAULT_LOCK_TIMEOUT))
                    .into(table, sources);
        }
    }

    /** Makes an Axial database, under {@code folder}, with the rows of a DuckDB's tables. */
    public static Path copy(Connection duck, Model model, Path folder) throws SQLException {
        export(duck, model, folder);
        Store store = create(folder.resolve("axial"), model);
        model.tables().forEach(table -> load(store, table.name(), parquet(folder, table.name())));
        return folder.resolve("axial");
    }
}
