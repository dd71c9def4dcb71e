package org.axialcube.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.axialcube.AxialException;
import org.axialcube.CubeInfo;
import org.axialcube.Database;
import org.axialcube.DatabaseInfo;
import org.axialcube.RollupInfo;
import org.axialcube.sql.SqlScripts;
import org.axialcube.sql.TuneResult;
import org.axialcube.sql.Tuner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tune",
        description = {
            "Fit rollups and tiling to some queries, or to those in the database's query log.",
            "For each cube that they aggregate, this replaces any earlier tuning."
        })
final class TuneCommand extends WritingCommand {
    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "QUERIES.sql",
            description = "Queries, separated by semicolons.")
    @Nullable
    Path file;

    @Option(
            names = "--frequency",
            paramLabel = "N",
            description = "A box that is read more often than this is an area of interest. By default, 10.")
    long frequency = 10;

    @Option(
            names = "--distance",
            paramLabel = "PERCENT",
            description = "Boxes are one area if their bounds are within this share of each axis. By default, 5.")
    double distance = 5;

    @Override
    void run() {
        long start = System.nanoTime();
        Database database = database();
        DatabaseInfo before = database.info();
        Tuner tuner = file == null ? Tuner.fromQueryLog(database) : tunerFor(database, file);
        TuneResult result =
                tuner.areaFrequency(frequency).areaDistance(distance / 100).tune();
        if (result.cubes().isEmpty() && result.areas().isEmpty()) {
            console.printMessage(
                    file == null
                            ? "The query log has nothing that a rollup could answer. Run some queries first, or name a file of them."
                            : "There is nothing to tune.");
            return;
        }
        for (TuneResult.Area area : result.areas()) {
            console.out().println(area.cube() + ": tiled for " + area.name() + ", where " + area.description());
        }
        DatabaseInfo after = database.info();
        for (String name : result.cubes()) {
            CubeInfo cube = after.cube(name);
            RollupReport.print(cube, before.cube(name).rollups(), console.out());
            if (cube.rollups().stream().noneMatch(RollupInfo::isTuned)) {
                console.printMessage("No rollup was built for the queries of " + name + ". Each that could answer them"
                        + " would exceed rollup_budget, or be hardly faster than the facts or a declared rollup.");
            }
        }
        console.printMessage(String.format(
                Locale.ROOT,
                "Tuned in %.1f s. The database is at snapshot %d.",
                (System.nanoTime() - start) / 1e9,
                result.snapshot()));
    }

    private Tuner tunerFor(Database database, Path queries) {
        String script = Console.read(queries);
        Tuner tuner = Tuner.fromQueries(database);
        try {
            List<String> statements = SqlScripts.split(script);
            long answerable = statements.stream().filter(tuner::add).count();
            console.printMessage("A rollup could answer " + NumberFormats.count(answerable) + " of "
                    + NumberFormats.count(statements.size(), "statement")
                    + (answerable < statements.size() ? ". EXPLAIN says why not the others." : "."));
        } catch (AxialException e) {
            throw new AxialException(queries + ": " + e.getMessage(), e.sqlState(), e);
        }
        return tuner;
    }
}
