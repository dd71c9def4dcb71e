package org.axialcube.internal.cli;

import java.nio.file.Path;
import org.axialcube.Database;
import picocli.CommandLine.Parameters;

/** A command whose first argument is a database. */
@SuppressWarnings("NullAway.Init") // picocli sets the arguments.
abstract class DatabaseCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DB", description = "The database's directory.")
    Path directory;

    /** Returns the database, which may not exist yet. */
    Database database() {
        return Database.at(directory);
    }
}
