package org.axialcube.internal.benchmark;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.axialcube.internal.conformance.Engines;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.value.Lists;

/** Loads the same Parquet files into each configuration. Only the facts are timed, until they are durable. */
final class WorkloadLoader {
    /** Makes a model's tables in a DuckDB. */
    interface Generator {
        void fill(Connection duck) throws SQLException;
    }

    private final Model model;
    private final Path folder;
    private final int threads;

    WorkloadLoader(Model model, Path folder, int threads) {
        this.model = model;
        this.folder = folder;
        this.threads = threads;
    }

    int threads() {
        return threads;
    }

    Connection connect(Configuration configuration) throws SQLException {
        return connect(configuration, threads);
    }

    Connection connect(Configuration configuration, int threads) throws SQLException {
        return Engines.connect(url(configuration), threads);
    }

    String url(Configuration configuration) {
        return (configuration.isDuck() ? "jdbc:duckdb:" : "jdbc:axial:") + path(configuration);
    }

    Path path(Configuration configuration) {
        return folder.resolve(configuration.name().toLowerCase(Locale.ROOT) + (configuration.isDuck() ? ".db" : ""));
    }

    /** Writes the Parquet files, unless an earlier run finished doing so. */
    void generate(Generator generator) throws SQLException, IOException {
        Path done = Files.createDirectories(folder).resolve("generated");
        if (!Files.exists(done)) {
            try (Connection duck = Engines.duck("", threads)) {
                generator.fill(duck);
                Engines.export(duck, model, folder);
            }
            Files.createFile(done);
        }
    }

    /** Makes {@link Configuration#DUCKDB}, {@link Configuration#UNTUNED} or {@link Configuration#NO_ROLLUPS}. Returns the seconds taken. */
    double load(Configuration configuration) throws SQLException, IOException {
        delete(path(configuration));
        return configuration.isDuck() ? intoDuck() : intoAxial(configuration);
    }

    /** Makes {@link Configuration#DUCKDB} and {@link Configuration#UNTUNED}, and no other. */
    void loadUntunedAndDuck(Generator generator) throws SQLException, IOException {
        generate(generator);
        load(Configuration.DUCKDB);
        load(Configuration.UNTUNED);
    }

    private double intoDuck() throws SQLException {
        long nanos = 0;
        try (Connection duck = connect(Configuration.DUCKDB)) {
            for (TableSpec table : model.tables()) {
                long start = System.nanoTime();
                Engines.execute(
                        duck,
                        "CREATE TABLE \"" + table.name() + "\" AS FROM "
                                + Engines.literal(Engines.parquet(folder, table.name())) + "; CHECKPOINT");
                nanos += table instanceof CubeSpec ? System.nanoTime() - start : 0;
            }
        }
        return nanos / 1e9;
    }

    private double intoAxial(Configuration configuration) {
        Store store = Engines.create(
                path(configuration), configuration == Configuration.NO_ROLLUPS ? withoutRollups() : model);
        long nanos = 0;
        for (TableSpec table : model.tables()) {
            long start = System.nanoTime();
            Engines.load(store, table.name(), Engines.parquet(folder, table.name()));
            nanos += table instanceof CubeSpec ? System.nanoTime() - start : 0;
        }
        return nanos / 1e9;
    }

    private Model withoutRollups() {
        return new Model(
                model.dimensions(),
                Lists.map(model.cubes(), cube -> cube.withRollups(List.of(), "0%")),
                model.views(),
                model.keepSnapshots());
    }

    /** Makes {@link Configuration#TUNED} from a copy of the untuned database. Returns the seconds that tuning took. */
    double tune(List<String> queries) throws IOException {
        copy(Configuration.UNTUNED, Configuration.TUNED);
        long start = System.nanoTime();
        Engines.tune(path(Configuration.TUNED), queries);
        return (System.nanoTime() - start) / 1e9;
    }

    /** Makes {@link Configuration#SUMMARIES} from a copy of DuckDB's file. Returns the seconds that the statements took. */
    double summarize(List<String> statements) throws SQLException, IOException {
        copy(Configuration.DUCKDB, Configuration.SUMMARIES);
        try (Connection duck = connect(Configuration.SUMMARIES)) {
            long start = System.nanoTime();
            Engines.execute(duck, String.join("\n", statements) + "CHECKPOINT");
            return (System.nanoTime() - start) / 1e9;
        }
    }

    long bytes(Configuration configuration) throws IOException {
        return bytes(path(configuration));
    }

    static long bytes(Path place) throws IOException {
        return contents(place).stream()
                .mapToLong(file -> file.toFile().length())
                .sum();
    }

    private void copy(Configuration from, Configuration to) throws IOException {
        delete(path(to));
        for (Path source : contents(path(from))) {
            Path copy = Files.copy(source, path(to).resolve(path(from).relativize(source)));
            // Otherwise the next thing to be timed would pay for writing it.
            try (FileChannel channel = FileChannel.open(copy)) {
                channel.force(true);
            }
        }
    }

    static void delete(Path place) throws IOException {
        List<Path> old = contents(place);
        for (int index = old.size() - 1; index >= 0; index--) {
            Files.delete(old.get(index));
        }
    }

    /** Lists a file, or a directory followed by everything in it. */
    private static List<Path> contents(Path place) throws IOException {
        if (!Files.exists(place)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.walk(place)) {
            return paths.toList();
        }
    }
}
