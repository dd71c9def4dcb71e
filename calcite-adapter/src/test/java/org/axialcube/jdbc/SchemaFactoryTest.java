package org.axialcube.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaFactoryTest extends ShopTest {
    private Connection calcite() throws SQLException {
        Properties options = new Properties();
        options.setProperty("caseSensitive", "false");
        options.setProperty("schemaFactory", AxialSchemaFactory.class.getName());
        options.setProperty("schema.directory", directory.toString());
        return DriverManager.getConnection("jdbc:calcite:", options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            true  @ SELECT region, COUNT(*), SUM(revenue), MAX("date") FROM sales JOIN store USING (store_id) WHERE units IN (0, 1, 2) GROUP BY region ORDER BY 1 DESC LIMIT 5
            true  @ SELECT a.city, b.city, SUM(units * 2) FROM store a, store b, sales s WHERE a.store_id = s.store_id AND b.store_id = supplier_id GROUP BY a.city, b.city ORDER BY 1, 2
            true  @ SELECT COUNT(DISTINCT city) FROM north WHERE "date" > DATE '2024-03-01' AND city <> 'Rome'
            true  @ SELECT COUNT(*) FROM sales WHERE revenue > 10.1
            false @ SELECT UPPER(city), units FROM sales LEFT JOIN store USING (store_id) WHERE city LIKE 'O%' ORDER BY 2
            false @ SELECT units, SUM(units) OVER (ORDER BY units) FROM sales ORDER BY 1
            false @ SELECT COUNT(*) FROM sales a, sales b WHERE a.units < b.units
            """)
    void aPlainCalciteConnectionFoldsWhatItUnderstandsAndGivesTheSameRows(boolean folds, String sql)
            throws SQLException {
        try (Connection plain = calcite()) {
            assertThat(Shop.rows(plain, sql)).isEqualTo(rows(sql)).isNotEmpty();
            String plan = Shop.rows(plain, "EXPLAIN PLAN FOR " + sql).get(0);
            assertThat(plan.startsWith("CubeRel(plan=[CubeQuery")).as(plan).isEqualTo(folds);
        }
    }

    @Test
    void itSeesEachNewSnapshot() throws SQLException {
        try (Connection plain = calcite();
                PreparedStatement count = plain.prepareStatement("SELECT COUNT(*) FROM sales WHERE units > ?")) {
            count.setInt(1, 0);
            assertThat(Shop.rows(count.executeQuery())).containsExactly("2");

            Shop.addSales(database, 5);

            assertThat(Shop.rows(count.executeQuery())).containsExactly("7");
        }
    }
}
