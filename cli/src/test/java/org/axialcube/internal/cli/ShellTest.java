package org.axialcube.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import org.axialcube.examples.QuickStart;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellTest {
    @Test
    void itGathersLinesIntoStatementsSurvivesAMistakeAndKeepsHistory(@TempDir Path folder) throws Exception {
        QuickStart.main(new String[] {folder.resolve("db").toString()});
        InputStream typed = new ByteArrayInputStream(
                "SELECT nope;\nSELECT city\nFROM store WHERE store_id = 3;\n\\d store\n\\q\nSELECT 'late';\n"
                        .getBytes(UTF_8));
        ByteArrayOutputStream shown = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(shown, true, UTF_8);

        try (Connection connection = DriverManager.getConnection("jdbc:axial:" + folder.resolve("db"));
                Terminal terminal = new DumbTerminal(typed, OutputStream.nullOutputStream())) {
            new Shell(
                            connection.createStatement(),
                            new Console(typed, out, out, true),
                            (statement, sql) -> NumberFormats.count(
                                    OutputFormat.TABLE.write(statement.executeQuery(sql), out, new FormulaGuard(false)),
                                    "row"))
                    .run(terminal, folder.resolve("history"));
        }

        assertThat(shown.toString(UTF_8))
                .containsSubsequence("'nope' not found", "Rome", "(1 row, ", "store_id  INTEGER  key")
                .doesNotContain("late");
        assertThat(Files.readString(folder.resolve("history"))).contains("SELECT nope;");
    }
}
