package org.axialcube.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GrowthExamplesTest {
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final PrintStream out = new PrintStream(printed, true, UTF_8);

    @TempDir
    Path directory;

    @Test
    void theNightlyJobCanRunTwiceAndDropsOldDays() {
        for (String day : List.of("2024-01-01", "2024-01-02", "2024-01-02", "2025-12-31")) {
            NightlyJob.run(directory, LocalDate.parse(day), out);
        }
        assertThat(printed.toString(UTF_8).lines())
                .containsExactly(
                        "Loaded 2024-01-01, and dropped 0 old facts. Snapshot 2.",
                        "Loaded 2024-01-02, and dropped 0 old facts. Snapshot 3.",
                        "Already had 2024-01-02, and dropped 0 old facts. Snapshot 3.",
                        "Loaded 2025-12-31, and dropped 2880 old facts. Snapshot 4.");
    }

    @Test
    void aNewStoresSalesFollowIt() throws SQLException {
        NewStore.run(directory, out);
        assertThat(printed.toString(UTF_8))
                .startsWith("1 row has an unknown store_id")
                .hasLineCount(5)
                .containsSubsequence(
                        "Its first day: North 100.00, unknown 40.00",
                        "Once it is entered: North 140.00",
                        "After it has moved: Islands 40.00, North 100.00",
                        "As it was before the move: North 140.00");
    }
}
