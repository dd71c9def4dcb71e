package org.axialcube.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongQueryTest extends ShopTest {
    private static final String ENDLESS =
            "SELECT COUNT(*) FROM sales a, sales b, sales c WHERE a.revenue + b.revenue < c.revenue";

    @BeforeEach
    void grow() {
        Shop.addSales(database, 200_000);
    }

    @Test
    void aQueryCanBeCancelledOrTimedOutAndTheStatementLives() throws Exception {
        Statement statement = connection.createStatement();
        ScheduledExecutorService canceller = Executors.newSingleThreadScheduledExecutor();
        Future<?> cancelling = canceller.scheduleWithFixedDelay(
                () -> assertThatCode(statement::cancel).doesNotThrowAnyException(), 50, 50, TimeUnit.MILLISECONDS);
        assertRefused(() -> statement.executeQuery(ENDLESS), "57014", "cancelled");
        cancelling.cancel(false);
        canceller.shutdown();
        assertThat(canceller.awaitTermination(1, TimeUnit.MINUTES)).isTrue();

        statement.setQueryTimeout(1);
        assertThatThrownBy(() -> statement.executeQuery(ENDLESS)).isInstanceOf(SQLTimeoutException.class);

        statement.setQueryTimeout(0);
        statement.setMaxRows(1500);
        assertThat(Shop.rows(statement.executeQuery("SELECT * FROM sales"))).hasSize(1500);
    }

    /** The plans that replace these have several groupings at once, and each needs a batch of groups for each thread. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT date, COUNT(DISTINCT revenue), COUNT(DISTINCT revenue || 'x'), MAX(revenue) FROM sales GROUP BY 1 ORDER BY 1",
                "SELECT revenue, date, GROUPING(revenue, date), COUNT(*) FROM sales GROUP BY CUBE (revenue, date) ORDER BY 1, 2, 3"
            })
    void subtotalsAndSeveralDistinctCountsSpillToo(String sql) throws SQLException {
        assertThat(Shop.rows(connect("?memory=4m"), sql).equals(Shop.rows(connect(""), sql)))
                .isTrue();
    }

    @Test
    void aQueryOverItsMemorySpillsOrFailsClearly() throws SQLException {
        Connection small = connect("?memory=1m");

        Connection large = connect("");
        for (String sql : List.of(
                "SELECT revenue FROM sales ORDER BY revenue",
                "SELECT revenue, COUNT(*) FROM sales GROUP BY 1 ORDER BY 1",
                "SELECT COUNT(DISTINCT revenue || 'x') FROM sales",
                "SELECT median(revenue), quantile_disc(revenue, 0.31), mode(revenue), COUNT(*) FROM sales",
                "SELECT revenue > 5, percentile_cont(0.123) WITHIN GROUP (ORDER BY revenue DESC) FROM sales GROUP BY 1 ORDER BY 1",
                "SELECT MAX(n) FROM (SELECT SUM(revenue) OVER (ORDER BY revenue ROWS 9 PRECEDING) AS n FROM sales) t",
                "SELECT COUNT(*), MAX(a.date - b.date) FROM sales a JOIN sales b USING (revenue)")) {
            assertThat(Shop.rows(small, sql).equals(Shop.rows(large, sql)))
                    .as(sql)
                    .isTrue();
        }
        assertRefused(() -> Shop.rows(small, "SELECT string_agg(revenue, ',') FROM sales"), "53200", "limit of 1 MB");
        assertThat(Shop.rows(small, "SELECT * FROM sales")).hasSize(200_003);
        assertThat(
                        Shop.rows(
                                small,
                                "SELECT COUNT(*) FROM (SELECT DISTINCT date FROM sales) d,"
                                        + " LATERAL (SELECT revenue FROM sales s WHERE s.date = d.date ORDER BY revenue LIMIT 1) t"))
                .as("each pass of an inner query gives its memory back")
                .containsExactly("367");
        assertThat(Shop.rows(small, "SELECT revenue FROM sales ORDER BY 1 DESC NULLS LAST LIMIT 2"))
                .containsExactly("2000.00", "1999.99");
    }

    @Test
    void sixteenThreadsGetRightAnswersAtOnce() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(16);
        List<Future<List<String>>> answers = threads.invokeAll(IntStream.rangeClosed(1, 200)
                .<Callable<List<String>>>mapToObj(n -> () -> {
                    try (Connection own = connect("")) {
                        return Shop.rows(
                                own,
                                "SELECT city, COUNT(DISTINCT revenue), SUM(revenue) FROM sales JOIN store USING (store_id)"
                                        + " WHERE date >= DATE '2025-01-01' AND revenue <= " + n + " GROUP BY city");
                    }
                })
                .toList());
        threads.shutdown();

        for (int n = 1; n <= answers.size(); n++) {
            long count = 100L * n;
            assertThat(answers.get(n - 1).get())
                    .containsExactly("Oslo " + count + " " + BigDecimal.valueOf(count * (count + 1) / 2, 2));
        }
    }
}
