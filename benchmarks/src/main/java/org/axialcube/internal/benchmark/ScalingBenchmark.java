package org.axialcube.internal.benchmark;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.conformance.Answer;
import org.axialcube.internal.conformance.Workload;
import org.axialcube.internal.value.Lists;

/**
 * Measures how the untuned Axial's times change with the number of threads and the number of facts. Three connections
 * take turns at each query: one thread on the large database, all threads on it, and all threads on the small one.
 * DuckDB answers each query once on each database, and every one of Axial's answers is checked against that.
 */
record ScalingBenchmark(WorkloadLoader small, WorkloadLoader large, MarkdownReport report) {
    /** A connection, and the answer that it should give to each query. */
    private record Target(Connection axial, List<Answer> expected) {}

    void run(List<Workload.NamedSql> queries, int warmUps, int rounds) throws SQLException {
        List<Answer> ofLarge = answers(large, queries);
        List<Answer> ofSmall = answers(small, queries);
        List<List<QueryTimer.Timing>> timings = Lists.map(queries, query -> new ArrayList<>());
        try (Connection serial = large.connect(Configuration.UNTUNED, 1);
                Connection parallel = large.connect(Configuration.UNTUNED);
                Connection fewerFacts = small.connect(Configuration.UNTUNED)) {
            List<Target> targets = List.of(
                    new Target(serial, ofLarge), new Target(parallel, ofLarge), new Target(fewerFacts, ofSmall));
            for (int round = 0; round < warmUps + rounds; round++) {
                for (int index = 0; index < queries.size(); index++) {
                    timings.get(index).add(time(targets, queries.get(index), index));
                }
            }
        }
        print(Lists.map(timings, all -> QueryTimer.warmMedian(all, warmUps)));
    }

    private static List<Answer> answers(WorkloadLoader loader, List<Workload.NamedSql> queries) throws SQLException {
        List<Answer> answers = new ArrayList<>();
        try (Connection duck = loader.connect(Configuration.DUCKDB)) {
            for (Workload.NamedSql query : queries) {
                answers.add(Answer.of(duck, query.duckSql()));
            }
        }
        return answers;
    }

    private static QueryTimer.Timing time(List<Target> targets, Workload.NamedSql query, int index)
            throws SQLException {
        List<Double> millis = new ArrayList<>();
        for (Target target : targets) {
            long start = System.nanoTime();
            Answer answer = Answer.of(target.axial(), query.sql());
            millis.add((System.nanoTime() - start) / 1e6);
            answer.check(target.expected().get(index), query);
        }
        return new QueryTimer.Timing(query.name(), millis);
    }

    private void print(List<QueryTimer.Timing> timings) {
        String threads = large.threads() + " threads";
        report.table(
                "Query, ms",
                List.of("Large, 1 thread", "Large, " + threads, "Speed-up", "Small, " + threads, "Large over small"));
        for (QueryTimer.Timing timing : Lists.concat(timings, List.of(QueryTimer.geometricMean(timings)))) {
            double serial = timing.millis().get(0);
            double parallel = timing.millis().get(1);
            double fewerFacts = timing.millis().get(2);
            report.row(
                    timing.name(),
                    Lists.map(
                            List.of(serial, parallel, serial / parallel, fewerFacts, parallel / fewerFacts),
                            MarkdownReport::number));
        }
    }
}
