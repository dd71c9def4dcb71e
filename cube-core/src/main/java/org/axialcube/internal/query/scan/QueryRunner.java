package org.axialcube.internal.query.scan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.axialcube.internal.compute.aggregate.GroupBy;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.operator.Filter;
import org.axialcube.internal.compute.sort.Sort;
import org.axialcube.internal.compute.sort.TopBound;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** Runs a {@link CubeQuery} on a snapshot. Aggregation and sorting use every thread. */
public final class QueryRunner {
    /** Waking a worker takes some tens of microseconds, in which this many facts could be scanned. */
    private static final int FACTS_PER_THREAD = 40_000;

    private final CubeQuery query;
    private final PreparedScan prepared;
    private final Execution execution;
    private final Consumer<PreparedScan> whenScanned;
    private final ScanRoute route;
    private ScanSize size = ScanSize.NONE;

    /** How much a scan has to read once chunks have been pruned. Each tile's own ranges may rule out more rows. */
    public record ScanSize(long chunksRead, long chunksSkipped, long tiles, long facts, long cells) {
        public static final ScanSize NONE = new ScanSize(0, 0, 0, 0, 0);

        public ScanSize plus(ScanSize other) {
            return new ScanSize(
                    chunksRead + other.chunksRead,
                    chunksSkipped + other.chunksSkipped,
                    tiles + other.tiles,
                    facts + other.facts,
                    cells + other.cells);
        }
    }

    /** Plans the scan of a query that has no parameters. No fact is read yet. */
    public QueryRunner(CubeQuery query, QueryableSnapshot tables, Execution execution) {
        this(query, PreparedScan.forOneRun(query, tables, execution), tables, execution, scan -> {});
    }

    /** Runs a prepared scan, and then the query's having, outputs, order and limit. {@code whenScanned} frees the scan. */
    QueryRunner(
            CubeQuery query,
            PreparedScan prepared,
            QueryableSnapshot tables,
            Execution execution,
            Consumer<PreparedScan> whenScanned) {
        this.query = query;
        this.prepared = prepared;
        this.execution = execution;
        this.whenScanned = whenScanned;
        this.route = prepared.route(tables, execution.usesRollups());
    }

    /** Returns the query's rows. A value whose computation failed is marked, and the caller raises its error. */
    public Batches rows() {
        return pipeline().batches();
    }

    /** Returns the same rows, for any number of threads to read. */
    public Pipeline pipeline() {
        return pipeline(tasks());
    }

    /** Returns the number of rows in each tile to be scanned. The tiles and their order are the same in any process. */
    public List<Integer> tiles() {
        return Lists.map(tasks(), ScanTask::facts);
    }

    /** Returns the query's rows as if the table had only a range of its {@link #tiles}. */
    public Batches rows(int from, int to) {
        return pipeline(tasks().subList(from, to)).batches();
    }

    private Pipeline pipeline(List<ScanTask> tasks) {
        Sort.Input input;
        if (query.grouping() == null) {
            input = (columns, bound) -> stream(tasks, columns, bound);
        } else {
            Pipeline groups = aggregate(tasks);
            whenScanned.accept(prepared);
            input = Sort.projecting(
                    query.having().isEmpty()
                            ? groups
                            : groups.through(rows -> Filter.of(rows, Logic.and(query.having()))));
        }
        return Sort.of(input, query.outputs(), query.order(), query.limit(), execution);
    }

    /** Returns the size of the scan, once {@link #rows} or {@link #tiles} has been called. */
    public ScanSize size() {
        return size;
    }

    /** Returns an upper bound on a grouped query's groups. It is infinite unless axes determine the keys. */
    public double maxGroups() {
        return prepared.maxGroups();
    }

    /** Whether {@link #rows} reads the facts of a cube, and no rollup. */
    public boolean readsOnlyFacts() {
        return size.facts() > 0 && size.cells() == 0 && prepared.star().table() instanceof Cube;
    }

    /** Returns the size without the tiles that their own ranges rule out. The scan must not be a cached one. */
    public ScanSize sizeAfterTilePruning() {
        List<ScanTask> tasks = new ArrayList<>();
        route.scans().forEach(scan -> scan.addTasks(tasks));
        tasks.removeIf(task -> !task.mayMatch());
        long cells = rowsIn(
                tasks.stream().filter(task -> task.scan().source().isRollup()).toList(), 0);
        return new ScanSize(size.chunksRead(), size.chunksSkipped(), tasks.size(), rowsIn(tasks, 0) - cells, cells);
    }

    /** Names the rollups that the query reads, or says why it reads none. It is empty for a dimension. */
    public Optional<String> describeRollup() {
        return prepared.star().table() instanceof Cube ? Optional.of(route.describe()) : Optional.empty();
    }

    /** Returns the scan's plan. It is valid only until {@link #rows}, which may hand it on to another run. */
    public PreparedScan preparedScan() {
        return prepared;
    }

    private List<ScanTask> tasks() {
        List<ScanTask> tasks = new ArrayList<>();
        size = ScanSize.NONE;
        for (int i = 0; i < route.scans().size(); i++) {
            Scan scan = route.scans().get(i);
            int first = tasks.size();
            long chunks = scan.addTasks(tasks);
            long rows = rowsIn(tasks, first);
            ScanSource source = scan.source();
            long skipped =
                    source.table() instanceof Cube cube ? cube.array().chunks().size() - chunks : 0;
            long cells = source.isRollup() ? rows : 0;
            size = size.plus(new ScanSize(chunks, skipped, tasks.size() - first, rows - cells, cells));
        }
        return tasks;
    }

    /** Returns a morsel for each task. {@code bound} is on the first column. */
    private Pipeline stream(List<ScanTask> tasks, List<Expr> columns, @Nullable TopBound bound) {
        if (route.scans().isEmpty()) {
            return Pipeline.EMPTY;
        }
        List<Expr> perFact = Lists.map(columns, prepared.plan()::perFact);
        return Pipeline.of(tasks.size(), rowsIn(tasks, 0), () -> {
            RowStream stream = new RowStream(route.scans().get(0), List.of(), perFact, execution);
            if (bound != null && perFact.get(0) instanceof Expr.Field key) {
                stream.skipOutside(bound, key);
            }
            return task -> stream.restart(List.of(tasks.get(task)));
        });
    }

    private static long rowsIn(List<ScanTask> tasks, int first) {
        long rows = 0;
        for (int task = first; task < tasks.size(); task++) {
            rows += tasks.get(task).facts();
        }
        return rows;
    }

    private Pipeline aggregate(List<ScanTask> tasks) {
        long rows = rowsIn(tasks, 0);
        int threads = (int) Math.max(1, Math.min(execution.threads(), rows / FACTS_PER_THREAD));
        GroupBy groupBy =
                new GroupBy(prepared.perFact(), prepared.plan().codedKeys(), expectedRows(rows), threads, execution);
        List<Worker> workers = execution
                .workers()
                .run(threads, tasks.size(), () -> new Worker(groupBy), (worker, task) -> worker.add(tasks.get(task)));
        List<GroupBy.Aggregator> aggregators = new ArrayList<>();
        for (int i = 0; i < workers.size(); i++) {
            aggregators.add(workers.get(i).finish());
        }
        return groupBy.finish(aggregators);
    }

    /** Estimates how many of the rows that are scanned will pass the filters on axes. */
    private long expectedRows(long scanned) {
        return route.scans().size() == 1
                ? Math.min(scanned, (long) route.scans().get(0).estimateSelected())
                : scanned;
    }

    /** One thread's groups. Its tasks come in the order of their scans. */
    private final class Worker {
        private final GroupBy groupBy;
        private @Nullable Scan scan;
        private @Nullable TileScanner scanner;
        private GroupBy.@Nullable Aggregator aggregator;

        Worker(GroupBy groupBy) {
            this.groupBy = groupBy;
        }

        @SuppressWarnings("ReferenceEquality")
        void add(ScanTask task) {
            if (scanner == null || aggregator == null || scan != task.scan()) {
                releaseScanner();
                scan = task.scan();
                scanner = scan.source().acquire();
                scanner.begin(scan, execution);
                aggregator = aggregator == null
                        ? groupBy.newAggregator(
                                scanner.evaluator(), scan.source().subtotals())
                        : aggregator.continued(
                                scanner.evaluator(), scan.source().subtotals());
            }
            scanner.open(task);
            while (scanner.next()) {
                scanner.setKeys(aggregator.begin());
                aggregator.add();
            }
        }

        GroupBy.Aggregator finish() {
            releaseScanner();
            return requireNonNull(aggregator);
        }

        private void releaseScanner() {
            if (scan != null && scanner != null) {
                scan.source().release(scanner);
            }
        }
    }
}
