package org.axialcube.internal.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import org.axialcube.internal.work.Execution;
import org.axialcube.internal.work.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** For a long run, give {@code -Dstars=N}, and perhaps {@code -DfirstSeed=N}. */
class RandomQueriesTest {
    private static final int QUERIES_PER_STAR = 200;

    @TempDir
    Path folder;

    private final Queue<String> differences = new ConcurrentLinkedQueue<>();
    private final LongAdder compared = new LongAdder();
    private final LongAdder withRows = new LongAdder();
    private final LongAdder declined = new LongAdder();

    @Test
    void randomQueriesOfRandomStarsGiveDuckDbsAnswers() {
        int first = Integer.getInteger("firstSeed", 0);

        new Workers().map(Execution.defaultThreads(), Integer.getInteger("stars", 10), star -> compare(first + star));

        System.out.printf(
                "%d queries compared, %d with several rows; DuckDB could not answer %d more%n",
                compared.sum(), withRows.sum(), declined.sum());
        assertThat(String.join("\n", differences)).isEmpty();
        assertThat(withRows.sum()).isGreaterThan(compared.sum() / 3);
    }

    private int compare(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomStar star = new RandomStar(random);
        RandomQueries queries = new RandomQueries(random, star);
        try (Twins twins = star.load(folder.resolve("star" + seed))) {
            for (int asked = 0; asked < QUERIES_PER_STAR && differences.size() < 20; ) {
                asked += compare(twins, queries.next(), seed) ? 1 : 0;
                assertThat(declined.sum())
                        .as("queries that DuckDB could not answer")
                        .isLessThan(20 + compared.sum() / 100);
            }
        } catch (SQLException e) {
            throw new AssertionError("seed " + seed, e);
        }
        return seed;
    }

    private boolean compare(Twins twins, String sql, int seed) {
        Answer expected;
        try {
            expected = Answer.of(twins.duck(), sql);
        } catch (SQLException e) {
            declined.increment();
            return false;
        }
        Optional<String> difference;
        try {
            difference = Answer.of(twins.axial(), sql).differenceFrom(expected, Twins.isOrdered(sql));
        } catch (SQLException e) {
            difference = Optional.of(e.getMessage());
        }
        difference.ifPresent(found -> differences.add("seed " + seed + ": " + sql + "\n    " + found));
        withRows.add(expected.rows().size() > 1 ? 1 : 0);
        compared.increment();
        return true;
    }
}
