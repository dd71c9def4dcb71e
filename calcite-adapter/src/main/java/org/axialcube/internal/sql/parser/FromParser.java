package org.axialcube.internal.sql.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.axialcube.internal.compute.function.Series;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** Parses a FROM clause: tables, subqueries, their aliases and their joins. */
final class FromParser {
    private final TokenStream in;
    private final QueryParser query;
    private boolean first = true;

    FromParser(TokenStream in, QueryParser query) {
        this.in = in;
        this.query = query;
    }

    SqlNode tables() {
        SqlNode item = joins(table());
        return in.accept(",") ? after(item) : item;
    }

    /** Reads a list of items, and joins them to a table that stands before the list. */
    SqlNode after(SqlNode before) {
        SqlNode all = before;
        for (SqlNode item : in.list(() -> joins(table()))) {
            all = append(all, item);
        }
        return all;
    }

    /**
     * A comma binds more loosely than JOIN. Where that makes no difference to the rows, the item's joins are made to
     * follow the comma instead, so that their conditions and lateral subqueries can name the tables before it.
     */
    private static SqlNode append(SqlNode before, SqlNode item) {
        if (item instanceof SqlJoin join
                && !join.isNatural()
                && join.getConditionType() != JoinConditionType.USING
                && !join.getJoinType().generatesNullsOnLeft()) {
            join.setLeft(append(before, join.getLeft()));
            return join;
        }
        return join(before, JoinType.COMMA, false, item, null);
    }

    private SqlNode joins(SqlNode start) {
        SqlNode left = start;
        while (in.peek().is("join", "inner", "left", "right", "full", "cross", "natural")) {
            boolean natural = in.accept("natural");
            JoinType type = joinType();
            Token place = in.peek();
            SqlNode right = table();
            SqlNode condition = null;
            if (!natural && type != JoinType.CROSS) {
                right = joins(right);
                condition = condition(place);
            }
            left = join(left, type, natural, right, condition);
        }
        return left;
    }

    private JoinType joinType() {
        JoinType type = in.peek().is("join")
                ? JoinType.INNER
                : JoinType.valueOf(in.expect("inner", "left", "right", "full", "cross")
                        .key()
                        .toUpperCase(Locale.ROOT));
        if (type != JoinType.INNER && type != JoinType.CROSS) {
            in.accept("outer");
        }
        in.expect("join");
        return type;
    }

    private SqlNode condition(Token table) {
        SqlParserPos at = Nodes.at(in.peek());
        if (in.accept("using")) {
            return Nodes.list(in.listInParentheses(() -> Nodes.name(in.name(), at)), at);
        }
        if (in.accept("on")) {
            return query.expressions().condition();
        }
        throw in.error(ErrorCode.SYNTAX, table, "this join needs ON or USING, or else CROSS or NATURAL.");
    }

    private static SqlJoin join(
            SqlNode left, JoinType type, boolean natural, SqlNode right, @Nullable SqlNode condition) {
        SqlParserPos at = right.getParserPosition();
        JoinConditionType kind = condition == null
                ? JoinConditionType.NONE
                : condition instanceof SqlNodeList ? JoinConditionType.USING : JoinConditionType.ON;
        return new SqlJoin(
                at, left, SqlLiteral.createBoolean(natural, at), type.symbol(at), right, kind.symbol(at), condition);
    }

    private SqlNode table() {
        boolean lateral = in.accept("lateral");
        boolean followsAnother = !first;
        first = false;
        if (CallParser.startsWithArguments(in)) {
            return function(followsAnother);
        }
        if (QueryParser.startsSubquery(in, 0)) {
            return aliased(lateralIf(lateral, query.subquery()));
        }
        if (lateral) {
            throw in.unexpected();
        }
        if (in.acceptAll("{", "oj")) {
            SqlNode joined = joins(table());
            in.expect("}");
            return joined;
        }
        return in.peek().is("(") ? in.inParentheses(() -> joins(table())) : aliased(tableName(in));
    }

    private static SqlNode lateralIf(boolean lateral, SqlNode table) {
        return lateral ? SqlStdOperatorTable.LATERAL.createCall(table.getParserPosition(), table) : table;
    }

    /** Reads the name of a table, which may have its schema's before it, and its database's before that. */
    static SqlIdentifier tableName(TokenStream in) {
        Token first = in.peek();
        List<String> parts = new ArrayList<>(List.of(in.name()));
        while (in.accept(".")) {
            parts.add(in.label());
        }
        return Nodes.name(withoutDatabase(in, first, parts, 2), Nodes.at(first));
    }

    /** Drops the first part of a name that has one more than the most, once that is found to be this database's name. */
    static List<String> withoutDatabase(TokenStream in, Token first, List<String> parts, int most) {
        if (parts.size() != most + 1) {
            return parts;
        }
        String database = in.dialect().database();
        if (!parts.get(0).equalsIgnoreCase(database)) {
            throw in.unsupported(
                    first,
                    database == null
                            ? "a database cannot be named here."
                            : "a statement can only name its own database, " + Keywords.quote(database) + ".");
        }
        return parts.subList(1, parts.size());
    }

    private SqlNode aliased(SqlNode table) {
        List<String> names = alias();
        return names.isEmpty() ? table : Nodes.as(table, names);
    }

    /** Reads a table's alias, followed by any names for its columns. */
    private List<String> alias() {
        String alias = query.alias();
        return alias == null
                ? List.of()
                : Lists.concat(List.of(alias), in.peek().is("(") ? in.listInParentheses(in::label) : List.of());
    }

    /**
     * Reads a function that gives rows, as a call of {@code $table}. Its operands are the function's call, and the names
     * of the column of values and of any column that numbers them. A series becomes a subquery instead.
     */
    private SqlNode function(boolean lateral) {
        Token first = in.peek();
        SqlParserPos at = Nodes.at(first);
        String name = CallParser.builtInName(in);
        boolean isSeries = name.equals(Series.NAME);
        if (!isSeries && !in.dialect().postgres()) {
            throw in.unsupported(first, "the only function that can be in FROM is " + Series.NAME + ".");
        }
        List<SqlNode> arguments =
                in.acceptAll("(", ")") ? List.of() : in.listInParentheses(query.expressions()::expression);
        boolean numbered = in.acceptAll("with", "ordinality");
        List<String> names = alias();
        String alias = names.isEmpty() ? name : names.get(0);
        List<SqlNode> operands = new ArrayList<>(
                List.of(Nodes.call(name, at, arguments), Nodes.name(names.size() > 1 ? names.get(1) : alias, at)));
        if (numbered) {
            operands.add(Nodes.name(names.size() > 2 ? names.get(2) : "ordinality", at));
        }
        SqlNode table = isSeries ? series(operands, at) : Nodes.call("$table", at, operands);
        return Nodes.as(lateralIf(lateral, table), List.of(alias));
    }

    /**
     * Makes a series a subquery that selects the call, so that Calcite resolves its arguments as it does any others. A second
     * item only gives the numbering column its name and type. The subquery is later translated as a whole.
     */
    private static SqlNode series(List<SqlNode> operands, SqlParserPos at) {
        List<SqlNode> columns = List.of(operands.get(0), Nodes.call(Series.ORDINALITY, at, List.of()));
        return Nodes.select(
                Lists.generate(
                        operands.size() - 1,
                        column -> Nodes.as(columns.get(column), ((SqlIdentifier) operands.get(column + 1)).names)),
                null,
                at);
    }
}
