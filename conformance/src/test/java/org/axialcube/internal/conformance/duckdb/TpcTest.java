package org.axialcube.internal.conformance.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.axialcube.internal.conformance.Answer;
import org.axialcube.internal.conformance.EnginePair;
import org.axialcube.internal.conformance.TpcQueries;
import org.axialcube.internal.conformance.Workload;
import org.axialcube.internal.value.Lists;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Compares the TPC suites and their cliffs with DuckDB: with rollups, without them, and without the rewrites. */
class TpcTest {
    @TempDir
    Path folder;

    @Test
    void tpchGivesDuckDbsAnswers() throws SQLException {
        List<String> withValues =
                compare(new Workload("tpch"), 0.01, 22 + 6, Set.of("q19", "key-in-or", "null-safe-or"));
        assertThat(withValues).hasSizeGreaterThanOrEqualTo(27);
    }

    @Test
    @Tag("long")
    void tpcdsGivesDuckDbsAnswers() throws SQLException {
        List<String> withValues =
                compare(new Workload("tpcds"), 0.1, 103 + 4, Set.of("q1", "q10", "q13", "q35", "q48"));
        assertThat(withValues).hasSizeGreaterThanOrEqualTo(80);
    }

    /**
     * Checks every query, and returns the names of those whose answers hold more than NULLs and zeros.
     *
     * @param needRewrites the queries that take quadratic time without the rewrites, and so are not run that way
     */
    private List<String> compare(Workload workload, double scale, int count, Set<String> needRewrites)
            throws SQLException {
        List<String> withValues = new ArrayList<>();
        try (EnginePair engines = EnginePair.of(workload, scale, folder);
                Connection asWritten =
                        DriverManager.getConnection("jdbc:axial:" + folder.resolve("axial") + "?rewrites=off")) {
            List<Workload.NamedSql> queries =
                    Lists.concat(TpcQueries.read(workload, engines.duck()), workload.queries("cliffs"));
            assertThat(queries).hasSize(count);
            assertAll(queries.stream().<Executable>map(query -> () -> {
                if (TpcQueries.needsFullScale(query)) {
                    assertDividesByZero(query, List.of(engines.duck(), engines.axial(), asWritten));
                    return;
                }
                Answer expected = Answer.of(engines.duck(), query.duckSql());
                assertAgrees(query, expected, engines.axial(), "with rollups");
                assertAgrees(query, expected, engines.withoutRollups(), "without rollups");
                if (!needRewrites.contains(query.name())) {
                    assertAgrees(query, expected, asWritten, "without rewrites");
                }
                if (hasValues(expected)) {
                    withValues.add(query.name());
                }
            }));
        }
        return withValues;
    }

    private static void assertAgrees(Workload.NamedSql query, Answer expected, Connection axial, String how) {
        String description = query.name() + " " + how;
        Answer found = assertDoesNotThrow(() -> Answer.of(axial, query.sql()), description);
        assertThat(found.differenceFrom(expected, TpcQueries.isTotallyOrdered(query)))
                .as(description)
                .isEmpty();
    }

    private static void assertDividesByZero(Workload.NamedSql query, List<Connection> connections) {
        for (Connection connection : connections) {
            assertThatThrownBy(() -> Answer.of(connection, query.sql()), query.name())
                    .hasMessageContaining("by zero");
        }
    }

    private static boolean hasValues(Answer answer) {
        return answer.rows().stream()
                .flatMap(List::stream)
                .anyMatch(value -> value != null && !(value instanceof Number number && number.doubleValue() == 0));
    }
}
