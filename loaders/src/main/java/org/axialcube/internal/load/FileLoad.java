package org.axialcube.internal.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import org.axialcube.AxialException;
import org.axialcube.internal.error.BadRow;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.DimensionSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.store.Change;
import org.axialcube.internal.store.Store;
import org.axialcube.internal.value.Batch;
import org.jspecify.annotations.Nullable;

/** Loads files into one table, in one commit. Where the table is new, a cube is inferred for it. */
public final class FileLoad {
    /** Hears how a load is going. Any thread may call it. */
    public interface Listener {
        /** {@code fraction} is of the named phase. */
        void progress(String phase, double fraction, long rows);

        /** Something that the user should know, such as an assumption. */
        void notice(String message);
    }

    /** What a load did. {@code inferred} is the cube that it created, if it did. */
    public record Result(
            TableSpec table,
            long rows,
            long snapshot,
            @Nullable CubeSpec inferred) {}

    private final Store store;
    private final Listener listener;
    private final boolean ignoreExtraColumns;

    public FileLoad(Store store, Listener listener, boolean ignoreExtraColumns) {
        this.store = store;
        this.listener = listener;
        this.ignoreExtraColumns = ignoreExtraColumns;
    }

    public Result load(String tableName, List<Path> paths) {
        List<SourceFile> files = new ArrayList<>();
        try (Duck duck = new Duck()) {
            paths.forEach(path -> files.add(SourceFile.open(path, duck, listener::notice)));
            try (Change change = store.begin()) {
                CubeSpec inferred;
                long rows;
                try {
                    inferred = createIfNew(change, tableName, files, duck);
                    rows = write(change, change.state().model().table(tableName), files, duck);
                } catch (AxialException e) {
                    throw new AxialException(
                            String.valueOf(e.getMessage()).replaceFirst("\\.?$", ". Nothing was loaded."),
                            e.sqlState(),
                            e);
                }
                TableSpec table = change.state().model().table(tableName);
                return new Result(table, rows, change.commit("load " + table.name()), inferred);
            }
        } finally {
            files.forEach(SourceFile::close);
        }
    }

    private static @Nullable CubeSpec createIfNew(Change change, String name, List<SourceFile> files, Duck duck) {
        Model model = change.state().model();
        if (model.find(name).isPresent()) {
            return null;
        }
        if (name.isBlank() || model.views().keySet().stream().anyMatch(name::equalsIgnoreCase)) {
            throw Fault.NO_TABLE.of(
                    "Cannot load into \"" + name + "\": it is " + (name.isBlank() ? "not a name." : "a view."));
        }
        CubeSpec cube = new Inference(duck, files).cube(name);
        change.apply(model.with(cube), false);
        return cube;
    }

    private long write(Change change, TableSpec table, List<SourceFile> files, Duck duck) {
        List<List<Optional<SourceFile.Field>>> matches = files.stream()
                .map(file -> ColumnMatch.of(table, file, ignoreExtraColumns))
                .toList();
        for (int i = 0; table instanceof DimensionSpec && i < files.size(); i++) {
            for (int column = 0; column < table.columns().size(); column++) {
                if (matches.get(i).get(column).isEmpty()) {
                    listener.notice(files.get(i).name() + " lacks "
                            + table.column(column).name()
                            + ", so each of its keys gets the default there, even one that had another value.");
                }
            }
        }
        double expected =
                Math.max(1, files.stream().mapToLong(SourceFile::estimatedRows).sum());
        NavigableMap<Long, SourceFile> firstRows = new ConcurrentSkipListMap<>();
        AtomicLong read = new AtomicLong();
        try (ReadAhead batches = new ReadAhead(table.types(), sink -> {
            for (int i = 0; i < files.size(); i++) {
                firstRows.put(read.get(), files.get(i));
                try (FileRows rows = new FileRows(table, files.get(i), matches.get(i), duck)) {
                    for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
                        sink.accept(batch);
                        listener.progress("Reading", Math.min(1, read.addAndGet(batch.size()) / expected), read.get());
                    }
                }
            }
        })) {
            change.write(table.name(), batches, fraction -> listener.progress("Writing", fraction, read.get()));
        } catch (BadRow e) {
            Map.Entry<Long, SourceFile> file = firstRows.floorEntry(e.row());
            throw e.at(file.getValue().place(e.row() - file.getKey()));
        }
        return read.get();
    }
}
