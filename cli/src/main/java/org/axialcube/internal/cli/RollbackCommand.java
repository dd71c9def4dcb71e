package org.axialcube.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "rollback", description = "Make an earlier snapshot current again, with its model, as a new commit.")
final class RollbackCommand extends WritingCommand {
    @Parameters(index = "1", paramLabel = "N", description = "A number from `axial history`.")
    long snapshot;

    @Override
    void run() {
        long now = database().rollback(snapshot);
        console.printMessage("Rolled back to snapshot " + snapshot + ". The database is at snapshot " + now + ".");
    }
}
