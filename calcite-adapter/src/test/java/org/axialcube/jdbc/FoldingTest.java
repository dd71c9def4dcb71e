package org.axialcube.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.Map;
import org.axialcube.Database;
import org.junit.jupiter.api.Test;

class FoldingTest extends ShopTest {
    @Test
    void aStarQueryIsOneCubeQueryThroughToItsLimit() throws SQLException {
        String sql =
                "SELECT upper(s.city), year(date), SUM(revenue * units) AS total FROM store s, sales f LEFT JOIN store t ON t.store_id = supplier_id"
                        + " WHERE s.store_id = f.store_id AND t.region <> 'East' AND units > 0 GROUP BY 1, 2 HAVING COUNT(*) > 1 ORDER BY total DESC LIMIT 5";

        assertThat(rows(sql)).containsExactly("OSLO 2024 50.10");
        assertThat(rows("EXPLAIN " + sql))
                .containsExactly(
                        "CubeQuery sales",
                        "  join: store on store_id",
                        "  left join: store on supplier_id",
                        "  filter: units > 0, store.region <> 'East'",
                        "  group by: upper(store.city), year(CAST(date AS timestamp))",
                        "  aggregates: SUM((revenue * units)), COUNT(*)",
                        "  having: COUNT(*) > 1",
                        "  output: upper(store.city), year(CAST(date AS timestamp)), SUM((revenue * units))",
                        "  order by: SUM((revenue * units)) DESC",
                        "  limit: 5",
                        "  rollup: none, because the cube has none");
    }

    @Test
    void aViewFoldsWithTheQueryThatUsesIt() throws SQLException {
        String sql = "SELECT city, SUM(revenue) FROM north WHERE date > '2024-03-10' GROUP BY city";

        assertThat(rows(sql)).containsExactly("Oslo 20.00");
        assertThat(rows("EXPLAIN " + sql)).startsWith("CubeQuery sales").noneMatch(line -> line.contains("->"));
    }

    @Test
    void whatCannotFoldStaysAboveACubeQueryThatDoesTheRest() throws SQLException {
        String sql = "SELECT date, SUM(SUM(units)) OVER (ORDER BY date) FROM sales GROUP BY date ORDER BY date";

        assertThat(rows(sql)).containsExactly("2024-03-10 1", "2024-03-11 3");
        assertThat(rows("EXPLAIN " + sql))
                .containsSubsequence("Select", "  -> Window", "    -> CubeQuery sales", "      aggregates: SUM(units)");
    }

    @Test
    void aFilterSkipsTheChunksThatHoldNoSelectedMember() throws SQLException {
        Shop.addSales(database, 100_000);

        assertThat(
                        rows(
                                "EXPLAIN ANALYZE SELECT COUNT(paid_at) FROM sales JOIN store USING (store_id) WHERE region = 'South'"))
                .anyMatch(line -> line.matches("  chunks: 1 read, [1-9] skipped \\(1 tiles, 1 facts\\)"));
    }

    @Test
    void queriesThatShareAPlanEachGetTheirOwnConstants() throws SQLException {
        Map<String, String> counts =
                Map.of("1", "2", "2", "1", "1.0", "2", "1.5", "0", "'2'", "1", "3000000000", "0", "NULL", "0");

        for (Map.Entry<String, String> count : counts.entrySet()) {
            assertThat(rows("SELECT COUNT(*) FROM sales WHERE store_id = " + count.getKey()))
                    .as(count.getKey())
                    .containsExactly(count.getValue());
        }
        assertThat(rows("SELECT units > 1, COUNT(*) FROM sales GROUP BY units > 1 HAVING units > 1"))
                .containsExactly("true 1");
    }

    @Test
    void aPlanDoesNotOutliveItsModel() throws SQLException {
        assertThat(rows("SELECT * FROM store WHERE store_id = 1")).containsExactly("1 Oslo North");

        Database.apply(directory, Shop.MODEL.replace("city: varchar,", "open: boolean default true, city: varchar,"));

        assertThat(rows("SELECT * FROM store WHERE store_id = 1")).containsExactly("1 true Oslo North");
    }
}
