package org.axialcube.internal.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import org.axialcube.internal.conformance.Engines;
import org.axialcube.internal.conformance.Workload;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnswerChecksumTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            VALUES (1), (2)              | VALUES (2), (1)                   | true
            VALUES (10, 2.5)             | VALUES (10.00, 2.50)              | true
            FROM range(3) ORDER BY 1     | FROM range(3) ORDER BY 1 DESC     | false
            FROM (FROM range(3) ORDER BY 1) | FROM (FROM range(3) ORDER BY 1 DESC) | true
            VALUES (1, 2)                | VALUES (2, 1)                     | false
            VALUES (1, 2), (3, 4)        | VALUES (1, 4), (3, 2)             | false
            VALUES (1), (1), (2), (2)    | VALUES (1), (1), (3), (3)         | false
            VALUES ('ab', 'c')           | VALUES ('a', 'bc')                | false
            VALUES ('')                  | VALUES (NULL)                     | false
            VALUES (DATE '2025-01-01')   | VALUES (DATE '2025-01-02')        | false
            """)
    void checksumsAreEqualOnlyWhenTheAnswersAre(String first, String second, boolean equal) throws SQLException {
        try (Connection duck = Engines.duck("", 1)) {
            AnswerChecksum one = AnswerChecksum.of(duck, new Workload.NamedSql("first", first));
            AnswerChecksum other = AnswerChecksum.of(duck, new Workload.NamedSql("second", second));
            assertThat(one.equals(other)).as("%s and %s", one, other).isEqualTo(equal);
        }
    }
}
