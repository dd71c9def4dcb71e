package org.axialcube.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axialcube.internal.database.maintenance.Tuning;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.database.transaction.WriteTransaction;
import org.axialcube.internal.sql.planner.SqlEngine;
import org.axialcube.internal.sql.session.WorkloadCapture;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Answers that are easy to get subtly wrong, with their right values. It needs no other database. */
class AnswersTest extends ShopTest {
    @TestFactory
    Stream<DynamicTest> eachQueryGivesItsAnswer() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/answers.sql")).stream()
                .filter(line -> line.startsWith("SELECT"))
                .map(line -> line.split("; -- ", 2))
                .map(parts -> DynamicTest.dynamicTest(
                        parts[0],
                        () -> assertThat(answer(parts[0])).as(parts[0]).isEqualTo(parts[1])));
    }

    private String answer(String sql) {
        try {
            return String.join(" | ", rows(sql));
        } catch (SQLException e) {
            return "error " + e.getSQLState();
        }
    }

    @Test
    void everyPriceFallsInItsOwnBucketOfFiveCents() throws SQLException {
        Shop.addSales(database, 5000);

        assertThat(rows("SELECT floor(revenue / 0.05) FROM sales WHERE date >= '2025-01-01' ORDER BY revenue"))
                .isEqualTo(IntStream.rangeClosed(1, 5000)
                        .mapToObj(cents -> (cents / 5) + ".0")
                        .toList());
    }

    @Test
    void aNameMayStartWithTheDatabasesOwn() throws SQLException {
        String store = "\"" + directory.getFileName() + "\".public.store";

        assertThat(rows("SELECT " + store + ".city, public.store.region FROM " + store + " WHERE store_id = 1"))
                .containsExactly("Oslo North");
    }

    @Test
    void aNumberedParameterIsTheSameWhereverItIsUsed() throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(
                "SELECT units / $1, count(*) FROM sales GROUP BY units / $1 ORDER BY 1 LIMIT $2::INTEGER")) {
            query.setInt(1, 2);
            query.setString(2, "1");

            assertThat(Shop.rows(query.executeQuery())).containsExactly("0 2");
        }
    }

    @Test
    void aSeriesAndAPercentileTakeParameters() throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(
                "SELECT percentile_disc(?) WITHIN GROUP (ORDER BY n), TRY_CAST(? AS integer) FROM generate_series(1, ?) n")) {
            query.setDouble(1, 0.5);
            query.setString(2, "x");
            query.setInt(3, 10);
            assertThat(Shop.rows(query.executeQuery())).containsExactly("5 null");
            query.setDouble(1, 0.25);
            query.setString(2, "7");
            query.setInt(3, 100);
            assertThat(Shop.rows(query.executeQuery())).containsExactly("25 7");
        }
    }

    @Test
    void anEndlessSeriesStopsAtTheTimeout() throws SQLException {
        try (PreparedStatement query =
                connection.prepareStatement("SELECT n FROM generate_series(1, 9223372036854775807) n WHERE n < 0")) {
            query.setQueryTimeout(1);
            assertThatThrownBy(() -> Shop.rows(query.executeQuery())).isInstanceOf(SQLTimeoutException.class);
        }
    }

    @Test
    void aYearHasFourQuarters() throws SQLException {
        Shop.addSales(database, 365);

        assertThat(rows("SELECT ceil(extract(month FROM date) / 3), count(*) FROM sales WHERE date >= '2025-01-01'"
                        + " GROUP BY 1 ORDER BY 1"))
                .containsExactly("1 90", "2 91", "3 92", "4 92");
    }

    @Test
    void aRollupOfAQuotientGivesTheExactAnswer() throws SQLException {
        Shop.addSales(database, 50_000);
        String sql = "SELECT count(*) FILTER (WHERE revenue / 0.05 = 87) FROM sales";
        Store store = Store.at(directory);
        WorkloadCapture rehearsal = new WorkloadCapture(new SqlEngine(store), store.current());
        rehearsal.run(sql);
        try (WriteTransaction change = store.begin()) {
            new Tuning(change).tuneRollups(rehearsal.demands());
            change.commit("tune");
        }
        Shop.addSales(database, 500);

        assertThat(rows("EXPLAIN " + sql)).anyMatch(line -> line.contains("rollup: tuned"));
        assertThat(rows(sql)).containsExactly("2");
    }

    @Test
    void theGroupingSetsOfSeveralCubesAreCountedTogether() throws SQLException {
        String ten = cube(0, 10);

        for (String keys :
                List.of(ten + ", " + cube(10, 20) + ", " + cube(20, 30), ten + ", " + cube(10, 13), cube(0, 13))) {
            assertRefused(() -> rows("SELECT count(*) FROM sales GROUP BY " + keys), "54000", "4096 grouping sets");
        }
        assertThat(rows("SELECT count(*) FROM sales WHERE units = 1 GROUP BY " + cube(0, 4) + ", " + cube(4, 8)))
                .hasSize(256);
    }

    private static String cube(int from, int to) {
        return IntStream.range(from, to).mapToObj(n -> "units + " + n).collect(Collectors.joining(", ", "CUBE (", ")"));
    }
}
