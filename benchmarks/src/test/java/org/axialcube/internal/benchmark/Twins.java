package org.axialcube.internal.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/** The same rows in Axial and in DuckDB. */
record Twins(Connection axial, Connection duck) implements AutoCloseable {
    static Twins of(Workload workload, double scale, Path folder) throws SQLException {
        Connection duck = Engines.duck("", 2);
        workload.generate(duck, scale);
        return new Twins(Engines.axial(Engines.copy(duck, workload.model(), folder), 2), duck);
    }

    /** Whether a query has an ORDER BY outside all parentheses. */
    static boolean isOrdered(String sql) {
        String outer = sql;
        for (String before = ""; !before.equals(outer); outer = outer.replaceAll("\\([^()]*\\)", "")) {
            before = outer;
        }
        return outer.toUpperCase(Locale.ROOT).contains("ORDER BY");
    }

    void assertAgree(String sql, String duckSql, boolean ordered) throws SQLException {
        assertThat(Answer.of(axial, sql).differenceFrom(Answer.of(duck, duckSql), ordered))
                .as(sql)
                .isEmpty();
    }

    /** Whether the plan is one cube query, with no operator above it. */
    boolean isOneCubeQuery(String sql) throws SQLException {
        List<String> lines = Answer.of(axial, "EXPLAIN " + sql).rows().stream()
                .map(row -> (String) row.get(0))
                .toList();
        return lines.get(0).startsWith("CubeQuery") && lines.stream().noneMatch(line -> line.contains("-> "));
    }

    @Override
    public void close() throws SQLException {
        try (axial) {
            duck.close();
        }
    }
}
