package org.axialcube.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.axialcube.internal.value.Lists;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    private static final String MODEL = """
            cubes:
              sales:
                dimensions:
                  city: varchar
                measures:
                  units: integer
                  revenue: decimal(12,2)
            """;

    private record Outcome(int status, String out, String err) {}

    @TempDir
    Path folder;

    private String db;

    @BeforeEach
    void load() throws IOException {
        db = folder.resolve("db").toString();
        assertThat(axial("apply", db, file("model.yaml", MODEL)).out()).isEqualTo("create cube sales\n");
        assertThat(axial(
                                "load",
                                db,
                                "sales",
                                file("sales.csv", "city,units,revenue\n東京,-1,2.5\n\"=1,\"\"x\"\"\",20,\n"))
                        .err())
                .startsWith("Loaded 2 rows into sales");
    }

    @Test
    void serveRefusesWhatItCannotDoSafely() {
        assertThat(axial("serve", db, "--host", "0.0.0.0").err()).contains("without TLS", "--insecure");
        for (String option : List.of(
                "--host=0.0.0.0",
                "--tls-cert=alone.pem",
                "--port=70000",
                "--timeout=0",
                "--memory=lots",
                "--password=x")) {
            assertThat(axial("serve", db, option).status()).as(option).isEqualTo(2);
        }
        assertThat(axial("serve", db + "-not").err()).contains("There is no Axial database");
    }

    @Test
    void serveNamesTheFlagThatHasABadValue() {
        Map.of(
                        "--port=70000", "--port must be from 0 to 65535, not 70000.",
                        "--http-port=-1", "--http-port must be from 0 to 65535, not -1.",
                        "--max-connections=0", "--max-connections must be from 1 to 65535, not 0.",
                        "--timeout=0", "--timeout must be from 1 to 2147483647, not 0.",
                        "--max-message=0m", "--max-message cannot be 0.",
                        "--memory=lots", "The option --memory must be a size such as 512m or 4g")
                .forEach((option, message) ->
                        assertThat(axial("serve", db, option).err()).contains(message));
    }

    @Test
    void sqlWritesTablesCsvAndJson() {
        String sql = "SELECT * FROM sales ORDER BY units";

        assertThat(axial("sql", db, sql).out().lines())
                .containsExactly(
                        "city    units  revenue",
                        "------  -----  -------",
                        "東京       -1     2.50",
                        "=1,\"x\"     20     NULL");
        assertThat(axial("sql", db, sql, "--format", "csv").out().lines())
                .containsExactly("city,units,revenue", "東京,-1,2.50", "\"'=1,\"\"x\"\"\",20,");
        assertThat(axial("sql", db, sql, "--format", "csv", "--no-formula-guard")
                        .out())
                .endsWith("\"=1,\"\"x\"\"\",20,\n");
        assertThat(axial("sql", db, sql, "--format", "json").out().lines())
                .containsExactly(
                        "[",
                        "  {\"city\": \"東京\", \"units\": -1, \"revenue\": 2.50},",
                        "  {\"city\": \"=1,\\\"x\\\"\", \"units\": 20, \"revenue\": null}",
                        "]");
    }

    @Test
    void aChartOfAccountsKeepsItsSignsThroughAnExportAndALoad() throws IOException {
        String ledger = "account,sign,amount\nSales,+,100\nRent,-,30\nMemo,+/-,5\n";
        axial("load", db, "ledger", file("ledger.csv", ledger));

        Outcome export = axial("sql", db, "--format", "csv", "SELECT * FROM ledger");
        assertThat(export.err()).isEmpty();
        axial("load", db, "again", file("export.csv", export.out()));
        String net = "SELECT SUM(CASE sign WHEN '+' THEN amount WHEN '-' THEN -amount ELSE 0 END) AS net FROM again";
        assertThat(axial("sql", db, "--format", "csv", net).out()).isEqualTo("net\n70.00\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"+", "-", "=", "@", "--", "+/-", "=>", "- ", "-12", "+4930123", "-1.5e3", "-.5", "+5%", "a=1"})
    void csvLeavesAloneWhatASpreadsheetWouldNotRun(String text) {
        assertThat(axial("sql", db, "--format", "csv", "SELECT '" + text + "' AS t"))
                .isEqualTo(new Outcome(0, "t\n" + text + "\n", ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"=1", "-1+2", "+1-555-0100", "+A1", "-e1", "- Rent", "@SUM(A1)", "\t=1", "\r -A1", "-1\n+A1"})
    void csvGuardsWhatASpreadsheetWouldRunAndSaysSo(String text) {
        String sql = "SELECT '" + text + "' AS \"=x\"";

        Outcome guarded = axial("sql", db, "--format", "csv", sql);
        assertThat(guarded.out().replace("\"", "")).isEqualTo("'=x\n'" + text + "\n");
        assertThat(guarded.err()).contains("an apostrophe before 2 values", "such as \"=x\"", "--no-formula-guard");
        assertThat(axial("sql", db, "--format", "csv", "--no-formula-guard", sql)
                        .err())
                .isEmpty();
        assertThat(axial("sql", db, "--format", "json", sql).err()).isEmpty();
    }

    @Test
    void shareSaysWhenACubeHasSeveralPathsAndTakesARole() throws IOException {
        String host = folder.resolve("host").toString();
        String mart = folder.resolve("mart").toString();
        axial("apply", host, file("trips.yaml", """
                dimensions:
                  port: {key: code, columns: {code: varchar}}
                cubes:
                  trips:
                    dimensions: {origin: references port, destination: references port}
                    measures: {tons: integer}
                """));
        axial(
                "sql",
                host,
                "INSERT INTO port VALUES ('A'), ('B'); INSERT INTO trips VALUES ('A', 'A', 1), ('A', 'B', 2)");

        Outcome everyPath = axial("share", host, mart, "--where", "port.code = 'A'");
        assertThat(everyPath.out()).contains("trips: 1 row shared");
        assertThat(everyPath.err()).contains("origin leaves out 0,", "destination leaves out 1,", "trips.origin.code");
        Outcome oneRole = axial("share", host, mart, "--instead", "--where", "origin.code = 'A'");
        assertThat(oneRole.out()).contains("port: 2 rows shared", "trips: 2 rows shared");
        assertThat(oneRole.err()).doesNotContain("leaves out");
    }

    @Test
    void sqlRunsAScriptAndStopsAtItsFirstMistake() throws IOException {
        String script = "-- a comment; with a semicolon\nSELECT ';' AS a;\n  SELECT nope;\nSELECT 3";
        Outcome expected =
                new Outcome(1, "a\n\";\"\n", "SQL line 3, column 10: Column 'nope' not found in any table.\n");

        assertThat(axial("sql", db, "--format", "csv", "--file", file("q.sql", script)))
                .isEqualTo(expected);
        assertThat(axial("sql", db, "--format", "csv", script)).isEqualTo(expected);
        assertThat(run(script, "sql", db, "--format", "csv")).isEqualTo(expected);
    }

    @Test
    void tuneTakesAFileOrTheLogAndSaysWhatItBuilt() throws IOException {
        String rows = IntStream.range(0, 30_000)
                .mapToObj(row -> "city " + row % 5 + "," + row % 97 + "," + row + "\n")
                .collect(Collectors.joining());
        axial("load", db, "sales", file("many.csv", "city,units,revenue\n" + rows));
        assertThat(axial("tune", db).err()).contains("The query log has nothing");

        String product = "SELECT city, SUM(units * revenue) FROM sales WHERE city <> 'a secret' GROUP BY 1 ORDER BY 1";
        assertThat(axial("sql", db, "EXPLAIN " + product).out()).contains("rollup: none", "cannot give SUM(");
        String answer = axial("sql", db, product).out();
        assertThat(axial("tune", db).out()).contains("tuned_1", "of a budget of");
        assertThat(axial("sql", db, "EXPLAIN " + product).out()).contains("rollup: tuned_1 [city]");
        assertThat(axial("sql", db, product).out()).isEqualTo(answer);

        Outcome fromFile = axial(
                "tune", db, file("q.sql", "SELECT MAX(units + revenue) FROM sales; SELECT MEDIAN(units) FROM sales"));
        assertThat(fromFile.err()).contains("A rollup could answer 1 of 2 statements");
        assertThat(axial("sql", db, "EXPLAIN " + product).out()).contains("rollup: none");
        assertThat(axial("tune", db, file("bad.sql", "SELECT 1;\nSELECT nope FROM sales"))
                        .err())
                .contains("bad.sql", "line 2", "nope");
    }

    @Test
    void loadReadsStandardInputAndADryRunShowsTheModelAndMakesNothing() throws IOException {
        String fresh = folder.resolve("fresh").toString();
        String rows = "day;price\n03/04/2025;1,5\n";

        assertThat(run(rows, "load", fresh, "t", "-").err())
                .contains("standard input line 2, column day", "--format day-first");
        Outcome dry = run(rows, "load", fresh, "t", "-", "--format", "day-first", "--dry-run");
        assertThat(dry.out()).contains("day: date format day-first", "price: decimal(18,2) format decimal-comma");
        assertThat(Path.of(fresh)).doesNotExist();

        axial("apply", fresh, file("edited.yaml", dry.out().replace("18,2", "9,4")));
        assertThat(run(rows, "load", fresh, "t", "-").status()).isZero();
        assertThat(axial("sql", fresh, "SELECT * FROM t", "--format", "csv").out())
                .endsWith("2025-04-03,1.5000\n");
    }

    @Test
    void loadTakesAnotherDatabaseAndNeverShowsItsPassword() {
        assertThat(axial(
                                "load",
                                db,
                                "sales",
                                "--jdbc",
                                "jdbc:axial:" + db,
                                "--query",
                                "SELECT city, 2 * units AS units, revenue FROM sales")
                        .status())
                .isZero();
        assertThat(total()).isEqualTo("57");

        String url = "jdbc:nosuch://me:s3cret@place/db?password=s3cret";
        for (List<String> slip : List.of(
                List.of(url),
                List.of("--jbdc=" + url),
                List.of("--jdbc", url),
                List.of("--jdbc", url, "--query", "SELECT 1"),
                List.of("--query", "--jdbc=" + url),
                List.of("--password", "s3cret"))) {
            Outcome outcome =
                    axial(Lists.concat(List.of("load", db, "sales"), slip).toArray(String[]::new));
            assertThat(outcome.status()).isPositive();
            assertThat(outcome.err()).doesNotContain("s3cret");
        }
    }

    @Test
    void shareMakesAMartThatInfoNamesOnBothSides() {
        String mart = folder.resolve("mart").toString();

        assertThat(axial("share", db, mart, "--where", "city = '東京'").out()).isEqualTo("sales: 1 row shared\n");
        assertThat(axial("info", mart).out()).contains("where city = '東京'", "host_sales");
        assertThat(axial("info", db).out()).contains("mart shares");
        assertThat(axial("share", db, mart).status()).isEqualTo(2);
        assertThat(axial("share", db, mart, "--release").status()).isZero();
        assertThat(axial("share", db, mart, "--refresh").err()).contains("shares nothing");
    }

    @Test
    void tuneTilesForABoxThatTheLogHasOften() throws IOException {
        axial(
                "load",
                db,
                "grid",
                file(
                        "grid.csv",
                        "x_id,y_id,v\n"
                                + IntStream.range(0, 2500)
                                        .mapToObj(cell -> cell / 50 + "," + cell % 50 + ",1\n")
                                        .collect(Collectors.joining())));
        String box = "SELECT v FROM grid WHERE x_id BETWEEN 10 AND 19 AND y_id > 44";
        axial("sql", db, (box + ";").repeat(11));

        assertThat(axial("tune", db, "--frequency", "11").out()).doesNotContain("tiled");
        assertThat(axial("tune", db).out())
                .contains("grid: tiled for area_1, where x_id is from 10 to 19 and y_id is from 45 to *");
        assertThat(axial("sql", db, "EXPLAIN ANALYZE " + box).out()).contains("(1 tiles, 50 facts)");
    }

    private String total() {
        return axial("sql", db, "SELECT SUM(units) AS n FROM sales", "--format", "csv")
                .out()
                .substring(2)
                .strip();
    }

    @Test
    void aFileIsKnownByItsRowsAndCanBeRestated() throws IOException {
        String oslo = file("oslo.csv", "city,units,revenue\nOslo,1,1\nOslo,2,1\n");
        String twin = file("twin.csv", "units;revenue;city\r\n2;1.00;Oslo\r\n1;1;Oslo\r\n");
        assertThat(axial("load", db, "sales", oslo, twin).err()).contains("Skipped " + twin, "Loaded 2 rows");
        assertThat(axial("load", db, "sales", twin).status()).isZero();
        assertThat(total()).isEqualTo("22");
        axial("load", db, "sales", oslo, "--again");
        assertThat(total()).isEqualTo("25");

        String fixed = file("fixed.csv", "city,units,revenue\nOslo,100,1\nRome,1,1\n");
        assertThat(axial("load", db, "sales", fixed, "--replace", "city = 'Oslo'")
                        .err())
                .contains("fixed.csv line 3: this row is outside the condition", "Nothing was loaded.");
        assertThat(axial("load", db, "sales", fixed, "--replace", "town = 'Oslo'")
                        .err())
                .startsWith("--replace: SQL line 1, column 1");
        assertThat(axial("load", db, "sales", fixed, "--replace", "city IN ('Oslo', 'Rome')")
                        .err())
                .contains("in place of 4");
        assertThat(total()).isEqualTo("120");
        assertThat(axial("load", db, "sales", oslo).err()).startsWith("Loaded 2 rows");
        for (String channel : List.of("till", "web")) {
            axial("apply", db, file("m.yaml", MODEL + "    details: {channel: varchar default '" + channel + "'}\n"));
            assertThat(axial("load", db, "sales", oslo).err()).startsWith("Skipped");
        }
    }

    @Test
    void historyRollbackBackupVacuumAndVerify() throws IOException {
        assertThat(axial("sql", db, "BEGIN; DELETE FROM sales").err()).contains("Deleted 2 rows.", "had no COMMIT");
        assertThat(axial("sql", db, "start transaction; /* all */ truncate sales; -- no\nabort")
                        .err()
                        .lines())
                .containsExactly("Began a transaction.", "Deleted 2 rows.", "Rolled back.");
        assertThat(axial("sql", db, "UPDATE sales SET units = 0").err()).isEqualTo("Updated 2 rows.\n");
        axial("rollback", db, "2");
        assertThat(total()).isEqualTo("19");
        assertThat(axial("history", db).out().lines().map(line -> line.replaceFirst("  .*Z  ", " ")))
                .containsExactly(
                        "1 apply model.yaml",
                        "2 load sales.csv: sales 2 added",
                        "3 sql: sales 2 updated",
                        "4 rollback to 2");
        String copy = folder.resolve("copy").toString();
        assertThat(axial("backup", db, copy, "--snapshot", "3").status()).isZero();
        assertThat(axial("backup", db, copy).err()).contains("already holds a database");
        assertThat(axial("history", copy).out()).startsWith("3 ").hasLineCount(1);
        assertThat(axial("vacuum", db, "--keep", "2").err()).startsWith("Removed 2 snapshots.");
        assertThat(axial("verify", db).out()).contains("is sound: 2 snapshots");
        Path snapshot = Files.writeString(Path.of(db, "snapshots", "000000000003.snapshot"), "");
        assertThat(axial("verify", db))
                .matches(outcome -> outcome.status() == 1 && outcome.out().startsWith(snapshot.toString()));
    }

    @Test
    void aTruncatedNewestSnapshotAdvisesARollbackThatWorks() throws IOException {
        axial("sql", db, "UPDATE sales SET units = 0");
        Files.writeString(Path.of(db, "snapshots", "000000000003.snapshot"), "AXSN");

        assertThat(axial("sql", db, "SELECT * FROM sales").err())
                .contains("Run `axial rollback " + db + " 2`")
                .doesNotContain("backup");
        assertThat(axial("rollback", db, "2").status()).isZero();
        assertThat(total()).isEqualTo("19");
        assertThat(axial("verify", db).out()).contains("Run `axial vacuum " + db + " --keep 1`");
        assertThat(axial("vacuum", db, "--keep", "1").status()).isZero();
        assertThat(axial("verify", db).status()).isZero();
    }

    @Test
    void anErrorOfTheJvmIsReportedAsAFailure() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        PrintStream failing = new PrintStream(new OutputStream() {
            @Override
            public void write(int next) {
                throw new NoClassDefFoundError("Missing");
            }
        });
        Console console = new Console(InputStream.nullInputStream(), failing, new PrintStream(err, true, UTF_8), false);

        assertThat(Main.run(console, "history", db)).isEqualTo(1);
        assertThat(err.toString(UTF_8))
                .contains("NoClassDefFoundError: Missing")
                .hasLineCount(1);
    }

    @Test
    void aSecondLoadAppendsAndTheFirstSnapshotRemains() throws IOException {
        axial("load", db, "sales", file("more.csv", "city,units,revenue\nOslo,1,1\n"));

        assertThat(axial("sql", db, "SELECT COUNT(*) FROM sales", "--format", "csv")
                        .out())
                .isEqualTo("count\n3\n");
        assertThat(axial("sql", db, "SELECT COUNT(*) FROM sales", "--format", "csv", "--snapshot", "2")
                        .out())
                .isEqualTo("count\n2\n");
        assertThat(axial("info", db).out())
                .contains("snapshot 3")
                .containsPattern("sales +cube +3 ")
                .containsPattern("city +3 +1");
    }

    @Test
    void applyTakesWhatModelPrintsAndGuardsAgainstLoss() throws IOException {
        String smaller = file("smaller.yaml", MODEL.replace("      units: integer\n", ""));

        assertThat(axial("apply", db, smaller).err()).contains("would lose data: drop column sales.units");
        assertThat(axial("apply", db, smaller, "--dry-run").out()).isEqualTo("drop column sales.units\n");
        assertThat(axial("model", db).out()).isEqualTo(MODEL);
        assertThat(axial("apply", db, smaller, "--allow-drop").status()).isZero();
        assertThat(axial("model", db).out()).doesNotContain("units");
    }

    @Test
    void eachKindOfMistakeGetsOneLineAndChangesNothing() throws IOException {
        String fresh = folder.resolve("fresh").toString();
        Map<String, Outcome> outcomes = Map.of(
                "bad.yaml line 7: \"money\" is not a type",
                        axial("apply", fresh, file("bad.yaml", MODEL.replace("decimal(12,2)", "money"))),
                "view.yaml: View v: SQL line 1, column 8",
                        axial("apply", fresh, file("view.yaml", MODEL + "views: {v: SELECT x FROM sales}")),
                "View v: it is defined in terms of itself",
                        axial("apply", db, file("loop.yaml", MODEL + "views: {v: SELECT * FROM v}")),
                "bad.csv line 2, column units",
                        axial("load", db, "sales", file("bad.csv", "city,units,revenue\na,b,1\n")),
                "absent.csv: no such file", axial("load", fresh, "sales", "absent.csv"),
                "There is no Axial database at", axial("info", fresh),
                "already holds a database", axial("demo", db));

        outcomes.forEach((message, outcome) -> {
            assertThat(outcome.err()).contains(message).hasLineCount(1);
            assertThat(List.of(outcome.status(), outcome.out())).containsExactly(1, "");
        });
        assertThat(Path.of(fresh)).doesNotExist();
        assertThat(axial("info", db).out()).contains("snapshot 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "apply", "model", "load", "sql", "info"})
    void everyCommandHasHelpAndRefusesAnUnknownOption(String command) {
        assertThat(axial(command, "--help").out()).startsWith("Usage: axial " + command);
        assertThat(axial(command, db, "--nonsense").status()).isEqualTo(2);
    }

    private String file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }

    private static Outcome axial(String... arguments) {
        return run("", arguments);
    }

    private static Outcome run(String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                false);
        return new Outcome(Main.run(console, arguments), out.toString(UTF_8), err.toString(UTF_8));
    }
}
