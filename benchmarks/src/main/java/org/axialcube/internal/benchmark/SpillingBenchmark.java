package org.axialcube.internal.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.axialcube.internal.conformance.Engines;
import org.axialcube.internal.conformance.Workload;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Runs queries on the untuned Axial in a new JVM whose heap is too small for their rows. That JVM streams each answer
 * into an {@link AnswerChecksum}, and this one compares it with DuckDB's. A time includes computing the checksum.
 */
public final class SpillingBenchmark {
    private final WorkloadLoader loader;
    private final int heapMegabytes;
    private final MarkdownReport report;

    SpillingBenchmark(WorkloadLoader loader, int heapMegabytes, MarkdownReport report) {
        this.loader = loader;
        this.heapMegabytes = heapMegabytes;
        this.report = report;
    }

    void run(List<Workload.NamedSql> queries, int warmUps, int rounds)
            throws SQLException, IOException, InterruptedException {
        List<AnswerChecksum> expected = new ArrayList<>();
        try (Connection duck = loader.connect(Configuration.DUCKDB)) {
            for (Workload.NamedSql query : queries) {
                expected.add(AnswerChecksum.of(duck, query));
            }
        }
        int runs = warmUps + rounds;
        List<String> settings =
                List.of(loader.url(Configuration.UNTUNED), Integer.toString(loader.threads()), Integer.toString(runs));
        Process child = Engines.inNewJvm(
                List.of("-Xmx" + heapMegabytes + "m"),
                SpillingBenchmark.class,
                Lists.concat(settings, Lists.map(queries, Workload.NamedSql::sql)));
        report.table("Query", List.of("Rows", "Median, s", "First run, s"));
        try (BufferedReader lines = child.inputReader(UTF_8)) {
            for (int index = 0; index < queries.size(); index++) {
                double[] seconds = new double[runs];
                for (int run = 0; run < runs; run++) {
                    seconds[run] = checkedSeconds(lines.readLine(), queries.get(index), expected.get(index));
                }
                report.row(
                        queries.get(index).name(),
                        List.of(
                                String.format(
                                        Locale.ROOT, "%,d", expected.get(index).rows()),
                                MarkdownReport.number(QueryTimer.median(Arrays.copyOfRange(seconds, warmUps, runs))),
                                MarkdownReport.number(seconds[0])));
            }
            child.waitFor();
        } finally {
            child.destroy();
        }
    }

    /** Reads one line of the child's output, which is null if the child has died. */
    private double checkedSeconds(@Nullable String line, Workload.NamedSql query, AnswerChecksum expected) {
        if (line == null) {
            throw new IllegalStateException(
                    query.name() + " failed in a heap of " + heapMegabytes + " MB.\n" + query.sql());
        }
        String[] fields = line.split(" ", 2);
        if (!fields[1].equals(expected.toString())) {
            throw new IllegalStateException("The answers to " + query.name() + " differ: expected " + expected
                    + " but found " + fields[1] + "\n" + query.sql());
        }
        return Long.parseLong(fields[0]) / 1e9;
    }

    /**
     * Runs in the child JVM. The arguments are a URL, a number of threads, how often to run each query, and the queries.
     * For each run it prints a line with the nanoseconds taken and the checksum.
     */
    public static void main(String[] arguments) throws SQLException {
        try (Connection axial = Engines.connect(arguments[0], Integer.parseInt(arguments[1]))) {
            for (String sql : Arrays.copyOfRange(arguments, 3, arguments.length)) {
                for (int run = 0; run < Integer.parseInt(arguments[2]); run++) {
                    long start = System.nanoTime();
                    AnswerChecksum checksum = AnswerChecksum.of(axial, new Workload.NamedSql(sql, sql));
                    System.out.println((System.nanoTime() - start) + " " + checksum);
                }
            }
        }
    }
}
