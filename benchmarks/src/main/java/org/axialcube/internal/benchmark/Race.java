package org.axialcube.internal.benchmark;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.axialcube.internal.value.Lists;

/** Times queries in several engines, turn about, so that a noisy machine slows them all alike. */
final class Race {
    /** An engine. If it has {@code summaries}, it is asked the queries as they are written for those. */
    record Contestant(Connection connection, boolean summaries) {}

    /** Each contestant's time for one query, in milliseconds. */
    record Lap(String name, List<Double> millis) {
        /** How many times as fast as the first contestant another was. */
        double speedUp(int contestant) {
            return millis.get(0) / millis.get(contestant);
        }
    }

    private final List<Contestant> contestants;

    /** The first contestant's answers are taken to be right. */
    Race(List<Contestant> contestants) {
        this.contestants = contestants;
    }

    /** The median times of the rounds that follow the warm-ups. Every answer that is timed is also checked. */
    List<Lap> run(List<List<Workload.Question>> rounds, int warmUps) throws SQLException {
        List<List<Lap>> laps = Lists.map(rounds.get(0), question -> new ArrayList<>());
        for (List<Workload.Question> round : rounds) {
            for (int index = 0; index < round.size(); index++) {
                laps.get(index).add(run(round.get(index)));
            }
        }
        return Lists.map(laps, all -> median(all.get(0).name(), all.subList(warmUps, all.size())));
    }

    private Lap run(Workload.Question question) throws SQLException {
        List<Double> millis = new ArrayList<>();
        List<Answer> answers = new ArrayList<>();
        for (Contestant contestant : contestants) {
            long start = System.nanoTime();
            answers.add(Answer.of(
                    contestant.connection(), contestant.summaries() ? question.ofSummaries() : question.sql()));
            millis.add((System.nanoTime() - start) / 1e6);
        }
        answers.forEach(answer -> answer.check(answers.get(0), question));
        return new Lap(question.name(), millis);
    }

    static Lap median(String name, List<Lap> laps) {
        return average(name, laps, times -> median(times.toArray()));
    }

    static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    static Lap geometricMean(List<Lap> laps) {
        return average(
                "geometric mean",
                laps,
                times -> Math.exp(times.map(Math::log).average().orElseThrow()));
    }

    private static Lap average(String name, List<Lap> laps, ToDoubleFunction<DoubleStream> average) {
        return new Lap(
                name,
                Lists.generate(
                        laps.get(0).millis().size(),
                        contestant -> average.applyAsDouble(
                                laps.stream().mapToDouble(lap -> lap.millis().get(contestant)))));
    }
}
