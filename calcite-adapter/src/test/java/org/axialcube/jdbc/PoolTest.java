package org.axialcube.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class PoolTest extends ShopTest {
    @Test
    void aPoolCanReuseAConnectionAfterAFailureAndAnUnreadResult() throws SQLException {
        AxialDataSource source = new AxialDataSource();
        source.setUrl("jdbc:axial:" + directory + "?threads=1");
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setDataSource(source);
            pool.setMaximumPoolSize(1);
            pool.setAutoCommit(false);
            ResultSet unread;
            try (Connection first = pool.getConnection()) {
                assertRefused(() -> Shop.rows(first, "SELECT 1 / units FROM sales"), "22012", "zero");
                unread = first.createStatement().executeQuery("SELECT * FROM sales");
            }
            Shop.addSales(database, 2);

            try (Connection second = pool.getConnection()) {
                assertThat(Shop.rows(second, "SELECT COUNT(*) FROM sales")).containsExactly("5");
            }
            assertThat(unread.isClosed()).isTrue();
        }
    }
}
