package org.axialcube.examples;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.List;
import org.axialcube.Database;
import org.axialcube.Query;
import org.axialcube.Transaction;

/** Creates a cube, loads a few rows, and asks one question through the Java API and then through JDBC. */
public final class QuickStart {
    private static final String MODEL = """
            dimensions:
              store:
                key: store_id
                columns: {store_id: integer, city: varchar, region: varchar}
                hierarchy: [region, city]
            cubes:
              sales:
                time: sale_date
                dimensions:
                  sale_date: date
                  store_id: references store
                measures:
                  revenue: decimal(12,2)
            """;

    private QuickStart() {}

    public static void main(String[] arguments) throws SQLException {
        run(Path.of(arguments[0]), System.out);
    }

    static void run(Path directory, PrintStream out) throws SQLException {
        Database database = Database.apply(directory, MODEL);
        try (Transaction transaction = database.begin()) {
            transaction.load(
                    "store",
                    List.of(List.of(1, "Oslo", "North"), List.of(2, "Bergen", "North"), List.of(3, "Rome", "South")));
            transaction.load(
                    "sales",
                    List.of(
                            List.of(LocalDate.of(2025, 3, 1), 1, new BigDecimal("19.90")),
                            List.of(LocalDate.of(2025, 3, 1), 2, new BigDecimal("5.10")),
                            List.of(LocalDate.of(2025, 3, 2), 3, new BigDecimal("12.00"))));
            transaction.commit();
        }

        out.println(database.query(Query.from("sales").groupBy("store.region").sum("revenue")));

        String sql = "SELECT region, SUM(revenue) FROM sales JOIN store USING (store_id) GROUP BY 1 ORDER BY 1";
        try (Connection connection = DriverManager.getConnection("jdbc:axial:" + directory);
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            while (rows.next()) {
                out.println(rows.getString(1) + " " + rows.getBigDecimal(2));
            }
        }
    }
}
