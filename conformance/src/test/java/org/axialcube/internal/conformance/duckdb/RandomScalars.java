package org.axialcube.internal.conformance.duckdb;

import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.axialcube.internal.conformance.duckdb.RandomTables.Column;
import org.axialcube.internal.conformance.duckdb.RandomTables.Kind;
import org.axialcube.internal.value.Lists;

/** Draws the values, conditions, aggregates and window functions of {@link RandomJoins}. None can raise an error. */
final class RandomScalars {
    /** Two columns of one kind. */
    record Pair(Column left, Column right) {}

    private final SplittableRandom random;

    RandomScalars(SplittableRandom random) {
        this.random = random;
    }

    boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    String pick(String... choices) {
        return pick(List.of(choices));
    }

    /** Draws between one and {@code most} times, and drops the repeats. */
    <T> List<T> some(int most, Supplier<T> draw) {
        return Stream.generate(draw).limit(1 + random.nextInt(most)).distinct().toList();
    }

    /** Returns a column that passes a test, or else a constant. */
    private String column(List<Column> columns, Predicate<Kind> test) {
        List<Column> passing =
                columns.stream().filter(each -> test.test(each.kind())).toList();
        return passing.isEmpty() ? "2" : pick(passing).sql();
    }

    /** Returns columns that can be compared. If no two are of one kind, any numbers will do. */
    Pair pair(List<Column> left, List<Column> right) {
        List<Pair> all = left.stream()
                .flatMap(first -> right.stream().map(second -> new Pair(first, second)))
                .toList();
        List<Pair> alike = all.stream()
                .filter(pair -> pair.left.kind() == pair.right.kind())
                .toList();
        List<Pair> keys = alike.stream()
                .filter(pair -> pair.left.kind().compareTo(Kind.DAY) <= 0)
                .toList();
        if (!alike.isEmpty()) {
            return pick(keys.isEmpty() || oneIn(4) ? alike : keys);
        }
        return new Pair(
                new Column(column(left, Kind::isNumber), Kind.COUNT),
                new Column(column(right, Kind::isNumber), Kind.COUNT));
    }

    String constant(Kind kind) {
        int number = random.nextInt(kind.values);
        return switch (kind) {
            case DAY -> "DATE '" + LocalDate.of(2024, 12, 1).plusDays(number) + "'";
            case WORD -> "'w" + number + "'";
            case AMOUNT -> number / 4 + ".25";
            default -> String.valueOf(number);
        };
    }

    /** Returns a column, or an expression of it. Some of those have a value where the column is NULL. */
    Column value(List<Column> columns, Column column) {
        String sql = column.sql();
        Kind kind = column.kind();
        return new Column(
                switch (random.nextInt(14)) {
                    case 0 -> "COALESCE(" + sql + ", " + constant(kind) + ")";
                    case 1 -> "NULLIF(" + sql + ", " + constant(kind) + ")";
                    case 2 -> "CASE WHEN " + test(columns) + " THEN " + sql + " ELSE " + constant(kind) + " END";
                    case 3 -> kind == Kind.WORD ? sql : "(" + sql + " + 1)";
                    default -> sql;
                },
                kind);
    }

    String comparison() {
        return pick(" < ", " <= ", " > ", " >= ", " <> ", " <> ", " = ");
    }

    /** Compares one column with constants. */
    String test(List<Column> columns) {
        Column column = pick(columns);
        String sql = value(columns, column).sql();
        Supplier<String> constant = () -> constant(column.kind());
        return switch (random.nextInt(10)) {
            case 0 -> sql + " IS NULL";
            case 1 -> sql + " IS NOT NULL";
            case 2 -> sql + pick(" IN (", " NOT IN (") + String.join(", ", some(5, constant)) + ")";
            case 3 -> "(" + sql + " IS DISTINCT FROM " + constant.get() + ")";
            case 4 -> "(" + sql + comparison() + constant.get() + ") IS " + pick("NOT TRUE", "NOT FALSE", "TRUE");
            default -> sql + comparison() + constant.get();
        };
    }

    String condition(List<Column> columns) {
        return switch (random.nextInt(10)) {
            case 0, 1 -> "(" + test(columns) + " OR " + test(columns) + ")";
            case 2 -> sharedByBranches(test(columns), columns);
            case 3 -> "(%s AND %s OR %s AND %s)".formatted(test(columns), test(columns), test(columns), test(columns));
            case 4 -> "NOT (" + test(columns) + pick(" AND ", " OR ") + test(columns) + ")";
            case 5 -> inequality(pair(columns, columns));
            default -> test(columns);
        };
    }

    private String sharedByBranches(String shared, List<Column> columns) {
        return "(%s AND %s OR %s AND %s)".formatted(shared, test(columns), test(columns), shared);
    }

    String inequality(Pair pair) {
        return pair.left.sql() + comparison() + pair.right.sql();
    }

    /** Equates two columns, in one of the ways that a join can hash. */
    String equality(Pair pair, List<Column> columns) {
        String left = pair.left.sql();
        String right = pair.right.sql();
        return switch (random.nextInt(14)) {
            case 0, 1 -> "(" + left + " IS NOT DISTINCT FROM " + right + ")";
            case 2 -> "(%s = %s OR %s IS NULL AND %s IS NULL)".formatted(left, right, left, right);
            case 3 -> sharedByBranches(left + " = " + right, columns);
            case 4 ->
                value(columns, pair.left).sql() + " = "
                        + value(columns, pair.right).sql();
            case 5, 6, 7 -> right + " = " + left;
            default -> left + " = " + right;
        };
    }

    /** Returns an aggregate whose result is exact in both engines. */
    Column aggregate(List<Column> columns) {
        Column any = value(columns, pick(columns));
        String filter = oneIn(10) ? " FILTER (WHERE " + test(columns) + ")" : "";
        return switch (random.nextInt(12)) {
            case 0, 1 -> new Column("COUNT(*)" + filter, Kind.COUNT);
            case 2 -> new Column("COUNT(" + any.sql() + ")" + filter, Kind.COUNT);
            case 3 -> new Column("COUNT(DISTINCT " + any.sql() + ")" + filter, Kind.COUNT);
            case 4, 5 -> new Column(pick("MIN(", "MAX(") + any.sql() + ")" + filter, any.kind());
            default -> new Column("SUM(" + (oneIn(12) ? "DISTINCT " : "") + term(columns) + ")" + filter, Kind.AMOUNT);
        };
    }

    /** Returns a number to sum or to average. */
    String term(List<Column> columns) {
        Supplier<String> number =
                () -> column(columns, oneIn(4) ? Kind::isNumber : kind -> kind.compareTo(Kind.COUNT) >= 0);
        return switch (random.nextInt(9)) {
            case 0, 1 -> number.get() + " * " + number.get();
            case 2 -> number.get() + pick(" + ", " - ") + number.get();
            case 3 ->
                "CASE WHEN " + test(columns) + " THEN " + number.get() + pick("", " ELSE 0", " ELSE " + number.get())
                        + " END";
            case 4 -> "COALESCE(" + number.get() + ", 1)";
            default -> number.get();
        };
    }

    /**
     * Returns a window function. One that counts rows is ordered by all the columns, so that rows which tie cannot be told
     * apart.
     */
    Column window(List<Column> columns, boolean countsRows) {
        Column argument = pick(columns);
        String number = column(columns, Kind::isNumber);
        String partition = oneIn(4)
                ? ""
                : "PARTITION BY "
                        + String.join(", ", some(2, () -> pick(columns).sql()));
        Column aggregate = pick(List.of(
                new Column("SUM(" + number + ")", Kind.AMOUNT),
                new Column("COUNT(" + pick("*", argument.sql()) + ")", Kind.COUNT),
                new Column(pick("MIN(", "MAX(") + argument.sql() + ")", argument.kind())));
        if (!countsRows) {
            String order = " ORDER BY " + pick(columns).sql() + direction();
            return switch (random.nextInt(4)) {
                case 0 -> over(new Column(pick("RANK()", "DENSE_RANK()"), Kind.COUNT), partition + order);
                case 1 -> over(aggregate, partition + pick("", order));
                default ->
                    number.equals("2")
                            ? over(aggregate, partition)
                            : over(aggregate, partition + " ORDER BY " + number + direction() + " RANGE " + frame(6));
            };
        }
        String order =
                partition + " ORDER BY " + String.join(", ", Lists.map(columns, each -> each.sql() + direction()));
        String framed = order + " ROWS " + frame(oneIn(3) ? 1500 : 6);
        return switch (random.nextInt(7)) {
            case 0 -> over(new Column(pick("ROW_NUMBER()", "NTILE(7)"), Kind.COUNT), order);
            case 1 ->
                over(
                        new Column(
                                pick("LAG(", "LEAD(") + argument.sql() + pick(")", ", 3)", ", 1100)"), argument.kind()),
                        order);
            case 2 ->
                over(
                        new Column(
                                pick("FIRST_VALUE(%s)", "LAST_VALUE(%s)", "NTH_VALUE(%s, 3)")
                                        .formatted(argument.sql()),
                                argument.kind()),
                        framed);
            default -> over(aggregate, framed);
        };
    }

    private static Column over(Column function, String window) {
        return new Column(function.sql() + " OVER (" + window + ")", function.kind());
    }

    String direction() {
        return pick("", "", " DESC", " NULLS FIRST", " DESC NULLS LAST");
    }

    private String frame(int reach) {
        int start = random.nextInt(-reach, reach / 2);
        return "BETWEEN " + (oneIn(6) ? "UNBOUNDED PRECEDING" : bound(start)) + " AND "
                + (oneIn(6) ? "UNBOUNDED FOLLOWING" : bound(start + random.nextInt(reach)));
    }

    private static String bound(int distance) {
        return distance == 0 ? "CURRENT ROW" : Math.abs(distance) + (distance < 0 ? " PRECEDING" : " FOLLOWING");
    }
}
