package org.axialcube.internal.cli;

import java.time.Duration;
import org.axialcube.internal.store.Store;
import picocli.CommandLine.Option;

/** The option of every command that needs a database's write lock. */
final class Patience {
    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "How long to wait for another writer. By default, 30.")
    int seconds = (int) Store.PATIENCE.toSeconds();

    Duration duration() {
        return Duration.ofSeconds(Math.max(0, seconds));
    }
}
