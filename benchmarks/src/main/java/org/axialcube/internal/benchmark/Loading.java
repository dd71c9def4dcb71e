package org.axialcube.internal.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.store.Store;

/** Loads the same Parquet files into each engine. Only the facts are timed, up to the point where they are durable. */
final class Loading {
    /** The time to load the facts, and the size of the whole database. */
    record Cost(double seconds, long bytes) {}

    /** Makes a model's tables in a DuckDB. */
    interface Generator {
        void fill(Connection duck) throws SQLException;
    }

    private final Model model;
    private final Path folder;
    private final int threads;

    Loading(Model model, Path folder, int threads) {
        this.model = model;
        this.folder = folder;
        this.threads = threads;
    }

    Connection connectToAxial() throws SQLException {
        return Engines.axial(axialDirectory(), threads, true);
    }

    Connection connectToDuck() throws SQLException {
        return Engines.duck(duckFile().toString(), threads);
    }

    private Path axialDirectory() {
        return folder.resolve("axial");
    }

    private Path duckFile() {
        return folder.resolve("peer.duckdb");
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

    Cost intoDuck() throws SQLException, IOException {
        Files.deleteIfExists(duckFile());
        long nanos = 0;
        try (Connection duck = connectToDuck()) {
            for (TableSpec table : model.tables()) {
                long start = System.nanoTime();
                Engines.execute(
                        duck,
                        "CREATE TABLE \"" + table.name() + "\" AS FROM "
                                + Engines.literal(Engines.parquet(folder, table.name())) + "; CHECKPOINT");
                nanos += table instanceof CubeSpec ? System.nanoTime() - start : 0;
            }
        }
        return new Cost(nanos / 1e9, Files.size(duckFile()));
    }

    Cost intoAxial() throws IOException {
        for (Path old : contents(axialDirectory())) {
            Files.delete(old);
        }
        Store store = Engines.create(axialDirectory(), model);
        long nanos = 0;
        for (TableSpec table : model.tables()) {
            long start = System.nanoTime();
            Engines.load(store, table.name(), Engines.parquet(folder, table.name()));
            nanos += table instanceof CubeSpec ? System.nanoTime() - start : 0;
        }
        return new Cost(
                nanos / 1e9,
                contents(axialDirectory()).stream()
                        .mapToLong(file -> file.toFile().length())
                        .sum());
    }

    /** Everything in a directory, then the directory. */
    private static List<Path> contents(Path directory) throws IOException {
        if (!Files.exists(directory)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.walk(directory)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }
}
