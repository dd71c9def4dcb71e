package org.axialcube.internal.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.axialcube.internal.conformance.Engines;
import org.axialcube.internal.conformance.Workload;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tries the suite, scaling and spilling benchmarks on a few facts. */
class AdHocBenchmarksTest {
    private static final Workload RETAIL = new Workload("retail");

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final MarkdownReport report = new MarkdownReport(new PrintStream(printed, true, UTF_8));

    @TempDir
    Path folder;

    @Test
    void aSuiteReportsBothMeansAndListsTheWorstLossFirst() {
        new SuiteBenchmark(new WorkloadLoader(RETAIL.model(), folder, 2), report)
                .print(
                        List.of(timing("close", 4, 8), timing("won", 64, 1), timing("worst", 2, 8)),
                        List.of(timing("close", 5, 10), timing("won", 5, 10), timing("worst", 5, 10)));

        assertThat(printed.toString(UTF_8))
                .contains("| won | 1.00 | 64.0 | 64.0 | **10.0** | 5.00 | 0.50 |")
                .contains("| geometric mean | 4.00 | 8.00 | 2.00 | **10.")
                .contains("on 2 of 3: worst (0.25), close (0.50).");
    }

    private static QueryTimer.Timing timing(String name, double duck, double axial) {
        return new QueryTimer.Timing(name, List.of(duck, axial));
    }

    @Test
    @Tag("long")
    void eachBenchmarkReportsRightAnswersAndStopsAtAWrongOne() throws SQLException, IOException, InterruptedException {
        WorkloadLoader small = loaded(0.002);
        WorkloadLoader large = loaded(0.004);
        SuiteBenchmark suite = new SuiteBenchmark(large, report);
        ScalingBenchmark scaling = new ScalingBenchmark(small, large, report);
        SpillingBenchmark spilling = new SpillingBenchmark(large, 192, report);

        suite.run(duck -> RETAIL.queries("adhoc"), 1, 1);
        scaling.run(RETAIL.queries("adhoc"), 1, 1);
        spilling.run(RETAIL.queries("spilling"), 1, 1);
        assertThat(printed.toString(UTF_8))
                .containsSubsequence("| cohorts |", "Once warm", "| cohorts |", "| sort | 20,000 |", "| self-join |");

        try (Connection duck = large.connect(Configuration.DUCKDB)) {
            Engines.execute(duck, "DELETE FROM sales WHERE rowid = 0");
        }
        assertThatThrownBy(() -> suite.run(duck -> RETAIL.queries("adhoc"), 0, 1))
                .hasMessageContaining("The answers to price-bands differ");
        assertThatThrownBy(() -> scaling.run(RETAIL.queries("adhoc"), 0, 1))
                .hasMessageContaining("The answers to price-bands differ");
        assertThatThrownBy(() -> spilling.run(RETAIL.queries("spilling"), 0, 1))
                .hasMessageContaining("The answers to grouping differ");
    }

    private WorkloadLoader loaded(double scale) throws SQLException, IOException {
        WorkloadLoader loader = new WorkloadLoader(RETAIL.model(), folder.resolve("retail-" + scale), 2);
        loader.loadUntunedAndDuck(duck -> RETAIL.generate(duck, scale));
        return loader;
    }
}
