package org.axialcube.internal.cli;

import java.time.temporal.ChronoUnit;
import org.axialcube.internal.store.History;
import org.axialcube.internal.store.Store;
import picocli.CommandLine.Command;

@Command(
        name = "history",
        description = "List the snapshots, oldest first: the number, the time in UTC, and what was done.")
final class HistoryCommand extends DatabaseCommand {
    HistoryCommand(Console console) {
        super(console);
    }

    @Override
    void run() {
        for (History.Entry entry : Store.at(directory).history().entries()) {
            console.out()
                    .println(entry.number() + "  " + entry.committed().truncatedTo(ChronoUnit.SECONDS) + "  "
                            + entry.description());
        }
    }
}
