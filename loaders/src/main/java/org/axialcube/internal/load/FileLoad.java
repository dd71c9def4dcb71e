package org.axialcube.internal.load;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.axialcube.AxialException;
import org.axialcube.internal.append.Deliveries;
import org.axialcube.internal.append.Progress;
import org.axialcube.internal.array.Receipt;
import org.axialcube.internal.error.BadRow;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.DimensionSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.CubeQuery;
import org.axialcube.internal.store.Admission;
import org.axialcube.internal.store.Change;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.store.Store;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.work.Execution;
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

    /**
     * How to load.
     *
     * @param strict whether to refuse a key that its dimension lacks
     * @param again whether to load a file even if the cube holds its rows
     * @param replaced in a state of the database, selects the rows that the files replace
     * @param patience how long to wait for another writer
     */
    public record Options(
            boolean ignoreExtraColumns,
            boolean strict,
            boolean again,
            @Nullable Function<Snapshot, CubeQuery> replaced,
            Duration patience) {}

    /** What a load did. {@code inferred} is the cube that it created, if it did. */
    public record Result(
            TableSpec table,
            long rows,
            long replaced,
            long snapshot,
            @Nullable CubeSpec inferred) {}

    private final Store store;
    private final Listener listener;
    private final Options options;

    public FileLoad(Store store, Listener listener, Options options) {
        this.store = store;
        this.listener = listener;
        this.options = options;
    }

    public Result load(String tableName, List<Path> paths) {
        List<SourceFile> files = new ArrayList<>();
        try (Duck duck = new Duck()) {
            paths.forEach(path -> files.add(SourceFile.open(path, duck, listener::notice)));
            try (Change change = store.begin(options.patience())) {
                CubeSpec inferred;
                Writing writing;
                try {
                    inferred = createIfNew(change, tableName, files, duck);
                    writing = new Writing(change, change.state().model().table(tableName), files, duck);
                    writing.write();
                } catch (AxialException e) {
                    throw new AxialException(
                            String.valueOf(e.getMessage()).replaceFirst("\\.?$", ". Nothing was loaded."),
                            e.sqlState(),
                            e);
                }
                long snapshot = change.commit("load " + paths.get(0).getFileName()
                        + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more" : ""));
                writing.notices.forEach(listener::notice);
                return new Result(writing.table, writing.loaded, writing.replaced, snapshot, inferred);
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

    /** The steps of one load, and what there is to say once it has been committed. */
    private final class Writing {
        final TableSpec table;
        final List<String> notices = new ArrayList<>();
        long loaded;
        long replaced;

        private final Change change;
        private final List<SourceFile> files;
        private final Duck duck;
        private final AtomicLong read = new AtomicLong();

        Writing(Change change, TableSpec table, List<SourceFile> files, Duck duck) {
            this.change = change;
            this.table = table;
            this.files = files;
            this.duck = duck;
        }

        void write() {
            CubeQuery selection =
                    options.replaced() == null ? null : options.replaced().apply(change.state());
            double expected = Math.max(
                    1, files.stream().mapToLong(SourceFile::estimatedRows).sum());
            List<FileFeed> feeds = Lists.map(
                    files,
                    file -> new FileFeed(
                            file,
                            table,
                            match(file),
                            duck,
                            new Admission(table, change.state(), options.strict(), selection),
                            rows -> listener.progress(
                                    "Reading", Math.min(1, read.addAndGet(rows) / expected), read.get())));
            if (selection != null) {
                replaced = change.delete(selection, new Execution(store.workers()));
            }
            try {
                if (table instanceof CubeSpec) {
                    append(feeds);
                } else {
                    upsert(feeds);
                }
            } finally {
                feeds.forEach(FileFeed::close);
            }
        }

        private List<Optional<SourceFile.Field>> match(SourceFile file) {
            List<Optional<SourceFile.Field>> fields = ColumnMatch.of(table, file, options.ignoreExtraColumns());
            for (int column = 0; table instanceof DimensionSpec && column < fields.size(); column++) {
                if (fields.get(column).isEmpty()) {
                    listener.notice(
                            file.name() + " lacks " + table.column(column).name()
                                    + ", so each of its keys gets the default there, even one that had another value.");
                }
            }
            return fields;
        }

        private void append(List<FileFeed> feeds) {
            Deliveries deliveries = new Deliveries(
                    Lists.map(feeds, feed -> new Deliveries.Delivery(feed.name(), feed, feed::lacks)), options.again());
            change.deliver(table.name(), deliveries, fraction -> listener.progress("Writing", fraction, read.get()));
            for (int i = 0; i < feeds.size(); i++) {
                Receipt held = deliveries.outcomes().get(i).held();
                if (held == null) {
                    accept(feeds.get(i));
                } else {
                    notices.add("Skipped " + feeds.get(i).name() + ": " + table.name()
                            + " already holds its rows, from snapshot " + held.snapshot()
                            + ". To add them a second time, use --again.");
                }
            }
        }

        private void upsert(List<FileFeed> feeds) {
            Deque<FileFeed> left = new ArrayDeque<>(feeds);
            Batches all = () -> {
                for (; !left.isEmpty(); left.remove()) {
                    Batch batch = left.element().next();
                    if (batch != null) {
                        return batch;
                    }
                }
                return null;
            };
            try {
                change.write(table.name(), all, Progress.NONE);
            } catch (BadRow e) {
                long before = feeds.stream()
                        .limit((long) feeds.size() - left.size())
                        .mapToLong(FileFeed::rows)
                        .sum();
                throw e.at(left.element().place(e.row() - before));
            }
            feeds.forEach(this::accept);
        }

        private void accept(FileFeed feed) {
            loaded += feed.rows();
            feed.admission().reports().forEach(report -> notices.add(feed.name() + ": " + report));
        }
    }
}
