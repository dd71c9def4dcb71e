package org.axialcube.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.axialcube.Database;
import org.axialcube.internal.value.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills real processes at points all through their loads, while this one reads. */
class KillIT {
    private static final int ROWS = 60_000;
    private static final int KILLS = 12;

    @TempDir
    Path folder;

    private Process start(String... arguments) throws IOException {
        List<String> java = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-jar",
                "target/axial.jar");
        return new ProcessBuilder(Lists.concat(java, List.of(arguments)))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start();
    }

    private Process load(Path directory, int day) throws IOException {
        Path file = Files.writeString(
                folder.resolve("day.csv"),
                IntStream.range(0, ROWS)
                        .mapToObj(row -> day + "," + row % 500 + ",1\n")
                        .collect(Collectors.joining("", "day,shop,units\n", "")));
        return start("load", directory.toString(), "sales", file.toString());
    }

    private static Set<String> packs(Path directory) {
        return Set.of(directory.resolve("data").toFile().list());
    }

    @Test
    void aKilledLoadIsWhollyThereOrWhollyNotAndRunningItAgainFinishesIt() throws Exception {
        Path directory = folder.resolve("db");
        Database database = Database.apply(
                directory,
                "keep_snapshots: 2\ncubes: {sales: {time: day, dimensions: {day: integer, shop: integer}, measures: {units: integer}}}");
        SplittableRandom random = new SplittableRandom(5);
        int day = 0;
        int undone = 0;
        try (Connection reader = DriverManager.getConnection("jdbc:axial:" + directory);
                Statement statement = reader.createStatement()) {
            for (int kill = 0; kill < KILLS; kill++) {
                Set<String> known = packs(directory);
                Process process = load(directory, day);
                // The first new pack shows that it has begun to write.
                while (process.isAlive() && known.containsAll(packs(directory))) {
                    assertThat(days(statement)).isBetween(day, day + 1);
                }
                boolean ended =
                        process.waitFor(kill % 3 == 2 ? 60_000 : random.nextInt(1 << kill % 10), TimeUnit.MILLISECONDS);
                process.destroyForcibly().waitFor();
                int found = days(statement);
                assertThat(found).isBetween(ended ? day + 1 : day, day + 1);
                assertThat(database.verify()).isEmpty();
                undone += found == day ? 1 : 0;
                day = found;
            }
            assertThat(undone).isPositive();
            for (int run = 0; run < 2; run++) {
                assertThat(load(directory, day).waitFor()).isZero();
                assertThat(days(statement)).isEqualTo(day + 1);
            }
            assertThat(start("vacuum", directory.toString()).waitFor()).isZero();
            assertThat(days(statement)).isEqualTo(day + 1);
            assertThat(packs(directory)).hasSize(1);
        }
    }

    /** How many days there are, each of which must be whole. */
    private static int days(Statement statement) throws SQLException {
        int days = 0;
        try (ResultSet rows = statement.executeQuery("SELECT day, SUM(units) FROM sales GROUP BY 1 ORDER BY 1")) {
            for (; rows.next(); days++) {
                assertThat(List.of(rows.getInt(1), rows.getInt(2))).containsExactly(days, ROWS);
            }
        }
        return days;
    }
}
