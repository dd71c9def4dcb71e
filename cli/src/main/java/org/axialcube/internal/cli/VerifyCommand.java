package org.axialcube.internal.cli;

import org.axialcube.internal.error.Fault;
import org.axialcube.internal.store.Store;
import org.axialcube.internal.store.Verifier;
import picocli.CommandLine.Command;

@Command(
        name = "verify",
        description = "Check every byte of every snapshot, and the newest one's rollups against its facts.")
final class VerifyCommand extends DatabaseCommand {
    VerifyCommand(Console console) {
        super(console);
    }

    @Override
    void run() {
        Verifier.Result result = Store.at(directory).verify();
        result.problems().forEach(console.out()::println);
        if (!result.problems().isEmpty()) {
            throw Fault.CORRUPT.of(
                    directory + " has " + Figures.count(result.problems().size(), "problem") + ".");
        }
        console.out()
                .println(directory + " is sound: " + Figures.count(result.snapshots(), "snapshot") + ", "
                        + Figures.count(result.files(), "file") + ", " + Figures.bytes(result.bytes()) + " and "
                        + Figures.count(result.rollups(), "rollup") + " were checked.");
    }
}
