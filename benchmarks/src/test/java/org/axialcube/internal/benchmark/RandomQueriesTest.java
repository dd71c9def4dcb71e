package org.axialcube.internal.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** For a long run, give {@code -Dstars=N}, and perhaps {@code -DfirstSeed=N}. */
class RandomQueriesTest {
    private static final int QUERIES_PER_STAR = 200;

    @Test
    void randomQueriesOfRandomStarsGiveDuckDbsAnswers(@TempDir Path folder) throws SQLException {
        int first = Integer.getInteger("firstSeed", 0);
        List<String> differences = new ArrayList<>();
        int compared = 0;
        int withRows = 0;
        int declined = 0;
        for (int seed = first; seed < first + Integer.getInteger("stars", 12) && differences.size() < 20; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            RandomStar star = new RandomStar(random);
            RandomQueries queries = new RandomQueries(random, star);
            try (Twins twins = star.load(folder.resolve("star" + seed))) {
                for (int asked = 0; asked < QUERIES_PER_STAR; ) {
                    String sql = queries.next();
                    Optional<Answer> expected = ask(twins.duck(), sql);
                    declined += expected.isEmpty() ? 1 : 0;
                    if (expected.isPresent()) {
                        String place = "seed " + seed + ": " + sql + "\n    ";
                        difference(twins.axial(), sql, expected.get())
                                .ifPresent(difference -> differences.add(place + difference));
                        withRows += expected.get().rows().size() > 1 ? 1 : 0;
                        asked++;
                        compared++;
                    }
                    assertThat(declined)
                            .as("queries that DuckDB could not answer")
                            .isLessThan(20 + compared / 20);
                }
            }
        }
        System.out.printf(
                "%d queries compared, %d with several rows; DuckDB could not answer %d more%n",
                compared, withRows, declined);

        assertThat(String.join("\n", differences)).isEmpty();
        assertThat(withRows).isGreaterThan(compared / 3);
    }

    private static Optional<Answer> ask(Connection duck, String sql) {
        try {
            return Optional.of(Answer.of(duck, sql));
        } catch (SQLException e) {
            return Optional.empty();
        }
    }

    private static Optional<String> difference(Connection axial, String sql, Answer expected) {
        try {
            return Answer.of(axial, sql).differenceFrom(expected, Twins.isOrdered(sql));
        } catch (SQLException e) {
            return Optional.of(e.getMessage());
        }
    }
}
