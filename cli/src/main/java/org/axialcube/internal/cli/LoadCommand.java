package org.axialcube.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.axialcube.AxialException;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.load.FileLoad;
import org.axialcube.internal.model.ModelWriter;
import org.axialcube.internal.query.CubeQuery;
import org.axialcube.internal.sql.Modification;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.store.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "load",
        description = {
            "Append files to a cube, or upsert them into a dimension, in one commit.",
            "Where DB or TABLE is new, a cube is inferred from the files. Load dimensions before their facts."
        })
final class LoadCommand extends WritingCommand {
    @Parameters(index = "1", paramLabel = "TABLE", description = "The cube or dimension.")
    String table;

    @Parameters(index = "2..*", arity = "1..*", paramLabel = "FILE", description = "CSV with a header, or Parquet.")
    List<Path> files;

    @Option(names = "--ignore-extra-columns", description = "Leave out columns that the table lacks.")
    boolean ignoreExtraColumns;

    @Option(
            names = "--replace",
            paramLabel = "CONDITION",
            description =
                    "Delete the rows that match this SQL condition, in the same commit. Every new row must match it.")
    @Nullable
    String condition;

    @Option(names = "--strict", description = "Refuse a key that its dimension lacks.")
    boolean strict;

    @Option(names = "--again", description = "Load a file even if the cube already holds its rows.")
    boolean again;

    @SuppressWarnings("NullAway.Init") // picocli sets the arguments.
    LoadCommand(Console console) {
        super(console);
    }

    @Override
    void run() {
        long start = System.nanoTime();
        FileLoad.Result result;
        try (ProgressBar progress = new ProgressBar(console)) {
            Store store = Store.at(directory);
            Function<Snapshot, CubeQuery> replaced = condition == null ? null : state -> replaced(store, state);
            result = new FileLoad(
                            store,
                            progress,
                            new FileLoad.Options(ignoreExtraColumns, strict, again, replaced, patience()))
                    .load(table, files);
        }
        if (result.inferred() != null) {
            console.tell(
                    "Inferred this model. To change its types or axes, `axial apply` an edited copy to a new database, and load again.");
            console.err().print(ModelWriter.write(result.inferred()));
        }
        console.tell(String.format(
                Locale.ROOT,
                "Loaded %s into %s%s in %.1f s. The database is at snapshot %d.",
                Figures.count(result.rows(), "row"),
                result.table().name(),
                condition == null ? "" : ", in place of " + Figures.count(result.replaced()) + ",",
                (System.nanoTime() - start) / 1e9,
                result.snapshot()));
    }

    private CubeQuery replaced(Store store, Snapshot state) {
        try {
            return Modification.selecting(store, state, table, String.valueOf(condition));
        } catch (AxialException e) {
            throw Fault.at("--replace", e);
        }
    }
}
