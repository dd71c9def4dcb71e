package org.axialcube.internal.cli;

import java.time.temporal.ChronoUnit;
import org.axialcube.Commit;
import picocli.CommandLine.Command;

@Command(
        name = "history",
        description = "List the snapshots, oldest first: the number, the time in UTC, and what was done.")
final class HistoryCommand extends DatabaseCommand {
    @Override
    void run() {
        for (Commit commit : database().history()) {
            console.out()
                    .println(commit.snapshot() + "  " + commit.time().truncatedTo(ChronoUnit.SECONDS) + "  "
                            + commit.description());
        }
    }
}
