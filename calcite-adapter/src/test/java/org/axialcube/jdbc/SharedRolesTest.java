package org.axialcube.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.axialcube.Database;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests shares of a cube that has several paths to one dimension. Each amount is a power of ten, so a sum names its facts. */
class SharedRolesTest extends SharingFixture {
    private static final String MODEL = """
            dimensions:
              region: {key: code, columns: {code: varchar, name: varchar}}
              rep: {key: rep_id, columns: {rep_id: integer, based_in: references region}}
            cubes:
              sales:
                dimensions: {sold_in: references region, rep_id: references rep}
                measures: {amount: integer}
              returns:
                dimensions: {sold_in: references region}
                measures: {amount: integer}
            """;

    private static final String JOINED = """
            SELECT SUM(amount) FROM sales JOIN region sold ON sold.code = sold_in JOIN rep USING (rep_id)
            JOIN region home ON home.code = based_in""";

    @BeforeEach
    void fillHost() throws SQLException {
        Database.apply(host, MODEL);
        run(
                host,
                "INSERT INTO region VALUES ('EU', 'Europe'), ('US', 'America'), ('AP', NULL)",
                "INSERT INTO rep VALUES (1, 'EU'), (2, 'US'), (3, 'AP')",
                "INSERT INTO sales VALUES ('EU', 1, 1), ('EU', 2, 10), ('EU', 3, 100), ('US', 1, 1000),"
                        + " ('AP', 2, 10000), (NULL, NULL, 100000)",
                "INSERT INTO returns VALUES ('EU', 1), ('US', 10)");
    }

    /** Returns the one number that each query gives in the shared database. */
    private List<Long> ask(String... queries) throws SQLException {
        List<Long> answers = new ArrayList<>();
        try (Connection connection = connect(mart);
                Statement statement = connection.createStatement()) {
            for (String sql : queries) {
                ResultSet rows = statement.executeQuery(sql);
                rows.next();
                answers.add(rows.getLong(1));
            }
        }
        return answers;
    }

    private long sales() throws SQLException {
        return ask("SELECT SUM(amount) FROM sales").get(0);
    }

    @Test
    void aDimensionsTermHoldsOnEveryPathAndSaysWhatEachLeavesOut() throws SQLException {
        share.share("region.name = 'Europe'");

        assertThat(sales()).isEqualTo(1);
        assertThat(share.warnings()).hasSize(1);
        assertThat(share.warnings().get(0).lines())
                .containsExactly(
                        "region.name = 'Europe' applies to sales along 2 paths, and chooses a fact only if it holds on all"
                                + " of them: 1 of the host's 6.",
                        "  sold_in leaves out 3, including 1 that no other path leaves out.",
                        "  rep_id.based_in leaves out 4, including 2 that no other path leaves out.",
                        "To follow one path only, share again with the path before the column's name, as in"
                                + " sales.sold_in.name.");

        share.share("sales.sold_in.name = 'Europe'");
        assertThat(share.warnings()).isEmpty();
        assertThat(ask("SELECT SUM(amount) FROM sales", JOINED)).containsExactly(111L, 111L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sold_in.code = 'EU'                                           | 111   | 1  | 3
            "SOLD_IN" . "name" LIKE 'Eu%' /* rep_id.based_in.code */      | 111   | 1  | 3
            sales.sold_in.code = 'EU'                                     | 111   | 11 | 3
            sales.region.code = 'EU'                                      | 111   | 11 | 3
            sold_in.code = 'EU' OR sold_in.name = 'America'               | 1111  | 11 | 3
            sold_in.name IS NULL                                          | 10000 | 0  | 3
            sold_in.code = 'rep_id.based_in'                              | 0     | 0  | 3
            sold_in.code IN (SELECT rep.based_in FROM rep WHERE rep_id = 2) | 1000 | 10 | 3
            rep_id.based_in.code = 'EU'                                   | 1001  | 11 | 3
            based_in.name = 'Europe'                                      | 1001  | 11 | 1
            rep.based_in.name = 'Europe'                                  | 1001  | 11 | 1
            sold_in.code = 'EU' AND based_in.code <> 'EU'                 | 110   | 1  | 2
            """)
    void aRoleFollowsOnePathAndEveryJoinFindsItsRows(String condition, long sales, long returns, long reps)
            throws SQLException {
        share.share(condition);

        assertThat(ask(
                        "SELECT SUM(amount) FROM sales",
                        JOINED,
                        "SELECT SUM(amount) FROM returns",
                        "SELECT COUNT(*) FROM rep",
                        "SELECT COUNT(*) FROM region"))
                .containsExactly(sales, sales, returns, reps, 3L);
        assertThat(share.warnings()).isEmpty();
        assertThat(Database.open(mart).verify()).isEmpty();
    }

    @Test
    void twoRolesShareEitherSetAndARefreshAsksThemAgain() throws SQLException {
        share.share("sold_in.name = 'Europe'");
        share.share("rep_id.based_in.name = 'Europe'");
        assertThat(sales()).isEqualTo(1111);

        run(mart, "UPDATE sales SET amount = 2 WHERE amount = 1");
        run(host, "UPDATE rep SET based_in = 'US' WHERE rep_id = 1", "UPDATE rep SET based_in = 'EU' WHERE rep_id = 2");
        share.refresh();
        assertThat(ask("SELECT SUM(amount) FROM sales", JOINED)).containsExactly(10112L, 10112L);
    }

    @Test
    void aRefreshWarnsOfAPathThatTheHostHasGained() throws SQLException {
        share.share("based_in.code = 'EU'");
        assertThat(share.warnings()).isEmpty();

        Database.apply(
                host, MODEL.replace("rep_id: references rep", "rep_id: references rep, \"signed by\": references rep"));
        run(host, "UPDATE sales SET \"signed by\" = 1 WHERE amount = 1");
        for (int refresh = 0; refresh < 2; refresh++) {
            share.refresh();
            assertThat(sales()).isEqualTo(1);
            assertThat(share.warnings())
                    .singleElement()
                    .asString()
                    .contains(
                            "\"signed by\" leaves out 5, including 1 that no other path leaves out.",
                            "as in sales.rep_id.based_in.code.");
        }
    }

    @Test
    void aTermThatChoosesNothingStillCountsItsPaths() {
        share.share("region.code = 'EU' AND region.code = NULL");

        assertThat(share.warnings()).hasSize(2).last().asString().contains("0 of the host's 6", "sold_in leaves out 6");
    }

    @Test
    void aNameThatIsBothATableAndAColumnStillMeansTheTable() throws SQLException {
        Database.apply(
                host,
                MODEL.replace(
                        "{sold_in: references region, rep", "{region: references region renamed from sold_in, rep"));

        share.share("region.code = 'EU'");
        assertThat(sales()).isEqualTo(1);
        share.share("sales.region.code = 'EU'");
        assertThat(sales()).isEqualTo(111);
    }

    @Test
    void aTermAboutBothACubeAndADimensionWarnsOfTheJoinsThatLoseRows() throws SQLException {
        Database.apply(
                host,
                MODEL.replace(
                        "{sold_in: references region, rep", "{code: references region renamed from sold_in, rep"));
        run(host, "INSERT INTO sales VALUES ('EU', 9, 0)");

        share.share("code = 'EU'");
        assertThat(ask("SELECT SUM(amount) FROM sales", "SELECT SUM(amount) FROM sales JOIN rep USING (rep_id)"))
                .containsExactly(111L, 1L);
        assertThat(share.warnings())
                .singleElement()
                .asString()
                .startsWith("In 2 of the shared rows of sales, rep_id refers to a row of rep that is not shared");

        share.share("code.code = 'EU'");
        assertThat(ask("SELECT SUM(amount) FROM sales JOIN rep USING (rep_id)")).containsExactly(111L);
    }

    @Test
    void aReferenceThatIsADetailIsNoPathButWarnsOfTheJoinsThatLoseRows() throws SQLException {
        Database.apply(host, MODEL + "    details: {billed_in: references region}\n");
        run(host, "INSERT INTO returns (sold_in, billed_in, amount) VALUES ('EU', 'US', 100), ('EU', 'EU', 1000)");

        share.share("region.code = 'EU'");
        assertThat(ask("SELECT SUM(amount) FROM returns")).containsExactly(1101L);
        assertThat(share.warnings())
                .filteredOn(warning -> warning.contains("returns"))
                .singleElement()
                .asString()
                .startsWith("In 1 of the shared rows of returns, billed_in refers to a row of region");
        assertThatThrownBy(() -> share.share("billed_in.code = 'EU'")).hasMessageContaining("a measure or a detail");
    }

    @Test
    void aRoleMayLeadBackToItsOwnDimension() throws SQLException {
        Database.apply(
                host,
                MODEL.replace("based_in: references region", "based_in: references region, boss: references rep"));
        run(host, "UPDATE rep SET boss = 1 WHERE rep_id = 2");

        share.share("boss.based_in.code = 'EU'");
        assertThat(sales()).isEqualTo(10010);
        assertThat(share.warnings())
                .singleElement()
                .asString()
                .startsWith("In 1 of the shared rows of rep, boss refers");
        share.share("rep_id.boss.based_in.code = 'EU'");
        assertThat(ask("SELECT SUM(amount) FROM sales JOIN rep USING (rep_id) JOIN rep b ON b.rep_id = rep.boss"))
                .containsExactly(10010L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sold_in.cod = 'EU'                            | region has no column "cod".
            rep_id.home.code = 'EU'                       | rep references no dimension "home".
            sold_in.code = 'EU' OR based_in.code = 'EU'   | it names both sold_in and based_in
            sold_in.code = 'EU' OR amount > 5             | must be about the columns of region. Column 'amount' not found
            sold_in.code = ?                              | cannot have a parameter
            """)
    void aRoleThatCannotBeFollowedIsRefused(String condition, String reason) {
        assertThatThrownBy(() -> share.share(condition))
                .hasMessageStartingWith("Cannot share where " + condition + ": ")
                .hasMessageContaining(reason);
        assertThat(mart).doesNotExist();
    }

    @Test
    void aRoleThatACubeAndADimensionBothHaveNeedsItsTable() throws SQLException {
        Database.apply(
                host, MODEL.replace("based_in: references region", "sold_in: references region renamed from based_in"));

        assertThatThrownBy(() -> share.share("sold_in.code = 'EU'"))
                .hasMessageContaining(
                        "sold_in could be that of rep or sales or returns. Put the table's name before it.");
        share.share("rep.sold_in.code = 'EU'");
        assertThat(sales()).isEqualTo(1001);
    }
}
