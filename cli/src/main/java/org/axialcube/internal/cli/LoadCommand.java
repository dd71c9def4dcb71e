package org.axialcube.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.axialcube.internal.load.FileLoad;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.ModelWriter;
import org.axialcube.internal.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "load",
        description = {
            "Append files to a cube, or upsert them into a dimension, in one commit.",
            "Where DB or TABLE is new, a cube is inferred from the files. Load dimensions before their facts."
        })
final class LoadCommand extends DatabaseCommand {
    @Parameters(index = "1", paramLabel = "TABLE", description = "The cube or dimension.")
    String table;

    @Parameters(index = "2..*", arity = "1..*", paramLabel = "FILE", description = "CSV with a header, or Parquet.")
    List<Path> files;

    @Option(names = "--ignore-extra-columns", description = "Leave out columns that the table lacks.")
    boolean ignoreExtraColumns;

    @SuppressWarnings("NullAway.Init") // picocli sets the arguments.
    LoadCommand(Console console) {
        super(console);
    }

    @Override
    void run() {
        long start = System.nanoTime();
        FileLoad.Result result;
        try (ProgressBar progress = new ProgressBar(console)) {
            result = new FileLoad(Store.at(directory), progress, ignoreExtraColumns).load(table, files);
        }
        if (result.inferred() != null) {
            console.tell(
                    "Inferred this model. To change its types or axes, `axial apply` an edited copy to a new database, and load again.");
            console.err().print(ModelWriter.write(Model.EMPTY.with(result.inferred())));
        }
        console.tell(String.format(
                Locale.ROOT,
                "Loaded %s into %s in %.1f s. The database is at snapshot %d.",
                Figures.count(result.rows(), "row"),
                result.table().name(),
                (System.nanoTime() - start) / 1e9,
                result.snapshot()));
    }
}
