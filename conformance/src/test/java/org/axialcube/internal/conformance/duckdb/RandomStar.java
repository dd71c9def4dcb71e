package org.axialcube.internal.conformance.duckdb;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.axialcube.Database;
import org.axialcube.Transaction;
import org.axialcube.internal.conformance.EnginePair;
import org.axialcube.internal.conformance.Engines;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.ValueText;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/** A random star schema, loaded into both engines over several commits. Its rows are meant to be awkward. */
final class RandomStar {
    /** What a column holds. Only the kinds that are not {@code HUGE} are safe for any arithmetic. */
    enum Kind {
        SMALL("smallint"),
        WHOLE("integer"),
        MONEY("decimal(9,3)"),
        REAL("double"),
        HUGE_WHOLE("bigint"),
        HUGE_MONEY("decimal(18,2)"),
        TEXT("varchar"),
        TRUTH("boolean"),
        DAY("date"),
        MOMENT("timestamp");

        final String type;

        Kind(String type) {
            this.type = type;
        }
    }

    /** A column whose values are the first {@code spread} of its kind. */
    record Field(String name, Kind kind, int spread, Table references) {}

    /** A dimension's key is its first field. */
    record Table(String name, List<Field> fields) {}

    private static final List<String> TEXTS =
            List.of("a", "", "A", "Köln", "a ", "O'Hare", "東京", "😀", "ﬁ", "50%", "b_c");
    private static final LocalDate FIRST_DAY = LocalDate.of(2023, 12, 27);

    private final SplittableRandom random;
    private final List<Table> dimensions = new ArrayList<>();
    private final Table facts;
    private final int axes;
    private final boolean gridded;

    RandomStar(SplittableRandom random) {
        this.random = random;
        this.gridded = random.nextInt(3) == 0;
        for (int count = random.nextInt(1, 4); dimensions.size() < count; ) {
            dimensions.add(dimension("d" + dimensions.size()));
        }
        List<Field> fields = new ArrayList<>(List.of(new Field("date", Kind.DAY, pick(3, 8, gridded ? 12 : 70), null)));
        for (int count = random.nextInt(1, gridded ? 3 : 5); count > 0; count--) {
            fields.add(reference("r" + count));
        }
        for (int count = gridded ? 0 : random.nextInt(3); count > 0; count--) {
            fields.add(new Field("a" + count, pick(Kind.values()), pick(2, 9, 300), null));
        }
        this.axes = fields.size();
        for (Kind kind : Kind.values()) {
            fields.add(new Field("m" + fields.size(), kind, pick(1, 5, 900), null));
        }
        this.facts = new Table("facts", fields);
    }

    private Table dimension(String name) {
        List<Field> fields = new ArrayList<>(List.of(new Field(
                name + "_key",
                pick(Kind.WHOLE, Kind.WHOLE, Kind.TEXT, Kind.DAY, Kind.HUGE_WHOLE),
                pick(4, 25, gridded ? 30 : 150),
                null)));
        for (int count = random.nextInt(2, 5); count > 0; count--) {
            fields.add(new Field(name + "_v" + count, pick(Kind.values()), pick(2, 4, 12), null));
        }
        if (!dimensions.isEmpty() && random.nextBoolean()) {
            fields.add(reference(name + "_r"));
        }
        return new Table(name, fields);
    }

    private Field reference(String name) {
        Table target = dimensions.get(random.nextInt(dimensions.size()));
        return new Field(
                name, target.fields().get(0).kind(), target.fields().get(0).spread(), target);
    }

    Table facts() {
        return facts;
    }

    List<Table> dimensions() {
        return dimensions;
    }

    /** The value of a kind with a number. Different numbers give different values, except for booleans. */
    static String value(Kind kind, int number) {
        return switch (kind) {
            case SMALL, WHOLE -> Integer.toString(number - 2);
            case MONEY -> BigDecimal.valueOf(125L * number - 250, 3).toPlainString();
            case REAL -> Double.toString(number / 4.0 - 0.5);
            case HUGE_WHOLE ->
                Long.toString(
                        number % 3 == 0
                                ? number
                                : number % 3 == 1 ? Long.MAX_VALUE - number + 1 : Long.MIN_VALUE + number - 2);
            case HUGE_MONEY ->
                BigDecimal.valueOf(
                                number % 3 == 0
                                        ? number
                                        : (number % 3 == 1 ? 1 : -1) * (1_000_000_000_000_000_000L - number),
                                2)
                        .toPlainString();
            case TEXT -> TEXTS.get(number % TEXTS.size()) + (number < TEXTS.size() ? "" : number);
            case TRUTH -> Boolean.toString(number % 2 == 0);
            case DAY -> FIRST_DAY.plusDays(number).toString();
            case MOMENT ->
                ValueText.format(FIRST_DAY.atStartOfDay().plusHours(5L * number).plusNanos(1000L * (number % 3)));
        };
    }

    String model() {
        StringBuilder yaml = new StringBuilder("dimensions:\n");
        for (Table table : dimensions) {
            List<String> levels = table.fields().stream()
                    .skip(1)
                    .limit(random.nextInt(3))
                    .map(Field::name)
                    .toList();
            yaml.append("  " + table.name() + ": {key: " + table.fields().get(0).name() + ", hierarchy: " + levels
                    + ", columns: " + columns(table.fields()) + "}\n");
        }
        return yaml + "cubes:\n  facts: {" + pick("time: date, ", "time: date, ", "time: r1, ", "")
                + "dimensions: " + columns(facts.fields().subList(0, axes))
                + ", measures: "
                + columns(facts.fields().subList(axes, facts.fields().size()))
                + ", tiling: {" + tiling() + "}" + ", rollup_budget: " + pick("25%", "300%", "3000%", "3000%")
                + ", rollups: {"
                + String.join(", ", Lists.generate(random.nextInt(4), this::rollup)) + "}}\n";
    }

    private String tiling() {
        Field other = facts.fields().get(1);
        String cut = ValueText.literal(value(other.kind(), 3));
        return pick("", "max_facts: 16, ", "max_facts: 300, ")
                + pick(
                        "",
                        "",
                        "aligned: {date: 2, " + other.name() + ": " + pick("1", "'*'") + "}",
                        "directional: [" + level() + ", {" + other.name() + ": [" + cut + "]}]",
                        "areas: {a: {date: [2023-12-29, 2024-01-09], " + other.name() + ": [" + cut
                                + ", '*']}, b: {date: 2024-01-02}}");
    }

    /** A condition on one axis that some facts meet. */
    String someMembers() {
        Field other = facts.fields().get(1);
        return pick(
                "date >= DATE '2023-12-29'",
                "EXTRACT(day FROM date) % 3 <> 0",
                "date BETWEEN DATE '2023-12-28' AND DATE '2024-01-20' AND facts." + other.name() + " IS NOT NULL",
                "facts." + other.name() + " > CAST(" + ValueText.literal(value(other.kind(), 3)) + " AS "
                        + other.kind().type + ")");
    }

    private String rollup(int number) {
        return "declared_" + number + ": {by: " + Lists.generate(random.nextInt(4), level -> level()) + ", distinct: "
                + Lists.generate(pick(0, 1, 2), level -> level()) + "}";
    }

    private String level() {
        Field field = facts.fields().get(random.nextInt(axes));
        String path = field.name();
        while (field.references() != null && random.nextInt(4) > 0) {
            field = field.references()
                    .fields()
                    .get(random.nextInt(field.references().fields().size()));
            path += "." + field.name();
        }
        boolean dated = field.kind() == Kind.DAY || field.kind() == Kind.MOMENT;
        return dated && random.nextInt(4) > 0 ? pick("year", "month", "month", "week", "day") + "(" + path + ")" : path;
    }

    /** Whether a column, with or without its table's alias, is a measure of the facts. */
    static boolean isMeasure(Field field) {
        return field.name().matches("(t\\.)?m\\d+");
    }

    private static String columns(List<Field> fields) {
        return fields.stream()
                .map(field -> field.name() + ": '"
                        + (field.references() == null
                                ? field.kind().type
                                : "references " + field.references().name()) + "'")
                .collect(Collectors.joining(", ", "{", "}"));
    }

    EnginePair load(Path directory) throws SQLException {
        Database database = Database.apply(directory, model());
        Connection duck = Engines.duck("", 1);
        // With this optimizer on, some of DuckDB's sums of large numbers wrap around at 64 bits.
        Engines.execute(duck, "SET disabled_optimizers = 'statistics_propagation'");
        // A rare query makes DuckDB spill until the disk is full. This way it declines the query.
        Engines.execute(duck, "SET memory_limit = '2GB'; SET temp_directory = ''");
        for (Table table : Lists.concat(dimensions, List.of(facts))) {
            Engines.execute(
                    duck,
                    table.fields().stream()
                            .map(field -> field.name() + " " + field.kind().type)
                            .collect(Collectors.joining(", ", "CREATE TABLE " + table.name() + " (", ")")));
        }
        for (int round = random.nextInt(1, 4); round > 0; round--) {
            grow(database, duck);
        }
        return EnginePair.of(directory, duck);
    }

    /** Upserts some members, so that keys arrive late and move, and then appends facts. */
    void grow(Database database, Connection duck) throws SQLException {
        try (Transaction transaction = database.begin()) {
            for (Table table : dimensions) {
                write(table, members(table), transaction, duck);
            }
            write(facts, gridded ? grid() : scatter(pick(0, 7, 400, 2500, 2500, 6000)), transaction, duck);
            transaction.commit();
        }
    }

    private void write(Table table, List<List<String>> rows, Transaction axial, Connection duck) throws SQLException {
        axial.load(table.name(), rows);
        Engines.execute(
                duck,
                "CREATE OR REPLACE TABLE staging AS SELECT COLUMNS(*)::VARCHAR FROM " + table.name() + " LIMIT 0");
        stage(rows, duck);
        Field key = table.fields().get(0);
        if (dimensions.contains(table)) {
            Engines.execute(
                    duck,
                    "DELETE FROM " + table.name() + " WHERE " + key.name() + " IN (SELECT " + key.name() + "::"
                            + key.kind().type + " FROM staging)");
        }
        Engines.execute(duck, "INSERT INTO " + table.name() + " FROM staging");
    }

    /** Appends to DuckDB's table {@code staging}, whose columns are text. */
    static void stage(List<List<String>> rows, Connection duck) throws SQLException {
        try (DuckDBAppender appender = duck.unwrap(DuckDBConnection.class).createAppender("staging")) {
            for (List<String> row : rows) {
                appender.beginRow();
                for (String value : row) {
                    appender.append(value);
                }
                appender.endRow();
            }
        }
    }

    private List<List<String>> members(Table table) {
        Field key = table.fields().get(0);
        double share = pick(0.1, 0.5, 0.9, 1.0, 1.0);
        return IntStream.range(0, key.spread())
                .filter(number -> random.nextDouble() < share)
                .mapToObj(number -> row(table, List.of(value(key.kind(), number)), 0.1))
                .toList();
    }

    private List<List<String>> scatter(int count) {
        double nulls = pick(0.0, 0.02, 0.3);
        return Lists.generate(count, fact -> row(facts, List.of(), nulls));
    }

    /** Each cell at most once, for dense and bitmap tiles. */
    private List<List<String>> grid() {
        double share = pick(1.0, 0.6);
        double nulls = pick(0.0, 0.1);
        List<List<String>> cells = List.of(List.of());
        for (Field axis : facts.fields().subList(0, axes)) {
            cells = cells.stream()
                    .flatMap(cell -> IntStream.range(0, axis.spread())
                            .mapToObj(number -> Lists.concat(cell, List.of(value(axis.kind(), number)))))
                    .toList();
        }
        return cells.stream()
                .filter(cell -> random.nextDouble() < share)
                .map(cell -> row(facts, cell, nulls))
                .toList();
    }

    private List<String> row(Table table, List<String> start, double nulls) {
        List<String> row = new ArrayList<>(start);
        for (Field field : table.fields().subList(start.size(), table.fields().size())) {
            row.add(random.nextDouble() < nulls ? null : value(field.kind(), random.nextInt(field.spread())));
        }
        return row;
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
