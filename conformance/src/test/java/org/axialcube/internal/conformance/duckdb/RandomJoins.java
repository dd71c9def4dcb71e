package org.axialcube.internal.conformance.duckdb;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.axialcube.internal.conformance.duckdb.RandomScalars.Pair;
import org.axialcube.internal.conformance.duckdb.RandomTables.Column;
import org.axialcube.internal.conformance.duckdb.RandomTables.Kind;
import org.axialcube.internal.conformance.duckdb.RandomTables.Source;
import org.axialcube.internal.value.Lists;

/**
 * Draws queries that are not of one star: joins of cubes, outer and lateral joins, unions, subqueries and windows, nested in
 * one another. Each has one right answer. Estimates of the rows keep every part small.
 */
final class RandomJoins {
    private static final double MAX_ROWS = 40_000;
    private static final int MAX_LENGTH = 1_300;

    /** A query with more rows than this is summed up before it is compared. */
    private static final double MAX_RESULT = 1_500;

    /** About how many rows a correlated subquery may read in all, if it runs once for each outer row. */
    private static final double MAX_CORRELATED_WORK = 100_000;

    /**
     * Where a query stands.
     *
     * @param depth how many more levels may be nested in it
     * @param outer the columns of enclosing queries that it should refer to
     */
    private record Scope(int depth, double maxRows, List<Column> outer) {
        Scope nested() {
            return new Scope(depth - 1, maxRows, List.of());
        }
    }

    /** A SELECT statement, whose columns are named {@code c0}, {@code c1} and so on. */
    private record Query(String sql, List<Kind> kinds, double rows) {}

    private final SplittableRandom random;
    private final RandomScalars draw;
    private final RandomTables tables;
    private final List<Source> withQueries = new ArrayList<>();
    private int aliases;

    RandomJoins(SplittableRandom random, RandomTables tables) {
        this.random = random;
        this.draw = new RandomScalars(random);
        this.tables = tables;
    }

    /** Very long queries are drawn again, since they are slow to plan and seldom have rows. */
    String next() {
        return Stream.generate(this::statement)
                .filter(sql -> sql.length() <= MAX_LENGTH)
                .findFirst()
                .orElseThrow();
    }

    private String statement() {
        aliases = 0;
        withQueries.clear();
        Scope scope = new Scope(1 + random.nextInt(2), MAX_ROWS, List.of());
        String with = "";
        Source source;
        if (draw.oneIn(8)) {
            Query shared = query(new Scope(1, MAX_ROWS, List.of()));
            with = "WITH w AS (" + shared.sql() + ") ";
            withQueries.add(new Source("w", columnsOf(shared), shared.rows()));
            source = join(aliased(withQueries.get(0)), aliased(withQueries.get(0)));
        } else {
            source = joins(scope);
        }
        Query query = draw.oneIn(2) ? grouping(source, scope, true) : query(source, scope);
        return with + (query.rows() > MAX_RESULT ? checksum(derived(query)) : query.sql());
    }

    /** Sums up all the columns in a few groups, so that a wrong row is likely to show. */
    private String checksum(Source source) {
        List<String> sums = Lists.map(
                source.columns(),
                column -> (column.kind().isNumber() ? "COUNT(%1$s), SUM(%1$s)" : "COUNT(%1$s), MAX(%1$s)")
                        .formatted(column.sql()));
        String key = source.columns().stream()
                .filter(column -> column.kind().values < 100)
                .map(Column::sql)
                .findFirst()
                .orElse(source.columns().get(0).sql() + " IS NULL");
        return "SELECT %s, COUNT(*), %s FROM %s GROUP BY 1".formatted(key, String.join(", ", sums), source.sql());
    }

    private Source joins(Scope scope) {
        Source source = input(scope);
        for (int more = random.nextInt(scope.depth() > 0 ? 4 : 2); more > 0; more--) {
            if (scope.depth() > 0 && source.rows() < 1000 && draw.oneIn(7)) {
                source = lateral(source, scope);
            } else {
                Source right = draw.oneIn(12) ? join(input(scope.nested()), input(scope.nested())) : input(scope);
                Source joined = join(source, right);
                source = joined.rows() <= scope.maxRows() ? joined : source;
            }
        }
        return source;
    }

    private Source input(Scope scope) {
        if (scope.depth() > 0 && draw.oneIn(3)) {
            return derived(query(scope.nested()));
        }
        boolean reuses = !withQueries.isEmpty() && withQueries.get(0).rows() <= scope.maxRows() && draw.oneIn(3);
        return aliased(reuses ? withQueries.get(0) : tables.pick(scope.maxRows()));
    }

    private Source aliased(Source table) {
        String alias = "t" + aliases++;
        return new Source(
                table.sql() + " " + alias,
                Lists.map(table.columns(), column -> new Column(alias + "." + column.sql(), column.kind())),
                table.rows());
    }

    private Source derived(Query query) {
        return aliased(new Source("(" + query.sql() + ")", columnsOf(query), query.rows()));
    }

    private static List<Column> columnsOf(Query query) {
        return Lists.generate(
                query.kinds().size(),
                index -> new Column("c" + index, query.kinds().get(index)));
    }

    /** Joins two sources, by more keys if they are large. Returns the left alone if the result would still be too large. */
    private Source join(Source left, Source right) {
        List<Column> columns = Lists.concat(left.columns(), right.columns());
        List<String> on = new ArrayList<>();
        Set<Pair> keys = new HashSet<>();
        double rows = left.rows() * right.rows();
        if (rows < 5000 && draw.oneIn(8)) {
            on.add(draw.oneIn(4) ? draw.test(columns) : draw.inequality(draw.pair(left.columns(), right.columns())));
        }
        for (int tries = 0; tries < 4 && (on.isEmpty() || rows > MAX_ROWS || draw.oneIn(8)); tries++) {
            Pair pair = draw.pair(left.columns(), right.columns());
            if (keys.stream().noneMatch(key -> key.left().kind() == pair.left().kind())) {
                keys.add(pair);
                on.add(draw.equality(pair, columns));
                // The NULLs of a null-safe equality are its commonest key.
                rows /= Math.min(
                        pair.left().kind().values,
                        on.get(on.size() - 1).matches(".*(NULL|DISTINCT|ELSE|COALESCE).*") ? 30 : 6000);
            }
        }
        if (draw.oneIn(4)) {
            on.add(
                    draw.oneIn(3)
                            ? draw.inequality(draw.pair(left.columns(), right.columns()))
                            : draw.condition(columns));
        }
        String kind = draw.pick("", "", "", "LEFT ", "LEFT ", "RIGHT ", "FULL ");
        String joined = right.sql().matches(".* t\\d+") ? right.sql() : "(" + right.sql() + ")";
        return rows > MAX_ROWS
                ? left
                : new Source(
                        left.sql() + " " + kind + "JOIN " + joined + " ON " + String.join(" AND ", on),
                        columns,
                        Math.max(rows, Math.max(left.rows(), right.rows())));
    }

    /** Returns the scope of a subquery. It sees few columns of a large source, so that it has few distinct outer rows. */
    private Scope within(Scope scope, Source source, List<Column> visible) {
        List<Column> coarse =
                visible.stream().filter(column -> column.kind().values < 100).toList();
        boolean narrowed = source.rows() > 200 && !coarse.isEmpty();
        List<Column> outer = narrowed ? draw.some(2, () -> draw.pick(coarse)) : visible;
        double runs = Math.min(source.rows(), combinations(outer));
        return new Scope(scope.depth() - 1, Math.min(scope.maxRows(), Math.max(60, MAX_CORRELATED_WORK / runs)), outer);
    }

    private static double combinations(List<Column> columns) {
        return columns.stream().mapToDouble(column -> column.kind().values).reduce(1, (a, b) -> a * b);
    }

    private Source lateral(Source left, Scope scope) {
        Source right = derived(query(within(scope, left, left.columns())));
        double rows = left.rows() * Math.max(1, right.rows() / 3);
        String join = draw.pick(" CROSS JOIN LATERAL %s", " LEFT JOIN LATERAL %s ON true");
        return rows > scope.maxRows()
                ? left
                : new Source(
                        left.sql() + join.formatted(right.sql()), Lists.concat(left.columns(), right.columns()), rows);
    }

    private Query query(Scope scope) {
        return query(joins(scope), scope);
    }

    private Query query(Source source, Scope scope) {
        return switch (random.nextInt(10)) {
            case 0, 1, 2 -> grouping(source, scope, false);
            case 3, 4 -> setOperation(source, scope);
            case 5 -> windows(source, scope);
            case 6 -> limited(draw.oneIn(3) ? grouping(source, scope, false) : projection(source, scope));
            default -> projection(source, scope);
        };
    }

    private static Query select(String start, List<Column> outputs, String rest, double rows) {
        List<String> named =
                Lists.generate(outputs.size(), index -> outputs.get(index).sql() + " AS c" + index);
        return new Query(start + String.join(", ", named) + rest, Lists.map(outputs, Column::kind), rows);
    }

    private Column value(Source source) {
        return draw.value(source.columns(), draw.pick(source.columns()));
    }

    private Query projection(Source source, Scope scope) {
        List<Column> outputs = new ArrayList<>(draw.some(5, () -> value(source)));
        if (scope.depth() > 0 && draw.oneIn(3)) {
            Scope inner = within(scope, source, source.columns());
            outputs.add(
                    draw.oneIn(2)
                            ? scalar(inner)
                            : new Column(
                                    "CASE (" + predicate(inner) + ") WHEN true THEN 1 WHEN false THEN 0 END",
                                    Kind.COUNT));
        }
        if (draw.oneIn(8)) {
            outputs.add(scope.outer().isEmpty() ? new Column("3", Kind.COUNT) : draw.pick(scope.outer()));
        }
        return select(draw.oneIn(8) ? "SELECT DISTINCT " : "SELECT ", outputs, from(source, scope), source.rows());
    }

    /** Returns FROM and WHERE. */
    private String from(Source source, Scope scope) {
        List<Column> visible = Lists.concat(source.columns(), scope.outer());
        List<String> conditions = new ArrayList<>();
        if (!scope.outer().isEmpty()) {
            conditions.addAll(draw.some(draw.oneIn(3) ? 2 : 1, () -> {
                Pair pair = draw.pair(source.columns(), scope.outer());
                return draw.oneIn(4) ? draw.inequality(pair) : draw.equality(pair, visible);
            }));
        }
        if (draw.oneIn(scope.depth() > 0 ? 2 : 3)) {
            conditions.addAll(
                    draw.some(draw.oneIn(3) ? 2 : 1, () -> draw.condition(draw.oneIn(4) ? visible : source.columns())));
        }
        if (scope.depth() > 0 && draw.oneIn(3)) {
            String predicate = predicate(within(scope, source, visible));
            conditions.add(draw.oneIn(5) ? "(" + predicate + " OR " + draw.test(visible) + ")" : predicate);
        }
        if (scope.depth() > 0 && scope.outer().isEmpty() && draw.oneIn(8)) {
            conditions.add(semiJoin(source, scope.nested()));
        }
        return " FROM " + source.sql() + (conditions.isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions));
    }

    /** Averages differ in their last digits, so only the outermost query has any. */
    private Query grouping(Source source, Scope scope, boolean outermost) {
        List<Column> keys = draw.oneIn(5) ? List.of() : draw.some(2, () -> draw.pick(source.columns()));
        double rows = Math.min(combinations(keys), source.rows());
        List<Column> outputs = new ArrayList<>(keys);
        outputs.addAll(draw.some(3, () -> draw.aggregate(source.columns())));
        if (outermost && rows <= MAX_RESULT && draw.oneIn(3)) {
            outputs.add(new Column("AVG(" + draw.term(source.columns()) + ")", Kind.AMOUNT));
        }
        String rest = from(source, scope);
        if (!keys.isEmpty()) {
            String list = String.join(", ", Lists.map(keys, Column::sql));
            // DuckDB gives a correlated grouping no grand total of no rows.
            boolean hasSets = scope.outer().isEmpty() && draw.oneIn(5);
            rest += " GROUP BY "
                    + (hasSets ? draw.pick("ROLLUP (%s)", "CUBE (%s)", "GROUPING SETS ((%1$s), (%2$s))") : "%s")
                            .formatted(list, keys.get(0).sql());
            if (hasSets && draw.oneIn(2)) {
                outputs.add(new Column("GROUPING(" + list + ")", Kind.COUNT));
            }
        }
        if (scope.depth() > 0 && !keys.isEmpty() && draw.oneIn(6)) {
            String predicate = predicate(within(scope, new Source("", keys, rows), keys));
            // A subquery in HAVING may have no window, and a nested one cannot always see into a join in parentheses.
            boolean refused = predicate.contains(" OVER ") || source.sql().matches(".*JOIN \\((?!SELECT).*");
            rest += refused ? "" : " HAVING " + predicate;
        } else if (draw.oneIn(6)) {
            rest += " HAVING " + draw.test(Lists.concat(keys, List.of(draw.aggregate(source.columns()))));
        }
        return select("SELECT ", outputs, rest, rows);
    }

    private Query setOperation(Source first, Scope scope) {
        Source second = joins(scope.nested());
        List<Pair> pairs = draw.some(5, () -> draw.pair(first.columns(), second.columns()));
        List<Column> left = new ArrayList<>(Lists.map(pairs, Pair::left));
        List<Column> right = new ArrayList<>(Lists.map(pairs, Pair::right));
        if (draw.oneIn(3)) {
            left.add(new Column("'w1'", Kind.WORD));
            right.add(new Column("'w2'", Kind.WORD));
        }
        String operator = draw.oneIn(4) ? draw.pick(" UNION ", " INTERSECT ", " EXCEPT ") : " UNION ALL ";
        String rest = from(first, scope)
                + operator
                + select("SELECT ", right, from(second, scope), 0).sql();
        return select("SELECT ", left, rest, first.rows() + second.rows());
    }

    private Query windows(Source source, Scope scope) {
        List<Column> columns = draw.some(4, () -> draw.pick(source.columns()));
        List<Column> functions = new ArrayList<>(List.of(draw.window(columns, !draw.oneIn(3))));
        if (draw.oneIn(2)) {
            functions.add(draw.window(columns, false));
        }
        return select("SELECT ", Lists.concat(columns, functions), from(source, scope), source.rows());
    }

    private Query limited(Query query) {
        int limit = draw.pick(List.of(1, 1, 3, 20, 1200));
        return new Query(
                query.sql() + orderByAll(query) + " LIMIT " + limit + draw.pick("", "", " OFFSET 2"),
                query.kinds(),
                Math.min(limit, query.rows()));
    }

    private String orderByAll(Query query) {
        return " ORDER BY "
                + String.join(", ", Lists.generate(query.kinds().size(), index -> (index + 1) + draw.direction()));
    }

    /** Returns a subquery of at most one row. */
    private Column scalar(Scope scope) {
        Source source = subquerySource(scope);
        boolean totals = !draw.oneIn(4);
        Column value = totals ? draw.aggregate(source.columns()) : value(source);
        String end =
                totals ? draw.pick("", "", "", " HAVING COUNT(*) <> 1") : " ORDER BY 1" + draw.direction() + " LIMIT 1";
        return new Column(
                "(SELECT " + value.sql() + from(source, sometimesCorrelated(scope, 6)) + end + ")", value.kind());
    }

    /** Sometimes the reference to the outer row lies below another operator, such as a grouping or a union. */
    private Source subquerySource(Scope scope) {
        return draw.oneIn(6) ? derived(query(new Scope(0, scope.maxRows(), scope.outer()))) : joins(scope);
    }

    private Scope sometimesCorrelated(Scope scope, int chances) {
        return draw.oneIn(chances) ? new Scope(scope.depth(), scope.maxRows(), List.of()) : scope;
    }

    /** Returns a condition whose subquery may be as large as the outer query, since it is not correlated. */
    private String semiJoin(Source outer, Scope scope) {
        Source source = input(scope);
        Pair pair = draw.pair(outer.columns(), source.columns());
        return pair.left().sql() + draw.pick(" IN", " IN", " NOT IN") + " (SELECT "
                + pair.right().sql() + from(source, scope) + ")";
    }

    /** Returns a condition on the outer row that has a subquery. */
    private String predicate(Scope scope) {
        int form = random.nextInt(8);
        if (form < 2) {
            Column value = scalar(scope);
            Pair pair = draw.pair(scope.outer(), List.of(value));
            // The subquery is written only once, since Calcite cannot convert a HAVING with two that are correlated.
            return pair.right().sql().equals(value.sql())
                    ? draw.inequality(pair)
                    : value.sql() + draw.comparison() + draw.constant(value.kind());
        }
        Source source = subquerySource(scope);
        if (form < 5) {
            return draw.pick("", "NOT ") + "EXISTS (SELECT 1" + from(source, sometimesCorrelated(scope, 12)) + ")";
        }
        Pair pair = draw.pair(scope.outer(), source.columns());
        String operator = form < 7 ? draw.pick(" IN", " IN", " NOT IN") : draw.comparison() + draw.pick("ANY", "ALL");
        return pair.left().sql() + operator + " (SELECT " + pair.right().sql()
                + from(source, sometimesCorrelated(scope, 2)) + ")";
    }
}
