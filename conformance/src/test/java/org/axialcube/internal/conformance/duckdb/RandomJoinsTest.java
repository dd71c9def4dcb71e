package org.axialcube.internal.conformance.duckdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.WorkerPool;
import org.axialcube.internal.conformance.Answer;
import org.axialcube.internal.conformance.EnginePair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compares random joins, subqueries, unions and windows over several cubes with DuckDB. {@code -Djoins=N} compares at least
 * so many, and {@code -DfirstSeed=N} chooses others.
 */
class RandomJoinsTest {
    private static final int QUERIES_PER_SEED = 100;

    /** The plans of the first seeds are searched for rewrites. */
    private static final int EXPLAINED_SEEDS = 8;

    private static final String LITTLE_MEMORY = "memory=1m";

    /** How each rewrite shows in EXPLAIN ANALYZE, when its lines are joined into one. */
    private static final Map<String, String> REWRITES = Map.of(
            "semi join", "Join semi",
            "anti join", "Join anti",
            "mark join", "Join mark",
            "lookup", "(?i)lookup",
            "aggregate below a join", "Join[^>]*> CubeQuery[^>]*aggregates:",
            "aggregate below a union", "Aggregate[^>]*> Union[^>]*> CubeQuery[^>]*aggregates:",
            "sideways filter", "filter from joins",
            "shared plan", "Shared 1, as above",
            "rollup below a join", "Join.*rollup: by_");

    @TempDir
    Path folder;

    private final Queue<String> differences = new ConcurrentLinkedQueue<>();
    private final Queue<String> refusals = new ConcurrentLinkedQueue<>();
    private final LongAdder compared = new LongAdder();
    private final LongAdder withRows = new LongAdder();
    private final LongAdder declined = new LongAdder();
    private final Map<String, Long> reached = new ConcurrentSkipListMap<>();

    @Test
    void randomJoinsGiveDuckDbsAnswersWithRewritesOnAndOffAndInLittleMemory() {
        int[] seeds = TestSize.seeds((TestSize.of("joins", 100, 1_200) - 1) / QUERIES_PER_SEED + 1);
        new WorkerPool().map(Execution.defaultThreads(), seeds.length, index -> compare(seeds[index]));

        System.out.printf(
                "%d answers compared, %d with several rows; DuckDB could not give %d more; %d refused in 1 MB. Plans with: %s%n",
                compared.sum(), withRows.sum(), declined.sum(), refusals.size(), reached);
        assertThat(String.join("\n", differences)).isEmpty();
        assertThat(refusals).as("refusals for want of memory").hasSizeLessThanOrEqualTo(2 + seeds.length * 2);
        // A small run, such as the replay of one seed, need not reach everything.
        if (seeds.length >= EXPLAINED_SEEDS) {
            assertThat(withRows.sum()).isGreaterThan(compared.sum() / 2);
            assertThat(reached.keySet())
                    .containsAll(REWRITES.keySet())
                    .contains("inner for outer join", "decorrelation");
        }
    }

    /** A third of the seeds have a cube that is too large to hash, group or sort in 1 MB. */
    private int compare(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomTables tables = new RandomTables(random, seed % 3 == 0 ? 15_000 : 2_500);
        try {
            Map<String, Answer> expected = askDuckDb(tables, new RandomJoins(random, tables));
            Path directory = tables.inAxial(Files.createDirectory(folder.resolve("tables" + seed)));
            String url = "jdbc:axial:" + directory + "?threads=2&";
            try (Connection rewriting = DriverManager.getConnection(url + "rewrites=on");
                    Connection plain = DriverManager.getConnection(url + "rewrites=off");
                    Connection small = DriverManager.getConnection(url + LITTLE_MEMORY)) {
                for (Map.Entry<String, Answer> query : expected.entrySet()) {
                    boolean right = agrees(rewriting, "rewrites=on", query, seed);
                    right &= agrees(plain, "rewrites=off", query, seed);
                    agrees(small, LITTLE_MEMORY, query, seed);
                    if (right && seed < Integer.getInteger("firstSeed", 0) + EXPLAINED_SEEDS) {
                        noteRewrites(
                                Answer.of(rewriting, "EXPLAIN ANALYZE " + query.getKey())
                                        .rows()
                                        .toString(),
                                Answer.of(plain, "EXPLAIN " + query.getKey())
                                        .rows()
                                        .toString());
                    }
                    withRows.add(query.getValue().rows().size() > 1 ? 1 : 0);
                    compared.increment();
                }
            }
        } catch (SQLException | IOException | RuntimeException e) {
            throw new AssertionError("seed " + seed + "\n" + String.join("\n", differences), e);
        }
        return seed;
    }

    /** Returns queries with their answers. Few of those that have no rows are kept. */
    private Map<String, Answer> askDuckDb(RandomTables tables, RandomJoins queries) throws SQLException {
        Map<String, Answer> answers = new LinkedHashMap<>();
        for (int failures = 0; answers.size() < QUERIES_PER_SEED; failures++) {
            try (Connection duck = tables.inDuckDb()) {
                for (int drawn = 0; answers.size() < QUERIES_PER_SEED; drawn++) {
                    String sql = queries.next();
                    Answer answer = Answer.of(duck, sql);
                    if (!answer.rows().isEmpty() || drawn % 3 == 0) {
                        answers.put(sql, answer);
                    }
                }
            } catch (SQLException e) {
                // DuckDB is started again, since it answers nothing more after an internal error.
                declined.increment();
                if (failures > QUERIES_PER_SEED / 10) {
                    throw e;
                }
            }
        }
        return answers;
    }

    private boolean agrees(Connection axial, String option, Map.Entry<String, Answer> query, int seed) {
        String sql = query.getKey();
        String where = "seed " + seed + ", " + option + ": " + sql + "\n    ";
        try {
            Optional<String> difference =
                    Answer.of(axial, sql).differenceFrom(query.getValue(), EnginePair.isOrdered(sql));
            difference.ifPresent(found -> differences.add(where + found));
            return difference.isEmpty();
        } catch (SQLException e) {
            boolean tolerated = option.equals(LITTLE_MEMORY) && "53200".equals(e.getSQLState());
            (tolerated ? refusals : differences).add(where + e.getMessage());
            return false;
        }
    }

    /** Counts what a query's plan has only when rewrites are on. */
    private void noteRewrites(String rewritten, String plain) {
        REWRITES.forEach((name, sign) -> note(name, sign, rewritten, plain));
        note("inner for outer join", "Join (left|full)", plain, rewritten);
        note("decorrelation", "subquery ->", plain, rewritten);
    }

    private void note(String name, String sign, String with, String without) {
        Predicate<String> shows = Pattern.compile(sign).asPredicate();
        if (shows.test(with) && !shows.test(without)) {
            reached.merge(name, 1L, Long::sum);
        }
    }
}
