package org.axialcube.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.axialcube.AxialException;
import org.axialcube.load.LoadResult;
import org.axialcube.load.Loader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "load",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Append files or a query's rows to a cube, or upsert them into a dimension, in one commit.",
            "Where DB or TABLE is new, a cube is inferred from the rows. Load dimensions before their facts."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the arguments.
final class LoadCommand extends WritingCommand {
    @Parameters(index = "1", paramLabel = "TABLE", description = "The cube or dimension.")
    String table;

    @Parameters(
            index = "2..*",
            arity = "0..*",
            paramLabel = "FILE",
            description =
                    "CSV or other delimited text, JSON Lines, xlsx, Parquet, a DuckDB file, a folder of these, or - for standard input.")
    List<Path> files = new ArrayList<>();

    @Option(names = "--dry-run", description = "Check every row and print the model, but load nothing.")
    boolean dryRun;

    @Option(
            names = "--rejects",
            paramLabel = "FILE",
            description = "Load the good rows, and write the bad ones here with their reasons.")
    @Nullable
    Path rejects;

    @Option(
            names = "--replace",
            paramLabel = "CONDITION",
            description =
                    "Delete the rows that match this SQL condition, in the same commit. Every new row must match it.")
    @Nullable
    String condition;

    @Option(names = "--strict", description = "Refuse a key that its dimension lacks.")
    boolean strict;

    @Option(names = "--again", description = "Load a file even if the cube already holds its rows.")
    boolean again;

    @CommandLine.Mixin
    ReadOptions reading = new ReadOptions();

    @Override
    void run() {
        checkUsage();
        long start = System.nanoTime();
        LoadResult result;
        ProgressBar progress = new ProgressBar(console, dryRun);
        try (progress) {
            result = loader().listener(progress).run();
        } catch (AxialException e) {
            // A dry run prints its model at the end, but one that fails is when the model is needed most.
            if (dryRun) {
                progress.showModel();
            }
            throw e;
        }
        report(result, (System.nanoTime() - start) / 1e9);
    }

    private Loader loader() {
        Loader loader =
                Loader.into(database(), table).dryRun(dryRun).strict(strict).again(again);
        Optional.ofNullable(rejects).ifPresent(loader::rejects);
        Optional.ofNullable(condition).ifPresent(loader::replace);
        reading.applyTo(loader);
        for (Path file : files) {
            if (file.toString().equals("-")) {
                loader.from("standard input", console.in());
            } else {
                loader.from(file);
            }
        }
        return loader;
    }

    private void checkUsage() {
        if (Stream.concat(Stream.of(directory, table), files.stream())
                .map(String::valueOf)
                .anyMatch(ReadOptions::isUrl)) {
            throw usageError("A database's URL goes after --jdbc.");
        }
        reading.check(!files.isEmpty(), this::usageError);
    }

    private void report(LoadResult result, double seconds) {
        if (result.rowsRejected() > 0) {
            console.printMessage("Rejected " + NumberFormats.count(result.rowsRejected(), "row") + ". See " + rejects
                    + " for the reasons.");
        }
        String what = NumberFormats.count(result.rowsLoaded(), "row") + " into "
                + result.table()
                + (condition == null ? "" : ", in place of " + NumberFormats.count(result.rowsReplaced()) + ",");
        if (dryRun) {
            console.out().print(result.model().toYaml());
            console.printMessage("This would load " + what + " but it was a dry run, and nothing was loaded.");
        } else {
            console.printMessage(String.format(
                    Locale.ROOT,
                    "Loaded %s in %.1f s. The database is at snapshot %d.",
                    what,
                    seconds,
                    result.snapshot().orElseThrow()));
        }
    }
}
