package org.axialcube.internal.load;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.axialcube.AxialException;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Vector;
import org.duckdb.DuckDBChunkedResult;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBPreparedStatement;
import org.jspecify.annotations.Nullable;

/**
 * One file's rows as batches of a table's columns.
 *
 * <p>When DuckDB fails in mid-stream, its chunks just stop, as they do at the end. So the query ends with a marker row,
 * and a file is complete only if that arrives.
 */
final class FileRows implements Batches, AutoCloseable {
    private final TableSpec table;
    private final SourceFile file;
    private final List<Optional<ColumnReader>> readers;
    private final DuckDBPreparedStatement statement;
    private final List<Vector> columns;
    private @Nullable DuckDBChunkedResult result;
    private long rows;
    private boolean ended;

    FileRows(TableSpec table, SourceFile file, List<Optional<SourceFile.Field>> fields, Duck duck) {
        this.table = table;
        this.file = file;
        this.columns = Batch.vectors(table.types());
        this.readers = IntStream.range(0, fields.size())
                .mapToObj(column -> fields.get(column)
                        .map(field ->
                                new ColumnReader(field, table.column(column).type())))
                .toList();
        List<String> selected = readers.stream()
                .flatMap(Optional::stream)
                .flatMap(reader -> reader.selected().stream())
                .toList();
        if (selected.isEmpty()) {
            throw Fault.BAD_FILE.of(file.name() + " has none of the columns of " + table.name() + ".");
        }
        try {
            this.statement = duck.prepare("SELECT false, " + String.join(", ", selected) + " FROM " + file.table()
                    + " UNION ALL SELECT true" + ", NULL".repeat(selected.size()));
        } catch (SQLException e) {
            throw file.explain(e);
        }
    }

    @Override
    public @Nullable Batch next() {
        DuckDBDataChunkReader chunk = nextChunk();
        if (chunk == null) {
            return null;
        }
        int count = (int) chunk.rowCount();
        ended = chunk.vector(0).getBoolean(count - 1);
        count -= ended ? 1 : 0;
        if (count == 0) {
            return next();
        }
        for (int column = 0, selected = 1; column < columns.size(); column++) {
            ColumnReader reader = readers.get(column).orElse(null);
            if (reader == null) {
                columns.get(column).fill(table.column(column).defaultValue(), count);
            } else {
                reader.read(chunk, selected, count, columns.get(column));
                selected += reader.selected().size();
            }
        }
        if (columns.stream().anyMatch(Vector::mayHaveFailed)) {
            refuseFirstFailure(count);
        }
        rows += count;
        return new Batch(columns, count);
    }

    private @Nullable DuckDBDataChunkReader nextChunk() {
        try {
            if (result == null) {
                result = statement.query();
            }
            boolean more = result.nextChunk();
            if (more == ended) {
                throw new SQLException("the rows stop after row " + rows);
            }
            return more ? result.chunk() : null;
        } catch (SQLException | IllegalStateException e) {
            throw file.explain(e);
        }
    }

    private void refuseFirstFailure(int count) {
        for (int row = 0; row < count; row++) {
            for (int column = 0; column < columns.size(); column++) {
                AxialException failure = columns.get(column).failure(row);
                if (failure != null) {
                    throw Fault.at(
                            file.place(rows + row) + ", column "
                                    + table.column(column).name(),
                            failure);
                }
            }
        }
    }

    @Override
    public void close() {
        try (statement) {
            if (result != null) {
                result.close();
            }
        } catch (SQLException e) {
            throw file.explain(e);
        }
    }
}
