package org.axialcube.internal.cli;

import picocli.CommandLine.Command;

@Command(name = "model", description = "Print the model, in the form that apply takes.")
final class ModelCommand extends DatabaseCommand {
    @Override
    void run() {
        console.out().print(database().model());
    }
}
