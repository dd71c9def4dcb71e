package org.axialcube.internal.rollup.build;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Vector;

/**
 * Stores a sum that has outgrown 64 bits as several rows of one cell. Each further row takes one of the cell's facts,
 * and there are enough, since each fact's value did fit.
 */
final class WideSums {
    private static final BigInteger LEAST = BigInteger.valueOf(Long.MIN_VALUE);
    private static final BigInteger GREATEST = BigInteger.valueOf(Long.MAX_VALUE);

    private WideSums() {}

    /** Passes cells to a sink, after splitting any whose sums do not fit. */
    static void narrow(Batch cells, Grain grain, Consumer<Batch> sink) {
        if (cells.columns().stream().anyMatch(WideSums::isWide)) {
            split(cells, grain).inBatches().forEach(sink);
        } else {
            sink.accept(cells);
        }
    }

    private static boolean isWide(Vector column) {
        return column.isBoxed() && column.type().isDecimal();
    }

    private static Batch split(Batch cells, Grain grain) {
        List<Vector> out = Batch.vectors(grain.types());
        for (int cell = 0; cell < cells.size(); cell++) {
            int first = out.get(0).size();
            for (int column = 0; column < out.size(); column++) {
                Vector values = cells.column(column);
                out.get(column).add(isWide(values) ? null : values.get(cell));
            }
            for (int column = 0; column < out.size(); column++) {
                if (isWide(cells.column(column))) {
                    spread(((BigDecimal) cells.column(column).value(cell)).unscaledValue(), column, first, out, grain);
                }
            }
        }
        return new Batch(out, out.get(0).size());
    }

    /** Puts a total in one column of a cell's rows, which start at {@code first}. */
    private static void spread(BigInteger total, int column, int first, List<Vector> out, Grain grain) {
        BigInteger rest = total;
        for (int row = first; row == first || rest.signum() != 0; row++) {
            if (row == out.get(0).size()) {
                addRow(first, out, grain);
            }
            BigInteger piece = rest.max(LEAST).min(GREATEST);
            out.get(column).setEncoded(row, piece.longValue());
            rest = rest.subtract(piece);
        }
    }

    /** Adds a row to a cell, with the keys, extremes and bitmaps of the cell's first row and zeros in the sums. */
    private static void addRow(int first, List<Vector> out, Grain grain) {
        int row = out.get(0).size();
        out.forEach(column -> column.add(column.get(first)));
        for (int measure = 0; measure < grain.measures().size(); measure++) {
            for (Grain.State state : List.of(Grain.State.SUM, Grain.State.NULLS, Grain.State.FAULTS)) {
                out.get(grain.state(measure, state).column()).setEncoded(row, 0);
            }
        }
        Vector facts = out.get(grain.facts().column());
        facts.setEncoded(row, 1);
        facts.setEncoded(first, facts.longs()[first] - 1);
    }
}
