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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Loads a workload into both engines, races them, and prints the figures as Markdown. */
@Command(
        name = "benchmarks/run",
        description = "Run Axial beside DuckDB through JDBC, checking every answer.",
        showDefaultValues = true)
public final class Main implements Callable<Integer> {
    @Parameters(
            paramLabel = "WORKLOAD",
            description =
                    "ssb, dense, retail, foodmart, csv, addressing, tiling, lookups, serving or spark; or streaming, appends, nightly or sharing, which use what retail left.")
    List<String> workloads = new ArrayList<>(List.of("ssb", "dense", "retail", "foodmart"));

    @Option(names = "--scale", split = ",", description = "The sizes of the data. The chart is of the last.")
    List<Double> scales = new ArrayList<>(List.of(1.0, 10.0));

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

    private final Report report = new Report(System.out);

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main()).execute(arguments));
    }

    @Override
    public Integer call() throws SQLException, IOException, InterruptedException, ExecutionException {
        System.out.printf(
                "%d threads, %d MB heap%n", threads, Runtime.getRuntime().maxMemory() >> 20);
        Map<String, List<Race.Lap>> charted = new LinkedHashMap<>();
        List<Race.Lap> means = new ArrayList<>();
        for (String name : workloads) {
            if (name.equals("foodmart")) {
                foodMart(new Loading(FoodMart.MODEL, work.resolve(name), threads));
            } else if (name.equals("streaming")) {
                streaming();
            } else if (name.equals("addressing")) {
                report.heading(name);
                Addressing.run(report);
            } else if (name.equals("tiling")) {
                new Tilings(work.resolve(name), report).run();
            } else if (name.equals("lookups")) {
                report.heading(name);
                new Lookups(work.resolve(name), report).run();
            } else if (name.equals("sharing")) {
                report.heading(name + atScale(lastScale()));
                new Shares(loading(new Workload("retail"), lastScale()), work.resolve(name), report).run();
            } else if (name.equals("serving")) {
                serving();
            } else if (name.equals("spark")) {
                spark();
            } else if (name.equals("csv")) {
                report.heading(name);
                new CsvLoads(work, threads).run(scales, loads, report);
            } else if (name.equals("appends")) {
                growth(name).appends();
            } else if (name.equals("nightly")) {
                growth(name).fromEmpty(warmUps, rounds);
            } else {
                for (double scale : scales) {
                    List<Race.Lap> laps = generated(new Workload(name), scale);
                    charted.put(name, laps);
                    means.add(new Race.Lap(
                            name + atScale(scale), laps.get(laps.size() - 1).millis()));
                }
            }
        }
        if (!means.isEmpty()) {
            report.heading("Geometric means");
            report.laps("Workload, ms", means);
        }
        if (chart != null && !means.isEmpty()) {
            Files.writeString(
                    chart, Chart.draw("Speed-up over DuckDB" + atScale(lastScale()) + ", for each query", charted));
        }
        return 0;
    }

    /** Returns each query's times, and then their mean. */
    private List<Race.Lap> generated(Workload workload, double scale)
            throws SQLException, IOException, InterruptedException, ExecutionException {
        Loading loading = loading(workload, scale);
        Trial trial = new Trial(workload, loading);
        report.heading(workload.name() + atScale(scale));
        Map<Setup, Double> seconds = loads > 0 ? trial.load(scale, loads) : Map.of();
        List<Race.Lap> queries = trial.race(warmUps, rounds);
        List<Race.Lap> laps = Lists.concat(queries, List.of(Race.geometricMean(queries)));
        report.laps("Query, ms", laps);

        Map<Setup, Double> disk = new EnumMap<>(Setup.class);
        Map<Setup, Double> memory = new EnumMap<>(Setup.class);
        Map<Setup, Double> firstAnswer = new EnumMap<>(Setup.class);
        for (Setup setup : Setup.values()) {
            ColdStart.Figures cold = trial.coldStart(setup);
            disk.put(setup, loading.bytes(setup) / 1e6);
            memory.put(setup, cold.bytes() / 1e6);
            firstAnswer.put(setup, cold.seconds());
        }
        report.tableOfSetups("Cost");
        if (loads > 0) {
            report.row("Load, s", seconds);
        }
        report.row("Disk, MB", disk);
        report.row("Memory held, MB", memory);
        report.row("First answer in a new JVM, s", firstAnswer);
        report.row("Queries a second, " + Crowd.CLIENTS + " clients", trial.queriesPerSecond());
        return laps;
    }

    private void streaming() throws SQLException, InterruptedException {
        report.heading("streaming" + atScale(lastScale()));
        try (Connection axial = loading(new Workload("retail"), lastScale()).connect(Setup.NO_ROLLUPS)) {
            long start = System.nanoTime();
            long rows = Streaming.readAll(axial);
            System.out.printf(
                    Locale.ROOT, "%nSELECT * gave %,d rows in %.1f s.%n", rows, (System.nanoTime() - start) / 1e9);
            System.out.printf(
                    Locale.ROOT,
                    "The slowest of the long queries stopped %.0f ms after its cancel.%n",
                    Streaming.slowestCancel(axial));
        }
    }

    private void serving() throws SQLException, IOException, InterruptedException, ExecutionException {
        Workload retail = new Workload("retail");
        for (double scale : scales) {
            report.heading("serving" + atScale(scale));
            loading(retail, scale).generate(duck -> retail.generate(duck, scale));
            new Serving(work.resolve("retail-" + scale), threads).run(Duration.ofMinutes(1), report);
        }
    }

    private void spark() throws SQLException, IOException {
        Workload retail = new Workload("retail");
        for (double scale : scales) {
            report.heading("spark" + atScale(scale));
            loading(retail, scale).generate(duck -> retail.generate(duck, scale));
            new OnSpark(work.resolve("retail-" + scale), threads).run(warmUps, rounds, report);
        }
    }

    private Growth growth(String name) throws SQLException, IOException {
        report.heading(name + atScale(lastScale()));
        return new Growth(loading(new Workload("retail"), lastScale()), work.resolve("retail-" + lastScale()), report);
    }

    private Loading loading(Workload workload, double scale) {
        return new Loading(workload.model(), work.resolve(workload.name() + "-" + scale), threads);
    }

    private double lastScale() {
        return scales.get(scales.size() - 1);
    }

    private static String atScale(double scale) {
        return " at scale " + BigDecimal.valueOf(scale).stripTrailingZeros().toPlainString();
    }

    /** Each query runs once, as it did for Mondrian, so most are planned within their time. */
    private void foodMart(Loading loading) throws SQLException, IOException {
        report.heading("foodmart");
        if (loads > 0) {
            loading.generate(FoodMart::copyTo);
            loading.load(Setup.DUCKDB);
            loading.load(Setup.UNTUNED);
        }
        try (Connection axial = loading.connect(Setup.UNTUNED);
                Connection duck = loading.connect(Setup.DUCKDB)) {
            List<Workload.Question> questions = Lists.map(
                    FoodMart.runnableQueries(duck), query -> new Workload.Question("query " + query.id(), query.sql()));
            List<Race.Lap> laps = new Race(List.of(new Race.Contestant(duck, false), new Race.Contestant(axial, false)))
                    .run(List.of(questions), 0);
            List<Race.Lap> ofFacts = IntStream.range(0, laps.size())
                    .filter(index ->
                            FoodMart.aggregatesFacts(questions.get(index).sql()))
                    .mapToObj(laps::get)
                    .toList();
            report.table("Query, ms", List.of(Setup.UNTUNED.title(), Setup.DUCKDB.title(), "Speed-up"));
            for (Race.Lap lap : List.of(
                    Race.median("median of all " + laps.size(), laps),
                    Race.median("median of the " + ofFacts.size() + " that aggregate facts", ofFacts))) {
                report.row(
                        lap.name(),
                        Lists.map(List.of(lap.millis().get(1), lap.millis().get(0), lap.speedUp(1)), Report::number));
            }
        }
    }
}
