package org.axialcube.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.axialcube.AxialException;
import org.axialcube.Database;
import org.axialcube.ModelDefinition;
import org.axialcube.Query;
import org.axialcube.RollupInfo;
import org.axialcube.Transaction;
import org.axialcube.jdbc.ShareOptions;
import org.axialcube.jdbc.ShareResult;
import org.axialcube.jdbc.SharedDatabase;
import org.axialcube.load.LoadResult;
import org.axialcube.load.Loader;
import org.axialcube.server.AxialServer;
import org.axialcube.sql.SqlScripts;
import org.axialcube.sql.TuneResult;
import org.axialcube.sql.Tuner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the parts of the Java API that need SQL, as a program that has every module would. */
class WholeApiTest {
    private static final int FACTS = 40_000;

    @TempDir
    Path folder;

    private Database database;

    @BeforeEach
    void load() {
        database = Database.apply(folder.resolve("db"), """
                dimensions:
                  store: {key: store_id, columns: {store_id: integer, region: varchar}}
                cubes:
                  sales:
                    time: day
                    dimensions: {day: date, store_id: references store, customer: integer}
                    measures: {units: integer}
                """);
        try (Transaction transaction = database.begin()) {
            transaction.load("store", List.of(List.of(0, "North"), List.of(1, "South")));
            transaction.load(
                    "sales",
                    IntStream.range(0, FACTS)
                            .mapToObj(fact -> List.of(
                                    LocalDate.of(2025, 1, 1).plusDays(fact / 1000), fact % 2, fact % 997, fact % 10))
                            .toList());
            transaction.commit();
        }
    }

    @Test
    void applyRefusesAViewThatDoesNotFit() {
        ModelDefinition broken = database.definition().toBuilder()
                .view("v", "SELECT nope FROM sales")
                .build();

        assertThatThrownBy(() -> database.apply(broken))
                .isInstanceOf(AxialException.class)
                .hasMessageContaining("nope");
        assertThat(database.info().views()).isEmpty();
    }

    @Test
    void aLoadReplacesTheRowsThatMeetACondition() throws IOException {
        Path day = Files.writeString(folder.resolve("day.csv"), "day,store_id,customer,units\n2025-01-01,1,5,3\n");

        LoadResult result = Loader.into(database, "sales")
                .from(day)
                .replace("day = DATE '2025-01-01'")
                .run();

        assertThat(result.rowsReplaced()).isEqualTo(1000);
        assertThat(database.query(Query.from("sales").where("day", "2025-01-01").sum("units")))
                .containsExactly(List.of(3L));
    }

    @Test
    void tuningBuildsARollupForTheQueriesThatItIsGiven() {
        Tuner tuner = Tuner.fromQueries(database);

        assertThat(tuner.add("SELECT region, SUM(units * units) FROM sales JOIN store USING (store_id) GROUP BY 1"))
                .isTrue();
        assertThat(tuner.add("SELECT * FROM store")).isFalse();
        TuneResult result = tuner.tune();

        assertThat(result.cubes()).containsExactly("sales");
        assertThat(database.info(result.snapshot()).cube("sales").rollups()).anyMatch(RollupInfo::isTuned);
    }

    @Test
    void anEmptyQueryLogTunesNothing() {
        Tuner tuner = Tuner.fromQueryLog(database);

        assertThat(tuner.tune()).returns(List.of(), TuneResult::cubes).returns(2L, TuneResult::snapshot);
        assertThatThrownBy(() -> tuner.add("SELECT 1")).hasMessageContaining("fromQueries");
    }

    @Test
    void aShareSaysWhatItSeesAndCanReplaceItsCondition() {
        Database plan = Database.at(folder.resolve("plan"));
        SharedDatabase shared = new SharedDatabase(database, plan);

        ShareResult result = shared.share(ShareOptions.where("store.region = 'North'"));
        shared.share(ShareOptions.onlyWhere("store.region = 'South'").withRefresh(true));

        assertThat(result.sharedRows()).isEqualTo(Map.of("store", 1L, "sales", FACTS / 2L));
        assertThat(result.hostSnapshot()).isEqualTo(2);
        assertThat(result.viewProblem()).isEmpty();
        assertThat(plan.info().host().orElseThrow().conditions()).containsExactly("store.region = 'South'");
        assertThat(plan.query(Query.from("sales").groupBy("store.region"))).containsExactly(List.of("South"));
        assertThat(database.info().sharedBy()).singleElement().asString().endsWith("plan");
    }

    @Test
    void aServerAnswersPostgresClientsUntilItIsClosed() throws SQLException {
        AxialServer server = AxialServer.builder(database).port(0).httpPort(0).start();
        String url = "jdbc:postgresql://127.0.0.1:" + server.port() + "/axial";
        try (server;
                Connection connection = DriverManager.getConnection(url, server.user(), server.password());
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("SELECT COUNT(*) FROM sales")) {
            assertThat(rows.next()).isTrue();
            assertThat(rows.getLong(1)).isEqualTo(FACTS);
            assertThatThrownBy(() -> statement.execute("DELETE FROM sales")).hasMessageContaining("read-only");
            server.close();
            server.awaitClose();
            assertThat(connection.isValid(5)).isFalse();
        }
    }

    @Test
    void aServerRefusesBadSettings() {
        AxialServer.Builder builder = AxialServer.builder(database).port(0).httpPort(0);

        assertThatThrownBy(() -> builder.port(70_000))
                .isInstanceOf(AxialException.class)
                .hasMessage("A port must be from 0 to 65535, not 70000.");
        assertThatThrownBy(() -> builder.maxMessageBytes(0)).hasMessage("maxMessageBytes must be more than 0.");
        assertThatThrownBy(() -> builder.maxQueryBytes(-1)).hasMessage("maxQueryBytes must be more than 0.");
        assertThatThrownBy(() -> builder.queryTimeout(Duration.ZERO)).isInstanceOf(AxialException.class);
        assertThatThrownBy(builder.password("")::start).hasMessage("The password cannot be empty.");
        assertThatThrownBy(AxialServer.builder(Database.at(folder.resolve("none")))
                        .port(0)
                        .httpPort(0)::start)
                .hasMessageContaining("There is no Axial database");
    }

    @Test
    void scriptsSplitOutsideQuotesAndComments() {
        assertThat(SqlScripts.split("SELECT ';'; -- a;\nTRUNCATE sales;"))
                .map(String::strip)
                .containsExactly("SELECT ';'", "TRUNCATE sales");
        assertThat(SqlScripts.isComplete("SELECT ';")).isFalse();
        assertThat(SqlScripts.words()).contains("SELECT", "date_trunc").isSorted();
    }
}
