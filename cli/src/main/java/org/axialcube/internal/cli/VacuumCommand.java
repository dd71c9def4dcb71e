package org.axialcube.internal.cli;

import org.axialcube.VacuumResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "vacuum", description = "Remove old snapshots, and give back the space that the others do not need.")
final class VacuumCommand extends WritingCommand {
    @Option(
            names = "--keep",
            paramLabel = "N",
            description = "How many of the newest snapshots to keep. By default, 1.")
    int keep = 1;

    @Override
    void run() {
        VacuumResult result = database().vacuumAndReport(keep);
        console.printMessage(
                "Removed " + NumberFormats.count(result.snapshotsRemoved(), "snapshot") + ". The database took "
                        + NumberFormats.bytes(result.bytesBefore()) + ", and now takes "
                        + NumberFormats.bytes(result.bytesAfter()) + ".");
        if (!result.warnings().isEmpty()) {
            console.printMessage(
                    "It left " + NumberFormats.count(result.warnings().size(), "file")
                            + " for a later commit or vacuum to delete. Windows keeps a file until no process has it mapped. "
                            + result.warnings().get(0));
        }
    }
}
