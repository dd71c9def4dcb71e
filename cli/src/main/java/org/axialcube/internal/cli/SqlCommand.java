package org.axialcube.internal.cli;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import org.axialcube.sql.SqlScripts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sql",
        description = "Run SQL from the argument, a file or standard input. On a terminal, open a shell.")
final class SqlCommand extends WritingCommand {
    private static final String UNFINISHED = "The transaction had no COMMIT, so it was rolled back.";

    /** Whether a result has been printed, so that the next needs a blank line before it. */
    private boolean shown;

    @Parameters(index = "1", arity = "0..1", paramLabel = "SQL", description = "Statements, separated by semicolons.")
    @Nullable
    String sql;

    @Option(names = "--file", paramLabel = "FILE", description = "Read the statements from a file.")
    @Nullable
    Path file;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), csv or json.")
    OutputFormat format = OutputFormat.TABLE;

    @Option(names = "--snapshot", paramLabel = "N", description = "Read snapshot N, and not the newest.")
    @Nullable
    Long snapshot;

    @Option(
            names = "--no-formula-guard",
            description = "In CSV, do not put an apostrophe before text that a spreadsheet would run as a formula.")
    boolean noFormulaGuard;

    @Option(names = "--strict", description = "In an INSERT or an UPDATE, refuse a key that its dimension lacks.")
    boolean strict;

    @Override
    void run() throws SQLException {
        if (sql != null && file != null) {
            throw usageError("Give the SQL as an argument or with --file, not both.");
        }
        Properties options = new Properties();
        options.setProperty("wait", Long.toString(lockTimeout.duration().toSeconds()));
        options.setProperty("strict", Boolean.toString(strict));
        if (snapshot != null) {
            options.setProperty("snapshot", snapshot.toString());
        }
        // The question mark keeps one in the directory's name from starting the options.
        try (Connection connection = DriverManager.getConnection("jdbc:axial:" + directory + "?", options);
                Statement statement = connection.createStatement()) {
            if (sql == null && file == null && console.interactive()) {
                new Shell(statement, console, this::execute).run();
                if (!connection.getAutoCommit()) {
                    console.printMessage(UNFINISHED);
                }
                return;
            }
            List<String> statements =
                    SqlScripts.split(sql != null ? sql : file != null ? Console.read(file) : console.readInput());
            if (statements.isEmpty()) {
                throw Failures.of("There is no SQL to run.");
            }
            for (String each : statements) {
                String outcome = execute(statement, each);
                if (statement.getLargeUpdateCount() >= 0) {
                    console.printMessage(outcome + ".");
                }
            }
            if (!connection.getAutoCommit()) {
                throw Failures.of(UNFINISHED);
            }
        }
    }

    /** Runs a statement, shows any rows and warnings, and says in a few words what came of it. */
    private String execute(Statement statement, String text) throws SQLException {
        if (statement.execute(text)) {
            if (shown && format == OutputFormat.TABLE && !console.interactive()) {
                console.out().println();
            }
            shown = true;
            FormulaGuard guard = new FormulaGuard(!noFormulaGuard);
            long written = format.write(statement.getResultSet(), console.out(), guard);
            guard.notice().ifPresent(console::printMessage);
            return NumberFormats.count(written, "row");
        }
        for (SQLWarning warning = statement.getWarnings(); warning != null; warning = warning.getNextWarning()) {
            console.printMessage(String.valueOf(warning.getMessage()));
        }
        String rows = NumberFormats.count(statement.getLargeUpdateCount(), "row");
        // Splitting the script has dropped any comment before the first word.
        String command = text.stripLeading().split("\\P{L}", 2)[0].toUpperCase(Locale.ROOT);
        return switch (command) {
            case "INSERT" -> "Inserted " + rows;
            case "UPDATE" -> "Updated " + rows;
            case "DELETE", "TRUNCATE" -> "Deleted " + rows;
            case "BEGIN", "START" -> "Began a transaction";
            case "COMMIT", "END" -> "Committed";
            case "ROLLBACK", "ABORT" -> "Rolled back";
            default -> command;
        };
    }
}
