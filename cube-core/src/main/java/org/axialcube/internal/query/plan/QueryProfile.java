package org.axialcube.internal.query.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.query.scan.QueryRunner;
import org.axialcube.internal.value.Batch;

/** What each operator did in one run. An operator's time includes its inputs'. While rows stream through it, the times of all threads are added. */
public final class QueryProfile {
    private final Map<Plan, OperatorStats> stats = Collections.synchronizedMap(new IdentityHashMap<>());

    private final ToDoubleFunction<Plan> estimates;

    /** {@code estimates} gives the number of rows that the planner expects of an operator. */
    public QueryProfile(ToDoubleFunction<Plan> estimates) {
        this.estimates = estimates;
    }

    private static final class OperatorStats {
        volatile List<Expr> runtimeFilters = List.of();
        final LongAdder runs = new LongAdder();
        final LongAdder rows = new LongAdder();
        final LongAdder nanos = new LongAdder();
        final Queue<QueryRunner.ScanSize> scans = new ConcurrentLinkedQueue<>();

        final Set<String> rollups = new ConcurrentSkipListSet<>();

        <T> T timed(Supplier<T> step) {
            long start = System.nanoTime();
            T result = step.get();
            nanos.add(System.nanoTime() - start);
            return result;
        }
    }

    Pipeline measure(Plan plan, Supplier<Pipeline> open) {
        OperatorStats own = of(plan);
        own.runs.increment();
        return own.timed(open).through(rows -> () -> {
            Optional<Batch> batch = own.timed(() -> Optional.ofNullable(rows.next()));
            batch.ifPresent(present -> own.rows.add(present.size()));
            return batch.orElse(null);
        });
    }

    List<Expr> runtimeFilters(Plan plan) {
        return of(plan).runtimeFilters;
    }

    void scanned(Plan plan, QueryRunner runner, List<Expr> runtimeFilters) {
        of(plan).runtimeFilters = runtimeFilters;
        of(plan).scans.add(runner.sizeAfterTilePruning());
        runner.describeRollup().ifPresent(of(plan).rollups::add);
    }

    Stream<String> rollups(Plan plan) {
        return of(plan).rollups.stream();
    }

    List<String> describe(Plan plan) {
        OperatorStats own = of(plan);
        List<String> lines = new ArrayList<>();
        QueryRunner.ScanSize size = own.scans.stream().reduce(QueryRunner.ScanSize.NONE, QueryRunner.ScanSize::plus);
        if (size.chunksRead() + size.chunksSkipped() > 0) {
            lines.add(String.format(
                    Locale.ROOT,
                    "chunks: %,d read, %,d skipped (%,d tiles, %,d facts%s)",
                    size.chunksRead(),
                    size.chunksSkipped(),
                    size.tiles(),
                    size.facts(),
                    size.cells() == 0 ? "" : String.format(Locale.ROOT, ", %,d cells", size.cells())));
        }
        lines.add(String.format(Locale.ROOT, "rows: %,d in %.2f ms", own.rows.sum(), own.nanos.sum() / 1e6)
                + (own.runs.sum() == 1 ? "" : " (" + own.runs.sum() + " runs)")
                + String.format(Locale.ROOT, ", estimated %,.0f", estimates.applyAsDouble(plan)));
        return lines;
    }

    private OperatorStats of(Plan plan) {
        return stats.computeIfAbsent(plan, unmeasured -> new OperatorStats());
    }
}
