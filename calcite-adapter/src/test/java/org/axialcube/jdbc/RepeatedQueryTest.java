package org.axialcube.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.axialcube.Database;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A query that is asked again reuses its plan and its scan, and must keep nothing else. */
class RepeatedQueryTest {
    private static final String TOTAL = "SELECT COUNT(*) FROM sales JOIN store USING (store_id) WHERE ";

    @TempDir
    Path directory;

    private Database database;
    private Connection connection;

    @BeforeEach
    void open() throws SQLException {
        database = Shop.create(directory);
        connection = DriverManager.getConnection("jdbc:axial:" + directory);
    }

    @AfterEach
    void close() throws SQLException {
        connection.close();
    }

    private String counts(String condition, String... constants) throws SQLException {
        List<String> counts = new ArrayList<>();
        for (String constant : constants) {
            counts.addAll(Shop.rows(connection, TOTAL + condition.replace("$", constant)));
        }
        return String.join(" ", counts);
    }

    @Test
    void eachRunHasItsOwnConstants() throws SQLException {
        assertThat(counts("city = $", "'Oslo'", "'Rome'", "'Oslo'", "'O''slo'", "''", "'Rome'", "E'Osl' || 'o'"))
                .isEqualTo("2 1 2 0 0 1 2");
        assertThat(counts("store_id <= $", "1", "2", "0", "1.5", "0.5", "3000000000", "1e0", "1"))
                .isEqualTo("2 3 0 2 0 3 2 2");
        assertThat(counts("city NOT IN ('Bari', $)", "'Oslo'", "'Rome'", "'Bari'", "NULL"))
                .isEqualTo("1 2 3 0");
        assertThat(counts("date > DATE $", "'2024-03-09'", "'2024-03-10'", "'2024-03-11'"))
                .isEqualTo("3 2 0");
        assertThat(counts("1 = $ AND region <> 'South'", "1", "1", "2", "1")).isEqualTo("2 2 0 2");
        assertThat(counts("city = 'Oslo' -- $", "1", "2\n OR city = 'Rome'")).isEqualTo("2 3");
    }

    @Test
    void aBadConstantIsRefusedAsItWouldBeAtFirst() throws SQLException {
        assertThat(counts("date = $", "'2024-03-10'", "'2024-03-11'")).isEqualTo("1 2");
        assertThatThrownBy(() -> counts("date = $", "'2024-13-11'")).hasMessageContaining("2024-13-11");
        assertThatThrownBy(() -> counts("date = $", "'2024-03-11")).hasMessageContaining("never closed");
        assertThat(counts("date = $", "'2024-03-10'")).isEqualTo("1");
    }

    @Test
    void aCommitIsSeenByTheNextRun() throws SQLException {
        assertThat(counts("region = $", "'North'", "'South'", "'North'")).isEqualTo("2 1 2");
        Shop.load(database, "store", List.of(List.of(2, "Rome", "North")));
        assertThat(counts("region = $", "'North'", "'South'", "'North'")).isEqualTo("3 0 3");
    }

    @Test
    void aResultThatIsStillOpenIsNotDisturbedByTheNextRun() throws SQLException {
        Shop.addSales(database, 730);
        String sql = "SELECT date, supplier_id, COUNT(*) FROM sales WHERE date >= ? GROUP BY 1, 2";
        List<ResultSet> results = new ArrayList<>();
        for (int day : List.of(31, 30, 29, 31)) {
            PreparedStatement statement = connection.prepareStatement(sql);
            statement.setObject(1, LocalDate.of(2025, 12, day));
            results.add(statement.executeQuery());
        }
        assertThat(Shop.rows(results.get(1)))
                .containsExactlyInAnyOrder("2025-12-30 1 1", "2025-12-30 2 1", "2025-12-31 1 1", "2025-12-31 2 1");
        assertThat(Shop.rows(results.get(2))).hasSize(6);
        assertThat(Shop.rows(results.get(3))).hasSize(2);
    }
}
