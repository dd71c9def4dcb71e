package org.axialcube.internal.load.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.axialcube.AxialException;
import org.axialcube.internal.error.BadRowException;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.load.inference.ColumnFormats;
import org.axialcube.internal.load.inference.MappedSource;
import org.axialcube.internal.load.pipeline.TotalsDetector.SourceColumn;
import org.axialcube.internal.load.source.Lookahead;
import org.axialcube.internal.load.source.Row;
import org.axialcube.internal.load.source.TableSource;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Reads a source a cell at a time, and leaves out its rows of totals and its bad rows. */
final class CellRows implements TypedRows {
    private static final int BATCH_BYTES = 1 << 20;

    private final TableSpec table;
    private final TableSource source;
    private final @Nullable RejectFile rejects;
    private final Lookahead rows;
    private final List<Vector> columns;
    private final @Nullable TotalsDetector totals;

    /** Each column that the source has: its place in the table and in a row, its reader and its values. */
    private final int[] present;

    private final int[] cells;
    private final CellReader[] readers;
    private final Vector[] vectors;

    /** The line of each row of the batch and, if there is a file for rejected rows, a copy of its cells. */
    private final long[] lines = new long[Batch.ROWS];

    private final List<Row> originals = new ArrayList<>();
    private boolean ended;

    /** Without a file for rejected rows, the first bad row fails the load. */
    CellRows(ColumnFormats formats, int index, IntFunction<CellReader> readerOf, @Nullable RejectFile rejects) {
        MappedSource mapped = formats.mappings().get(index);
        int[] allCells = mapped.cells();
        this.table = formats.table();
        this.source = mapped.source();
        this.rejects = rejects;
        this.columns = Batch.vectors(table.types());
        this.present = IntStream.range(0, allCells.length)
                .filter(column -> !mapped.lacks(column))
                .toArray();
        this.cells = Arrays.stream(present).map(column -> allCells[column]).toArray();
        this.readers = Arrays.stream(present).mapToObj(readerOf).toArray(CellReader[]::new);
        this.vectors = Arrays.stream(present).mapToObj(columns::get).toArray(Vector[]::new);
        List<SourceColumn> described = Lists.generate(
                present.length, i -> new SourceColumn(table.column(present[i]), cells[i], readers[i], vectors[i]));
        boolean findsTotals = source.mayHaveTotals()
                && table instanceof CubeSpec
                && !formats.options().keepTotals();
        this.totals = findsTotals ? new TotalsDetector(described, source, formats::notice) : null;
        this.rows = new Lookahead(source.rows());
    }

    @Override
    public @Nullable Batch next() {
        columns.forEach(column -> column.reset(Batch.ROWS));
        originals.clear();
        int count = 0;
        for (int bytes = 0; count < Batch.ROWS && bytes < BATCH_BYTES && !ended; ) {
            Row row = rows.next();
            ended = row == null;
            if (row != null && take(row, count)) {
                bytes += row.byteCount();
                count++;
            }
        }
        if (totals != null) {
            totals.endBatch(count);
            if (ended) {
                totals.report();
            }
        }
        for (int column = 0; column < columns.size(); column++) {
            if (Arrays.binarySearch(present, column) < 0) {
                columns.get(column).fill(table.column(column).defaultValue(), count);
            }
            columns.get(column).resize(count);
        }
        return count == 0 ? null : new Batch(columns, count);
    }

    private boolean take(Row read, int position) {
        if (read.fault() != null) {
            reject(read, null, ErrorCode.BAD_FILE.of(read.fault()));
            return false;
        }
        Row row = read;
        if (totals != null && totals.mayBeTotal(read)) {
            row = read.copy();
            TotalsDetector.Verdict verdict = totals.classify(row, position, rows.peek(0) == null);
            if (verdict == TotalsDetector.Verdict.UNPROVEN) {
                setAside(row, null, TotalsDetector.unproven(row));
            }
            if (verdict != TotalsDetector.Verdict.FACT) {
                return false;
            }
        }
        if (!convert(row, position)) {
            return false;
        }
        lines[position] = row.line();
        if (rejects != null) {
            originals.add(row.copy());
        }
        return true;
    }

    private boolean convert(Row row, int position) {
        for (int i = 0; i < readers.length; i++) {
            try {
                readers[i].read(row, cells[i], vectors[i], position);
            } catch (AxialException e) {
                reject(row, table.column(present[i]).name(), CellReader.requireValueError(e));
                return false;
            }
        }
        return true;
    }

    private void reject(Row row, @Nullable String column, AxialException reason) {
        setAside(row, column, reason);
        if (totals != null) {
            totals.rowRejected();
        }
    }

    private void setAside(Row row, @Nullable String column, AxialException reason) {
        if (rejects == null) {
            throw new BadRowException(0, column, reason).at(source.place(row.line()));
        }
        rejects.add(source, row, column, reason);
    }

    @Override
    public void reject(int row, @Nullable String column, AxialException reason) {
        if (rejects == null || ErrorCode.OUTSIDE_CONDITION.is(reason)) {
            throw new BadRowException(row, column, reason).at(source.place(lines[row]));
        }
        rejects.add(source, originals.get(row), column, reason);
    }

    @Override
    public void close() {
        rows.close();
    }
}
