package org.axialcube.internal.cli;

import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** One of the commands of {@code axial}. Its annotated fields are set by picocli before it runs. */
@SuppressWarnings("NullAway.Init")
abstract class Subcommand implements Callable<Integer> {
    Console console;

    @ParentCommand
    private Main main;

    @Spec
    private CommandSpec spec;

    abstract void run() throws SQLException;

    @Override
    public final Integer call() throws SQLException {
        console = main.console;
        run();
        return 0;
    }

    /** Returns a failure that is printed with the command's usage. */
    final ParameterException usageError(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
