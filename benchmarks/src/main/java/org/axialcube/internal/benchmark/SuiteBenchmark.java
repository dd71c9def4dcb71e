package org.axialcube.internal.benchmark;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.axialcube.internal.conformance.Workload;
import org.axialcube.internal.value.Lists;

/**
 * Times a suite of fixed queries on the untuned Axial and on DuckDB. It reports each query's first run beside its warm
 * median, and names the queries that Axial loses.
 */
record SuiteBenchmark(WorkloadLoader loader, MarkdownReport report) {
    private static final int DUCK = 0;
    private static final int AXIAL = 1;

    /** Reads a suite's queries. The DuckDB has the tables that they use. */
    interface Queries {
        List<Workload.NamedSql> read(Connection duck) throws SQLException;
    }

    /** The first run is the first of the warm-ups, or the first timed round if there are none. */
    void run(Queries queries, int warmUps, int rounds) throws SQLException {
        try (Connection duck = loader.connect(Configuration.DUCKDB);
                Connection axial = loader.connect(Configuration.UNTUNED)) {
            List<List<QueryTimer.Timing>> timings = new QueryTimer(
                            List.of(new QueryTimer.Target(duck, true), new QueryTimer.Target(axial, false)))
                    .runAll(Collections.nCopies(warmUps + rounds, queries.read(duck)));
            print(
                    Lists.map(timings, all -> QueryTimer.warmMedian(all, warmUps)),
                    Lists.map(timings, all -> all.get(0)));
        }
    }

    /** Prints the queries' timings, each of which has DuckDB's time and then Axial's. */
    void print(List<QueryTimer.Timing> warm, List<QueryTimer.Timing> first) {
        report.table(
                "Query, ms",
                List.of("Axial", "DuckDB", "Speed-up", "Axial, first run", "DuckDB, first run", "Speed-up, first run"));
        for (int query = 0; query < warm.size(); query++) {
            row(warm.get(query), first.get(query));
        }
        row(QueryTimer.geometricMean(warm), QueryTimer.geometricMean(first));

        List<String> lost = warm.stream()
                .filter(timing -> timing.speedUp(AXIAL) < 1)
                .sorted(Comparator.comparingDouble(timing -> timing.speedUp(AXIAL)))
                .map(timing -> timing.name() + " (" + MarkdownReport.number(timing.speedUp(AXIAL)) + ")")
                .toList();
        report.paragraph("Once warm, Axial is slower than DuckDB on " + lost.size() + " of " + warm.size()
                + (lost.isEmpty() ? "" : ": " + String.join(", ", lost)) + ".");
    }

    private void row(QueryTimer.Timing warm, QueryTimer.Timing first) {
        report.row(warm.name(), Lists.concat(cells(warm), cells(first)));
    }

    private static List<String> cells(QueryTimer.Timing timing) {
        return List.of(
                MarkdownReport.time(timing.millis().get(AXIAL), timing.speedUp(AXIAL) < 1),
                MarkdownReport.number(timing.millis().get(DUCK)),
                MarkdownReport.number(timing.speedUp(AXIAL)));
    }
}
