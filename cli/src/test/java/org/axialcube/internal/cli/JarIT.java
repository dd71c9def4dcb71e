package org.axialcube.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.axialcube.examples.QuickStart;
import org.axialcube.internal.value.Lists;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, alone in a directory, in JVMs of its own. */
class JarIT {
    @TempDir
    Path folder;

    @BeforeEach
    void copyJar() throws IOException {
        Files.copy(Path.of("target/axial.jar"), folder.resolve("axial.jar"));
    }

    @Test
    void theDemoLoadsAMillionFactsAndThenGrows() throws Exception {
        String tour = java("-Xmx256m", "-jar", "axial.jar", "demo", "db");

        assertThat(tour)
                .containsSubsequence(
                        "1051200",
                        "A slice",
                        " ms",
                        "A dice",
                        " ms",
                        "A roll-up",
                        " ms",
                        "Adding",
                        "2026  Islands",
                        "http://localhost:8433/",
                        "axial serve db");
    }

    @Test
    void itLoadsAFileAndIsAlsoAJdbcDriver() throws Exception {
        Files.writeString(folder.resolve("sales.csv"), "day,units\n2025-01-01,40\n2025-01-02,2\n");
        Files.writeString(folder.resolve("Ask.java"), """
                class Ask {
                    public static void main(String[] arguments) throws Exception {
                        var rows = java.sql.DriverManager.getConnection("jdbc:axial:db")
                                .createStatement().executeQuery("SELECT SUM(units) FROM sales");
                        rows.next();
                        System.out.print(rows.getLong(1));
                    }
                }
                """);

        assertThat(java("-jar", "axial.jar", "load", "db", "sales", "sales.csv"))
                .startsWith("Inferred")
                .contains("Loaded 2 rows");
        assertThat(java("-cp", "axial.jar", "Ask.java")).isEqualTo("42");
    }

    @Test
    void sqlLineListsTablesAndKeysAndRunsAQuery() throws Exception {
        QuickStart.main(new String[] {folder.resolve("db").toString()});
        Files.writeString(
                folder.resolve("script"),
                "!tables\n!primarykeys store\n!importedkeys sales\n!columns store\nSELECT SUM(revenue) AS total FROM sales;\n");
        String sqlLine =
                Path.of("target/dependency/sqlline.jar").toAbsolutePath().toString();

        String output = java(
                "-Duser.home=.",
                "-cp",
                sqlLine + File.pathSeparator + "axial.jar",
                "sqlline.SqlLine",
                "-u",
                "jdbc:axial:db",
                "-n",
                "",
                "-p",
                "",
                "--outputformat=csv",
                "--run=script");

        assertThat(output)
                .containsSubsequence(
                        "'sales','TABLE'",
                        "'store_pkey'",
                        "'sales_store_id_fkey'",
                        "'region','12','VARCHAR'",
                        "'37.00'")
                .doesNotContain("Error", "Exception");
    }

    @Test
    void itServesThePageBehindAPasswordThatItMakesUp() throws Exception {
        QuickStart.main(new String[] {folder.resolve("db").toString()});
        Process server = start("-jar", "axial.jar", "serve", "db", "--port", "0", "--http-port", "0");
        try {
            List<String> lines = server.inputReader(UTF_8).lines().limit(4).toList();
            assertThat(lines.get(0)).contains("read-only");
            String page = lines.get(1).replaceFirst(".* ", "");
            String login = "axial:" + lines.get(3).replaceFirst(".* ", "");
            assertThat(page).startsWith("http://127.0.0.1:");
            for (String path : List.of("", "vendor/chart.js", "api/cubes")) {
                HttpRequest request = HttpRequest.newBuilder(URI.create(page + path))
                        .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)))
                        .build();
                assertThat(HttpClient.newHttpClient()
                                .send(request, HttpResponse.BodyHandlers.discarding())
                                .statusCode())
                        .isEqualTo(200);
            }
        } finally {
            server.destroy();
            server.waitFor();
        }
    }

    private Process start(String... arguments) throws IOException {
        List<String> command = Lists.concat(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()), List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", ServeCommand.PASSWORD));
        return builder.start();
    }

    /** Everything that a successful run prints. */
    private String java(String... arguments) throws IOException, InterruptedException {
        Process process = start(arguments);
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
