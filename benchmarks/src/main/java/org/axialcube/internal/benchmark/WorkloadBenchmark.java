package org.axialcube.internal.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.axialcube.internal.conformance.Workload;
import org.axialcube.internal.value.Lists;

/** Measures one generated workload at one scale, in every {@link Configuration}. */
final class WorkloadBenchmark {
    private static final Duration THROUGHPUT_TIME = Duration.ofSeconds(5);
    private static final int THROUGHPUT_ROUNDS = 3;

    private final Workload workload;
    private final WorkloadLoader loader;
    private final List<String> queries;

    WorkloadBenchmark(Workload workload, WorkloadLoader loader) {
        this.workload = workload;
        this.loader = loader;
        this.queries = Lists.map(workload.queries(), Workload.NamedSql::sql);
    }

    /**
     * Loads every configuration, and returns the seconds that each took. Tuning sees only the queries' own constants.
     */
    Map<Configuration, Double> load(double scale, int tries) throws SQLException, IOException {
        loader.generate(duck -> workload.generate(duck, scale));
        Map<Configuration, double[]> loads = new EnumMap<>(Configuration.class);
        for (int attempt = 0; attempt < tries; attempt++) {
            for (Configuration configuration :
                    List.of(Configuration.DUCKDB, Configuration.UNTUNED, Configuration.NO_ROLLUPS)) {
                loads.computeIfAbsent(configuration, first -> new double[tries])[attempt] = loader.load(configuration);
            }
        }
        Map<Configuration, Double> seconds = new EnumMap<>(Configuration.class);
        loads.forEach((configuration, all) -> seconds.put(configuration, QueryTimer.median(all)));
        seconds.put(Configuration.TUNED, requireNonNull(seconds.get(Configuration.UNTUNED)) + loader.tune(queries));
        seconds.put(
                Configuration.SUMMARIES,
                requireNonNull(seconds.get(Configuration.DUCKDB)) + loader.summarize(workload.summaries()));
        return seconds;
    }

    /** Returns each query's times, indexed by {@link Configuration#position}. */
    List<QueryTimer.Timing> timeQueries(int warmUps, int rounds) throws SQLException {
        List<List<Workload.NamedSql>> varied = rounds(warmUps + rounds);
        List<QueryTimer.Target> targets = new ArrayList<>();
        try {
            for (Configuration configuration : Configuration.values()) {
                targets.add(
                        new QueryTimer.Target(loader.connect(configuration), configuration == Configuration.SUMMARIES));
            }
            return new QueryTimer(targets).run(varied, warmUps);
        } finally {
            for (QueryTimer.Target target : targets) {
                target.connection().close();
            }
        }
    }

    private List<List<Workload.NamedSql>> rounds(int count) throws SQLException {
        try (Connection duck = loader.connect(Configuration.DUCKDB)) {
            return workload.rounds(count, duck);
        }
    }

    Map<Configuration, Double> queriesPerSecond() throws SQLException, InterruptedException, ExecutionException {
        ThroughputBenchmark throughput = new ThroughputBenchmark(
                loader, rounds(THROUGHPUT_ROUNDS).stream().flatMap(List::stream).toList());
        Map<Configuration, Double> rates = new EnumMap<>(Configuration.class);
        for (Configuration configuration : Configuration.values()) {
            rates.put(configuration, throughput.queriesPerSecond(configuration, queries.size(), THROUGHPUT_TIME));
        }
        return rates;
    }

    ColdStartBenchmark.Figures coldStart(Configuration configuration) throws IOException, InterruptedException {
        return ColdStartBenchmark.measure(
                loader.url(configuration),
                loader.threads(),
                configuration == Configuration.SUMMARIES
                        ? Lists.map(workload.queries(), Workload.NamedSql::duckSql)
                        : queries);
    }
}
