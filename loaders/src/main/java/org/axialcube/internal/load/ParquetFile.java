package org.axialcube.internal.load;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.axialcube.AxialException;
import org.axialcube.internal.error.Fault;
import org.jspecify.annotations.Nullable;

/** A Parquet file. Its columns have types of their own. */
final class ParquetFile implements SourceFile {
    private final Path path;
    private final List<Field> fields = new ArrayList<>();
    private final long rows;

    ParquetFile(Path path, Duck duck) {
        this.path = path;
        try {
            for (List<@Nullable Object> column : duck.query("DESCRIBE SELECT * FROM " + table())) {
                String name = String.valueOf(column.get(0));
                String type = String.valueOf(column.get(1));
                String sql = "\"" + name.replace("\"", "\"\"") + "\"";
                // An instant has no local time of its own, so it is taken in UTC.
                fields.add(
                        type.equals("TIMESTAMP WITH TIME ZONE")
                                ? new Field(
                                        name,
                                        "CASE WHEN NOT isfinite(" + sql
                                                + ") THEN TIMESTAMP 'infinity' ELSE make_timestamp(epoch_us(" + sql
                                                + ")) END",
                                        "TIMESTAMP")
                                : new Field(name, sql, type));
            }
            this.rows = ((Number) requireNonNull(
                            duck.query("SELECT count(*) FROM " + table()).get(0).get(0)))
                    .longValue();
        } catch (SQLException e) {
            throw explain(e);
        }
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public String table() {
        return "read_parquet(" + Duck.literal(path) + ", hive_partitioning = false)";
    }

    @Override
    public long estimatedRows() {
        return rows;
    }

    @Override
    public String place(long row) {
        return path + " row " + (row + 1);
    }

    @Override
    public AxialException explain(Exception failure) {
        return Fault.BAD_FILE.of(path + " is not a readable Parquet file: " + Duck.reason(failure) + ".", failure);
    }
}
