package org.axialcube.internal.benchmark;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.axialcube.internal.conformance.FoodMart;
import org.axialcube.internal.conformance.TpcQueries;
import org.axialcube.internal.conformance.Workload;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of {@code benchmarks/run}. It runs the named benchmarks, and prints their figures as Markdown. */
@Command(
        name = "benchmarks/run",
        description = "Run Axial beside DuckDB through JDBC, checking every answer.",
        showDefaultValues = true)
public final class BenchmarkCommand implements Callable<Integer> {
    private static final Workload RETAIL = new Workload("retail");
    private static final int SPILLING_HEAP_MB = 192;

    @Parameters(
            paramLabel = "WORKLOAD",
            description =
                    "ssb, dense, retail, foodmart, tpcds, tpch, cliffs, adhoc, scaling, spilling, csv, addressing, tiling, lookups, serving or spark; or streaming, appends, nightly or sharing, which use what retail left.")
    List<String> workloads = new ArrayList<>(List.of("ssb", "dense", "retail", "foodmart"));

    @Option(
            names = "--scale",
            split = ",",
            description =
                    "The sizes of the data. The chart and adhoc use the last, spilling the first, and scaling both.")
    List<Double> scales = new ArrayList<>(List.of(1.0, 10.0));

    @Option(
            names = "--tpc-scale",
            description = "The size of the data for tpcds, tpch and cliffs. Below 1, q90 is left out.")
    double tpcScale = 1;

    @Option(
            names = "--loads",
            description = "Timed loads, of which the median is reported. With 0, the last run's databases are used.")
    int loads = 3;

    @Option(names = "--chart", paramLabel = "FILE.svg", description = "Draw the speed-ups.")
    @Nullable
    Path chart;

    @Option(names = "--threads", description = "The threads that each engine gives a query.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--warm-ups", description = "Untimed rounds of all the queries.")
    int warmUps = 10;

    @Option(names = "--rounds", description = "Timed rounds, of which the median is reported.")
    int rounds = 11;

    @Option(names = "--work", description = "Where to keep the generated files between runs.")
    Path work = Path.of(System.getProperty("java.io.tmpdir"), "axial-benchmarks");

    @Option(names = "--help", usageHelp = true, description = "Show this.")
    boolean help;

    private final MarkdownReport report = new MarkdownReport(System.out);

    /** The databases that this run has loaded, so that benchmarks which share them do not load them again. */
    private final Set<Path> loaded = new HashSet<>();

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new BenchmarkCommand()).execute(arguments));
    }

    @Override
    public Integer call() throws SQLException, IOException, InterruptedException, ExecutionException {
        System.out.printf(
                "%d threads, %d MB heap%n", threads, Runtime.getRuntime().maxMemory() >> 20);
        Map<String, List<QueryTimer.Timing>> charted = new LinkedHashMap<>();
        List<QueryTimer.Timing> means = new ArrayList<>();
        for (String name : workloads) {
            if (name.equals("foodmart")) {
                foodMart(new WorkloadLoader(FoodMart.MODEL, work.resolve(name), threads));
            } else if (name.equals("tpcds") || name.equals("tpch")) {
                tpc(new Workload(name));
            } else if (name.equals("cliffs")) {
                for (Workload workload : List.of(new Workload("tpcds"), new Workload("tpch"))) {
                    suite("cliffs of " + workload.name(), workload, tpcScale, duck -> workload.queries(name));
                }
            } else if (name.equals("adhoc")) {
                suite(name, RETAIL, lastScale(), duck -> RETAIL.queries(name));
            } else if (name.equals("scaling")) {
                scaling();
            } else if (name.equals("spilling")) {
                report.heading(name + atScale(scales.get(0)) + ", in a heap of " + SPILLING_HEAP_MB + " MB");
                new SpillingBenchmark(untunedAndDuck(RETAIL, scales.get(0)), SPILLING_HEAP_MB, report)
                        .run(RETAIL.queries(name), warmUps, rounds);
            } else if (name.equals("streaming")) {
                streaming();
            } else if (name.equals("addressing")) {
                report.heading(name);
                AddressingBenchmark.run(report);
            } else if (name.equals("tiling")) {
                new TilingBenchmark(work.resolve(name), report).run();
            } else if (name.equals("lookups")) {
                report.heading(name);
                new LookupBenchmark(work.resolve(name), report).run();
            } else if (name.equals("sharing")) {
                report.heading(name + atScale(lastScale()));
                new SharingBenchmark(loading(RETAIL, lastScale()), work.resolve(name), report).run();
            } else if (name.equals("serving")) {
                serving();
            } else if (name.equals("spark")) {
                spark();
            } else if (name.equals("csv")) {
                report.heading(name);
                new CsvLoadBenchmark(work, threads).run(scales, loads, report);
            } else if (name.equals("appends")) {
                growth(name).appends();
            } else if (name.equals("nightly")) {
                growth(name).fromEmpty(warmUps, rounds);
            } else {
                for (double scale : scales) {
                    List<QueryTimer.Timing> timings = generated(new Workload(name), scale);
                    charted.put(name, timings);
                    means.add(new QueryTimer.Timing(
                            name + atScale(scale),
                            timings.get(timings.size() - 1).millis()));
                }
            }
        }
        if (!means.isEmpty()) {
            report.heading("Geometric means");
            report.timings("Workload, ms", means);
        }
        if (chart != null && !means.isEmpty()) {
            Files.writeString(
                    chart,
                    SpeedUpChart.draw("Speed-up over DuckDB" + atScale(lastScale()) + ", for each query", charted));
        }
        return 0;
    }

    /** Returns each query's times, and then their mean. */
    private List<QueryTimer.Timing> generated(Workload workload, double scale)
            throws SQLException, IOException, InterruptedException, ExecutionException {
        WorkloadLoader loader = loading(workload, scale);
        WorkloadBenchmark benchmark = new WorkloadBenchmark(workload, loader);
        report.heading(workload.name() + atScale(scale));
        Map<Configuration, Double> seconds = loads > 0 ? benchmark.load(scale, loads) : Map.of();
        loaded.add(loader.path(Configuration.UNTUNED));
        List<QueryTimer.Timing> queries = benchmark.timeQueries(warmUps, rounds);
        List<QueryTimer.Timing> timings = Lists.concat(queries, List.of(QueryTimer.geometricMean(queries)));
        report.timings("Query, ms", timings);

        Map<Configuration, Double> disk = new EnumMap<>(Configuration.class);
        Map<Configuration, Double> memory = new EnumMap<>(Configuration.class);
        Map<Configuration, Double> firstAnswer = new EnumMap<>(Configuration.class);
        for (Configuration configuration : Configuration.values()) {
            ColdStartBenchmark.Figures cold = benchmark.coldStart(configuration);
            disk.put(configuration, loader.bytes(configuration) / 1e6);
            memory.put(configuration, cold.bytes() / 1e6);
            firstAnswer.put(configuration, cold.seconds());
        }
        report.tableOfConfigurations("Cost");
        if (loads > 0) {
            report.row("Load, s", seconds);
        }
        report.row("Disk, MB", disk);
        report.row("Memory held, MB", memory);
        report.row("First answer in a new JVM, s", firstAnswer);
        report.row("Queries a second, " + ThroughputBenchmark.CLIENTS + " clients", benchmark.queriesPerSecond());
        return timings;
    }

    private void tpc(Workload workload) throws SQLException, IOException {
        suite(
                workload.name(),
                workload,
                tpcScale,
                duck -> TpcQueries.read(workload, duck).stream()
                        .filter(query -> tpcScale >= 1 || !TpcQueries.needsFullScale(query))
                        .toList());
    }

    private void suite(String name, Workload workload, double scale, SuiteBenchmark.Queries queries)
            throws SQLException, IOException {
        report.heading(name + atScale(scale));
        new SuiteBenchmark(untunedAndDuck(workload, scale), report).run(queries, warmUps, rounds);
    }

    private void scaling() throws SQLException, IOException {
        report.heading("scaling, small" + atScale(scales.get(0)) + " and large" + atScale(lastScale()));
        new ScalingBenchmark(untunedAndDuck(RETAIL, scales.get(0)), untunedAndDuck(RETAIL, lastScale()), report)
                .run(RETAIL.queries("adhoc"), warmUps, rounds);
    }

    /** Loads DuckDB and the untuned Axial once, without timing them, unless the last run's databases are to be used. */
    private WorkloadLoader untunedAndDuck(Workload workload, double scale) throws SQLException, IOException {
        WorkloadLoader loader = loading(workload, scale);
        if (loads > 0 && loaded.add(loader.path(Configuration.UNTUNED))) {
            loader.loadUntunedAndDuck(duck -> workload.generate(duck, scale));
        }
        for (Configuration configuration : List.of(Configuration.DUCKDB, Configuration.UNTUNED)) {
            if (!Files.exists(loader.path(configuration))) {
                throw new IllegalStateException(
                        "No earlier run left " + loader.path(configuration) + ". Run this once without --loads 0.");
            }
        }
        return loader;
    }

    private void streaming() throws SQLException, InterruptedException {
        report.heading("streaming" + atScale(lastScale()));
        try (Connection axial = loading(RETAIL, lastScale()).connect(Configuration.NO_ROLLUPS)) {
            long start = System.nanoTime();
            long rows = StreamingBenchmark.readAll(axial);
            System.out.printf(
                    Locale.ROOT, "%nSELECT * gave %,d rows in %.1f s.%n", rows, (System.nanoTime() - start) / 1e9);
            System.out.printf(
                    Locale.ROOT,
                    "The slowest of the long queries stopped %.0f ms after its cancel.%n",
                    StreamingBenchmark.slowestCancel(axial));
        }
    }

    private void serving() throws SQLException, IOException, InterruptedException, ExecutionException {
        for (double scale : scales) {
            report.heading("serving" + atScale(scale));
            loading(RETAIL, scale).generate(duck -> RETAIL.generate(duck, scale));
            new ServerBenchmark(work.resolve("retail-" + scale), threads).run(Duration.ofMinutes(1), report);
        }
    }

    private void spark() throws SQLException, IOException {
        for (double scale : scales) {
            report.heading("spark" + atScale(scale));
            loading(RETAIL, scale).generate(duck -> RETAIL.generate(duck, scale));
            new SparkBenchmark(work.resolve("retail-" + scale), threads).run(warmUps, rounds, report);
        }
    }

    private GrowthBenchmark growth(String name) throws SQLException, IOException {
        report.heading(name + atScale(lastScale()));
        return new GrowthBenchmark(loading(RETAIL, lastScale()), work.resolve("retail-" + lastScale()), report);
    }

    private WorkloadLoader loading(Workload workload, double scale) {
        return new WorkloadLoader(workload.model(), work.resolve(workload.name() + "-" + scale), threads);
    }

    private double lastScale() {
        return scales.get(scales.size() - 1);
    }

    private static String atScale(double scale) {
        return " at scale " + BigDecimal.valueOf(scale).stripTrailingZeros().toPlainString();
    }

    /** Each query runs once, as it did for Mondrian, so most are planned within their time. */
    private void foodMart(WorkloadLoader loader) throws SQLException, IOException {
        report.heading("foodmart");
        if (loads > 0) {
            loader.loadUntunedAndDuck(FoodMart::copyTo);
        }
        try (Connection axial = loader.connect(Configuration.UNTUNED);
                Connection duck = loader.connect(Configuration.DUCKDB)) {
            List<Workload.NamedSql> queries = Lists.map(
                    FoodMart.runnableQueries(duck), query -> new Workload.NamedSql("query " + query.id(), query.sql()));
            List<QueryTimer.Timing> timings = new QueryTimer(
                            List.of(new QueryTimer.Target(duck, false), new QueryTimer.Target(axial, false)))
                    .run(List.of(queries), 0);
            List<QueryTimer.Timing> ofFacts = IntStream.range(0, timings.size())
                    .filter(index -> FoodMart.aggregatesFacts(queries.get(index).sql()))
                    .mapToObj(timings::get)
                    .toList();
            report.table("Query, ms", List.of(Configuration.UNTUNED.title(), Configuration.DUCKDB.title(), "Speed-up"));
            for (QueryTimer.Timing timing : List.of(
                    QueryTimer.median("median of all " + timings.size(), timings),
                    QueryTimer.median("median of the " + ofFacts.size() + " that aggregate facts", ofFacts))) {
                report.row(
                        timing.name(),
                        Lists.map(
                                List.of(timing.millis().get(1), timing.millis().get(0), timing.speedUp(1)),
                                MarkdownReport::number));
            }
        }
    }
}
