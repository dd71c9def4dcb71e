package org.axialcube.internal.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.axialcube.internal.guard.Password;
import org.axialcube.internal.server.Server;
import org.axialcube.internal.store.Store;
import org.axialcube.internal.value.Lists;

/** A dashboard's clients on the PostgreSQL port while days are appended. The server, the loader and the clients each have a JVM. */
public final class Serving {
    private static final int CLIENTS = 32;
    private static final int SETS_OF_CONSTANTS = 8;

    /** The nights that are kept back, one for each second. */
    private static final int FIRST_NIGHT = Nights.COUNT - 60;

    private final Workload retail = new Workload("retail");
    private final Path folder;
    private final int threads;

    /** The newest snapshot that the loader has said is committed. */
    private final AtomicLong announced = new AtomicLong();

    /** Equal answers are kept once. */
    private final Map<Answer, Answer> answers = new ConcurrentHashMap<>();

    /** An answer, which must be that of a snapshot from {@code oldest} to {@code newest}. */
    record Reading(Workload.Question question, Answer answer, long oldest, long newest, double millis) {}

    /** The folder has retail's Parquet files. */
    Serving(Path folder, int threads) {
        this.folder = folder;
        this.threads = threads;
    }

    /** Any error or wrong answer stops it. */
    void run(Duration time, Report report) throws SQLException, IOException, InterruptedException, ExecutionException {
        Nights nights = new Nights(folder);
        Path place = folder.resolve("serving");
        Loading.delete(place);
        try (Connection duck =
                Engines.duck(Files.createDirectories(place).resolve("duckdb.db").toString(), threads)) {
            nights.fill(duck, retail.model(), FIRST_NIGHT);
            Path directory = Engines.copy(duck, retail.model(), place);
            Engines.tune(directory, Lists.map(retail.questions(), Workload.Question::sql));
            List<Workload.Question> questions = retail.rounds(SETS_OF_CONSTANTS, duck).stream()
                    .flatMap(List::stream)
                    .toList();
            long first = Store.at(directory).current().number();
            announced.set(first);
            List<Reading> readings = measure(directory, questions, time);
            int days = (int) (Store.at(directory).current().number() - first);

            check(readings, directory, first + days);
            nights.fill(duck, retail.model(), FIRST_NIGHT + days);
            try (Connection axial = Engines.axial(directory, threads, true)) {
                for (Workload.Question question : retail.questions()) {
                    Answer.of(axial, question.sql()).check(Answer.of(duck, question.sql()), question);
                }
            }
            report.out()
                    .printf(
                            Locale.ROOT,
                            "%n%d clients had %,d answers in %d s, %.0f a second, while %d days were appended. Each was that of one snapshot.%n",
                            CLIENTS,
                            readings.size(),
                            time.toSeconds(),
                            (double) readings.size() / time.toSeconds(),
                            days);
            report.table("Query, ms", List.of("Median", "99th percentile"));
            readings.stream()
                    .collect(Collectors.groupingBy(
                            reading -> reading.question().name(), TreeMap::new, Collectors.toList()))
                    .forEach((name, some) -> report.row(name, percentiles(some)));
            report.row("all", percentiles(readings));
        }
    }

    private static List<String> percentiles(List<Reading> readings) {
        double[] millis =
                readings.stream().mapToDouble(Reading::millis).sorted().toArray();
        return Lists.map(
                List.of(0.5, 0.99), share -> Report.number(millis[(int) Math.ceil(share * millis.length) - 1]));
    }

    /** A third of the time goes first, untimed and with no loader, for the JIT. */
    private List<Reading> measure(Path directory, List<Workload.Question> questions, Duration time)
            throws IOException, InterruptedException, ExecutionException {
        String password = Password.random();
        Process server = Engines.inNewJvm(Serving.class, List.of(directory.toString()));
        ExecutorService pool = Executors.newCachedThreadPool();
        try (Writer toServer = server.outputWriter(UTF_8)) {
            toServer.append(password).append('\n').flush();
            int port = Integer.parseInt(server.inputReader(UTF_8).readLine());
            ask(pool, port, password, questions, time.dividedBy(3));
            Process loader = Engines.inNewJvm(Serving.class, List.of(directory.toString(), folder.toString()));
            Future<?> heard = pool.submit(() ->
                    loader.inputReader(UTF_8).lines().mapToLong(Long::parseLong).forEach(announced::set));
            List<Reading> readings;
            try (OutputStream untilClosed = loader.getOutputStream()) {
                readings = ask(pool, port, password, questions, time);
            }
            heard.get();
            if (loader.waitFor() != 0) {
                throw new IllegalStateException("The loader failed.");
            }
            return readings;
        } finally {
            pool.shutdown();
            server.waitFor();
        }
    }

    /** Each client goes round the queries from a place of its own, and asks again as soon as it has its answer. */
    private List<Reading> ask(
            ExecutorService pool, int port, String password, List<Workload.Question> questions, Duration time)
            throws InterruptedException, ExecutionException {
        long end = System.nanoTime() + time.toNanos();
        List<Callable<List<Reading>>> clients = Lists.generate(CLIENTS, client -> () -> {
            List<Reading> readings = new ArrayList<>();
            try (Connection connection = Engines.served(port, password, "")) {
                for (int next = client * questions.size() / CLIENTS; System.nanoTime() < end; next++) {
                    Workload.Question question = questions.get(next % questions.size());
                    long oldest = announced.get();
                    long start = System.nanoTime();
                    Answer answer = Answer.of(connection, question.sql());
                    double millis = (System.nanoTime() - start) / 1e6;
                    // A commit is visible a moment before it is announced.
                    readings.add(new Reading(
                            question,
                            answers.computeIfAbsent(answer, own -> own),
                            oldest,
                            announced.get() + 1,
                            millis));
                }
            }
            return readings;
        });
        List<Reading> readings = new ArrayList<>();
        for (Future<List<Reading>> finished : pool.invokeAll(clients)) {
            readings.addAll(finished.get());
        }
        return readings;
    }

    /** Asks each snapshot, through embedded JDBC, for the answers that might have been its own. */
    static void check(List<Reading> readings, Path directory, long last) throws SQLException {
        List<Reading> unmatched = readings;
        for (long snapshot = readings.stream().mapToLong(Reading::oldest).min().orElseThrow();
                snapshot <= last;
                snapshot++) {
            List<Reading> left = new ArrayList<>();
            Map<String, Answer> truths = new HashMap<>();
            try (Connection then = DriverManager.getConnection("jdbc:axial:" + directory + "?snapshot=" + snapshot)) {
                for (Reading reading : unmatched) {
                    String sql = reading.question().sql();
                    boolean possible = reading.oldest() <= snapshot && snapshot <= reading.newest();
                    if (possible && !truths.containsKey(sql)) {
                        truths.put(sql, Answer.of(then, sql));
                    }
                    if (!possible
                            || reading.answer()
                                    .differenceFrom(requireNonNull(truths.get(sql)), false)
                                    .isPresent()) {
                        left.add(reading);
                    }
                }
            }
            unmatched = left;
        }
        if (!unmatched.isEmpty()) {
            throw new IllegalStateException(unmatched.size() + " answers are of no snapshot, such as one to "
                    + unmatched.get(0).question().sql());
        }
    }

    /** A child, which runs until its input ends. With a database it is the server, and with the folder too, the loader. */
    public static void main(String[] arguments) throws IOException, SQLException, InterruptedException {
        BufferedReader parent = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        if (arguments.length == 1) {
            try (Server server = Engines.serve(Path.of(arguments[0]), parent.readLine())) {
                System.out.println(server.port());
                parent.readLine();
            }
            return;
        }
        CompletableFuture<Long> stopped =
                CompletableFuture.supplyAsync(() -> parent.lines().count());
        Store store = Store.at(Path.of(arguments[0]));
        Nights nights = new Nights(Path.of(arguments[1]));
        for (int night = FIRST_NIGHT; night < Nights.COUNT && !stopped.isDone(); night++) {
            long next = System.currentTimeMillis() + 1000;
            Engines.load(store, "sales", nights.files("sales", night));
            System.out.println(store.current().number());
            Thread.sleep(Math.max(0, next - System.currentTimeMillis()));
        }
    }
}
