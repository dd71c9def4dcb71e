package org.axialcube.internal.benchmark;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import org.axialcube.internal.conformance.Answer;
import org.axialcube.internal.conformance.Workload;

/** Measures how many queries a second several clients get answered, each on a connection of its own. */
final class ThroughputBenchmark {
    static final int CLIENTS = 8;

    private final WorkloadLoader loader;
    private final List<Workload.NamedSql> queries;
    private final Map<Workload.NamedSql, Answer> expected = new HashMap<>();

    ThroughputBenchmark(WorkloadLoader loader, List<Workload.NamedSql> queries) throws SQLException {
        this.loader = loader;
        this.queries = queries;
        try (Connection duck = loader.connect(Configuration.SUMMARIES)) {
            for (Workload.NamedSql query : queries) {
                expected.put(query, Answer.of(duck, query.duckSql()));
            }
        }
    }

    /**
     * Has the clients take the queries in turn. When the time is up they finish the current round, so every
     * configuration gets the same mix. Each query's last answer is checked after the clock has stopped.
     */
    double queriesPerSecond(Configuration configuration, int roundSize, Duration time)
            throws InterruptedException, ExecutionException {
        Map<Workload.NamedSql, Answer> found = new ConcurrentHashMap<>();
        AtomicInteger taken = new AtomicInteger();
        long start = System.nanoTime();
        IntUnaryOperator advance =
                next -> next % roundSize == 0 && System.nanoTime() - start > time.toNanos() ? next : next + 1;
        Callable<Boolean> client = () -> {
            try (Connection connection = loader.connect(configuration)) {
                for (int next = take(taken, advance); next >= 0; next = take(taken, advance)) {
                    Workload.NamedSql query = queries.get(next % queries.size());
                    found.put(
                            query,
                            Answer.of(
                                    connection,
                                    configuration == Configuration.SUMMARIES ? query.duckSql() : query.sql()));
                }
            }
            return true;
        };
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        try {
            for (Future<Boolean> finished : threads.invokeAll(Collections.nCopies(CLIENTS, client))) {
                finished.get();
            }
        } finally {
            threads.shutdown();
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        found.forEach((query, answer) -> answer.check(requireNonNull(expected.get(query)), query));
        return taken.get() / seconds;
    }

    /** The number of the next query, or -1 if there is to be none. */
    private static int take(AtomicInteger taken, IntUnaryOperator advance) {
        synchronized (taken) {
            int next = taken.get();
            return taken.updateAndGet(advance) == next ? -1 : next;
        }
    }
}
