package org.axialcube.internal.benchmark;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;

/** Measures how many queries a second several clients get answered, each on a connection of its own. */
final class Crowd {
    static final int CLIENTS = 8;

    private final Loading loading;
    private final List<Workload.Question> questions;
    private final Map<Workload.Question, Answer> expected = new HashMap<>();

    Crowd(Loading loading, List<Workload.Question> questions) throws SQLException {
        this.loading = loading;
        this.questions = questions;
        try (Connection duck = loading.connect(Setup.SUMMARIES)) {
            for (Workload.Question question : questions) {
                expected.put(question, Answer.of(duck, question.ofSummaries()));
            }
        }
    }

    /**
     * The clients take the queries in turn. When the time is up they finish the round that they are in, so every setup
     * has had the same mix. Each query's last answer is checked once the clock has stopped.
     */
    double queriesPerSecond(Setup setup, int roundSize, Duration time) throws InterruptedException, ExecutionException {
        Map<Workload.Question, Answer> found = new ConcurrentHashMap<>();
        AtomicInteger taken = new AtomicInteger();
        long start = System.nanoTime();
        IntUnaryOperator advance =
                next -> next % roundSize == 0 && System.nanoTime() - start > time.toNanos() ? next : next + 1;
        Callable<Boolean> client = () -> {
            try (Connection connection = loading.connect(setup)) {
                for (int next = take(taken, advance); next >= 0; next = take(taken, advance)) {
                    Workload.Question question = questions.get(next % questions.size());
                    found.put(
                            question,
                            Answer.of(connection, setup == Setup.SUMMARIES ? question.ofSummaries() : question.sql()));
                }
            }
            return true;
        };
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        try {
            for (Future<Boolean> finished : threads.invokeAll(Collections.nCopies(CLIENTS, client))) {
                finished.get();
            }
        } finally {
            threads.shutdown();
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        found.forEach((question, answer) -> answer.check(requireNonNull(expected.get(question)), question));
        return taken.get() / seconds;
    }

    /** The number of the next query, or -1 if there is to be none. */
    private static int take(AtomicInteger taken, IntUnaryOperator advance) {
        synchronized (taken) {
            int next = taken.get();
            return taken.updateAndGet(advance) == next ? -1 : next;
        }
    }
}
