package org.axialcube.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The driver inherits many fixed answers from Avatica. These tests show if another release of Avatica changes one. */
class ProductMetaDataTest extends ShopTest {
    @Test
    void fixedAnswersAreTheRecordedOnes() throws Exception {
        List<String> answers = new ArrayList<>();
        for (Method method : DatabaseMetaData.class.getMethods()) {
            boolean fixed = method.getParameterCount() == 0
                    && method.getReturnType() != ResultSet.class
                    && !method.getName().matches("getConnection|getURL|get(Database|Driver).*Version");
            if (fixed) {
                answers.add(method.getName() + " " + method.invoke(connection.getMetaData()));
            }
        }
        try (InputStream recorded = requireNonNull(getClass().getResourceAsStream("/metadata.txt"))) {
            assertThat(answers)
                    .containsExactlyInAnyOrderElementsOf(
                            new String(recorded.readAllBytes(), UTF_8).lines().toList());
        }
    }

    @Test
    void resultsAreForwardOnlyAndReadOnly() throws SQLException {
        DatabaseMetaData metaData = connection.getMetaData();
        for (int type : List.of(
                ResultSet.TYPE_FORWARD_ONLY, ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.TYPE_SCROLL_SENSITIVE)) {
            boolean forward = type == ResultSet.TYPE_FORWARD_ONLY;
            assertThat(metaData.supportsResultSetType(type)).isEqualTo(forward);
            assertThat(metaData.supportsResultSetConcurrency(type, ResultSet.CONCUR_READ_ONLY))
                    .isEqualTo(forward);
            assertThat(metaData.supportsResultSetConcurrency(type, ResultSet.CONCUR_UPDATABLE))
                    .isFalse();
        }
    }

    @Test
    void unwrapsOnlyToItself() throws SQLException {
        DatabaseMetaData metaData = connection.getMetaData();
        assertThat(metaData.unwrap(DatabaseMetaData.class)).isSameAs(metaData);
        assertThat(metaData.isWrapperFor(Connection.class)).isFalse();
        assertRefused(() -> metaData.unwrap(Connection.class), "22023", "This is not a java.sql.Connection.");
    }
}
