package org.axialcube.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.value.Lazy;

/** Everything that one load reads, and the temporary files and connections that that takes. */
public final class Sources implements AutoCloseable {
    private static final Pattern DATA_FILE = Pattern.compile(
            "(?i).*\\.(csv|tsv|tab|psv|txt|jsonl?|ndjson|parquet|pq|xls[xm]?|duckdb|gz|zip|zst)|part-[^.]*");
    private static final int HEAD_BYTES = 1 << 16;

    private final List<Input> inputs = new ArrayList<>();
    private final List<Source> opened = new ArrayList<>();
    private final List<Duck> ducks = new ArrayList<>();
    private final Lazy<Duck> parquetReader = new Lazy<>(this::newDuck);
    private final List<Supplier<Source>> queries = new ArrayList<>();

    /** Adds a file, a pipe, or the data files in and below a folder, in the order of their names. */
    public Sources add(Path path, Consumer<String> notices) {
        if (!Files.isDirectory(path)) {
            inputs.add(Input.of(path, Map.of()));
            return this;
        }
        int before = inputs.size();
        try (Stream<Path> walk = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : walk.filter(Files::isRegularFile).sorted().toList()) {
                addMember(path.relativize(file), file, notices);
            }
        } catch (UncheckedIOException e) {
            throw Fault.io("read " + path, requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw Fault.io("read " + path, e);
        }
        if (inputs.size() == before) {
            throw Fault.BAD_FILE.of(path + " has no data files, such as .csv, .parquet, .jsonl or .xlsx.");
        }
        return this;
    }

    private void addMember(Path within, Path file, Consumer<String> notices) {
        Map<String, String> partition = new LinkedHashMap<>();
        for (int step = 0; step < within.getNameCount(); step++) {
            String name = within.getName(step).toString();
            // Hidden files, a job's markers and unfinished parts, and a spreadsheet's lock.
            if (name.matches("(?s)(\\.|~\\$|__MACOSX|_SUCCESS|_temporary|_started|_committed|_(common_)?metadata).*")) {
                return;
            }
            if (name.matches("_delta_log|.*\\.metadata\\.json")) {
                throw Fault.BAD_FILE.of(
                        file.getParent()
                                + " is part of a Delta or Iceberg table, whose folder also holds deleted rows. Export the table first.");
            }
            int equals = name.indexOf('=');
            if (equals > 0 && step + 1 < within.getNameCount()) {
                partition.put(name.substring(0, equals), percentDecoded(name.substring(equals + 1)));
            }
        }
        String name = file.getFileName().toString();
        if (DATA_FILE.matcher(name).matches() && !name.matches("(?i)(readme|licen[cs]e)\\.txt")) {
            inputs.add(Input.of(file, partition));
        } else {
            notices.accept("Skipped " + file + ", which is not named like a data file. To load it, name it itself.");
        }
    }

    static String percentDecoded(String text) {
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    /** Adds a stream, which is read to its end now. */
    public Sources add(String name, InputStream stream) {
        try {
            inputs.add(Input.copy(name, stream, Map.of()));
            return this;
        } catch (IOException e) {
            throw Fault.io("read " + name, e);
        }
    }

    public Sources add(JdbcLogin login, String query) {
        queries.add(() -> new JdbcQuery(login, query));
        return this;
    }

    /** Whether a file is among them. */
    public boolean has(Path file) {
        try {
            for (Input input : inputs) {
                if (Files.exists(file) && Files.isSameFile(file, input.path())) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw Fault.io("read " + file, e);
        }
    }

    /** Finds each one's columns. */
    public List<Source> open(Destination destination) {
        queries.forEach(query -> opened.add(query.get()));
        for (Input input : inputs) {
            try {
                if (inputs.size() > 1 && input.head().length == 0) {
                    destination.notices().accept("Skipped " + input.name() + ", which is empty.");
                } else {
                    opened.addAll(open(input, destination));
                }
            } catch (EOFException | ZipException e) {
                throw Fault.BAD_FILE.of(input.name() + " is cut short or damaged: " + e.getMessage() + ".", e);
            } catch (IOException e) {
                throw Fault.io("read " + input.name(), e);
            }
        }

        if (opened.isEmpty()) {
            throw Fault.BAD_FILE.of("Every file is empty.");
        }
        return List.copyOf(opened);
    }

    private List<Source> open(Input input, Destination destination) throws IOException {
        byte[] head = input.head();
        FileType type = FileType.of(head);
        if (type != FileType.DUCKDB && destination.options().query() != null) {
            throw Fault.BAD_ARGUMENT.of("--query is for --jdbc or a DuckDB file, and " + input.name() + " is neither.");
        }
        if (type != FileType.PARQUET && !input.partition().isEmpty()) {
            destination
                    .notices()
                    .accept("Folders named like "
                            + input.partition().keySet().iterator().next()
                            + "=... give a column only to Parquet files.");
        }
        return switch (type) {
            case PARQUET -> List.of(DuckTable.ofParquet(input, parquetReader.get()));
            case DUCKDB -> List.of(DuckTable.ofDatabase(input, newDuck(), destination));
            case ZIP -> Workbook.open(input, destination);
            case TEXT -> {
                Text text = Text.of(input, destination);
                String start = new String(text.head(HEAD_BYTES), UTF_8);
                yield List.of(
                        JsonFile.startsLikeOne(start) ? new JsonFile(text, start) : Delimited.open(text, destination));
            }
            default -> throw type.refuse(input.name());
        };
    }

    private Duck newDuck() {
        ducks.add(new Duck());
        return ducks.get(ducks.size() - 1);
    }

    /** What a history is to call them. */
    public String describe() {
        return inputs.isEmpty()
                ? "from " + opened.get(0).name()
                : inputs.get(0).name().substring(inputs.get(0).name().lastIndexOf(File.separatorChar) + 1)
                        + (inputs.size() > 1 ? " and " + (inputs.size() - 1) + " more" : "");
    }

    @Override
    public void close() {
        opened.forEach(Source::close);
        ducks.forEach(Duck::close);
        inputs.forEach(Input::close);
    }
}
