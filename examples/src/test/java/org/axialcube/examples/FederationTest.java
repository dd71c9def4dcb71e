package org.axialcube.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FederationTest {
    @Test
    void aCubeJoinsAnotherAdaptersTable(@TempDir Path directory) throws SQLException {
        QuickStart.run(directory, new PrintStream(OutputStream.nullOutputStream(), true, UTF_8));
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        Federation.run(directory, new PrintStream(out, true, UTF_8));

        assertThat(out.toString(UTF_8).lines())
                .containsExactly("North sold 25.00 against 20", "South sold 12.00 against 15");
    }
}
