package org.axialcube.internal.cli;

import java.nio.file.Path;
import org.axialcube.Database;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Copy one snapshot to a new database. Loads can go on meanwhile.")
@SuppressWarnings("NullAway.Init") // picocli sets the arguments.
final class BackupCommand extends DatabaseCommand {
    @Parameters(index = "1", paramLabel = "DEST", description = "A new or empty directory.")
    Path destination;

    @Option(names = "--snapshot", paramLabel = "N", description = "Copy snapshot N, and not the newest.")
    @Nullable
    Long snapshot;

    @Override
    void run() {
        long number =
                snapshot == null ? database().backup(destination) : database().backup(destination, snapshot);
        console.printMessage("Copied snapshot " + number + " to " + destination + ", which takes "
                + NumberFormats.bytes(Database.at(destination).bytes()) + ".");
    }
}
