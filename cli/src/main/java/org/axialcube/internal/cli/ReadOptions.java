package org.axialcube.internal.cli;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.axialcube.AxialException;
import org.axialcube.ValueFormat;
import org.axialcube.load.JdbcSource;
import org.axialcube.load.Loader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options of {@code load} that say how to read its sources. */
final class ReadOptions {
    static final String PASSWORD = "AXIAL_JDBC_PASSWORD";

    @Option(
            names = "--jdbc",
            paramLabel = "URL",
            description = "Load from another database. Its password may be in " + PASSWORD + ".")
    @Nullable
    String url;

    @Option(names = "--query", paramLabel = "SQL", description = "What to select from --jdbc or from a DuckDB file.")
    @Nullable
    String query;

    @Option(names = "--user", paramLabel = "NAME", description = "The user for --jdbc.")
    @Nullable
    String user;

    @Option(
            names = "--driver",
            paramLabel = "JAR",
            description = "A driver for --jdbc. PostgreSQL's and DuckDB's are built in.")
    List<Path> drivers = new ArrayList<>();

    @Option(names = "--sheet", paramLabel = "NAME", description = "A sheet of a workbook. May be repeated.")
    List<String> sheets = new ArrayList<>();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of text, such as windows-1250.",
            converter = EncodingConverter.class)
    @Nullable
    Charset encoding;

    @Option(
            names = "--separator",
            paramLabel = "CHARACTER",
            description = "What parts values, or the word tab.",
            converter = SeparatorConverter.class)
    @Nullable
    Character separator;

    @Option(names = "--header-line", paramLabel = "N", description = "The line that has the columns' names.")
    @Nullable
    Integer headerLine;

    @Option(names = "--no-header", description = "The first line is data, in the order of the table's columns.")
    boolean noHeader;

    @Option(names = "--ignore-extra-columns", description = "Leave out columns that the table lacks.")
    boolean ignoreExtraColumns;

    @Option(
            names = "--format",
            paramLabel = "[COLUMN=]FORMAT",
            converter = FormatConverter.class,
            description =
                    "How values are written: day-first, month-first, year-first, serial, decimal-point or decimal-comma. It is remembered. May be repeated.")
    List<ColumnFormat> formats = new ArrayList<>();

    @Option(names = "--null", paramLabel = "TEXT", description = "Text that means NULL in any column. May be repeated.")
    List<String> nulls = new ArrayList<>();

    @Option(names = "--round", description = "Round numbers that have more places than their column.")
    boolean round;

    @Option(names = "--verbatim", description = "Keep text just as it is, with any padding.")
    boolean verbatim;

    @Option(names = "--keep-totals", description = "Load rows that look like totals as facts.")
    boolean keepTotals;

    /** The value of one {@code --format}. With no column, it is for all that the format suits. */
    record ColumnFormat(@Nullable String column, ValueFormat format) {}

    /** Whether an argument looks like a database's URL, which may hold a password, and not like the name of a file. */
    static boolean isUrl(String argument) {
        return argument.matches("(?is)(jdbc:\\w+:|postgres(ql)?:/|mysql:/).*");
    }

    /** Refuses options that do not go together, given whether there are files to read. */
    void check(boolean hasFiles, Function<String, RuntimeException> usageError) {
        if (url == null && !hasFiles) {
            throw usageError.apply("Name a FILE to load, or give --jdbc and --query.");
        }
        if (url != null && (hasFiles || query == null)) {
            throw usageError.apply("--jdbc takes --query, and no FILE.");
        }
        if (url == null && (user != null || !drivers.isEmpty())) {
            throw usageError.apply("--user and --driver are for --jdbc.");
        }
        if (headerLine != null && (noHeader || headerLine < 1)) {
            throw usageError.apply("--header-line counts from 1, and cannot go with --no-header.");
        }
    }

    void applyTo(Loader loader) {
        if (url != null) {
            JdbcSource source =
                    JdbcSource.of(url, requireNonNull(query)).withUser(user).withPassword(System.getenv(PASSWORD));
            for (Path jar : drivers) {
                source = source.withDriverJar(jar);
            }
            loader.from(source);
        } else if (query != null) {
            loader.query(query);
        }
        Optional.ofNullable(encoding).ifPresent(loader::encoding);
        Optional.ofNullable(separator).ifPresent(loader::separator);
        Optional.ofNullable(headerLine).ifPresent(loader::headerLine);
        if (noHeader) {
            loader.noHeader();
        }
        for (ColumnFormat given : formats) {
            if (given.column() == null) {
                loader.format(given.format());
            } else {
                loader.format(given.column(), given.format());
            }
        }
        sheets.forEach(loader::sheet);
        nulls.forEach(loader::nullText);
        loader.ignoreExtraColumns(ignoreExtraColumns)
                .round(round)
                .verbatim(verbatim)
                .keepTotals(keepTotals);
    }

    static final class EncodingConverter implements CommandLine.ITypeConverter<Charset> {
        @Override
        public Charset convert(String name) {
            // To Java, cp932 and cp949 are IBM's, but whoever writes them has a file from Windows.
            String meant = name.replaceFirst("(?i)^cp(932|936|949|950)$", "ms$1")
                    .replaceFirst("(?i)^latin-1$", "latin1")
                    .replaceFirst("(?i)-sig$", "");
            try {
                return Charset.forName(meant);
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(
                        name + " is no encoding that Java knows, as windows-1250 is");
            }
        }
    }

    static final class SeparatorConverter implements CommandLine.ITypeConverter<Character> {
        @Override
        public Character convert(String text) {
            if (text.matches("(?i)tab|\\\\t")) {
                return '\t';
            }
            if (!text.matches("[\\x01-\\x7F&&[^\"\\r\\n]]")) {
                throw new CommandLine.TypeConversionException(
                        "a separator is one ASCII character other than a quote, or the word tab");
            }
            return text.charAt(0);
        }
    }

    /** Reads {@code day-first} or {@code COLUMN=day-first}. */
    static final class FormatConverter implements CommandLine.ITypeConverter<ColumnFormat> {
        @Override
        public ColumnFormat convert(String text) {
            int equals = text.lastIndexOf('=');
            try {
                return new ColumnFormat(
                        equals < 0 ? null : text.substring(0, equals), ValueFormat.parse(text.substring(equals + 1)));
            } catch (AxialException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        }
    }
}
