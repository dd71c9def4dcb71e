package org.axialcube.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.axialcube.AxialException;
import org.axialcube.jdbc.AxialVersion;
import org.axialcube.load.JdbcSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. It exits with 0 when done, 1 on failure and 2 on wrong usage. */
@Command(
        name = "axial",
        description = "An embedded cube engine for data warehouses. DB is a directory.",
        versionProvider = Main.VersionProvider.class,
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            DemoCommand.class,
            ApplyCommand.class,
            ModelCommand.class,
            LoadCommand.class,
            SqlCommand.class,
            InfoCommand.class,
            TuneCommand.class,
            HistoryCommand.class,
            RollbackCommand.class,
            VerifyCommand.class,
            VacuumCommand.class,
            BackupCommand.class,
            ShareCommand.class,
            ServeCommand.class,
            CommandLine.HelpCommand.class
        })
public final class Main {
    private static final int FAILED = 1;
    private static final int WRONG_USAGE = 2;

    final Console console;

    private Main(Console console) {
        this.console = console;
    }

    static final class VersionProvider implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"axial " + AxialVersion.text()};
        }
    }

    public static void main(String[] arguments) {
        System.exit(run(Console.system(), arguments));
    }

    static int run(Console console, String... arguments) {
        if (Arrays.stream(arguments).anyMatch(argument -> argument.contains("\uFFFD"))) {
            console.printMessage(
                    "An argument has characters that this locale cannot decode. Set LC_ALL=C.UTF-8 and try again.");
            return WRONG_USAGE;
        }
        CommandLine command = new CommandLine(new Main(console))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(console.out(), true, UTF_8))
                .setErr(new PrintWriter(console.err(), true, UTF_8))
                .setExecutionExceptionHandler((failure, failed, parsed) -> fail(console, failure));
        CommandLine.IParameterExceptionHandler standard = command.getParameterExceptionHandler();
        command.setParameterExceptionHandler(
                (failure, given) -> standard.handleParseException(withoutPasswords(failure, given), given));
        // SQL may start with a comment, which looks like an option.
        requireNonNull(command.getSubcommands().get("sql"))
                .setUnmatchedOptionsArePositionalParams(Arrays.stream(arguments)
                        .anyMatch(argument -> argument.startsWith("--") && argument.contains("\n")));
        int status;
        try {
            status = command.execute(arguments);
        } catch (Error e) {
            status = fail(console, e);
        }
        if (console.out().checkError() && status == 0) {
            console.printMessage("Cannot write all of the output.");
            return FAILED;
        }
        return status;
    }

    /** A usage error quotes arguments, and one may be a database's URL or a password. */
    private static CommandLine.ParameterException withoutPasswords(
            CommandLine.ParameterException failure, String[] arguments) {
        String message = String.valueOf(failure.getMessage());
        List<String> urls = Arrays.stream(arguments)
                .filter(argument -> argument.contains("jdbc:") || ReadOptions.isUrl(argument))
                .toList();
        String safe = Arrays.stream(arguments).anyMatch(argument -> argument.startsWith("--pass"))
                ? "A password is not an option, since other users could see it. Set "
                        + (arguments[0].equals("serve") ? ServeCommand.PASSWORD : ReadOptions.PASSWORD) + "."
                : JdbcSource.redact(message, urls);
        return safe.equals(message) ? failure : new CommandLine.ParameterException(failure.getCommandLine(), safe);
    }

    private static int fail(Console console, Throwable failure) {
        if (failure instanceof OutOfMemoryError
                || (failure instanceof AxialException && failure.getCause() instanceof OutOfMemoryError)) {
            console.printMessage(
                    "Java ran out of memory, and nothing was changed. Give it more, as in JAVA_OPTS=-Xmx4g.");
        } else if (failure instanceof AxialException || failure instanceof SQLException) {
            console.printMessage(String.valueOf(failure.getMessage()));
        } else {
            console.printMessage("Internal error, which is a bug in Axial: " + failure);
        }
        if (System.getenv("AXIAL_TRACE") != null) {
            failure.printStackTrace(console.err());
        }
        return FAILED;
    }
}
