package org.axialcube.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.axialcube.Database;
import org.axialcube.Query;
import org.axialcube.internal.database.transaction.Store;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedDatabaseTest extends SharingFixture {
    private static final String MODEL = """
            dimensions:
              region: {key: code, columns: {code: varchar, name: varchar}}
              store: {key: store_id, columns: {store_id: integer, code: references region, name: varchar}}
            cubes:
              sales:
                dimensions: {store_id: references store, item: integer}
                measures: {units: integer}
            """;

    @BeforeEach
    void share() throws SQLException {
        Database.apply(host, MODEL);
        run(
                host,
                "INSERT INTO region VALUES ('W', 'West'), ('E', 'East')",
                "INSERT INTO store VALUES (1, 'W', 'a'), (2, 'E', 'b'), (3, 'W', 'c')",
                "INSERT INTO sales VALUES (1, 1, 1), (2, 1, 10), (3, 1, 100), (3, 2, 1000)");
        share.share("region.name = 'West'");
    }

    private static Object sum(Path database, String column) {
        return Database.open(database)
                .query(Query.from("sales").sum(column))
                .get(0)
                .get(0);
    }

    private List<Path> packs(Path database) throws IOException {
        try (Stream<Path> files = Files.list(database.resolve("data"))) {
            return files.toList();
        }
    }

    @Test
    void aConditionReachesThroughASnowflakeAndArraysSeeOnlyWhatIsShared() {
        assertThat(sum(mart, "units")).isEqualTo(1101L);
        assertThat(Database.open(mart).query(Query.from("store").groupBy("store_id")))
                .containsExactly(List.of(1), List.of(3));
        assertThat(Database.open(mart).array("sales").toDoubles("units"))
                .containsExactly(1, Double.NaN, Double.NaN, Double.NaN, 100, 1000);
        assertThat(Database.open(mart).model()).isEqualTo(Database.open(host).model());
    }

    @Test
    void theHostKeepsWhatIsSharedUntilItIsReleased() throws SQLException, IOException {
        List<Path> lent = packs(host);
        run(host, "DELETE FROM sales");
        Database.open(host).vacuum(1);
        run(mart, "INSERT INTO sales VALUES (2, 1, 5)");
        assertThat(sum(mart, "units")).isEqualTo(1106L);

        Database.open(mart).backup(folder.resolve("copy"));
        share.release();
        Database.open(host).vacuum(1);
        assertThat(packs(host)).doesNotContainAnyElementsOf(lent);
        assertThat(sum(mart, "units")).isEqualTo(5L);
        assertThat(sum(folder.resolve("copy"), "units")).isEqualTo(1106L);
        Database.open(folder.resolve("copy")).vacuum(1);
        new SharedDatabase(folder.resolve("copy"), folder.resolve("third")).share("item = 1");
        assertThat(sum(folder.resolve("third"), "units")).isEqualTo(106L);
    }

    @Test
    void aMissingHostIsNamedAndOneThatMovedCanBeFollowed() throws IOException {
        Path moved = Files.move(host, folder.resolve("moved"));

        assertThatThrownBy(() -> Database.open(mart))
                .hasMessageContainingAll(host.toString(), "which is missing", "--refresh");
        new SharedDatabase(moved, mart).refresh();
        assertThat(sum(mart, "units")).isEqualTo(1101L);
    }

    @Test
    void aRefreshKeepsAddedColumnsAndFollowsARename() throws SQLException {
        Database.apply(
                mart,
                MODEL.replace("item: integer", "item: integer, scenario: varchar default 'actual'")
                        .replace("units: integer", "units: integer, plan: integer default 0"));
        run(mart, "UPDATE sales SET plan = 7, scenario = 'plan' WHERE item = 2");
        Database.apply(
                host, MODEL.replace("units: integer", "sold: bigint renamed from units, cost: integer default 2"));
        run(host, "UPDATE sales SET sold = 2 * sold");
        share.refresh();

        assertThat(Database.open(mart)
                        .query(Query.from("sales")
                                .groupBy("scenario")
                                .sum("sold")
                                .sum("plan")
                                .sum("cost")))
                .hasToString("[[actual, 202, 0, 4], [plan, 1000, 7, 2]]");
    }

    @Test
    void aRenamedDatabaseKeepsItsFactsWhenAnotherTakesItsPlace() throws IOException, SQLException {
        Path old = Files.move(mart, folder.resolve("old"));
        run(host, "DELETE FROM sales");
        Database.open(host).vacuum(1);
        share.share("true");
        Database.open(host).vacuum(1);

        assertThat(sum(old, "units")).isEqualTo(1101L);
        new SharedDatabase(host, old).release();
        assertThat(Store.at(host).history().pins().all()).hasSize(1);
    }

    @Test
    void localValuesFollowARenamedColumnButNeverOneThatOnlyTookItsPlace() throws SQLException {
        run(mart, "UPDATE sales SET units = 7 WHERE item = 2");
        Database.apply(host, MODEL.replace("units: integer", "old: integer renamed from units"));
        String reused = MODEL.replace("units: integer", "old: integer, units: integer default 0");
        Database.apply(host, reused);
        long before = Store.at(host).current().number();
        Database.apply(host, reused.replace("default 0", "default 0, cost: integer"));
        share.refresh();
        assertThat(List.of(sum(mart, "old"), sum(mart, "units"))).containsExactly(108L, 0L);

        Database.open(host).rollback(before);
        Database.apply(host, reused.replace("default 0", "default 0, returns: integer"));
        assertThatThrownBy(share::refresh).hasMessageContaining("does not have sales.cost");
    }

    @Test
    void aFrozenPairStillOpensAndRefreshes(@TempDir Path copy) throws IOException, SQLException {
        Path frozen = Path.of("src/test/resources/shared-format-3");
        try (Stream<Path> files = Files.walk(frozen)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, copy.resolve(frozen.relativize(file)));
            }
        }

        assertThat(sum(copy.resolve("mart"), "units")).isEqualTo(108L);
        run(copy.resolve("host"), "UPDATE sales SET units = 2 * units");
        Database.open(copy.resolve("host")).vacuum(1);
        assertThat(Database.open(copy.resolve("mart")).verify()).isEmpty();
        new SharedDatabase(copy.resolve("host"), copy.resolve("mart")).refresh();
        assertThat(sum(copy.resolve("mart"), "units")).isEqualTo(209L);
    }

    @Test
    void whatCannotBeDoneIsRefusedAndChangesNothing() {
        Path other = folder.resolve("other");
        Database.apply(other, MODEL);

        assertThatThrownBy(() -> share.share("units > 5")).hasMessageContaining("not about a measure");
        assertThatThrownBy(() -> share.share("name = 'a' OR item = 1")).hasMessageContaining("share twice");
        assertThatThrownBy(() -> run(mart, "DELETE FROM host_sales"))
                .hasMessageContaining("cannot be changed from here");
        assertThatThrownBy(() -> Database.apply(mart, MODEL.replace("units: integer", "units: bigint")))
                .hasMessageContaining("the host's to change");
        assertThatThrownBy(() -> new SharedDatabase(other, mart).refresh())
                .hasMessageContaining("A database has one host");
        assertThatThrownBy(() -> new SharedDatabase(mart, other).share("true"))
                .hasMessageContaining("is itself shared");
        assertThatThrownBy(() -> new SharedDatabase(host, folder.resolve("new")).share("nope = 1"))
                .hasMessageContaining("Cannot share where nope = 1");
        assertThat(folder.resolve("new")).doesNotExist();
        assertThat(Store.at(host).history().pins().all()).hasSize(1);
        assertThat(Database.open(mart).history()).hasSize(1);
    }
}
