package org.axialcube.internal.conformance.postgres;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axialcube.internal.value.ValueText;

/** The table {@code args}: seeded rows of arguments of every kind, in which edges and ties are common. */
final class FunctionArguments {
    private record Column(String type, Supplier<Object> values) {}

    private static final String[] WORDS = {
        "São Paulo",
        "Köln",
        "Mrs Smith",
        "Mr",
        "ÉCOLE",
        "straße",
        "Ωmega",
        "москва",
        "東京",
        "😀",
        "a_b",
        "100%",
        "it's",
        "o'neil-smith",
        "ab",
        "abab",
        "aaa",
        "x1y22",
        "42",
        " ",
        "  ",
        "\t",
        "\n",
        ",",
        ".",
        "\\",
        "٣",
        "€"
    };

    private final Random random;
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private final List<Map<String, String>> rows = new ArrayList<>();

    FunctionArguments(long seed, int count) {
        random = new Random(seed);
        addNumbers();
        addTimes();
        addTexts();
        for (int id = 0; id < count; id++) {
            Map<String, String> row = new LinkedHashMap<>(Map.of("id", Integer.toString(id)));
            columns.forEach((name, column) -> row.put(
                    name,
                    "CAST("
                            + (random.nextInt(25) == 0
                                    ? "NULL"
                                    : ValueText.literal(column.values().get().toString()))
                            + " AS " + column.type().replace("double", "float8") + ")"));
            rows.add(row);
        }
    }

    /** Each row's values as SQL, by column. */
    List<Map<String, String>> rows() {
        return rows;
    }

    String model() {
        return columns.entrySet().stream()
                .map(column -> "      \"" + column.getKey() + "\": "
                        + column.getValue().type() + "\n")
                .collect(Collectors.joining(
                        "", "dimensions:\n  args:\n    key: id\n    columns:\n      id: integer\n", ""));
    }

    String createTable(String collation) {
        return columns.entrySet().stream()
                .map(column -> column.getKey() + " "
                        + column.getValue()
                                .type()
                                .replace("double", "float8")
                                .replace("varchar", "text COLLATE \"" + collation + "\""))
                .collect(Collectors.joining(", ", "CREATE TEMPORARY TABLE args (id integer, ", ")"));
    }

    void insertInto(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(rows.stream()
                    .map(row -> "(" + String.join(", ", row.values()) + ")")
                    .collect(Collectors.joining(", ", "INSERT INTO args VALUES ", "")));
        }
    }

    private void add(String names, String type, Supplier<Object> values) {
        Stream.of(names.split(" ", -1)).forEach(name -> columns.put(name, new Column(type, values)));
    }

    private void addNumbers() {
        add("g", "integer", () -> random.nextInt(24));
        add("k l", "integer", () -> random.nextInt(16) - 5);
        add("n", "integer", () -> 1 + random.nextInt(12));
        add("s", "smallint", () -> rarely(10) ? pick(32767, -32768, 0) : random.nextInt(401) - 200);
        add("i j", "integer", () -> rarely(8) ? pick(Integer.MAX_VALUE, Integer.MIN_VALUE, 0, 1, -1) : digits(5));
        add("b", "bigint", () -> rarely(8) ? pick(Long.MAX_VALUE, Long.MIN_VALUE, (1L << 53) + 1, 0) : digits(18));
        add("m p", "decimal(12,2)", () -> BigDecimal.valueOf(digits(7) * pick(1, 5, 5, 50), 2));
        add("q", "decimal(18,6)", () -> BigDecimal.valueOf(digits(18), 6));
        add("r", "decimal(3,2)", () -> BigDecimal.valueOf(random.nextInt(121) - 10, 2));
        add("x y", "double", () -> switch (random.nextInt(4)) {
            case 0 -> (random.nextInt(41) - 20) / 2.0;
            case 1 -> digits(6) / 100.0;
            case 2 -> random.nextDouble() * 2 - 1;
            default -> random.nextGaussian() * Math.pow(10, random.nextInt(14) - 5);
        });
        add("z", "double", () -> pick("NaN", "Infinity", "-Infinity", 1e300, -1e300, 1e15, 1e-5, 3e21, 0, 1, -1, 2.5));
        add("v w", "boolean", random::nextBoolean);
    }

    private void addTimes() {
        add("d e", "date", this::day);
        add("ts tu", "timestamp", () -> moment().toString().replace('T', ' '));
        add(
                "zoned",
                "varchar",
                () -> moment().toString().replace("T", pick(" ", "T"))
                        + pick("", "Z", "+02", "-08", "+05:30", "-0330", " +14"));
        add(
                "span other_span",
                "varchar",
                () -> Stream.of("weeks", "days", "hours", "minutes", "seconds", "ms")
                        .filter(unit -> rarely(3))
                        .map(unit -> (random.nextInt(120) - 30)
                                + (unit.equals("seconds") ? "" : pick("", "", ".5", ".25")) + " " + unit + " ")
                        .collect(Collectors.joining())
                        .replaceFirst("^$", pick("36:00", "-01:02:03.5", "1 day 25:00:00", "24 hours", "1 day")));
        add(
                "date_template",
                "varchar",
                () -> join(
                        4,
                        () -> pick("", "", "", "FM")
                                + pick(
                                        ("YYYY yyyy YYY YY Y IYYY IYY IY I Q MM mm Month MONTH month Mon MON mon IW WW W J DDD IDDD DD"
                                                        + " dd D ID Day DAY day Dy DY dy HH24 HH12 HH MI SS SSSS SSSSS MS US AM pm DDth DDTH"
                                                        + " YYYYth Qth")
                                                .split(" ", -1))
                                + pick("-", " ", "/", ":", ", ", "\"at\"", ".")));
    }

    private void addTexts() {
        add("t u", "varchar", () -> rarely(12) ? "" : join(4, () -> pick(WORDS) + pick("", "", " ", ",")));
        add("c h", "varchar", () -> pick("", "a", "ab", "b", " ", ",", "ö", "😀", "Sa ", "M", "aa", "%", "\\", "rM"));
        add(
                "wildcards",
                "varchar",
                () -> join(4, () -> pick("%", "%", "%", "_", "a", "b", "\\%", "\\_", "ö", "É", "m")));
        add("numeral", "varchar", () -> pick("", "", " ", "+") + digits(pick(3, 9, 12)) + pick("", "", " "));
        add("fraction", "varchar", () -> digits(4) + pick(".5", ".005", ".125", "e2", ".5e-3", ".", ".999", "x"));
        add("truth", "varchar", () -> pick("t", "TRUE", " yes ", "no", "off", "on", "0", "1", "f", "maybe", ""));
        add(
                "number_template",
                "varchar",
                () -> pick("", "FM")
                        + pick(
                                "9",
                                "99",
                                "999",
                                "990",
                                "000",
                                "0999",
                                "9,999",
                                "999,999",
                                "9,999,990",
                                "0,000",
                                "9G999",
                                "")
                        + pick("", ".9", ".99", ".00", ".09", ".90", ".999", "D99", "."));
        add("re", "varchar", () -> regularExpression(2));
    }

    private String regularExpression(int depth) {
        String branch = pick("", "", "", "", "^")
                + join(
                        3,
                        () -> (depth > 0 && rarely(5) ? "(" + regularExpression(depth - 1) + ")" : atom())
                                + pick("", "", "", "+", "*", "?", "{2}", "{1,2}"))
                + pick("", "", "", "", "$");
        return depth > 0 && rarely(3) ? branch + "|" + regularExpression(depth - 1) : branch;
    }

    private String atom() {
        return pick(
                ("a b M r s ö É . . \\w \\w \\W \\d \\D \\s \\S [ab] [^a] [a-z] [à-ÿ] [^\\w] [\\s,] \\. \\u00f6 [[:alpha:]]"
                                + " [^[:alnum:]] [[:upper:]] [[:lower:]] [[:punct:]] [[:space:]] [[:digit:]] [[:graph:]] [[:print:]]")
                        .split(" ", -1));
    }

    private LocalDate day() {
        LocalDate newYear = LocalDate.of(rarely(6) ? 101 + random.nextInt(9700) : 1995 + random.nextInt(35), 1, 1);
        return newYear.plusDays(rarely(3) ? pick(-3, -1, 0, 2, 30, 58, 59, 89) : random.nextInt(365));
    }

    private LocalDateTime moment() {
        long micros =
                rarely(4) ? pick(0L, 43_200_000_000L, 86_399_999_999L, 2_500_000L) : random.nextLong(86_400_000_000L);
        return day().atStartOfDay().plus(micros, ChronoUnit.MICROS);
    }

    /** A number of up to so many digits, with each length about as likely. */
    private long digits(int max) {
        long bound = (long) Math.pow(10, 1 + random.nextInt(max));
        return random.nextLong(bound) * (rarely(3) ? -1 : 1);
    }

    private String join(int max, Supplier<String> part) {
        return IntStream.rangeClosed(0, random.nextInt(max))
                .mapToObj(index -> part.get())
                .collect(Collectors.joining());
    }

    private boolean rarely(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
