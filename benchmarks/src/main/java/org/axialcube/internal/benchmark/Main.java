package org.axialcube.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.axialcube.internal.value.Lists;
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
            description = "ssb, dense, retail or foodmart; or streaming, which reads the database that retail left.")
    List<String> workloads = new ArrayList<>(List.of("ssb", "dense", "retail", "foodmart"));

    @Option(names = "--scale", description = "The size of the data.")
    double scale = 10;

    @Option(names = "--threads", description = "The threads that each engine gives a query.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--warm-ups", description = "Untimed rounds of all the queries.")
    int warmUps = 10;

    @Option(names = "--rounds", description = "Timed rounds, of which the median is reported.")
    int rounds = 11;

    @Option(names = "--work", description = "Where to keep the generated files between runs.")
    Path work = Path.of(System.getProperty("java.io.tmpdir"), "axial-benchmarks");

    @Option(names = "--reuse", description = "Query the databases of the last run, and do not load them again.")
    boolean reuse;

    @Option(names = "--help", usageHelp = true, description = "Show this.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main()).execute(arguments));
    }

    @Override
    public Integer call() throws SQLException, IOException, InterruptedException {
        for (String name : workloads) {
            print(
                    "%n### %s, %d threads, %d MB heap%n%n",
                    name.equals("foodmart") ? name : name + " at scale " + scale,
                    threads,
                    Runtime.getRuntime().maxMemory() >> 20);
            if (name.equals("foodmart")) {
                foodMart(new Loading(FoodMart.MODEL, work.resolve(name), threads));
            } else if (name.equals("streaming")) {
                streaming();
            } else {
                generated(new Workload(name));
            }
        }
        return 0;
    }

    private void generated(Workload workload) throws SQLException, IOException {
        Loading loading = loading(workload);
        if (!reuse) {
            loading.generate(duck -> workload.generate(duck, scale));
            Loading.Cost duck = loading.intoDuck();
            Loading.Cost axial = loading.intoAxial();
            print("| | Axial | DuckDB | Axial / DuckDB |%n| --- | ---: | ---: | ---: |%n");
            print(
                    "| Load of the facts, s | %.1f | %.1f | %.2f |%n",
                    axial.seconds(), duck.seconds(), axial.seconds() / duck.seconds());
            print(
                    "| Disk, MB | %.0f | %.0f | %.2f |%n%n",
                    axial.bytes() / 1e6, duck.bytes() / 1e6, (double) axial.bytes() / duck.bytes());
        }
        try (Connection axial = loading.connectToAxial();
                Connection duck = loading.connectToDuck()) {
            List<Race.Lap> laps = new Race(axial, duck).run(workload.questions(), warmUps, rounds);
            print(Lists.concat(laps, List.of(Race.geometricMean(laps))));
        }
    }

    private void streaming() throws SQLException, InterruptedException {
        try (Connection axial = loading(new Workload("retail")).connectToAxial()) {
            long start = System.nanoTime();
            long rows = Streaming.readAll(axial);
            print("SELECT * gave %,d rows in %.1f s.%n", rows, (System.nanoTime() - start) / 1e9);
            print(
                    "The slowest of the long queries stopped %.0f ms after its cancel.%n",
                    Streaming.slowestCancel(axial));
        }
    }

    private Loading loading(Workload workload) {
        return new Loading(workload.model(), work.resolve(workload.name() + "-" + scale), threads);
    }

    /** Each query runs once, as it did for Mondrian, so most are planned within their time. */
    private void foodMart(Loading loading) throws SQLException, IOException {
        if (!reuse) {
            loading.generate(FoodMart::copyTo);
            loading.intoDuck();
            loading.intoAxial();
        }
        try (Connection axial = loading.connectToAxial();
                Connection duck = loading.connectToDuck()) {
            List<Workload.Question> questions = Lists.map(
                    FoodMart.runnableQueries(duck), query -> new Workload.Question("query " + query.id(), query.sql()));
            List<Race.Lap> laps = new Race(axial, duck).run(questions, 0, 1);
            List<Race.Lap> ofFacts = IntStream.range(0, laps.size())
                    .filter(index ->
                            FoodMart.aggregatesFacts(questions.get(index).sql()))
                    .mapToObj(laps::get)
                    .toList();
            print(List.of(
                    Race.median("median of all " + laps.size(), laps),
                    Race.median("median of the " + ofFacts.size() + " that aggregate facts", ofFacts)));
        }
    }

    private static void print(List<Race.Lap> laps) {
        print("| Query | Axial, ms | DuckDB, ms | Speed-up |%n| --- | ---: | ---: | ---: |%n");
        laps.forEach(lap ->
                print("| %s | %.2f | %.2f | %.1f |%n", lap.name(), lap.axial(), lap.duck(), lap.duck() / lap.axial()));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String format, Object... values) {
        System.out.printf(Locale.ROOT, format, values);
    }
}
