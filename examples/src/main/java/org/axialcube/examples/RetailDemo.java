package org.axialcube.examples;

import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.axialcube.Database;
import org.axialcube.Transaction;

/** The tour that {@code axial demo} gives: build a warehouse, query it, let it grow, and query it again. */
public final class RetailDemo {
    /** Shows a result. */
    public interface Display {
        void show(ResultSet rows) throws SQLException;
    }

    private static final LocalDate FIRST_DAY = LocalDate.of(2025, 1, 1);
    private static final int DAYS = 365;
    private static final int WARM_UP_RUNS = 30;

    private static final String SLICE = """
            SELECT region, COUNT(*) AS sales, SUM(revenue) AS revenue
            FROM sales JOIN store USING (store_id)
            WHERE sale_date = DATE '2025-12-31'
            GROUP BY region ORDER BY region""";

    private static final String DICE = """
            SELECT city, category, SUM(revenue) AS revenue
            FROM sales JOIN store USING (store_id) JOIN product USING (product_id)
            WHERE region = 'North' AND department = 'Dairy' AND channel <> 'till'
              AND sale_date BETWEEN DATE '2025-10-01' AND DATE '2025-12-31'
            GROUP BY city, category ORDER BY revenue DESC""";

    private static final String ROLL_UP = """
            SELECT YEAR(sale_date) AS year, region, COUNT(*) AS sales, SUM(revenue) AS revenue
            FROM sales JOIN store USING (store_id)
            GROUP BY year, region ORDER BY year, region""";

    private final Path directory;
    private final PrintStream out;
    private final Display display;

    public RetailDemo(Path directory, PrintStream out, Display display) {
        this.directory = directory;
        this.out = out;
        this.display = display;
    }

    public void run() throws SQLException {
        Database database = Database.apply(directory, SampleChain.MODEL);
        write(database, "Loading a year of sales", transaction -> {
            transaction.load("store", SampleChain.stores());
            transaction.load("product", SampleChain.products());
            transaction.load("sales", SampleChain.sales(FIRST_DAY, DAYS, SampleChain.STORES));
        });
        try (Connection connection = DriverManager.getConnection("jdbc:axial:" + directory);
                Statement statement = connection.createStatement()) {
            ask(
                    statement,
                    "The cube",
                    "SELECT COUNT(*) AS facts, MIN(sale_date) AS first, MAX(sale_date) AS last FROM sales");
            ask(statement, "A slice: one day", SLICE);
            ask(statement, "A dice: one region, one department, one quarter, online", DICE);
            ask(statement, "A roll-up: every fact, by year and region", ROLL_UP);

            int newStore = SampleChain.STORES + 1;
            write(database, "Adding New Year's Day, and a store in a new region", transaction -> {
                transaction.load("store", List.of(List.of(newStore, "Reykjavik", "Islands")));
                transaction.load("sales", SampleChain.sales(FIRST_DAY.plusDays(DAYS), 1, newStore));
            });
            ask(statement, "The roll-up again, on the same connection", ROLL_UP);
        }
    }

    private void write(Database database, String title, Consumer<Transaction> changes) {
        out.println("== " + title);
        long start = System.nanoTime();
        try (Transaction transaction = database.begin()) {
            changes.accept(transaction);
            transaction.commit();
        }
        out.printf(Locale.ROOT, "Committed in %,.0f ms.%n%n", millisSince(start));
    }

    private void ask(Statement statement, String title, String sql) throws SQLException {
        out.printf("== %s%n%s%n%n", title, sql);
        double first = time(statement, sql);
        for (int run = 0; run < WARM_UP_RUNS; run++) {
            time(statement, sql);
        }
        double warm = time(statement, sql);
        try (ResultSet rows = statement.executeQuery(sql)) {
            display.show(rows);
        }
        out.printf(
                Locale.ROOT,
                "%,.1f ms after %d runs; %,.0f ms the first time. No result is cached.%n%n",
                warm,
                WARM_UP_RUNS,
                first);
    }

    private static double time(Statement statement, String sql) throws SQLException {
        long start = System.nanoTime();
        try (ResultSet rows = statement.executeQuery(sql)) {
            while (rows.next()) {
                rows.getObject(1);
            }
        }
        return millisSince(start);
    }

    private static double millisSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }
}
