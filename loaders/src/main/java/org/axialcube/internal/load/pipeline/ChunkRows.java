package org.axialcube.internal.load.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.axialcube.AxialException;
import org.axialcube.internal.error.BadRowException;
import org.axialcube.internal.load.inference.ColumnFormats;
import org.axialcube.internal.load.source.DuckChunks;
import org.axialcube.internal.load.source.DuckTable;
import org.axialcube.internal.load.source.TableSource;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Reads Parquet or DuckDB a column at a time, which is several times as fast as by cells. A bad row ends it. */
final class ChunkRows implements TypedRows {
    private final TableSpec table;
    private final DuckTable source;
    private final List<Optional<ColumnReader>> readers;
    private final DuckChunks chunks;
    private final List<Vector> columns;

    ChunkRows(ColumnFormats formats, int sourceIndex, DuckTable source, IntFunction<CellReader> readerOf) {
        this.table = formats.table();
        this.source = source;
        this.columns = Batch.vectors(table.types());
        List<Optional<TableSource.Field>> fields =
                formats.mappings().get(sourceIndex).fields();
        this.readers = Lists.generate(
                columns.size(),
                column -> fields.get(column)
                        .map(field -> new ColumnReader(
                                source.selected(field), table.column(column).type(), readerOf.apply(column))));
        this.chunks = source.chunks(readers.stream()
                .flatMap(Optional::stream)
                .flatMap(reader -> reader.selected().stream())
                .toList());
    }

    @Override
    public @Nullable Batch next() {
        if (!chunks.advance()) {
            return null;
        }
        for (int column = 0, selected = 0; column < columns.size(); column++) {
            ColumnReader reader = readers.get(column).orElse(null);
            if (reader == null) {
                columns.get(column).fill(table.column(column).defaultValue(), chunks.size());
            } else {
                reader.read(chunks, selected, columns.get(column));
                selected += reader.selected().size();
            }
        }
        if (columns.stream().anyMatch(Vector::mayHaveFailed)) {
            refuseFirstFailure();
        }
        return new Batch(columns, chunks.size());
    }

    private void refuseFirstFailure() {
        for (int row = 0; row < chunks.size(); row++) {
            for (int column = 0; column < columns.size(); column++) {
                AxialException failure = columns.get(column).failure(row);
                if (failure != null) {
                    reject(row, table.column(column).name(), failure);
                }
            }
        }
    }

    @Override
    public void reject(int row, @Nullable String column, AxialException reason) {
        throw new BadRowException(row, column, reason).at(source.place(chunks.before() + row + 1));
    }

    @Override
    public void close() {
        chunks.close();
    }
}
