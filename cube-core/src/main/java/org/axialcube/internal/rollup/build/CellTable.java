package org.axialcube.internal.rollup.build;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.aggregate.GroupBy;
import org.axialcube.internal.compute.aggregate.GroupTable;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.aggregate.StateFunction;
import org.axialcube.internal.compute.aggregate.Subtotals;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.WorkerPool;
import org.axialcube.internal.compute.expression.BatchEvaluator;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Adds facts, or the cells of a finer rollup, into the cells of one grain. It belongs to one thread, and can be drained
 * whenever it has grown too large: a cell that comes out twice is merged later.
 */
final class CellTable {
    /** The kind of rows that a table is filled from. */
    sealed interface Input {}

    /**
     * Facts, whose fields are columns by id.
     *
     * @param members for the id of an axis, the {@link StateFunction#codes} of its members
     */
    record OfFacts(IntFunction<Aggregate> members) implements Input {}

    /** Cells, whose fields are the columns of their grain. */
    record OfCells(Grain grain) implements Input {}

    private final Grain grain;
    private final Evaluator evaluator;
    private final @Nullable Subtotals subtotals;
    private final Execution execution;
    private final GroupBy groupBy;
    private GroupBy.@Nullable Aggregator aggregator;

    /**
     * Makes an empty table.
     *
     * @param classCounts how many classes each level has
     * @param directCells up to this many possible cells each get a place, and are not hashed
     */
    CellTable(
            Grain grain,
            List<Integer> classCounts,
            Input input,
            Evaluator evaluator,
            long directCells,
            WorkerPool workers) {
        this.grain = grain;
        this.evaluator = evaluator;
        this.subtotals = input instanceof OfCells cells ? subtotals(cells.grain()) : null;
        this.execution = new Execution(workers, 1, Long.MAX_VALUE / 2, false);
        List<GroupBy.CodedKeys> keys = Lists.generate(classCounts.size(), axis -> {
            long[] classes = LongStream.range(0, classCounts.get(axis)).toArray();
            return new GroupBy.CodedKeys(classes.length, Map.of(axis, Vector.wrap(Type.INTEGER, classes)));
        });
        Grouping grouping =
                Grouping.of(Lists.generate(keys.size(), axis -> new Expr.Field(axis, Type.INTEGER)), aggregates(input));
        this.groupBy = new GroupBy(grouping, keys, directCells / 2, 1, execution);
    }

    /** Merges the rows of each cell into one, for a sink. The other arguments are those of the constructor. */
    static void merge(
            Grain grain,
            List<Integer> classCounts,
            Batches cells,
            long directCells,
            WorkerPool workers,
            Consumer<Batch> sink) {
        BatchEvaluator current = new BatchEvaluator();
        CellTable table =
                new CellTable(grain, classCounts, new OfCells(grain), current.evaluator(), directCells, workers);
        cells.forEach(many -> many.inBatches().forEach(batch -> {
            current.moveTo(batch);
            table.add(groups -> IntStream.range(0, grain.rank())
                    .forEach(axis -> groups.set(axis, batch.column(axis).longs())));
        }));
        table.drain(sink);
    }

    private List<Aggregate> aggregates(Input input) {
        List<Aggregate> aggregates = new ArrayList<>(List.of(Aggregate.COUNT_ROWS));
        for (Expr measure : grain.measures()) {
            Expr value = OverflowGuard.applies(measure) ? OverflowGuard.VALUE.of(measure) : measure;
            aggregates.add(StateFunction.TOTAL.of(value.type().isNumber() ? value : Expr.of(0)));
            Stream.of(BasicAggregate.COUNT, BasicAggregate.MIN, BasicAggregate.MAX)
                    .forEach(function -> aggregates.add(function.of(value)));
            if (OverflowGuard.applies(measure)) {
                aggregates.add(BasicAggregate.SUM.of(OverflowGuard.FAULT.of(measure)));
            }
        }
        for (int id : grain.distinct()) {
            aggregates.add(
                    input instanceof OfFacts facts
                            ? facts.members().apply(id)
                            : StateFunction.CODES.of(grain.members(id)));
        }
        return aggregates;
    }

    private Subtotals subtotals(Grain finer) {
        List<Subtotals.Part> parts = new ArrayList<>(List.of(Subtotals.Part.OWN));
        for (Expr measure : grain.measures()) {
            int position = finer.measures().indexOf(measure);
            parts.add(Subtotals.Part.of(finer.state(position, Grain.State.SUM)));
            parts.add(new Subtotals.Part(List.of(), finer.state(position, Grain.State.NULLS)));
            parts.add(Subtotals.Part.of(finer.state(position, Grain.State.LEAST)));
            parts.add(Subtotals.Part.of(finer.state(position, Grain.State.GREATEST)));
            if (OverflowGuard.applies(measure)) {
                parts.add(Subtotals.Part.of(finer.state(position, Grain.State.FAULTS)));
            }
        }
        grain.distinct().forEach(id -> parts.add(Subtotals.Part.of(finer.members(id))));
        return new Subtotals(finer.facts(), parts);
    }

    /** Adds the evaluator's current rows, once {@code classes} has given them a part of the key for each level. */
    void add(Consumer<GroupTable> classes) {
        if (aggregator == null) {
            aggregator = groupBy.newAggregator(evaluator, subtotals);
        }
        classes.accept(aggregator.begin());
        aggregator.add();
    }

    /** Returns roughly how many bytes it holds on the heap. */
    long bytes() {
        return execution.reserved();
    }

    /** Empties the table into batches of the grain's columns. */
    void drain(Consumer<Batch> sink) {
        if (aggregator != null) {
            Batches results = groupBy.finish(List.of(aggregator)).batches();
            aggregator = null;
            results.forEach(batch -> WideSums.narrow(cells(batch), grain, sink));
        }
    }

    private Batch cells(Batch results) {
        int size = results.size();
        Iterator<Vector> next = results.columns().iterator();
        List<Vector> columns = new ArrayList<>();
        while (columns.size() <= grain.rank()) {
            columns.add(next.next());
        }
        long[] facts = columns.get(grain.rank()).longs();
        for (Expr measure : grain.measures()) {
            columns.add(withZeroForNull(next.next()));
            Vector nulls = next.next();
            for (int row = 0; row < size; row++) {
                nulls.setEncoded(row, facts[row] - nulls.longs()[row]);
            }
            columns.addAll(List.of(nulls, next.next(), next.next()));
            columns.add(OverflowGuard.applies(measure) ? next.next() : new Vector(Type.BIGINT).fill(0L, size));
        }
        grain.distinct().forEach(id -> columns.add(next.next()));
        return new Batch(columns, size);
    }

    private static Vector withZeroForNull(Vector sums) {
        for (int row = 0; sums.isMarked() && row < sums.size(); row++) {
            if (sums.isNull(row)) {
                sums.setEncoded(row, 0);
            }
        }
        return sums;
    }
}
