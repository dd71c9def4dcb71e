package org.axialcube.internal.cli;

import java.time.Duration;
import org.axialcube.internal.store.Store;
import picocli.CommandLine.Option;

/** A command that needs a database's write lock. */
abstract class WritingCommand extends DatabaseCommand {
    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "How long to wait for another writer. By default, 30.")
    int seconds = (int) Store.PATIENCE.toSeconds();

    WritingCommand(Console console) {
        super(console);
    }

    final Duration patience() {
        return Duration.ofSeconds(Math.max(0, seconds));
    }
}
