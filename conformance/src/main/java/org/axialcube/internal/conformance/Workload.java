package org.axialcube.internal.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.ModelReader;
import org.axialcube.internal.value.Lists;

/**
 * A model, a way to make its rows in DuckDB, and queries that run unchanged in both engines. The rows come from the
 * workload's {@code generate.sql}, except for {@code tpcds} and {@code tpch}, whose queries {@link TpcQueries} reads.
 */
public record Workload(String name) {
    private static final String SUMMARY = "summary";
    private static final Pattern NESTING_OR_ORDER = Pattern.compile("(?i)[()]|\\bORDER\\s+BY\\b");

    /**
     * A statement, named by the comment before it. Where DuckDB needs another text, as it does to read its summary
     * tables, that is {@code duckSql}.
     */
    public record NamedSql(String name, String sql, String duckSql) {
        public NamedSql(String name, String sql) {
            this(name, sql, sql);
        }

        /** Whether the statement has an ORDER BY outside all parentheses. */
        public boolean isOrdered() {
            int depth = 0;
            for (Matcher found = NESTING_OR_ORDER.matcher(sql); found.find(); ) {
                switch (found.group()) {
                    case "(" -> depth++;
                    case ")" -> depth--;
                    default -> {
                        if (depth == 0) {
                            return true;
                        }
                    }
                }
            }
            return false;
        }
    }

    public Model model() {
        return ModelReader.read(text("model.yaml"), name + "/model.yaml");
    }

    /** The queries, with their own constants. DuckDB's texts read its summary tables. */
    public List<NamedSql> queries() {
        return paired("queries.sql", "summaries.sql");
    }

    /** The queries in {@code SET.sql}. DuckDB's text is the same, unless {@code SET-duckdb.sql} has another. */
    public List<NamedSql> queries(String set) {
        return paired(set + ".sql", set + "-duckdb.sql");
    }

    private List<NamedSql> paired(String file, String duckFile) {
        Map<String, String> rewritten = new HashMap<>();
        if (has(duckFile)) {
            statements(duckFile).forEach(statement -> rewritten.put(statement.name(), statement.sql()));
        }
        return Lists.map(
                statements(file),
                query -> new NamedSql(query.name(), query.sql(), rewritten.getOrDefault(query.name(), query.sql())));
    }

    /** The queries several times over, each time with other constants. The DuckDB has the workload's tables. */
    public List<List<NamedSql>> rounds(int count, Connection duck) throws SQLException {
        List<List<NamedSql>> rounds = new ArrayList<>();
        while (rounds.size() < count) {
            QueryConstants constants = new QueryConstants(text("constants.txt"), rounds.size(), duck);
            rounds.add(Lists.map(
                    queries(),
                    query -> new NamedSql(query.name(), constants.vary(query.sql()), constants.vary(query.duckSql()))));
        }
        return rounds;
    }

    /** The statements that make DuckDB's summary tables. */
    public List<String> summaries() {
        return statements("summaries.sql").stream()
                .filter(statement -> statement.name().equals(SUMMARY))
                .map(NamedSql::sql)
                .toList();
    }

    private List<NamedSql> statements(String file) {
        List<NamedSql> queries = new ArrayList<>();
        String comment = "";
        for (String line : text(file).lines().toList()) {
            if (line.startsWith("--")) {
                comment = line.substring(2).strip();
            } else if (!line.isBlank()) {
                queries.add(new NamedSql(comment, line));
            }
        }
        return queries;
    }

    /** Makes the tables in a DuckDB. */
    public void generate(Connection duck, double scale) throws SQLException {
        switch (name) {
            case "tpcds" -> TpcTables.tpcds(duck, model(), scale);
            case "tpch" -> TpcTables.tpch(duck, model(), scale);
            default -> runScript(duck, scale);
        }
    }

    private void runScript(Connection duck, double scale) throws SQLException {
        try (Statement statement = duck.createStatement()) {
            statement.execute("SET VARIABLE scale = "
                    + BigDecimal.valueOf(scale).stripTrailingZeros().toPlainString());
            // The scripts are in DuckDB's own dialect, where / gives a fraction. The queries are in PostgreSQL's.
            statement.execute("SET integer_division = false");
            statement.execute(text("generate.sql"));
            statement.execute("SET integer_division = true");
        }
    }

    private String resource(String file) {
        return "/workloads/" + name + "/" + file;
    }

    boolean has(String file) {
        return Workload.class.getResource(resource(file)) != null;
    }

    String text(String file) {
        try (InputStream in = Workload.class.getResourceAsStream(resource(file))) {
            if (in == null) {
                throw new IllegalArgumentException("There is no workload " + name + " with a " + file + ".");
            }
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
