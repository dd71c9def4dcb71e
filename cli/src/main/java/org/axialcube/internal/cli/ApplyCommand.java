package org.axialcube.internal.cli;

import java.nio.file.Path;
import org.axialcube.ApplyOptions;
import org.axialcube.ApplyResult;
import org.axialcube.ModelDefinition;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "apply", description = "Create a database from a model, or change it to match one.")
@SuppressWarnings("NullAway.Init") // picocli sets the arguments.
final class ApplyCommand extends WritingCommand {
    @Parameters(index = "1", paramLabel = "MODEL.yaml", description = "The model.")
    Path file;

    @Option(names = "--dry-run", description = "Show the changes, and make none.")
    boolean dryRun;

    @Option(names = "--allow-drop", description = "Allow changes that lose data.")
    boolean allowDrop;

    @Override
    void run() {
        ApplyResult result = database()
                .apply(
                        ModelDefinition.parse(Console.read(file), file.toString()),
                        ApplyOptions.defaults()
                                .withAllowDrop(allowDrop)
                                .withDryRun(dryRun)
                                .withLabel(String.valueOf(file.getFileName())));
        result.changes().forEach(console.out()::println);
        result.warnings().forEach(console::printMessage);
        if (result.losesData() && !allowDrop) {
            console.printMessage("These changes lose data, so they need --allow-drop.");
        }
        String outcome = dryRun
                ? "This was a dry run, and nothing was changed."
                : "The database is at snapshot " + result.snapshot().orElseThrow() + ".";
        console.printMessage((result.changes().isEmpty() ? "There is nothing to change. " : "") + outcome);
    }
}
