package org.axialcube.spark;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** What the tests that run Spark have in common. */
final class Sparks {
    static final String MODEL = """
            dimensions:
              region:
                key: region
                columns: {region: varchar, manager: varchar}
              store:
                key: store_id
                columns: {store_id: integer, city: varchar, region: references region}
                hierarchy: [region, city]
            cubes:
              sales:
                time: day
                dimensions: {day: date, store_id: references store, channel: varchar default 'till'}
                measures: {units: smallint, revenue: 'decimal(9,2)', points: bigint, weight: double}
                details: {paid.at: timestamp, promo: boolean}
                rollups:
                  monthly: {by: [month(day), store.region], distinct: [channel]}
            """;

    static final String REGIONS =
            "SELECT * FROM VALUES ('r0', 'Ada'), ('r1', NULL), ('r9', 'Bo') AS t(region, manager)";
    static final String STORES =
            "SELECT CAST(id AS int) AS store_id, 'Köln ' || (id % 12) AS city, nullif('r' || (id % 4), 'r3') AS region FROM range(1, 61)";

    private Sparks() {}

    /** Facts with NULLs in every column, stores that the dimension lacks, and sums that outgrow their column's type. */
    static String sales(long from, long to, int partitions) {
        return """
                SELECT if(id %% 997 = 0, NULL, date_add(DATE '2023-12-20', CAST(id DIV 3000 AS int))) AS day,
                  CAST(nullif(pmod(hash(id), 64), 0) AS int) AS store_id,
                  element_at(array('till', 'web', '', '😀', NULL), pmod(hash(id, 1), 5) + 1) AS channel,
                  CAST(nullif(id %% 9 - 2, 3) AS smallint) AS units,
                  CAST(nullif(pmod(hash(id, 2), 999999999), 7) / if(id %% 7 = 0, -100, 100) AS decimal(9,2)) AS revenue,
                  nullif(id * 1000003, 0) AS points,
                  if(id %% 11 = 0, NULL, CAST(id %% 100 AS double) / 4) AS weight,
                  TIMESTAMP_NTZ '1969-12-31 23:00:00.000001' + make_dt_interval(0, 0, 0, nullif(id %% 9000, 5)) AS `paid.at`,
                  nullif(id %% 3, 2) = 1 AS promo
                FROM range(%d, %d, 1, %d)""".formatted(from, to, partitions);
    }

    /** A session that listens only on loopback, and has the database as the catalog {@code wh}. */
    static SparkSession.Builder session(String master, Path database) {
        return SparkSession.builder()
                .master(master)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.sql.warehouse.dir", database + "-spark")
                .config("spark.sql.shuffle.partitions", 4)
                .config("spark.sql.datetime.java8API.enabled", true)
                .config("spark.sql.catalog.wh", "org.axialcube.spark.AxialCatalog")
                .config("spark.sql.catalog.wh.path", database.toString());
    }

    static List<String> rows(Dataset<Row> result) {
        return result.collectAsList().stream().map(Row::toString).sorted().toList();
    }

    /** What tells two sets of facts apart, whatever their order. */
    static List<String> digest(Dataset<Row> facts) {
        String nulls =
                Stream.of(facts.columns()).map(name -> "`" + name + "` IS NULL").collect(Collectors.joining(", "));
        return rows(facts.selectExpr("count(*)", "sum(CAST(hash(*, array(" + nulls + ")) AS bigint))"));
    }
}
