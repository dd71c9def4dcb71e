package org.axialcube.internal.sql.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.axialcube.AxialException;
import org.axialcube.Database;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Rewrite;
import org.axialcube.internal.compute.execution.WorkerPool;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.query.plan.CubePlan;
import org.axialcube.internal.query.plan.JoinPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.rollup.advisor.QueryListener;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests what the optimizer promises beyond right answers, which the scripts and the random tests check. */
class OptimizerTest {
    private static final String MODEL = """
            dimensions:
              store:
                key: store_id
                columns: {store_id: integer, city: varchar}
            cubes:
              sales:
                dimensions: {store_id: references store}
                measures: {id: integer, units: integer}
              targets:
                dimensions: {store_id: references store}
                measures: {goal: integer}
            """;

    private static final String NUMBERS =
            "(WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 99) SELECT 100 * a.i + b.i AS i FROM n a, n b) numbers";

    /** For each rewrite, a query whose plan it changes. */
    private static final Map<Rewrite, String> QUERIES = Map.of(
            Rewrite.NORMALIZE, "SELECT goal, id FROM targets LEFT JOIN sales USING (store_id) WHERE id < 9",
            Rewrite.DECORRELATE, "SELECT goal, (SELECT MAX(id) FROM sales WHERE units < goal) FROM targets",
            Rewrite.LOOKUP, "SELECT SUM(units) FROM sales WHERE store_id IN (SELECT store_id FROM targets)",
            Rewrite.AGGREGATE_EARLY, "SELECT goal, SUM(units) FROM sales JOIN targets USING (store_id) GROUP BY goal",
            Rewrite.FILTER_SIDEWAYS, "SELECT units FROM sales JOIN targets ON id = goal",
            Rewrite.SHARE,
                    "WITH t AS (SELECT units, COUNT(*) AS n FROM sales GROUP BY 1) SELECT a.n, b.n FROM t a JOIN t b ON a.units < b.units");

    private static Path directory;

    /** Store 3 has no target, and only it has a sale of no units, which is the last. */
    @BeforeAll
    static void load(@TempDir Path empty) throws SQLException {
        directory = empty;
        Database.apply(directory, MODEL);
        execute(
                directory,
                "INSERT INTO store VALUES (1, 'Oslo'), (2, 'Rome'), (3, 'Bari')",
                "INSERT INTO targets VALUES (1, 2), (2, 3), (2, 6)",
                "INSERT INTO sales SELECT 1 + i % 2, i, 1 + i % 3 FROM " + NUMBERS,
                "INSERT INTO sales VALUES (3, 10000, 0)");
    }

    private static void execute(Path database, String... statements) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:axial:" + database);
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    private static Execution with(Set<Rewrite> rewrites) {
        return new Execution(new WorkerPool(), 1, Execution.defaultMemoryLimit(), true, rewrites);
    }

    private static List<String> rows(SqlEngine engine, String sql, Execution execution) {
        Snapshot snapshot = engine.store().current();
        List<String> rows = new ArrayList<>();
        engine.prepare(sql, List.of(), snapshot)
                .run(snapshot, execution, QueryListener.NONE)
                .forEach(batch -> {
                    batch.columns().forEach(Vector::raiseFailure);
                    rows.addAll(
                            Lists.generate(batch.size(), row -> batch.row(row).toString()));
                });
        return rows;
    }

    private static List<String> rows(String sql, Set<Rewrite> rewrites) {
        return rows(new SqlEngine(Store.at(directory)), sql, with(rewrites)).stream()
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void eachRewriteCanBeTurnedOffAloneOrBeTheOnlyOne(Rewrite rewrite) {
        SqlEngine engine = new SqlEngine(Store.at(directory));
        Set<Rewrite> others = EnumSet.complementOf(EnumSet.of(rewrite));
        Function<Set<Rewrite>, List<String>> plan =
                rewrites -> rows(engine, "EXPLAIN ANALYZE " + QUERIES.get(rewrite), with(rewrites)).stream()
                        .filter(line -> !line.matches(".*(rows|time): .*"))
                        .toList();
        List<String> withAll = plan.apply(Rewrite.ALL);

        assertThat(plan.apply(others)).isNotEqualTo(withAll);
        assertThat(plan.apply(Rewrite.ALL)).isEqualTo(withAll);
        for (String sql : QUERIES.values()) {
            assertThat(rows(sql, others))
                    .as(sql)
                    .isNotEmpty()
                    .isEqualTo(rows(sql, Set.of()))
                    .isEqualTo(rows(sql, Set.of(rewrite)));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT goal, SUM(6 / units) FROM sales JOIN targets USING (store_id) GROUP BY goal",
                "SELECT 6 / units, COUNT(*) FROM sales JOIN targets USING (store_id) GROUP BY 1",
                "SELECT SUM(CASE WHEN goal > 0 THEN 6 / units END) FROM sales LEFT JOIN targets USING (store_id)",
                "SELECT goal, 6 / units FROM sales JOIN targets USING (store_id)",
                "SELECT goal, (SELECT SUM(6 / units) FROM sales f WHERE f.store_id = t.store_id) FROM targets t",
                "SELECT goal FROM targets t WHERE EXISTS (SELECT 1 FROM sales f WHERE f.store_id = t.store_id AND 6 / units > 1)",
                "SELECT goal FROM targets t WHERE goal IN (SELECT 6 / units FROM sales f WHERE f.store_id = t.store_id)",
                "SELECT goal, n FROM targets t, LATERAL (SELECT 6 / units AS n FROM sales f WHERE f.store_id = t.store_id ORDER BY 1 LIMIT 1) l",
                "SELECT id, CASE WHEN units > 0 THEN (SELECT SUM(goal / units) FROM targets) END FROM sales",
                "SELECT id, CASE WHEN store_id = 1 THEN (SELECT goal FROM targets t WHERE t.store_id = f.store_id) END FROM sales f",
                "SELECT id FROM (SELECT * FROM sales WHERE units <> 0) f WHERE 6 / units = 2",
                "SELECT id FROM (SELECT id, units FROM sales JOIN targets USING (store_id)) j WHERE 6 / units = 2",
                "SELECT id FROM sales f LEFT JOIN targets t ON f.store_id = t.store_id WHERE goal > 0 AND goal / units = 2",
                "SELECT f.id FROM sales f JOIN (SELECT * FROM targets WHERE goal <> 3) t ON f.id = t.goal WHERE f.id IN (2, 6) AND 6 / (f.id - 3) < 9",
                "SELECT id, CASE WHEN units > 0 THEN EXISTS (SELECT 1 FROM targets WHERE goal / units = 2) END FROM sales",
                "SELECT id FROM sales WHERE units = 0 OR EXISTS (SELECT 1 FROM targets WHERE goal / units = 2)",
            })
    void anErrorInARowThatTheQueryNeverReachesIsNotRaised(String sql) {
        List<String> expected = rows(sql.replaceAll("/ units", "/ NULLIF(units, 0)"), Set.of());
        assertThat(rows(sql, Rewrite.ALL)).isNotEmpty().isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT SUM(6 / units) FROM sales LEFT JOIN targets USING (store_id)",
                "SELECT city, (SELECT SUM(6 / units) FROM sales f WHERE f.store_id = s.store_id) FROM store s",
                "SELECT id, (SELECT SUM(goal / units) FROM targets) FROM sales"
            })
    void anErrorInARowThatItReachesIsRaised(String sql) {
        assertThatThrownBy(() -> rows(sql, Rewrite.ALL))
                .isInstanceOfSatisfying(
                        AxialException.class, e -> assertThat(e.sqlState()).isEqualTo("22012"));
    }

    /** Joins each table to the one before it. */
    private static String chain(int tables, String join) {
        StringBuilder sql = new StringBuilder("SELECT COUNT(*), SUM(t0.goal) FROM targets t0");
        for (int table = 1; table < tables; table++) {
            sql.append(" %s targets t%2$d ON t%2$d.goal = t%3$d.goal".formatted(join, table, table - 1));
        }
        return sql.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"JOIN", "LEFT JOIN", "FULL JOIN"})
    void aJoinOfSixtyTablesIsPlanned(String join) {
        assertThat(rows(chain(60, join), Rewrite.ALL)).containsExactly("[3, 11]");
    }

    /** Each level would double the plan, by a copy of its outer query or of its subquery. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT store_id, (SELECT COUNT(*) FROM targets c WHERE c.goal <= t.goal + 1) AS goal FROM (%s) t",
                "SELECT * FROM targets t WHERE goal NOT IN (SELECT goal + 1 FROM (%s) c WHERE c.store_id = t.store_id)"
            })
    void nestedSubqueriesDoNotDoubleThePlanAtEachLevel(String level) {
        String sql = "SELECT * FROM targets";
        for (int depth = 0; depth < 12; depth++) {
            sql = level.formatted(sql);
        }
        assertThat(rows("EXPLAIN " + sql, Rewrite.ALL)).hasSizeLessThan(3000);
        assertThat(rows(sql, Rewrite.ALL)).isNotEmpty().isEqualTo(rows(sql, Set.of()));
    }

    @Test
    void theOutermostRowCanBeReadAtEveryLevelOfDeepNesting() {
        String condition = "true";
        for (int depth = 12; depth > 0; depth--) {
            condition =
                    "EXISTS (SELECT 1 FROM targets t%1$d WHERE t%1$d.goal >= t%2$d.goal AND t%1$d.store_id <> t0.store_id AND %3$s)"
                            .formatted(depth, depth - 1, condition);
        }
        assertThat(rows("SELECT goal FROM targets t0 WHERE " + condition, Rewrite.ALL))
                .containsExactly("[2]");
    }

    @Test
    void planningCanBeCancelledAndLeavesNoPlanBehind() {
        SqlEngine engine = new SqlEngine(Store.at(directory));
        Snapshot snapshot = engine.store().current();
        BoundQuery query = engine.prepare(chain(10, "JOIN"), List.of(), snapshot);
        Execution cancelled = with(Rewrite.ALL);
        cancelled.cancel();

        assertThatThrownBy(() -> query.planned().prepared().optimized(query.values(), snapshot, cancelled))
                .hasMessageContaining("cancelled");
        assertThat(rows(engine, chain(10, "JOIN"), with(Rewrite.ALL))).containsExactly("[3, 11]");
    }

    @Test
    void aPlanIsMadeAgainWhenATableHasGrown(@TempDir Path growing) throws SQLException {
        Database.apply(growing, MODEL);
        execute(
                growing,
                "INSERT INTO targets VALUES (1, 2), (2, 3)",
                "INSERT INTO sales SELECT 1, i, 1 FROM " + NUMBERS + " WHERE i < 40");
        SqlEngine engine = new SqlEngine(Store.at(growing));
        Supplier<Plan> plan = () -> {
            Snapshot snapshot = engine.store().current();
            return engine.prepare("SELECT id, goal FROM sales JOIN targets ON id = goal", List.of(), snapshot)
                    .planned()
                    .prepared()
                    .optimized(List.of(), snapshot, with(Rewrite.ALL));
        };
        Plan first = plan.get();

        execute(growing, "INSERT INTO sales VALUES (1, 41, 1)");
        assertThat(plan.get()).isSameAs(first);
        assertThat(hashedTable(first)).isEqualTo("targets");

        execute(growing, "INSERT INTO targets SELECT 1, i FROM " + NUMBERS);
        assertThat(hashedTable(plan.get())).isEqualTo("sales");
    }

    private static String hashedTable(Plan plan) {
        return plan instanceof CubePlan cube
                ? cube.query().table()
                : hashedTable(
                        plan instanceof JoinPlan join
                                ? join.side(join.buildsLeft())
                                : plan.inputs().get(0));
    }

    /** Only one of the two uses can be filtered, or can leave a column out, and every row ties with a third of the others. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT id, units FROM sales ORDER BY units LIMIT 3000",
                "SELECT id, row_number() OVER (ORDER BY units) AS units FROM sales"
            })
    void everyUseOfAWithQuerySeesTheSameChoiceAmongTies(String ties) {
        String sql = "WITH w AS (" + ties + ") SELECT MAX(p.units) FROM w p JOIN w q USING (id) WHERE q.id > 5";
        assertThat(rows("EXPLAIN " + sql, Set.of())).anyMatch(line -> line.contains("Shared 1, as above"));
    }

    @Test
    void aSortedInputKeepsItsOrderWhenItsSubqueriesBecomeJoins() {
        String sql =
                "SELECT id, (SELECT SUM(goal) FROM targets t WHERE t.goal > s.units) FROM (SELECT * FROM sales ORDER BY id DESC) s LIMIT 3";
        assertThat(rows(new SqlEngine(Store.at(directory)), sql, with(Rewrite.ALL)))
                .containsExactly("[10000, 11]", "[9999, 11]", "[9998, 6]");
    }

    @Test
    void aLimitStopsAnEndlessRecursionAndComesBeforeTheSubqueriesOfItsRows() {
        String endless = "WITH RECURSIVE r(k) AS (SELECT 2 UNION ALL SELECT k + 1 FROM r) ";
        assertThat(rows(
                        endless + "SELECT k FROM r WHERE NOT EXISTS (SELECT 1 FROM targets WHERE goal = k) LIMIT 1",
                        Rewrite.ALL))
                .containsExactly("[4]");
        assertThat(rows(
                        "EXPLAIN ANALYZE SELECT (SELECT COUNT(*) FROM sales a WHERE a.id < b.id) FROM sales b ORDER BY id LIMIT 3",
                        Rewrite.ALL))
                .anyMatch(line -> line.contains("(3 runs)"));
    }

    @Test
    void aSharedPlanRunsOnceForAllTheStepsOfARecursion() {
        String sql =
                "EXPLAIN ANALYZE WITH RECURSIVE w AS (SELECT id FROM sales ORDER BY id LIMIT 7), r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r"
                        + " WHERE n < 9 AND (SELECT MAX(id) FROM w) > (SELECT MIN(id) FROM w)) SELECT n FROM r";
        assertThat(rows(sql, Rewrite.ALL)).anyMatch(line -> line.matches(".*rows: 7 in [\\d.]+ ms, .*"));
    }

    @Test
    void aPartialSumThatOverflowsDoesNotFailAnAverage() {
        String huge = "9" + "0".repeat(37);
        assertThat(rows(
                        "SELECT AVG(v), COUNT(DISTINCT k) FROM (VALUES (%s, 1), (%<s, 2)) t(v, k)".formatted(huge),
                        Rewrite.ALL))
                .containsExactly("[9.0E37, 2]");
    }

    @Test
    void aLongChainOfUnionsIsOneGrouping() {
        String chain = String.join(" UNION ", Lists.generate(400, number -> "SELECT " + number % 300));
        assertThat(rows("SELECT COUNT(*) FROM (" + chain + ") z", Rewrite.ALL)).containsExactly("[300]");
    }
}
