package org.axialcube.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.axialcube.AxialException;
import org.axialcube.internal.error.Fault;

/** A file of rows that DuckDB can read. */
interface SourceFile extends AutoCloseable {
    /**
     * One of its columns.
     *
     * @param sql how to select it
     * @param type DuckDB's name for its type
     */
    record Field(String name, String sql, String type) {}

    /** Opens a Parquet or a CSV file, telling them apart by content. */
    static SourceFile open(Path path, Duck duck, Consumer<String> notices) {
        if (Files.isDirectory(path)) {
            throw Fault.BAD_FILE.of(path + " is a directory. Name the files in it.");
        }
        try {
            if (Files.isRegularFile(path)) {
                try (InputStream in = Files.newInputStream(path)) {
                    if (new String(in.readNBytes(4), UTF_8).equals("PAR1")) {
                        return new ParquetFile(path, duck);
                    }
                }
            }
            return CsvFile.open(path, notices);
        } catch (IOException e) {
            throw Fault.io("read " + path, e);
        }
    }

    /** The file as the user named it. */
    String name();

    List<Field> fields();

    /** What follows FROM in a query of it. */
    String table();

    /** About how many rows it has, for showing progress. */
    long estimatedRows();

    /** Where a row is, given how many come before it. */
    String place(long row);

    /** A clear complaint, from DuckDB's failure to read it. */
    AxialException explain(Exception failure);

    @Override
    default void close() {}
}
