package org.axialcube.internal.rollup.build;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.axialcube.internal.compute.expression.BatchEvaluator;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.storage.file.SpillStore;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * One thread's table of cells for a build plan, with a tree for each plan that is computed from that one. The cells
 * that are drained from a table are added to the tables below it.
 */
final class AggregationTree {
    private static final long SPILL_BYTES = 4 << 20;

    private final BuildPlan plan;
    private final CellTable table;
    private final SpillStore spill;
    private final BatchEvaluator drained = new BatchEvaluator();
    private final List<AggregationTree> children;

    /** Creates a tree. {@code directCells} says how many possible cells of a grain may each get a place in a table. */
    AggregationTree(
            BuildPlan plan,
            CellTable.Input input,
            Evaluator evaluator,
            ToLongFunction<Grain> directCells,
            WriteContext context) {
        Grain grain = plan.grain();
        this.plan = plan;
        this.table = new CellTable(
                grain, plan.classCounts(), input, evaluator, directCells.applyAsLong(grain), context.workers());
        this.spill = context.spill();
        this.children = Lists.map(
                plan.children(),
                child -> new AggregationTree(
                        child.plan(), new CellTable.OfCells(grain), drained.evaluator(), directCells, context));
    }

    CellTable table() {
        return table;
    }

    long bytes() {
        return table.bytes();
    }

    /** Returns this tree and all those below it. Each comes before those that it feeds. */
    Stream<AggregationTree> all() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(AggregationTree::all));
    }

    void drain() {
        List<Vector> pending = Batch.vectors(plan.grain().types());
        LongAdder bytes = new LongAdder();
        table.drain(cells -> {
            feedChildren(cells);
            cells.appendTo(pending);
            bytes.add(cells.bytes());
            if (bytes.sum() >= SPILL_BYTES) {
                spillCells(pending);
                bytes.reset();
            }
        });
        spillCells(pending);
    }

    private void feedChildren(Batch cells) {
        drained.moveTo(cells);
        for (int child = 0; child < children.size(); child++) {
            List<BuildPlan.KeyMapping> mappings = plan.children().get(child).mappings();
            children.get(child).table.add(groups -> {
                for (int part = 0; part < mappings.size(); part++) {
                    long[] finer = cells.column(mappings.get(part).axis()).longs();
                    groups.set(part, finer, mappings.get(part).classes().classOf());
                }
            });
        }
    }

    private void spillCells(List<Vector> pending) {
        if (pending.get(0).size() > 0) {
            plan.spill(pending, spill);
            pending.forEach(column -> column.reset(0));
        }
    }
}
