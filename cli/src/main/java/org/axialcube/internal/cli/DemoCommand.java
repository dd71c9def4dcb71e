package org.axialcube.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.axialcube.Database;
import org.axialcube.examples.RetailDemo;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "demo",
        description = "Build a sample retail warehouse, query it, add a day and a store, and query again.")
final class DemoCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "DB",
            description = "Where to build it. By default, a new temporary directory.")
    @Nullable
    Path directory;

    @Override
    void run() throws SQLException {
        Path place = directory != null ? directory : temporaryDirectory();
        if (Database.at(place).exists()) {
            throw Failures.of(place + " already holds a database. Name a new directory for the demo.");
        }
        PrintStream out = new PrintStream(console.out(), true, UTF_8);
        new RetailDemo(place, out, rows -> OutputFormat.TABLE.write(rows, out, new FormulaGuard(false))).run();
        out.printf(
                "The warehouse is in %1$s. Try:%n  axial sql %1$s \"SELECT channel, SUM(revenue) FROM sales GROUP BY 1\"%n  axial info %1$s%n"
                        + "%nTo explore it in a pivot table, run this, open http://localhost:" + ServeCommand.HTTP_PORT
                        + "/ and give the password that it prints:%n  axial serve %1$s%n",
                place);
    }

    private static Path temporaryDirectory() {
        try {
            return Files.createTempDirectory("axial-demo-");
        } catch (IOException e) {
            throw Failures.io("create a temporary directory", e);
        }
    }
}
