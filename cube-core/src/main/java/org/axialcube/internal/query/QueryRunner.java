package org.axialcube.internal.query;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.axialcube.internal.aggregate.GroupBy;
import org.axialcube.internal.aggregate.Grouping;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.expression.Evaluator;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.expression.Logic;
import org.axialcube.internal.operator.Filter;
import org.axialcube.internal.operator.Project;
import org.axialcube.internal.operator.Sort;
import org.axialcube.internal.operator.SortKey;
import org.axialcube.internal.rollup.Demand;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.work.Execution;
import org.jspecify.annotations.Nullable;

/** Runs a {@link CubeQuery} on a snapshot. Aggregation uses every thread; plain rows stream from the caller's. */
public final class QueryRunner {
    /** A helper thread takes some tens of microseconds to wake, in which this many facts could be scanned. */
    private static final int FACTS_PER_THREAD = 40_000;

    private final CubeQuery query;
    private final Star star;
    private final Execution execution;
    private final ScanPlan plan;
    private final List<GroupBy.CodedKeys> coded;
    private final @Nullable Grouping perFact;
    private final Route route;
    private ScanSize size = new ScanSize(0, 0, 0, 0, 0);

    /** How much a scan was left to do once chunks had been pruned. A tile's head may still spare some of the rows. */
    public record ScanSize(long chunksRead, long chunksSkipped, long tiles, long facts, long cells) {
        long rows() {
            return facts + cells;
        }
    }

    /** Plans the scan, and reads no fact yet. */
    public QueryRunner(CubeQuery query, Tables tables, Execution execution) {
        Grouping grouping = query.grouping();
        this.query = query;
        this.star = new Star(query, tables);
        this.execution = execution;
        this.plan =
                new ScanPlan(star, query.filters(), grouping == null ? columns(query) : grouping.inputs(), execution);
        this.coded = grouping == null ? List.of() : plan.codeKeys(grouping.keys());
        if (grouping == null) {
            this.perFact = null;
            this.route = plan.route("the query does not aggregate");
            return;
        }
        List<Expr> keys = new ArrayList<>(grouping.keys());
        List<Expr> uncoded = new ArrayList<>();
        for (int key = 0; key < keys.size(); key++) {
            if (!isCoded(key, coded)) {
                keys.set(key, plan.perFact(keys.get(key)));
                uncoded.add(keys.get(key));
            }
        }
        this.perFact = new Grouping(keys, grouping.sets(), Lists.map(grouping.aggregates(), plan::perFact));
        this.route = execution.usesRollups() && !plan.selectsNothing()
                ? new Router(star, plan, grouping, perFact.aggregates(), uncoded).route()
                : plan.route("rollups are off");
    }

    private static List<Expr> columns(CubeQuery query) {
        return Lists.concat(query.outputs(), Lists.map(query.order(), SortKey::value));
    }

    private static boolean isCoded(int key, List<GroupBy.CodedKeys> coded) {
        for (GroupBy.CodedKeys part : coded) {
            if (part.values().containsKey(key)) {
                return true;
            }
        }
        return false;
    }

    /** The query's rows. A value that failed is marked, and the caller raises it. */
    public Batches rows() {
        if (perFact == null) {
            return Sort.of(this::stream, query.outputs(), query.order(), query.slice(), execution);
        }
        Batches groups = Filter.of(aggregate(perFact), Logic.and(query.having()));
        return Sort.of(
                columns -> new Project(groups, columns), query.outputs(), query.order(), query.slice(), execution);
    }

    /** What {@link #rows} scans. */
    public ScanSize size() {
        return size;
    }

    /** The rollup that it reads, or why it reads none, if it is a query of a cube. */
    public Optional<String> describeRollup() {
        return star.table() instanceof Cube ? Optional.of(route.describe(star.attributes())) : Optional.empty();
    }

    /** What a rollup would need in order to answer it, if one could. */
    public Optional<Demand> demand() {
        Grouping grouping = query.grouping();
        return grouping == null ? Optional.empty() : DemandReader.read(star, plan, grouping);
    }

    private List<ScanTask> tasks(Scan scan) {
        List<ScanTask> tasks = scan.tasks();
        long read = 0;
        long rows = 0;
        for (int task = 0; task < tasks.size(); task++) {
            read += task == 0 || !tasks.get(task).sharesChunk(tasks.get(task - 1)) ? 1 : 0;
            rows += tasks.get(task).rows();
        }
        long skipped = scan.table() instanceof Cube cube ? cube.array().chunks().size() - read : 0;
        size = new ScanSize(
                size.chunksRead() + read,
                size.chunksSkipped() + skipped,
                size.tiles() + tasks.size(),
                size.facts() + (scan.rollup() == null ? rows : 0),
                size.cells() + (scan.rollup() == null ? 0 : rows));
        return tasks;
    }

    private Batches stream(List<Expr> columns) {
        if (route.scans().isEmpty()) {
            return () -> null;
        }
        Scan scan = route.scans().get(0);
        Iterator<ScanTask> tasks = tasks(scan).iterator();
        Scanner scanner = new Scanner(plan, scan, execution);
        List<Evaluator.Node> nodes = scanner.evaluator().compile(Lists.map(columns, plan::perFact));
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

    private Batches aggregate(Grouping grouping) {
        List<ScanTask> tasks = new ArrayList<>();
        for (Scan scan : route.scans()) {
            tasks.addAll(tasks(scan));
        }
        int threads = (int) Math.max(1, Math.min(execution.threads(), size.rows() / FACTS_PER_THREAD));
        GroupBy groupBy = new GroupBy(grouping, coded, size.rows(), threads, execution);
        List<Worker> workers = execution
                .workers()
                .run(threads, tasks.size(), () -> new Worker(groupBy), (worker, task) -> worker.add(tasks.get(task)));
        return groupBy.finish(Lists.map(workers, worker -> requireNonNull(worker.aggregator)));
    }

    /** One thread's groups. Its tasks come in the order of their scans. */
    private final class Worker {
        private final GroupBy groupBy;
        private @Nullable Scanner scanner;
        private GroupBy.@Nullable Aggregator aggregator;

        Worker(GroupBy groupBy) {
            this.groupBy = groupBy;
        }

        void add(ScanTask task) {
            if (scanner == null || aggregator == null || !scanner.reads(task.scan())) {
                scanner = new Scanner(plan, task.scan(), execution);
                aggregator = aggregator == null
                        ? groupBy.newAggregator(scanner.evaluator(), task.scan().subtotals())
                        : aggregator.continued(scanner.evaluator(), task.scan().subtotals());
            }
            scanner.open(task);
            while (scanner.next()) {
                scanner.setKeys(aggregator.begin());
                aggregator.add();
            }
        }
    }
}
