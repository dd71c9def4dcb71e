package org.axialcube.internal.sql.fold;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.axialcube.Database;
import org.axialcube.internal.value.Lists;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the scripts in {@code src/test/resources/scripts}. A case is a paragraph: a comment, a query that ends with a
 * semicolon, its EXPLAIN on lines that start with {@code >}, and its rows on lines that start with {@code =}. An error is
 * {@code !} and its SQLSTATE. Rows are sorted as text unless the query has an ORDER BY.
 *
 * <p>With {@code -Dscripts.rewrite=true} the scripts are rewritten with what the engine gives. Read the difference before
 * committing it.
 */
class SqlScriptTest {
    private static final Path DIRECTORY = Path.of("src/test/resources/scripts");

    private static Connection connection;
    private static Connection withoutRollups;

    @BeforeAll
    static void load(@TempDir Path directory) throws IOException, SQLException {
        Database.apply(directory, Files.readString(DIRECTORY.resolve("model.yaml")));
        connection = DriverManager.getConnection("jdbc:axial:" + directory);
        withoutRollups = DriverManager.getConnection("jdbc:axial:" + directory + "?rollups=false");
        try (Statement statement = connection.createStatement()) {
            for (String insert : paragraphs("data.sql")) {
                statement.execute(insert);
            }
        }
    }

    @AfterAll
    static void close() throws SQLException {
        connection.close();
        withoutRollups.close();
    }

    private static List<String> paragraphs(String file) throws IOException {
        return List.of(Files.readString(DIRECTORY.resolve(file))
                .replace("\r", "")
                .strip()
                .split("\n\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fold.sql",
                "joins.sql",
                "subqueries.sql",
                "operators.sql",
                "windows.sql",
                "rollups.sql",
                "rewrites.sql"
            })
    void eachQueryHasItsPlanAndItsRows(String script) throws IOException {
        List<String> expected = paragraphs(script);
        List<String> actual = Lists.map(expected, SqlScriptTest::run);
        if (Boolean.getBoolean("scripts.rewrite")) {
            Files.writeString(DIRECTORY.resolve(script), String.join("\n\n", actual) + "\n");
        } else {
            Assertions.assertAll(
                    script,
                    Lists.<Executable>generate(
                            actual.size(), i -> () -> assertThat(actual.get(i)).isEqualTo(expected.get(i))));
        }
    }

    /** Returns a case with the output that its query gives now. */
    private static String run(String paragraph) {
        List<String> input =
                paragraph.lines().takeWhile(line -> !line.matches("[>=!].*")).toList();
        String sql = input.stream().filter(line -> !line.startsWith("--")).collect(Collectors.joining("\n"));
        List<String> rows = rows(connection, sql);
        assertThat(rows(connection, sql)).as("the second run of %s", sql).isEqualTo(rows);
        assertThat(rows(withoutRollups, sql)).as("without rollups, %s", sql).isEqualTo(rows);
        List<String> plan = query(connection, "EXPLAIN " + sql, "> ");
        // A query that cannot be planned shows its error once.
        return String.join("\n", Lists.concat(input, plan.equals(rows) ? rows : Lists.concat(plan, rows)));
    }

    private static List<String> rows(Connection source, String sql) {
        List<String> rows = query(source, sql, "= ");
        boolean ordered = sql.matches("(?s).*ORDER BY[^()]*");
        return ordered ? rows : rows.stream().sorted().toList();
    }

    private static List<String> query(Connection source, String sql, String prefix) {
        List<String> lines = new ArrayList<>();
        try (Statement statement = source.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            while (result.next()) {
                StringJoiner line = new StringJoiner(" | ", prefix, "");
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    line.add(Objects.toString(result.getString(column), "NULL"));
                }
                lines.add(line.toString());
            }
            return lines;
        } catch (SQLException e) {
            return List.of("! " + e.getSQLState());
        }
    }
}
