package org.axialcube.internal.load.pipeline;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.database.session.Session;
import org.axialcube.internal.database.session.SessionOptions;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.RowValidator;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.database.transaction.WriteTransaction;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.error.Log;
import org.axialcube.internal.load.inference.ColumnFormats;
import org.axialcube.internal.load.inference.MappedSource;
import org.axialcube.internal.load.inference.ModelInference;
import org.axialcube.internal.load.inference.ValueOptions;
import org.axialcube.internal.load.source.DuckTable;
import org.axialcube.internal.load.source.LoadTarget;
import org.axialcube.internal.load.source.SourceOptions;
import org.axialcube.internal.load.source.Sources;
import org.axialcube.internal.load.source.TableSource;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** Loads sources into one table, in one commit. Where the table is new, a cube is inferred for it. */
public final class Load {
    /** Receives a load's progress and notices. Any thread may call it. */
    public interface Listener {
        /** {@code fraction} is of the named phase. */
        void progress(String phase, double fraction, long rows);

        /** Something that the user should know, such as an assumption. */
        void notice(String message);

        /** The cube that was chosen for a new table, before any row is loaded into it. */
        void inferred(CubeSpec cube);
    }

    /**
     * The options of one load.
     *
     * @param strict whether to refuse a key that its dimension lacks
     * @param again whether to load a source even if the cube holds its rows
     * @param dryRun whether to take every step but the commit
     * @param rejects the file for bad rows. Without one, a bad row fails the load
     * @param replaced given a state of the database, selects the rows that the sources replace
     * @param lockTimeout how long to wait for another writer
     */
    public record Options(
            SourceOptions layout,
            ValueOptions values,
            boolean strict,
            boolean again,
            boolean dryRun,
            @Nullable Path rejects,
            @Nullable Function<Snapshot, CubeQuery> replaced,
            Duration lockTimeout) {}

    /** What a load did, or in a dry run would do. {@code model} is the database's whole model afterwards. */
    public record Result(TableSpec table, Model model, long rows, long rejected, long replaced, long snapshot) {}

    private final Store store;
    private final Listener listener;
    private final Options options;
    private final Set<String> noticesSent = ConcurrentHashMap.newKeySet();

    public Load(Store store, Listener listener, Options options) {
        this.store = store;
        this.listener = listener;
        this.options = options;
    }

    public Result into(String table, Sources sources) {
        if (options.rejects() != null && sources.has(options.rejects())) {
            throw ErrorCode.BAD_ARGUMENT.of(
                    "--rejects would replace " + options.rejects() + ", which is being loaded. Choose another name.");
        }
        try (RejectFile rejects = options.rejects() == null ? null : new RejectFile(options.rejects());
                Session session =
                        new Session(store, SessionOptions.defaults().withLockTimeout(options.lockTimeout()))) {
            WriteTransaction transaction = session.lock(session.newExecution());
            Staged staged;
            try {
                staged = stage(transaction, table, sources, rejects);
            } catch (AxialException e) {
                throw new AxialException(
                        String.valueOf(e.getMessage()).replaceFirst("\\.?$", ". Nothing was loaded."), e.sqlState(), e);
            }
            Model model = transaction.state().declaredModel();
            long snapshot = options.dryRun() ? 0 : session.commit("load " + sources.describe());
            staged.writing().notices().forEach(this::noticeAfterCommit);
            long rejected = rejects == null ? 0 : rejects.count();
            return new Result(
                    model.table(table), model, staged.writing().loaded(), rejected, staged.replaced(), snapshot);
        }
    }

    /** A failure of the listener is only logged, since throwing it would tell the caller that nothing was loaded. */
    private void noticeAfterCommit(String message) {
        try {
            listener.notice(message);
        } catch (RuntimeException e) {
            Log.warn("A load's listener failed after the load had been committed.", e);
        }
    }

    private record Staged(LoadWriter writing, long replaced) {}

    private Staged stage(WriteTransaction transaction, String name, Sources sources, @Nullable RejectFile rejects) {
        ColumnFormats formats = open(transaction, name, sources);
        TableSpec table = formats.table();
        CubeQuery selection =
                options.replaced() == null ? null : options.replaced().apply(transaction.state());
        StoredText stored = new StoredText(transaction.state().table(table.name()));
        RowCounter reading = new RowCounter("Reading", Lists.map(formats.mappings(), MappedSource::source));
        List<AcceptedRows> accepted = Lists.generate(
                formats.mappings().size(),
                sourceIndex -> new AcceptedRows(
                        () -> rows(formats, sourceIndex, stored, rejects),
                        new RowValidator(table, transaction.state(), options.strict(), selection),
                        reading));
        LoadWriter writing = new LoadWriter(transaction, formats, accepted);
        long replaced = selection == null ? 0 : transaction.delete(selection, new Execution(store.workers()));
        if (table instanceof CubeSpec) {
            writing.append(options.again(), fraction -> listener.progress("Writing", fraction, reading.rows.get()));
        } else {
            writing.upsert();
        }
        if (rejects != null) {
            rejects.publish();
            if (rejects.count() > 0 && !writing.foundRows()) {
                throw ErrorCode.BAD_FILE.of(
                        "Every row was rejected, and is in " + options.rejects() + ". The first is " + rejects.first());
            }
        }
        Model model = transaction.state().declaredModel();
        Model withFormats = model.withColumns(
                (owner, column) -> owner.name().equals(table.name()) ? formats.withDetectedFormat(column) : column);
        if (writing.loaded() > 0 && !withFormats.equals(model)) {
            transaction.apply(withFormats, false);
        }
        return new Staged(writing, replaced);
    }

    /** Opens the sources and pairs them with the table, which it creates if need be. */
    private ColumnFormats open(WriteTransaction transaction, String name, Sources sources) {
        Model model = transaction.state().model();
        TableSpec table = model.find(name).orElse(null);
        if (table == null && (name.isBlank() || model.views().keySet().stream().anyMatch(name::equalsIgnoreCase))) {
            throw ErrorCode.NO_TABLE.of(
                    "Cannot load into \"" + name + "\": it is " + (name.isBlank() ? "not a name." : "a view."));
        }
        List<TableSource> opened = sources.open(new LoadTarget(name, table, options.layout(), this::noticeOnce));
        RowCounter profiling = new RowCounter("Surveying", opened);
        if (table != null) {
            boolean ignoreExtra = options.layout().ignoreExtraColumns();
            List<MappedSource> mappings = Lists.map(opened, source -> MappedSource.of(source, table, ignoreExtra));
            return ColumnFormats.of(table, mappings, options.values(), profiling, this::noticeOnce);
        }
        ColumnFormats formats = new ModelInference(name, opened, options.values(), profiling, this::noticeOnce).infer();
        listener.inferred((CubeSpec) formats.table());
        transaction.apply(transaction.state().declaredModel().with((CubeSpec) formats.table()), false);
        return formats;
    }

    private TypedRows rows(ColumnFormats formats, int sourceIndex, StoredText stored, @Nullable RejectFile rejects) {
        IntFunction<CellReader> readers = column -> new CellReader(formats, sourceIndex, column, stored);
        return formats.source(sourceIndex) instanceof DuckTable typed
                        && rejects == null
                        && options.values().nulls().isEmpty()
                ? new ChunkRows(formats, sourceIndex, typed, readers)
                : new CellRows(formats, sourceIndex, readers, rejects);
    }

    /** Passes on each notice only once, since a source that is read twice makes its assumptions twice. */
    private void noticeOnce(String notice) {
        if (noticesSent.add(notice)) {
            listener.notice(notice);
        }
    }

    /** Counts the rows of one pass over the sources. */
    private final class RowCounter implements IntConsumer {
        final AtomicLong rows = new AtomicLong();
        private final String phase;
        private final long expected;

        RowCounter(String phase, List<TableSource> sources) {
            this.phase = phase;
            this.expected =
                    sources.stream().mapToLong(TableSource::estimatedRows).sum();
        }

        @Override
        public void accept(int more) {
            long read = rows.addAndGet(more);
            listener.progress(phase, expected == 0 ? 0 : Math.min(1, (double) read / expected), read);
        }
    }
}
