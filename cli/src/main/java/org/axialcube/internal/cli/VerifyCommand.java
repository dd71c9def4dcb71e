package org.axialcube.internal.cli;

import org.axialcube.VerifyResult;
import picocli.CommandLine.Command;

@Command(
        name = "verify",
        description = "Check every byte of every snapshot, and the newest one's rollups against its facts.")
final class VerifyCommand extends DatabaseCommand {
    @Override
    void run() {
        VerifyResult result = database().verifyAndReport();
        result.problems().forEach(console.out()::println);
        if (!result.problems().isEmpty()) {
            throw Failures.of(
                    directory + " has " + NumberFormats.count(result.problems().size(), "problem") + ".");
        }
        console.out()
                .println(directory + " is sound: " + NumberFormats.count(result.snapshotCount(), "snapshot") + ", "
                        + NumberFormats.count(result.fileCount(), "file") + ", " + NumberFormats.bytes(result.bytes())
                        + " and "
                        + NumberFormats.count(result.rollupCount(), "rollup") + " were checked.");
    }
}
