package org.axialcube.examples;

import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.apache.calcite.adapter.java.ReflectiveSchema;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.schema.SchemaPlus;
import org.axialcube.jdbc.AxialSchemaFactory;

/** Joins a cube to another adapter's table, in a plain Calcite connection. It reads {@link QuickStart}'s database. */
public final class Federation {
    static final String SQL = """
            SELECT t.region, s.revenue, t.revenue AS target
            FROM (SELECT region, SUM(revenue) AS revenue
                  FROM warehouse.sales JOIN warehouse.store USING (store_id)
                  GROUP BY region) s
            JOIN budget.targets t ON t.region = s.region
            ORDER BY t.region""";

    private Federation() {}

    /** A row of the other table. */
    public static final class Target {
        public final String region;
        public final int revenue;

        Target(String region, int revenue) {
            this.region = region;
            this.revenue = revenue;
        }
    }

    /** The other schema, which Calcite reads by reflection. */
    public static final class Budget {
        public final Target[] targets = {new Target("North", 20), new Target("South", 15)};
    }

    public static void main(String[] arguments) throws SQLException {
        run(Path.of(arguments[0]), System.out);
    }

    static Connection connect(Path directory) throws SQLException {
        Connection connection = DriverManager.getConnection("jdbc:calcite:lex=JAVA");
        SchemaPlus root = connection.unwrap(CalciteConnection.class).getRootSchema();
        root.add("warehouse", new AxialSchemaFactory().create(root, "warehouse", Map.of("directory", directory)));
        root.add("budget", new ReflectiveSchema(new Budget()));
        return connection;
    }

    static void run(Path directory, PrintStream out) throws SQLException {
        try (Connection connection = connect(directory);
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(SQL)) {
            while (rows.next()) {
                out.println(rows.getString(1) + " sold " + rows.getBigDecimal(2) + " against " + rows.getInt(3));
            }
        }
    }
}
