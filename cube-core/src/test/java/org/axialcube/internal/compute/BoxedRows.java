package org.axialcube.internal.compute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** Converts between lists of boxed rows and the batches that operators take. */
public final class BoxedRows {
    private BoxedRows() {}

    /** Returns rows of one or more bigint columns, from their values in row order. */
    public static List<List<Object>> of(int width, Number... values) {
        return Lists.generate(
                values.length / width,
                row -> Arrays.stream(values, row * width, (row + 1) * width)
                        .<Object>map(value -> value == null ? null : value.longValue())
                        .toList());
    }

    public static Batches batches(List<Type> types, List<List<Object>> rows) {
        List<Vector> columns = Batch.vectors(types);
        rows.forEach(row ->
                IntStream.range(0, types.size()).forEach(i -> columns.get(i).add(row.get(i))));
        return new Batch(columns, rows.size()).inBatches();
    }

    /** Reads every row, and raises the error of any value that failed. */
    public static List<List<Object>> read(Batches batches) {
        List<List<Object>> rows = new ArrayList<>();
        for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
            batch.columns().forEach(Vector::raiseFailure);
            rows.addAll(Lists.generate(batch.size(), batch::row));
        }
        return rows;
    }

    /** Returns rows in morsels of a thousand. */
    public static Pipeline pipeline(List<Type> types, List<List<Object>> rows) {
        return Pipeline.of(
                (rows.size() + 999) / 1000,
                rows.size(),
                () -> morsel ->
                        batches(types, rows.subList(1000 * morsel, Math.min(rows.size(), 1000 * (morsel + 1)))));
    }

    /** Reads a pipeline on all of an execution's threads. */
    public static List<List<Object>> read(Pipeline rows, Execution execution) {
        List<List<List<Object>>> shares =
                rows.consume(execution, ArrayList::new, (share, batch) -> share.addAll(read(batch.inBatches())));
        return shares.stream().flatMap(List::stream).toList();
    }
}
