package org.axialcube.internal.conformance;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.internal.value.Lists;

/**
 * Reads the queries of TPC-DS and TPC-H, which the build unpacks from Spark's tests jar. It turns Spark's dialect into
 * one text that both engines accept, and that has only one right answer.
 */
public final class TpcQueries {
    private static final int LAST_NUMBER = 99;
    private static final Pattern FINAL_LIMIT = Pattern.compile("(?i)\\s+LIMIT\\s+\\d+$");

    private TpcQueries() {}

    /** Returns the queries of {@code tpcds} or {@code tpch} in order. The DuckDB has the workload's tables. */
    public static List<Workload.NamedSql> read(Workload workload, Connection duck) throws SQLException {
        List<Workload.NamedSql> queries = new ArrayList<>();
        for (int number = 1; number <= LAST_NUMBER; number++) {
            // A few of TPC-DS's queries have two parts.
            for (String name : List.of("q" + number, "q" + number + "a", "q" + number + "b")) {
                if (workload.has(name + ".sql")) {
                    queries.add(withoutTies(new Workload.NamedSql(name, portable(workload.text(name + ".sql"))), duck));
                }
            }
        }
        if (queries.isEmpty()) {
            throw new IllegalStateException("The queries of " + workload.name()
                    + " have not been unpacked from Spark's tests jar. Run mvn clean, and build again.");
        }
        return queries;
    }

    /** Whether a query ends in a LIMIT. {@link #read} has then ordered its rows by every column. */
    public static boolean isTotallyOrdered(Workload.NamedSql query) {
        return FINAL_LIMIT.matcher(query.sql()).find();
    }

    /** Whether a query is TPC-DS's q90, which divides by zero at small scales because no web page passes its filter. */
    public static boolean needsFullScale(Workload.NamedSql query) {
        return query.name().equals("q90");
    }

    private static String portable(String sparkSql) {
        return sparkSql.replaceAll("--.*", "")
                .replace('`', '"')
                .replaceAll("(?i)INTERVAL (\\d+) days", "INTERVAL '$1' DAY")
                // Spark's q30 has an older name for this column.
                .replaceAll("\\bc_last_review_date\\b", "c_last_review_date_sk")
                // The alias in q90 is a reserved word.
                .replace(") at,", ") at1,")
                .replaceAll(";\\s*$", "")
                .strip();
    }

    /** Adds every output column to the ORDER BY of a final LIMIT, which could otherwise keep any of the tied rows. */
    private static Workload.NamedSql withoutTies(Workload.NamedSql query, Connection duck) throws SQLException {
        Matcher limit = FINAL_LIMIT.matcher(query.sql());
        if (!limit.find()) {
            return query;
        }
        try (PreparedStatement statement = duck.prepareStatement(query.sql())) {
            List<String> ordinals =
                    Lists.generate(statement.getMetaData().getColumnCount(), column -> Integer.toString(column + 1));
            return new Workload.NamedSql(
                    query.name(),
                    query.sql().substring(0, limit.start())
                            + (query.isOrdered() ? ", " : " ORDER BY ")
                            + String.join(", ", ordinals)
                            + limit.group());
        }
    }
}
