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
import org.axialcube.jdbc.SharedDatabase;

/** A plan for one region, made on the warehouse's own facts without copying or touching them, and set beside its figures. */
public final class WhatIf {
    private static final String PLAN_AGAINST_ACTUAL = """
            WITH plan AS (SELECT city, SUM(revenue) AS revenue FROM sales JOIN store USING (store_id) GROUP BY 1),
                 actual AS (SELECT city, SUM(revenue) AS revenue FROM host_sales JOIN host_store USING (store_id) GROUP BY 1)
            SELECT city, COALESCE(actual.revenue, 0), plan.revenue FROM plan LEFT JOIN actual USING (city) ORDER BY 1""";

    private WhatIf() {}

    public static void main(String[] arguments) throws SQLException {
        run(Path.of(arguments[0]), System.out);
    }

    static void run(Path folder, PrintStream out) throws SQLException {
        Path warehouse = folder.resolve("warehouse");
        Path plan = folder.resolve("plan");
        Database.apply(warehouse, SampleChain.MODEL);
        execute(
                warehouse,
                "INSERT INTO store VALUES (1, 'Oslo', 'North'), (2, 'Bergen', 'North'), (3, 'Rome', 'South')");
        execute(
                warehouse,
                "INSERT INTO sales (sale_date, store_id, revenue) VALUES ('2026-03-01', 1, 100), ('2026-03-01', 2, 60), ('2026-03-01', 3, 500)");

        SharedDatabase north = new SharedDatabase(warehouse, plan);
        north.share("store.region = 'North'");
        execute(plan, "UPDATE sales SET revenue = revenue * 1.1 WHERE store_id = 1");
        execute(plan, "INSERT INTO store VALUES (90, 'Tromsø', 'North')");
        execute(
                plan,
                "INSERT INTO sales (sale_date, store_id, revenue) SELECT sale_date, 90, revenue / 2 FROM sales WHERE store_id = 2");
        show("Prices up in Oslo, and a store in Tromsø", plan, out);

        execute(warehouse, "INSERT INTO sales (sale_date, store_id, revenue) VALUES ('2026-03-02', 1, 40)");
        north.refresh();
        show("A day later", plan, out);
    }

    private static void execute(Path database, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:axial:" + database);
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        }
    }

    private static void show(String title, Path plan, PrintStream out) throws SQLException {
        List<String> cities = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection("jdbc:axial:" + plan);
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(PLAN_AGAINST_ACTUAL)) {
            while (rows.next()) {
                cities.add(rows.getString(1) + " " + rows.getLong(2) + " -> " + rows.getLong(3));
            }
        }
        out.println(title + ": " + String.join(", ", cities));
    }
}
