package org.axialcube.internal.conformance.duckdb;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.axialcube.internal.conformance.duckdb.RandomStar.Field;
import org.axialcube.internal.conformance.duckdb.RandomStar.Kind;
import org.axialcube.internal.conformance.duckdb.RandomStar.Table;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.ValueText;

/** Random expressions of some columns, which mean the same in both engines and cannot fail in either. */
final class RandomExpressions {
    private final SplittableRandom random;
    private final RandomStar star;
    private final List<Field> columns;

    /** Each column's name is qualified by its table's alias. */
    RandomExpressions(SplittableRandom random, RandomStar star, List<Field> columns) {
        this.random = random;
        this.star = star;
        this.columns = columns;
    }

    static List<Field> qualified(Table table, String alias) {
        return Lists.map(
                table.fields(),
                field -> new Field(alias + "." + field.name(), field.kind(), field.spread(), field.references()));
    }

    Field column() {
        return columns.get(random.nextInt(columns.size()));
    }

    List<Field> columnsNamed(List<String> names) {
        return columns.stream().filter(field -> names.contains(field.name())).toList();
    }

    /** A condition with a subquery, which may refer to these columns. */
    String subquery() {
        Field field = column();
        return subquery(field.name(), field.kind(), pick(" = ", " < "));
    }

    /** A column, or less often something computed. */
    String any() {
        return random.nextInt(3) == 0 ? of(pick(Kind.values()), 2) : column().name();
    }

    String of(Kind kind, int depth) {
        if (depth == 0 || random.nextInt(3) == 0) {
            List<Field> fitting =
                    columns.stream().filter(field -> field.kind() == kind).toList();
            return fitting.isEmpty()
                    ? literal(kind, 9)
                    : fitting.get(random.nextInt(fitting.size())).name();
        }
        int below = depth - 1;
        return switch (random.nextInt(8)) {
            case 0 ->
                "CASE WHEN " + condition(below) + " THEN " + of(kind, below)
                        + pick("", " ELSE " + literal(kind, 9), " ELSE " + of(kind, 0)) + " END";
            case 1 ->
                pick("coalesce(", "nullif(", "greatest(", "least(") + of(kind, below) + ", "
                        + pick(of(kind, 0), literal(kind, 9)) + ")";
            default -> computed(kind, below);
        };
    }

    private String computed(Kind kind, int depth) {
        return switch (kind) {
            case SMALL -> "(" + of(kind, depth) + pick(" + ", " - ") + of(kind, 0) + ")";
            case WHOLE ->
                switch (random.nextInt(6)) {
                    case 0 ->
                        "CAST(extract(" + pick("year", "quarter", "month", "week", "day", "dow", "doy") + " FROM "
                                + of(pick(Kind.DAY, Kind.MOMENT), depth) + ") AS integer)";
                    case 1 -> "CAST(length(" + of(Kind.TEXT, depth) + ") AS integer)";
                    case 2 -> "(" + of(kind, depth) + pick(" / ", " % ") + "nullif(" + of(Kind.SMALL, 0) + ", 0))";
                    case 3 -> pick("abs(", "-(") + of(kind, depth) + ")";
                    default -> "(" + of(kind, depth) + pick(" + ", " - ", " * ") + of(Kind.SMALL, 0) + ")";
                };
            case MONEY ->
                pick(
                        "(" + of(kind, depth) + pick(" + ", " - ") + of(pick(Kind.WHOLE, Kind.MONEY), 0) + ")",
                        "(" + of(kind, 0) + " * " + of(pick(Kind.SMALL, Kind.MONEY), 0) + ")",
                        pick("round(", "trunc(") + of(kind, depth) + ", 1)",
                        "CAST(" + of(kind, depth) + " AS decimal(14,2))");
            case REAL ->
                "(" + of(kind, depth) + pick(" + ", " - ", " * ") + of(pick(Kind.REAL, Kind.SMALL), 0) + " + 0)";
            case HUGE_WHOLE -> "(" + of(kind, depth) + pick(" / ", " % ") + pick(2, 7, 1000) + ")";
            case HUGE_MONEY ->
                "(CAST(" + of(kind, 0) + " AS decimal(38,2))" + pick(" + ", " - ", " * ")
                        + of(pick(Kind.WHOLE, Kind.SMALL), 0) + ")";
            case TEXT ->
                pick(
                        "lower(" + of(kind, depth) + ")",
                        "substring(" + of(kind, depth) + ", " + pick(1, 2) + ", " + pick(1, 3) + ")",
                        "(" + of(kind, depth) + " || " + of(kind, 0) + ")",
                        "CAST(" + of(pick(Kind.WHOLE, Kind.DAY, Kind.TRUTH, Kind.MOMENT), 0) + " AS varchar)");
            case TRUTH -> "(" + condition(depth) + ")";
            case DAY ->
                pick(
                        "CAST(date_trunc('" + pick("week", "month", "quarter", "year") + "', "
                                + of(pick(Kind.DAY, Kind.MOMENT), depth) + ") AS date)",
                        "(" + of(kind, depth) + pick(" + ", " - ") + pick(1, 31) + ")");
            case MOMENT ->
                "(" + of(pick(Kind.DAY, Kind.MOMENT), depth) + pick(" + ", " - ") + "INTERVAL '"
                        + pick("1 month", "36 hours", "1 year") + "')";
        };
    }

    String condition(int depth) {
        if (depth > 0 && random.nextInt(3) == 0) {
            return pick("", "", "NOT ") + "(" + condition(depth - 1) + pick(" AND ", " OR ") + condition(depth - 1)
                    + ")";
        }
        Field field = column();
        Kind kind = field.kind();
        String subject = depth > 0 && random.nextInt(4) == 0 ? of(kind, depth - 1) : field.name();
        String operator = pick(" = ", " <> ", " < ", " <= ", " > ", " >= ");
        Supplier<String> constant = () -> literal(kind, field.spread() + 1);
        return switch (random.nextInt(depth > 1 ? 11 : 10)) {
            case 0 -> subject + pick(" IS NULL", " IS NOT NULL", " IS DISTINCT FROM " + constant.get());
            case 1, 2 ->
                subject + pick(" ", " ", " NOT ") + "BETWEEN " + literal(kind, 1 + field.spread() / 2) + " AND "
                        + constant.get();
            case 3, 4 ->
                subject + pick(" ", " ", " NOT ") + "IN ("
                        + String.join(", ", Lists.generate(pick(1, 3, 30), item -> constant.get()))
                        + pick(")", ")", ")", ", NULL)");
            case 5 -> subject + operator + of(comparable(kind), 0);
            case 6 ->
                kind == Kind.TEXT
                        ? subject + pick(" LIKE ", " NOT ILIKE ") + pick("'a%'", "'%1_'", "'_'", "'%ö%'")
                        : subject + operator + literal(comparable(kind), 20);
            case 10 -> subquery(subject, kind, operator);
            default -> subject + operator + constant.get();
        };
    }

    private Kind comparable(Kind kind) {
        return switch (kind) {
            case SMALL, WHOLE, MONEY -> pick(Kind.SMALL, Kind.WHOLE, Kind.MONEY, Kind.REAL, Kind.HUGE_WHOLE);
            case DAY, MOMENT -> pick(Kind.DAY, Kind.MOMENT);
            default -> kind;
        };
    }

    private String subquery(String subject, Kind kind, String operator) {
        Table table = star.dimensions().get(random.nextInt(star.dimensions().size()));
        RandomExpressions inner = new RandomExpressions(random, star, qualified(table, "q"));
        String value = inner.of(kind, 0);
        String link = "q." + table.fields().get(0).name() + pick(" = ", " = ", " < ")
                + of(table.fields().get(0).kind(), 0);
        String rows = " FROM " + table.name() + " q WHERE " + inner.condition(1) + pick("", " AND " + link) + ")";
        return switch (random.nextInt(4)) {
            case 0 -> subject + pick(" IN ", " NOT IN ") + "(SELECT " + value + rows;
            case 1 -> pick("", "NOT ") + "EXISTS (SELECT 1" + rows;
            case 2 -> subject + operator + pick("ANY", "ALL") + " (SELECT " + value + rows;
            default ->
                pick(subject + operator + "(SELECT max(" + value + ")", pick(0, 2) + operator + "(SELECT count(*)")
                        + rows;
        };
    }

    /** An aggregate whose value is exact, so that rows can be ordered by it. */
    String exactAggregate() {
        String distinct = pick("", "", "", "DISTINCT ");
        String call = switch (random.nextInt(6)) {
            case 0 -> "count(*)";
            case 1 -> "count(" + pick("", "DISTINCT ", "DISTINCT ") + any() + ")";
            case 2 -> pick("min(", "max(") + any() + ")";
            default ->
                "sum(" + distinct
                        + of(
                                pick(Kind.SMALL, Kind.WHOLE, Kind.MONEY, Kind.REAL, Kind.HUGE_WHOLE, Kind.HUGE_MONEY),
                                pick(0, 0, 2))
                        + ")";
        };
        return call + (random.nextInt(6) == 0 ? " FILTER (WHERE " + condition(1) + ")" : "");
    }

    /** An exact aggregate of a kind that can follow from subtotals, where these are the columns of the axes. */
    String additiveAggregate(RandomExpressions axes) {
        String call = switch (random.nextInt(6)) {
            case 0 -> "count(DISTINCT " + axes.any() + ")";
            case 1 -> pick("count(", "min(", "max(") + column().name() + ")";
            case 2 -> "sum(" + of(pick(Kind.HUGE_WHOLE, Kind.HUGE_MONEY, Kind.REAL), 0) + ")";
            default -> pick("sum(", "sum(", "sum(", "count(", "min(", "max(") + linear(axes, pick(0, 1, 2)) + ")";
        };
        return call + (random.nextInt(6) == 0 ? " FILTER (WHERE " + axes.condition(0) + ")" : "");
    }

    String linear(RandomExpressions axes, int depth) {
        if (depth == 0) {
            return of(pick(Kind.WHOLE, Kind.MONEY), 0);
        }
        String inner = linear(axes, depth - 1);
        return switch (random.nextInt(5)) {
            case 0 -> "(" + inner + pick(" + ", " - ") + linear(axes, depth - 1) + ")";
            case 1 -> "(" + inner + " * " + axes.of(pick(Kind.SMALL, Kind.MONEY), 0) + ")";
            case 2 -> "coalesce(" + inner + ", " + axes.of(Kind.SMALL, 0) + ")";
            case 3 -> "CAST(" + inner + " AS decimal(30,6))";
            default ->
                "CASE WHEN " + axes.condition(0) + " THEN " + inner + pick("", " ELSE 0", " ELSE " + linear(axes, 0))
                        + " END";
        };
    }

    String approximateAggregate() {
        return pick("avg(", "avg(", "avg(DISTINCT ", "var_samp(", "stddev_pop(")
                + of(pick(Kind.SMALL, Kind.WHOLE, Kind.MONEY, Kind.REAL), 1) + ")";
    }

    private String literal(Kind kind, int spread) {
        String value = RandomStar.value(kind, random.nextInt(spread));
        return switch (kind) {
            case TEXT -> ValueText.literal(value);
            case DAY, MOMENT -> kind.type + " '" + value + "'";
            case REAL, HUGE_WHOLE -> "CAST('" + value + "' AS " + kind.type + ")";
            case SMALL, WHOLE, MONEY, HUGE_MONEY, TRUTH -> value;
        };
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
