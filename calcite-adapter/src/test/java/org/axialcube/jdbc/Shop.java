package org.axialcube.jdbc;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.axialcube.Database;
import org.axialcube.Transaction;

/** A small warehouse, and ways to ask it things. */
final class Shop {
    static final String MODEL = """
            dimensions:
              store:
                key: store_id
                columns: {store_id: integer, city: varchar, region: varchar}
                hierarchy: [region]
            cubes:
              sales:
                time: date
                dimensions: {date: date, store_id: references store, supplier_id: references store}
                measures:
                  units: smallint
                  revenue: decimal(12,2)
                details: {paid_at: timestamp}
            views:
              north: SELECT date, city, revenue FROM sales JOIN store USING (store_id) WHERE region = 'North'
            """;

    private Shop() {}

    static Database create(Path directory) {
        Database database = Database.apply(directory, MODEL);
        load(database, "store", List.of(List.of(1, "Oslo", "North"), List.of(2, "Rome", "South")));
        load(
                database,
                "sales",
                List.of(
                        List.of("2024-03-10", 1, 2, 1, "10.10", "2024-03-10 02:30:00.000001"),
                        List.of("2024-03-11", 1, 1, 2, "20.00", "2024-03-11 09:00"),
                        Arrays.asList("2024-03-11", 2, 1, 0, null, null)));
        return database;
    }

    /** Adds so many sales over a year, in store 1, the nth of which has a revenue of n cents. */
    static void addSales(Database database, int count) {
        LocalDate first = LocalDate.of(2025, 1, 1);
        load(
                database,
                "sales",
                () -> IntStream.rangeClosed(1, count)
                        .<List<?>>mapToObj(n ->
                                Arrays.asList(first.plusDays(n % 365), 1, 1 + n % 2, 1, BigDecimal.valueOf(n, 2), null))
                        .iterator());
    }

    static void load(Database database, String table, Iterable<List<?>> rows) {
        try (Transaction transaction = database.begin()) {
            transaction.load(table, rows);
            transaction.commit();
        }
    }

    static List<String> rows(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            return rows(statement.executeQuery(sql));
        }
    }

    /** Each row as text: the named columns, or else all of them. */
    static List<String> rows(ResultSet result, String... labels) throws SQLException {
        List<String> rows = new ArrayList<>();
        while (result.next()) {
            StringJoiner row = new StringJoiner(" ");
            for (int column = 1;
                    column
                            <= (labels.length > 0
                                    ? labels.length
                                    : result.getMetaData().getColumnCount());
                    column++) {
                row.add(labels.length > 0 ? result.getString(labels[column - 1]) : result.getString(column));
            }
            rows.add(row.toString());
        }
        return rows;
    }
}
