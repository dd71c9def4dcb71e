package org.axialcube.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.axialcube.spark.Sparks.rows;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.axialcube.Database;
import org.axialcube.internal.value.Lists;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark's answers through the connector, against its own on the same rows in Parquet. */
class ReadTest {
    /** More than one task sums by itself. */
    private static final int FACTS = 1_100_000;

    private static Path directory;
    private static SparkSession spark;

    @BeforeAll
    static void load(@TempDir Path folder) {
        directory = folder.resolve("d b");
        Database.apply(directory, Sparks.MODEL);
        spark = Sparks.session("local[2]", directory)
                .config("spark.sql.session.timeZone", "Europe/Berlin")
                .config("spark.sql.planChangeValidation", true)
                .config("spark.sql.maxMetadataStringLength", 1000)
                .getOrCreate();
        for (List<String> table : List.of(
                List.of("region", Sparks.REGIONS),
                List.of("store", Sparks.STORES),
                List.of("sales", Sparks.sales(0, FACTS, 2)))) {
            String name = table.get(0);
            spark.sql(table.get(1)).write().parquet(folder.resolve(name).toString());
            spark.read().parquet(folder.resolve(name).toString()).createOrReplaceTempView("plain_" + name);
            spark.table("plain_" + name)
                    .write()
                    .format("axial")
                    .option("table", name)
                    .mode("append")
                    .save(directory.toString());
            read(name).option("rollups", "off").load(directory.toString()).createOrReplaceTempView("raw_" + name);
        }
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    private static DataFrameReader read(String table) {
        return spark.read().format("axial").option("table", table);
    }

    private static String plan(Dataset<Row> query) {
        return query.queryExecution().executedPlan().toString();
    }

    /** Each case is a line of what the plan must match, and a query in which @ stands before each table. */
    static Stream<Arguments> cases() throws IOException {
        try (InputStream in = ReadTest.class.getResourceAsStream("/reads.sql")) {
            return Stream.of(new String(in.readAllBytes(), UTF_8).split("(?m)^-- ", -1))
                    .skip(1)
                    .map(each -> Arguments.of((Object[]) each.split("\n", 2)));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aQueryGivesSparksOwnAnswer(String pushed, String sql) {
        Dataset<Row> expected = spark.sql(sql.replace("@", "plain_"));
        Dataset<Row> found = spark.sql(sql.replace("@", "wh."));
        assertThat(plan(found)).containsPattern("(?s)" + pushed);
        assertThat(Lists.map(List.of(found.schema().fields()), StructField::dataType))
                .isEqualTo(Lists.map(List.of(expected.schema().fields()), StructField::dataType));
        List<String> rows = rows(expected);
        assertThat(rows(found)).isEqualTo(rows);
        if (pushed.contains("rollup")) {
            Dataset<Row> raw = spark.sql(sql.replace("@", "raw_"));
            assertThat(plan(raw)).doesNotContain("rollup: monthly", "rollup: auto");
            assertThat(rows(raw)).isEqualTo(rows);
        }
    }

    /** Clocks go back across midnight on 2020-11-01 in Havana, and on 2006-10-01 in Managua. Kiritimati has no 1994-12-31. */
    @ParameterizedTest
    @ValueSource(strings = {"America/Havana", "America/Managua", "Pacific/Kiritimati"})
    void aPeriodBeginsWhereSparkSaysInAnyZone(String zone, @TempDir Path folder) {
        Database.apply(folder, "cubes: {c: {dimensions: {day: date}, measures: {n: integer}}}");
        SparkSession there = spark.newSession();
        there.conf().set("spark.sql.session.timeZone", zone);
        Dataset<Row> days = there.sql("""
                SELECT day, 1 AS n FROM range(100), VALUES (DATE '2020-11-15'), (DATE '2006-10-01'), (DATE '2006-10-15'),
                  (DATE '1994-12-31'), (DATE '1994-12-30'), (DATE '2024-05-02') AS t(day)""");
        days.write().format("axial").option("table", "c").mode("append").save(folder.toString());
        UnaryOperator<Dataset<Row>> monthly =
                rows -> rows.groupBy(functions.expr("date_trunc('month', day)")).count();
        Dataset<Row> found =
                monthly.apply(there.read().format("axial").option("table", "c").load(folder.toString()));
        assertThat(rows(found)).isEqualTo(rows(monthly.apply(days)));
        assertThat(plan(found)).contains("aggregates:");
    }

    @Test
    void everyValueComesBack() {
        assertThat(Sparks.digest(read("SALES").load(directory.toUri().toString())))
                .isEqualTo(Sparks.digest(spark.table("plain_sales")));
        assertThat(Database.open(directory).verify()).isEmpty();
    }

    @Test
    void aScanIsColumnarAndInParts() {
        Dataset<Row> revenue = spark.table("wh.sales").select("revenue");
        assertThat(revenue.queryExecution().toRdd().getNumPartitions()).isEqualTo(2);
        assertThat(plan(revenue)).contains("ColumnarToRow").doesNotContain("units");
    }

    @Test
    void statisticsFallWithAFilter() {
        Function<String, Long> estimate = condition -> spark.table("wh.sales")
                .where(condition)
                .queryExecution()
                .optimizedPlan()
                .stats()
                .sizeInBytes()
                .toLong();
        assertThat(estimate.apply("true")).isGreaterThan(8L * FACTS).isGreaterThan(2 * estimate.apply("store_id = 7"));
        assertThat(estimate.apply("store_id = 1000")).isZero();
    }

    @Test
    void theCatalogListsTheTablesAndLeavesTheModelAlone() {
        assertThat(rows(spark.sql("SHOW TABLES IN wh").select("tableName")))
                .containsExactly("[region]", "[sales]", "[store]");
        assertThat(spark.table("wh.public.store").count()).isEqualTo(60);
        assertThat(rows(spark.sql("SHOW NAMESPACES IN wh"))).containsExactly("[public]");
        assertThat(rows(spark.sql("DESCRIBE EXTENDED wh.sales"))).contains("[channel,string,'till']");
        SparkSession inside = spark.newSession();
        inside.sql("USE wh");
        assertThat(inside.catalog().listTables().count()).isEqualTo(3);
        assertThatThrownBy(() -> spark.sql("DROP TABLE wh.store")).hasMessageContaining("axial apply");
        assertThatThrownBy(() -> spark.table("wh.nope")).hasMessageContaining("TABLE_OR_VIEW_NOT_FOUND");
        assertThatThrownBy(() -> spark.read().format("axial").load(directory.toString()))
                .hasMessageContaining("option \"table\"");
        assertThatThrownBy(() -> read("sales").load("s3a://bucket/db")).hasMessageContaining("same path on every node");
    }
}
