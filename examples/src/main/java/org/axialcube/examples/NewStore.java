package org.axialcube.examples;

import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.axialcube.Database;

/** A store's life through JDBC: it sells before head office has heard of it, is entered, and moves to another region. */
public final class NewStore {
    private static final String BY_REGION = """
            SELECT COALESCE(region, 'unknown'), SUM(revenue)
            FROM sales LEFT JOIN store USING (store_id)
            GROUP BY 1 ORDER BY 1""";

    private NewStore() {}

    public static void main(String[] arguments) throws SQLException {
        run(Path.of(arguments[0]), System.out);
    }

    static void run(Path directory, PrintStream out) throws SQLException {
        Database.apply(directory, SampleChain.MODEL);
        String url = "jdbc:axial:" + directory;
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.executeUpdate("INSERT INTO store VALUES (1, 'Oslo', 'North')");
            statement.executeUpdate("INSERT INTO sales (sale_date, store_id, revenue) VALUES ('2026-03-01', 1, 100)");
            connection.commit();
            connection.setAutoCommit(true);

            statement.executeUpdate("INSERT INTO sales (sale_date, store_id, revenue) VALUES ('2026-03-02', 2, 40)");
            out.println(statement.getWarnings().getMessage());
            show("Its first day", statement, out);

            statement.executeUpdate("INSERT INTO store VALUES (2, 'Reykjavik', 'North')");
            show("Once it is entered", statement, out);

            statement.executeUpdate("UPDATE store SET region = 'Islands' WHERE store_id = 2");
            show("After it has moved", statement, out);
        }
        try (Connection past = DriverManager.getConnection(url + "?snapshot=4");
                Statement statement = past.createStatement()) {
            show("As it was before the move", statement, out);
        }
    }

    private static void show(String title, Statement statement, PrintStream out) throws SQLException {
        List<String> totals = new ArrayList<>();
        try (ResultSet rows = statement.executeQuery(BY_REGION)) {
            while (rows.next()) {
                totals.add(rows.getString(1) + " " + rows.getBigDecimal(2));
            }
        }
        out.println(title + ": " + String.join(", ", totals));
    }
}
