package org.axialcube.internal.conformance.duckdb;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.axialcube.internal.conformance.Engines;
import org.axialcube.internal.model.ModelReader;
import org.axialcube.internal.value.Lists;

/**
 * Several cubes that share their dimensions, filled with random rows. Every column of a cube has NULLs and repeats, and
 * some keys are missing from their dimensions.
 */
final class RandomTables {
    /** What a column holds. Columns of one kind are worth comparing. */
    enum Kind {
        SHOP(14),
        ITEM(40),
        AREA(5),
        TICKET(6000),
        DAY(70),
        WORD(7),
        COUNT(9),
        AMOUNT(400);

        /** About how many values there are. */
        final int values;

        Kind(int values) {
            this.values = values;
        }

        boolean isNumber() {
            return this != DAY && this != WORD;
        }

        /** Returns the SQL that makes a value from an integer below {@link #values}. */
        String fromNumber(String number) {
            return switch (this) {
                case DAY -> "(DATE '2024-12-01' + " + number + ")";
                case WORD -> "('w' || " + number + ")";
                case AMOUNT -> "CAST((" + number + " - 40) * 0.25 AS decimal(9,2))";
                default -> number;
            };
        }
    }

    record Column(String sql, Kind kind) {}

    /** What can follow FROM, with an estimate of its rows. */
    record Source(String sql, List<Column> columns, double rows) {}

    private static final String MODEL = """
            dimensions:
              area:
                key: area_id
                columns: {area_id: integer, word: varchar}
              shop:
                key: shop_id
                columns: {shop_id: integer, area_id: references area, word: varchar, n: integer}
              item:
                key: item_id
                columns: {item_id: integer, word: varchar, amount: "decimal(9,2)"}
            cubes:
              sales:
                time: sold
                dimensions: {sold: date, shop_id: references shop, item_id: references item, word: varchar}
                measures: {n: integer, amount: "decimal(9,2)"}
                details: {ticket: bigint}
                rollups:
                  by_shop: {by: [shop_id, word], distinct: [item_id]}
                  by_item: {by: [item_id]}
                  by_day: {by: [sold]}
              refunds:
                time: sold
                dimensions: {sold: date, shop_id: references shop, item_id: references item, ticket: integer}
                measures: {n: smallint, amount: "decimal(9,2)"}
              offers:
                dimensions: {shop_id: references shop, item_id: references item}
                measures: {n: integer, amount: "decimal(9,2)"}
                details: {word: varchar}
              rates:
                dimensions: {sold: date, word: varchar}
                measures: {amount: "decimal(9,2)"}
            """;

    private static final Column SHOP = new Column("shop_id", Kind.SHOP);
    private static final Column ITEM = new Column("item_id", Kind.ITEM);
    private static final Column AREA = new Column("area_id", Kind.AREA);
    private static final Column TICKET = new Column("ticket", Kind.TICKET);
    private static final Column DAY = new Column("sold", Kind.DAY);
    private static final Column WORD = new Column("word", Kind.WORD);
    private static final Column COUNT = new Column("n", Kind.COUNT);
    private static final Column AMOUNT = new Column("amount", Kind.AMOUNT);

    private final SplittableRandom random;
    private final List<Source> dimensions = List.of(
            new Source("area", List.of(AREA, WORD), 4),
            new Source("shop", List.of(SHOP, AREA, WORD, COUNT), 12),
            new Source("item", List.of(ITEM, WORD, AMOUNT), 36));
    private final List<Source> cubes;
    private final String creation;

    /** The largest cube has {@code sales} rows. */
    RandomTables(SplittableRandom random, int sales) {
        this.random = random;
        this.cubes = List.of(
                new Source("sales", List.of(DAY, SHOP, ITEM, WORD, COUNT, AMOUNT, TICKET), sales),
                new Source("refunds", List.of(DAY, SHOP, ITEM, TICKET, COUNT, AMOUNT), random.nextInt(100, 900)),
                new Source("offers", List.of(SHOP, ITEM, COUNT, AMOUNT, WORD), random.nextInt(8, 60)),
                new Source("rates", List.of(DAY, WORD, AMOUNT), random.nextInt(20, 120)));
        this.creation = String.join("; ", Lists.map(Lists.concat(dimensions, cubes), this::create));
    }

    /** Returns a table of at most so many rows, or else the smallest. Cubes are the likelier. */
    Source pick(double maxRows) {
        List<Source> fitting = Stream.of(dimensions, cubes, cubes, cubes.subList(0, 1))
                .flatMap(List::stream)
                .filter(table -> table.rows() <= maxRows)
                .toList();
        return fitting.isEmpty() ? dimensions.get(0) : fitting.get(random.nextInt(fitting.size()));
    }

    /** Returns a new DuckDB that has the tables, and may not spill. */
    Connection inDuckDb() throws SQLException {
        Connection duck = Engines.duck("", 1);
        Engines.execute(duck, "SET memory_limit = '2GB'; SET temp_directory = ''; " + creation);
        return duck;
    }

    /** Returns the directory of a new Axial database that has the tables. */
    Path inAxial(Path folder) throws SQLException {
        try (Connection duck = inDuckDb()) {
            return Engines.copy(duck, ModelReader.read(MODEL, "model.yaml"), folder);
        }
    }

    private String create(Source table) {
        List<String> values = Lists.map(table.columns(), column -> {
            boolean isKey =
                    dimensions.contains(table) && column.equals(table.columns().get(0));
            return (isKey ? "CAST(r + 1 AS integer)" : randomValue(column.kind())) + " AS " + column.sql();
        });
        return "CREATE TABLE %s AS SELECT %s FROM range(%d) numbers(r)"
                .formatted(table.sql(), String.join(", ", values), (int) table.rows());
    }

    /** Some columns leave out the greatest values, so that each side of a join has keys that the other lacks. */
    private String randomValue(Kind kind) {
        int values = kind.values - random.nextInt(kind.values / 3 + 1);
        String number = "CAST(hash(r * 7919 + %d) %% %d AS integer)".formatted(random.nextInt(1 << 30), values);
        return "CASE WHEN hash(r * 104729 + %d) %% %d > 0 THEN %s END"
                .formatted(random.nextInt(1 << 30), random.nextInt(5, 30), kind.fromNumber(number));
    }
}
