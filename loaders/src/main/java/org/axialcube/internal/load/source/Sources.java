package org.axialcube.internal.load.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.ZipException;
import org.axialcube.AxialException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.error.Log;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Lists;

/** Everything that one load reads, and the temporary files and connections that that takes. */
public final class Sources implements AutoCloseable {
    private static final int HEAD_BYTES = 1 << 16;

    private final List<InputBytes> inputs = new ArrayList<>();
    private final List<TableSource> opened = new ArrayList<>();
    private final List<DuckDbReader> duckDbs = new ArrayList<>();
    private final Lazy<DuckDbReader> parquetReader = new Lazy<>(this::newDuck);
    private final List<Function<LoadTarget, TableSource>> queries = new ArrayList<>();

    /** For the folder of each file that was named itself, its streaming log, if it has one. */
    private final Map<Path, Optional<StreamingLog>> streamingLogs = new HashMap<>();

    /** Adds a file, a pipe, or the data files in and below a folder, in the order of their names. */
    public void add(Path path, Consumer<String> notices) {
        try {
            if (Files.isDirectory(path)) {
                FolderListing.of(path, notices)
                        .forEach((file, partition) -> inputs.add(InputBytes.of(file, partition)));
            } else {
                inputs.add(InputBytes.of(path, Map.of()));
                if (Files.isRegularFile(path)) {
                    warnIfStale(path, notices);
                }
            }

        } catch (UncheckedIOException e) {
            throw ErrorCode.io("read " + path, requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw ErrorCode.io("read " + path, e);
        }
    }

    /** A file that is named itself is always loaded. But a shell's wildcard names a table's old files with its current ones. */
    private void warnIfStale(Path file, Consumer<String> notices) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
        Optional<StreamingLog> log = streamingLogs.get(folder);
        if (log == null) {
            TableFormat.around(folder)
                    .ifPresent(format ->
                            notices.accept(format.describe(folder) + " The files that are named are loaded whole."));
            try {
                log = StreamingLog.around(folder);
            } catch (AxialException unreadable) {
                notices.accept(String.valueOf(unreadable.getMessage()));
                log = Optional.empty();
            }
            streamingLogs.put(folder, log);
        }
        log.filter(known -> !known.hasCommitted(file))
                .ifPresent(known -> notices.accept(file + " " + known.describeUncommitted()
                        + ", so it may repeat rows. To load only those files, name the folder."));
    }

    static String percentDecoded(String text) {
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    /** Adds a stream, which is read to its end now. */
    public void add(String name, InputStream stream) {
        try {
            inputs.add(InputBytes.copy(name, stream, Map.of()));

        } catch (IOException e) {
            throw ErrorCode.io("read " + name, e);
        }
    }

    public void add(JdbcLogin login, String query) {
        queries.add(target -> new JdbcQuery(login, query, target));
    }

    /** Whether a file is one of the sources. */
    public boolean has(Path file) {
        try {
            for (InputBytes input : inputs) {
                if (Files.exists(file) && Files.isSameFile(file, input.path())) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw ErrorCode.io("read " + file, e);
        }
    }

    /** Opens each source, and finds its columns. */
    public List<TableSource> open(LoadTarget target) {
        queries.forEach(query -> opened.add(query.apply(target)));
        for (InputBytes input : inputs) {
            try {
                if (inputs.size() > 1 && input.head().length == 0) {
                    target.notices().accept("Skipped " + input.name() + ", which is empty.");
                } else {
                    opened.addAll(open(input, target));
                }
            } catch (EOFException | ZipException e) {
                throw ErrorCode.BAD_FILE.of(input.name() + " is cut short or damaged: " + e.getMessage() + ".", e);
            } catch (IOException e) {
                throw ErrorCode.io("read " + input.name(), e);
            }
        }

        if (opened.isEmpty()) {
            throw ErrorCode.BAD_FILE.of("Every file is empty.");
        }
        return List.copyOf(opened);
    }

    private List<TableSource> open(InputBytes input, LoadTarget target) throws IOException {
        byte[] head = input.head();
        FileType type = FileType.of(head);
        if (type != FileType.DUCKDB && target.options().query() != null) {
            throw ErrorCode.BAD_ARGUMENT.of(
                    "--query is for --jdbc or a DuckDB file, and " + input.name() + " is neither.");
        }
        if (type != FileType.PARQUET && !input.partition().isEmpty()) {
            target.notices()
                    .accept("Folders named like "
                            + input.partition().keySet().iterator().next()
                            + "=... give a column only to Parquet files.");
        }
        return switch (type) {
            case PARQUET -> List.of(DuckTable.ofParquet(input, parquetReader.get(), target));
            case DUCKDB -> List.of(DuckTable.ofDatabase(input, newDuck(), target));
            case ZIP -> Workbook.open(input, target);
            case TEXT -> {
                TextFile text = TextFile.of(input, target);
                String start = new String(text.head(HEAD_BYTES), UTF_8);
                yield List.of(
                        JsonFile.startsLikeOne(start) ? JsonFile.open(text, start) : CsvSniffer.open(text, target));
            }
            default -> throw type.unsupported(input.name());
        };
    }

    private DuckDbReader newDuck() {
        DuckDbReader duck = new DuckDbReader();
        duckDbs.add(duck);
        return duck;
    }

    /** Returns what the database's history is to call the sources. */
    public String describe() {
        return inputs.isEmpty()
                ? "from " + opened.get(0).name()
                : inputs.get(0).name().substring(inputs.get(0).name().lastIndexOf(File.separatorChar) + 1)
                        + (inputs.size() > 1 ? " and " + (inputs.size() - 1) + " more" : "");
    }

    /** Closes everything. A failure is only logged, since the load may have been committed, and the rest must still be closed. */
    @Override
    public void close() {
        for (AutoCloseable resource : Lists.concat(opened, Lists.<AutoCloseable>concat(duckDbs, inputs))) {
            try {
                resource.close();
            } catch (Exception e) {
                Log.warn("Cannot close a source of the load.", e);
            }
        }
    }
}
