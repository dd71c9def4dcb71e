package org.axialcube.internal.conformance.duckdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.axialcube.Database;
import org.axialcube.internal.conformance.Answer;
import org.axialcube.internal.conformance.EnginePair;
import org.axialcube.internal.conformance.Engines;
import org.axialcube.internal.conformance.Workload;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.model.ModelWriter;
import org.axialcube.internal.value.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkloadsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"ssb, 0.1, 13", "dense, 1, 10", "retail, 0.05, 14"})
    void everyQueryGivesDuckDbsAnswer(String name, double scale, int folded) throws SQLException {
        Workload workload = new Workload(name);
        try (EnginePair engines = EnginePair.of(workload, scale, folder)) {
            int found = 0;
            for (Workload.NamedSql query : workload.queries()) {
                engines.assertAgree(query.sql(), query.sql(), EnginePair.isOrdered(query.sql()));
                found += engines.isOneCubeQuery(query.sql()) ? 1 : 0;
            }
            assertThat(found).as("queries that are one cube query").isEqualTo(folded);
        }
    }

    @Test
    void anAnalystsOneOffQuestionsGiveDuckDbsAnswers() throws SQLException {
        Workload retail = new Workload("retail");
        List<Workload.NamedSql> queries = retail.queries("adhoc");
        assertThat(queries).hasSize(15);
        try (EnginePair engines = EnginePair.of(retail, 0.01, folder)) {
            for (Workload.NamedSql query : queries) {
                assertThat(Answer.of(engines.duck(), query.sql()).rows())
                        .as(query.name())
                        .isNotEmpty();
                engines.assertAgree(query.sql(), query.sql(), query.isOrdered());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"traps, UTC, en", "traps, America/Chicago, tr-TR", "retail, America/Chicago, tr-TR"})
    void answersDoNotDependOnTheTimeZoneOrTheLocale(String name, String zone, String language) throws SQLException {
        TimeZone defaultZone = TimeZone.getDefault();
        Locale defaultLocale = Locale.getDefault();
        Workload workload = new Workload(name);
        try (Connection duck = Engines.duck("", 2)) {
            workload.generate(duck, 0.005);
            List<Answer> expected = new ArrayList<>();
            for (Workload.NamedSql query : workload.queries()) {
                expected.add(Answer.of(duck, query.sql()));
            }
            TimeZone.setDefault(TimeZone.getTimeZone(zone));
            Locale.setDefault(Locale.forLanguageTag(language));
            try (Connection axial = Engines.axial(Engines.copy(duck, workload.model(), folder), 2, true)) {
                for (int index = 0; index < expected.size(); index++) {
                    String sql = workload.queries().get(index).sql();
                    assertThat(Answer.of(axial, sql).differenceFrom(expected.get(index), false))
                            .as(sql)
                            .isEmpty();
                }
            }
        } finally {
            TimeZone.setDefault(defaultZone);
            Locale.setDefault(defaultLocale);
        }
    }

    @Test
    void theTrapsAgreeAcrossTuningAndAppendsAndReadRollups() throws SQLException {
        Workload traps = new Workload("traps");
        List<String> queries = Lists.map(traps.queries(), Workload.NamedSql::sql);
        Path directory = folder.resolve("axial");
        try (EnginePair engines = EnginePair.of(traps, 1, folder)) {
            assertThat(agreeingFromRollups(engines, queries)).as("declared").isGreaterThanOrEqualTo(9);
            Database.apply(directory, ModelWriter.write(traps.model()) + "    rollup_budget: 9999%\n");
            for (int round = 0; round < 4; round++) {
                Engines.execute(engines.duck(), "UPDATE shop SET region = 'NA' WHERE shop_id = 1 + " + round);
                Engines.execute(engines.duck(), "INSERT INTO shop VALUES (" + (98 + round) + ", 'Late', 'EU', 1)");
                Engines.export(engines.duck(), traps.model(), folder);
                Engines.execute(engines.duck(), "INSERT INTO sales FROM sales");
                Stream.of("sales", "shop")
                        .forEach(table -> Engines.load(Store.at(directory), table, Engines.parquet(folder, table)));
                if (round == 2) {
                    Engines.tune(directory, queries);
                }
                assertThat(agreeingFromRollups(engines, queries))
                        .as("round %d", round)
                        .isGreaterThanOrEqualTo(round < 2 ? 9 : 17);
            }
        }
    }

    /** Checks every answer, and says how many came from a rollup. */
    private static int agreeingFromRollups(EnginePair engines, List<String> queries) throws SQLException {
        int count = 0;
        for (String sql : queries) {
            engines.assertAgree(sql, sql, EnginePair.isOrdered(sql));
            count += engines.analysis(sql).contains(" cells)") ? 1 : 0;
        }
        return count;
    }

    @Test
    void retailSellsManyProducts() throws SQLException {
        try (Connection duck = Engines.duck("", 2)) {
            new Workload("retail").generate(duck, 0.005);
            assertThat(Answer.of(duck, "SELECT DISTINCT product_id FROM sales").rows())
                    .hasSizeGreaterThan(5000);
        }
    }
}
