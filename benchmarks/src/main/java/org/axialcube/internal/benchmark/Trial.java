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
import org.axialcube.internal.value.Lists;

/** One generated workload at one scale, in every setup. */
final class Trial {
    private static final Duration CROWD_TIME = Duration.ofSeconds(5);
    private static final int CROWD_ROUNDS = 3;

    private final Workload workload;
    private final Loading loading;
    private final List<String> queries;

    Trial(Workload workload, Loading loading) {
        this.workload = workload;
        this.loading = loading;
        this.queries = Lists.map(workload.questions(), Workload.Question::sql);
    }

    /** Makes every setup, and gives the seconds that each took. Tuning sees only the queries' own constants. */
    Map<Setup, Double> load(double scale, int tries) throws SQLException, IOException {
        loading.generate(duck -> workload.generate(duck, scale));
        Map<Setup, double[]> loads = new EnumMap<>(Setup.class);
        for (int attempt = 0; attempt < tries; attempt++) {
            for (Setup setup : List.of(Setup.DUCKDB, Setup.UNTUNED, Setup.NO_ROLLUPS)) {
                loads.computeIfAbsent(setup, first -> new double[tries])[attempt] = loading.load(setup);
            }
        }
        Map<Setup, Double> seconds = new EnumMap<>(Setup.class);
        loads.forEach((setup, all) -> seconds.put(setup, Race.median(all)));
        seconds.put(Setup.TUNED, requireNonNull(seconds.get(Setup.UNTUNED)) + loading.tune(queries));
        seconds.put(
                Setup.SUMMARIES, requireNonNull(seconds.get(Setup.DUCKDB)) + loading.summarize(workload.summaries()));
        return seconds;
    }

    /** Each query's times, by {@link Setup#turn}. */
    List<Race.Lap> race(int warmUps, int rounds) throws SQLException {
        List<List<Workload.Question>> varied = rounds(warmUps + rounds);
        List<Race.Contestant> contestants = new ArrayList<>();
        try {
            for (Setup setup : Setup.values()) {
                contestants.add(new Race.Contestant(loading.connect(setup), setup == Setup.SUMMARIES));
            }
            return new Race(contestants).run(varied, warmUps);
        } finally {
            for (Race.Contestant contestant : contestants) {
                contestant.connection().close();
            }
        }
    }

    private List<List<Workload.Question>> rounds(int count) throws SQLException {
        try (Connection duck = loading.connect(Setup.DUCKDB)) {
            return workload.rounds(count, duck);
        }
    }

    Map<Setup, Double> queriesPerSecond() throws SQLException, InterruptedException, ExecutionException {
        Crowd crowd = new Crowd(
                loading, rounds(CROWD_ROUNDS).stream().flatMap(List::stream).toList());
        Map<Setup, Double> rates = new EnumMap<>(Setup.class);
        for (Setup setup : Setup.values()) {
            rates.put(setup, crowd.queriesPerSecond(setup, queries.size(), CROWD_TIME));
        }
        return rates;
    }

    ColdStart.Figures coldStart(Setup setup) throws IOException, InterruptedException {
        return ColdStart.measure(
                loading.url(setup),
                loading.threads(),
                setup == Setup.SUMMARIES ? Lists.map(workload.questions(), Workload.Question::ofSummaries) : queries);
    }
}
