package org.axialcube.internal.benchmark;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Times queries in both engines, turn about, so that a noisy machine slows both alike. */
final class Race {
    /** The median times of one query, in milliseconds. */
    record Lap(String name, double axial, double duck) {}

    private final Connection axial;
    private final Connection duck;

    Race(Connection axial, Connection duck) {
        this.axial = axial;
        this.duck = duck;
    }

    /** Runs every query in each round. Every answer that is timed is also checked. */
    List<Lap> run(List<Workload.Question> questions, int warmUps, int rounds) throws SQLException {
        double[][][] millis = new double[questions.size()][2][rounds];
        for (int round = -warmUps; round < rounds; round++) {
            for (int index = 0; index < questions.size(); index++) {
                Workload.Question question = questions.get(index);
                long start = System.nanoTime();
                Answer found = Answer.of(axial, question.sql());
                long middle = System.nanoTime();
                Answer expected = Answer.of(duck, question.sql());
                long end = System.nanoTime();
                found.differenceFrom(expected, false).ifPresent(difference -> {
                    throw new IllegalStateException("The answers to " + question.name() + " differ: " + difference);
                });
                if (round >= 0) {
                    millis[index][0][round] = (middle - start) / 1e6;
                    millis[index][1][round] = (end - middle) / 1e6;
                }
            }
        }
        return IntStream.range(0, questions.size())
                .mapToObj(index ->
                        new Lap(questions.get(index).name(), median(millis[index][0]), median(millis[index][1])))
                .toList();
    }

    static Lap median(String name, List<Lap> laps) {
        return new Lap(
                name,
                median(laps.stream().mapToDouble(Lap::axial).toArray()),
                median(laps.stream().mapToDouble(Lap::duck).toArray()));
    }

    private static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    static Lap geometricMean(List<Lap> laps) {
        return new Lap("geometric mean", geometricMean(laps, Lap::axial), geometricMean(laps, Lap::duck));
    }

    private static double geometricMean(List<Lap> laps, ToDoubleFunction<Lap> time) {
        return Math.exp(laps.stream()
                .mapToDouble(lap -> Math.log(time.applyAsDouble(lap)))
                .average()
                .orElseThrow());
    }
}
