package org.axialcube.internal.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.ModelReader;

/** A model, the DuckDB script that makes its rows, and queries that run unchanged in both engines. */
record Workload(String name) {
    /** A query, named by the comment before it. */
    record Question(String name, String sql) {}

    Model model() {
        return ModelReader.read(text("model.yaml"), name + "/model.yaml");
    }

    List<Question> questions() {
        List<Question> questions = new ArrayList<>();
        String comment = "";
        for (String line : text("queries.sql").lines().toList()) {
            if (line.startsWith("--")) {
                comment = line.substring(2).strip();
            } else if (!line.isBlank()) {
                questions.add(new Question(comment, line));
            }
        }
        return questions;
    }

    /** Makes the tables in a DuckDB. */
    void generate(Connection duck, double scale) throws SQLException {
        try (Statement statement = duck.createStatement()) {
            statement.execute("SET VARIABLE scale = "
                    + BigDecimal.valueOf(scale).stripTrailingZeros().toPlainString());
            statement.execute(text("generate.sql"));
        }
    }

    private String text(String file) {
        try (InputStream in = Workload.class.getResourceAsStream("/workloads/" + name + "/" + file)) {
            if (in == null) {
                throw new IllegalArgumentException("There is no workload " + name + " with a " + file + ".");
            }
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
