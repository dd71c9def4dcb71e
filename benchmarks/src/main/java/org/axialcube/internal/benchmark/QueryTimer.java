package org.axialcube.internal.benchmark;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.axialcube.internal.conformance.Answer;
import org.axialcube.internal.conformance.Workload;
import org.axialcube.internal.value.Lists;

/** Times queries on several connections. They take turns at each query, so a noisy machine slows them all alike. */
final class QueryTimer {
    /** A connection to time. If {@code duckText} is set, it runs the text that each query has for DuckDB. */
    record Target(Connection connection, boolean duckText) {}

    /** Each target's time for one query, in milliseconds. */
    record Timing(String name, List<Double> millis) {
        /** Returns how many times as fast as the first target another one was. */
        double speedUp(int target) {
            return millis.get(0) / millis.get(target);
        }
    }

    private final List<Target> targets;

    /** The first target's answers are taken to be right. */
    QueryTimer(List<Target> targets) {
        this.targets = targets;
    }

    /** Returns the median times of the rounds that follow the warm-ups. Every answer is checked. */
    List<Timing> run(List<List<Workload.NamedSql>> rounds, int warmUps) throws SQLException {
        return Lists.map(runAll(rounds), all -> warmMedian(all, warmUps));
    }

    /** Returns each query's times in every round. Every answer is checked. */
    List<List<Timing>> runAll(List<List<Workload.NamedSql>> rounds) throws SQLException {
        List<List<Timing>> timings = Lists.map(rounds.get(0), query -> new ArrayList<>());
        for (List<Workload.NamedSql> round : rounds) {
            for (int index = 0; index < round.size(); index++) {
                timings.get(index).add(run(round.get(index)));
            }
        }
        return timings;
    }

    private Timing run(Workload.NamedSql query) throws SQLException {
        List<Double> millis = new ArrayList<>();
        List<Answer> answers = new ArrayList<>();
        for (Target target : targets) {
            long start = System.nanoTime();
            try {
                answers.add(Answer.of(target.connection(), target.duckText() ? query.duckSql() : query.sql()));
            } catch (SQLException e) {
                throw new SQLException(query.name() + " failed: " + e.getMessage(), e.getSQLState(), e);
            }
            millis.add((System.nanoTime() - start) / 1e6);
        }
        answers.forEach(answer -> answer.check(answers.get(0), query));
        return new Timing(query.name(), millis);
    }

    /** Returns the median of one query's times in the rounds that follow the warm-ups. */
    static Timing warmMedian(List<Timing> rounds, int warmUps) {
        return median(rounds.get(0).name(), rounds.subList(warmUps, rounds.size()));
    }

    static Timing median(String name, List<Timing> timings) {
        return average(name, timings, times -> median(times.toArray()));
    }

    static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    static Timing geometricMean(List<Timing> timings) {
        return average(
                "geometric mean",
                timings,
                times -> Math.exp(times.map(Math::log).average().orElseThrow()));
    }

    private static Timing average(String name, List<Timing> timings, ToDoubleFunction<DoubleStream> average) {
        return new Timing(
                name,
                Lists.generate(
                        timings.get(0).millis().size(),
                        target -> average.applyAsDouble(timings.stream()
                                .mapToDouble(timing -> timing.millis().get(target)))));
    }
}
