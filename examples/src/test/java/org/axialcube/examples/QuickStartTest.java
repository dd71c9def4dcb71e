package org.axialcube.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuickStartTest {
    @Test
    void theJavaApiAndJdbcGiveTheSameAnswer(@TempDir Path directory) throws SQLException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        QuickStart.run(directory, new PrintStream(out, true, UTF_8));

        assertThat(out.toString(UTF_8).lines())
                .containsExactly("[[North, 25.00], [South, 12.00]]", "North 25.00", "South 12.00");
    }
}
