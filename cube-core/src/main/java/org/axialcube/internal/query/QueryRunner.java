package org.axialcube.internal.query;

import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.axialcube.internal.aggregate.GroupBy;
import org.axialcube.internal.aggregate.Grouping;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.expression.Evaluator;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.expression.Logic;
import org.axialcube.internal.operator.Filter;
import org.axialcube.internal.operator.Project;
import org.axialcube.internal.operator.Sort;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.work.Execution;

/** Runs a {@link CubeQuery} on a snapshot. Aggregation uses every thread; plain rows stream from the caller's. */
public final class QueryRunner {
    /** A helper thread takes some tens of microseconds to wake, in which this many facts could be scanned. */
    private static final int FACTS_PER_THREAD = 40_000;

    private final CubeQuery query;
    private final Star star;
    private final Execution execution;
    private ScanSize size = new ScanSize(0, 0, 0, 0);

    /** How much a scan was left to do once chunks had been pruned. A tile's head may still spare some of the facts. */
    public record ScanSize(long chunksRead, long chunksSkipped, long tiles, long facts) {}

    public QueryRunner(CubeQuery query, Snapshot snapshot, Execution execution) {
        this.query = query;
        this.star = new Star(query, snapshot);
        this.execution = execution;
    }

    /** The query's rows. A value that failed is marked, and the caller raises it. */
    public Batches rows() {
        Grouping grouping = query.grouping();
        if (grouping == null) {
            return Sort.of(this::stream, query.outputs(), query.order(), query.slice(), execution);
        }
        Batches groups = Filter.of(aggregate(grouping), Logic.and(query.having()));
        return Sort.of(
                columns -> new Project(groups, columns), query.outputs(), query.order(), query.slice(), execution);
    }

    /** What {@link #rows} scans. */
    public ScanSize size() {
        return size;
    }

    private List<ScanTask> tasks(ScanPlan plan) {
        List<ScanTask> tasks = plan.tasks();
        long read = 0;
        long facts = 0;
        for (int task = 0; task < tasks.size(); task++) {
            read += task == 0 || !tasks.get(task).sharesChunk(tasks.get(task - 1)) ? 1 : 0;
            facts += tasks.get(task).rows();
        }
        size = new ScanSize(
                read, star.table() instanceof Cube cube ? cube.array().chunks().size() - read : 0, tasks.size(), facts);
        return tasks;
    }

    private Batches stream(List<Expr> columns) {
        ScanPlan plan = new ScanPlan(star, query.filters(), columns, execution);
        List<Expr> perFact = Lists.map(columns, plan::perFact);
        Iterator<ScanTask> tasks = tasks(plan).iterator();
        Scanner scanner = new Scanner(plan, execution);
        List<Evaluator.Node> nodes = scanner.evaluator().compile(perFact);
        return () -> {
            while (!scanner.next()) {
                if (!tasks.hasNext()) {
                    return null;
                }
                scanner.open(tasks.next());
            }
            return new Batch(
                    Lists.map(nodes, Evaluator.Node::values),
                    scanner.evaluator().rows());
        };
    }

    private record Worker(Scanner scanner, GroupBy.Aggregator aggregator) {}

    private Batches aggregate(Grouping grouping) {
        ScanPlan plan = new ScanPlan(star, query.filters(), grouping.inputs(), execution);
        List<GroupBy.CodedKeys> coded = plan.codeKeys(grouping.keys());
        List<ScanTask> tasks = tasks(plan);
        long facts = size.facts();
        int threads = (int) Math.max(1, Math.min(execution.threads(), facts / FACTS_PER_THREAD));
        GroupBy groupBy = new GroupBy(perFact(grouping, coded, plan), coded, facts, threads, execution);
        Supplier<Worker> newWorker = () -> {
            Scanner scanner = new Scanner(plan, execution);
            return new Worker(scanner, groupBy.newAggregator(scanner.evaluator()));
        };
        List<Worker> workers = execution.workers().run(threads, tasks.size(), newWorker, (worker, task) -> {
            worker.scanner().open(tasks.get(task));
            while (worker.scanner().next()) {
                worker.scanner().setKeys(worker.aggregator().begin());
                worker.aggregator().add();
            }
        });
        return groupBy.finish(Lists.map(workers, Worker::aggregator));
    }

    /** What is left of a grouping to compute for each fact. */
    private static Grouping perFact(Grouping grouping, List<GroupBy.CodedKeys> coded, ScanPlan plan) {
        List<Expr> keys = Lists.generate(
                grouping.keys().size(),
                key -> coded.stream().anyMatch(part -> part.values().containsKey(key))
                        ? grouping.keys().get(key)
                        : plan.perFact(grouping.keys().get(key)));
        return new Grouping(keys, grouping.sets(), Lists.map(grouping.aggregates(), plan::perFact));
    }
}
