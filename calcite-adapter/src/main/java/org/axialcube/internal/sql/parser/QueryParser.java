package org.axialcube.internal.sql.parser;

import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlInternalOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** Parses one query: its WITH, its SELECTs and set operations, and its order and limit. Each subquery has its own parser. */
final class QueryParser {
    private final TokenStream in;
    private final StatementParameters parameters;
    private final ExpressionParser expressions;
    private WindowParser windows;
    private boolean hasSubquery;

    QueryParser(TokenStream in, StatementParameters parameters) {
        this.in = in;
        this.parameters = parameters;
        this.expressions = new ExpressionParser(in, parameters, this);
        this.windows = new WindowParser(in, this);
    }

    ExpressionParser expressions() {
        return expressions;
    }

    /** The windows of the SELECT that is being read. */
    WindowParser windows() {
        return windows;
    }

    boolean hasSubquery() {
        return hasSubquery;
    }

    /** Whether a query starts so many tokens ahead, and not a value or a join that only starts with one in parentheses. */
    static boolean startsQuery(TokenStream in, int ahead) {
        Token first = in.peek(ahead);
        if (!first.is("(")) {
            return first.is("select", "with", "table")
                    || (first.is("values") && in.peek(ahead + 1).is("("));
        }
        return in.peek(in.skip(ahead)).is("union", "intersect", "except", "order", "limit", "offset", "fetch")
                && startsSubquery(in, ahead);
    }

    /** Whether the parentheses that open so many tokens ahead hold a query. */
    static boolean startsSubquery(TokenStream in, int ahead) {
        return in.peek(ahead).is("(")
                && (in.peek(in.skip(ahead + 1)).is(")") && in.peek(ahead + 1).is("(")
                        ? startsSubquery(in, ahead + 1)
                        : startsQuery(in, ahead + 1));
    }

    /** Reads a query in parentheses. */
    SqlNode subquery() {
        return in.inParentheses(this::nested);
    }

    SqlNode nested() {
        hasSubquery = true;
        return new QueryParser(in, parameters).query();
    }

    SqlNode query() {
        SqlParserPos at = Nodes.at(in.peek());
        if (!in.accept("with")) {
            return ordered(union());
        }
        boolean recursive = !in.peek(1).is("as") && in.accept("recursive");
        SqlNodeList definitions = Nodes.list(in.list(() -> definition(recursive)), at);
        return new SqlWith(at, definitions, ordered(union()));
    }

    private SqlNode definition(boolean recursive) {
        SqlParserPos at = Nodes.at(in.peek());
        SqlIdentifier name = Nodes.name(in.name(), at);
        SqlNodeList columns =
                in.peek().is("(") ? Nodes.list(in.listInParentheses(() -> Nodes.name(in.label(), at)), at) : null;
        in.expect("as");
        if (in.accept("not") || in.peek().is("materialized")) {
            in.expect("materialized");
        }
        return new SqlWithItem(at, name, columns, subquery(), SqlLiteral.createBoolean(recursive, at));
    }

    private SqlNode union() {
        SqlNode left = intersection();
        while (in.peek().is("union", "except")) {
            left = setOperator().createCall(left.getParserPosition(), left, intersection());
        }
        return left;
    }

    private SqlNode intersection() {
        SqlNode left = term();
        while (in.peek().is("intersect")) {
            left = setOperator().createCall(left.getParserPosition(), left, term());
        }
        return left;
    }

    private SqlOperator setOperator() {
        String keyword = in.take().key();
        boolean all = !in.accept("distinct") && in.accept("all");
        return switch (keyword) {
            case "union" -> all ? SqlStdOperatorTable.UNION_ALL : SqlStdOperatorTable.UNION;
            case "except" -> all ? SqlStdOperatorTable.EXCEPT_ALL : SqlStdOperatorTable.EXCEPT;
            default -> all ? SqlStdOperatorTable.INTERSECT_ALL : SqlStdOperatorTable.INTERSECT;
        };
    }

    private SqlNode term() {
        SqlParserPos at = Nodes.at(in.peek());
        if (in.peek().is("(")) {
            return subquery();
        }
        if (in.accept("table")) {
            return Nodes.selectAll(FromParser.tableName(in));
        }
        if (in.accept("values")) {
            return values(in.list(() -> in.listInParentheses(expressions::expression)), at);
        }
        in.expect("select");
        windows = new WindowParser(in, this);
        SqlSelect select = select(at);
        windows.resolve();
        return select;
    }

    static SqlNode values(List<List<SqlNode>> rows, SqlParserPos at) {
        return SqlStdOperatorTable.VALUES.createCall(
                at,
                Lists.map(
                        rows,
                        row -> SqlStdOperatorTable.ROW.createCall(row.get(0).getParserPosition(), row)));
    }

    private SqlSelect select(SqlParserPos at) {
        List<SqlNode> distinctOn =
                in.acceptAll("distinct", "on") ? in.listInParentheses(expressions::expression) : List.of();
        boolean distinct = distinctOn.isEmpty() && !in.accept("all") && in.accept("distinct");
        SqlSelect select = Nodes.select(in.list(this::item), null, at);
        if (distinct) {
            select.setOperand(0, Nodes.list(List.of(SqlSelectKeyword.DISTINCT.symbol(at)), at));
        }
        if (in.accept("from")) {
            select.setFrom(new FromParser(in, this).tables());
        } else if (in.peek().is("where", "group", "having")) {
            // Calcite takes none of these without a FROM.
            select.setFrom(values(List.of(List.of(Nodes.number(1, at))), at));
        }
        if (in.accept("where")) {
            select.setWhere(expressions.condition());
        }
        if (in.acceptAll("group", "by")) {
            select.setGroupBy(groupBy());
        }
        if (in.accept("having")) {
            select.setHaving(expressions.condition());
        }
        windows.clause();
        if (in.accept("qualify")) {
            select.setQualify(expressions.expression());
            windows.clause();
        }
        if (!distinctOn.isEmpty()) {
            DistinctOn.set(
                    select,
                    distinctOn.stream()
                            .flatMap(key -> Predicates.values(key).stream())
                            .toList());
        }
        return select;
    }

    private SqlNode item() {
        SqlParserPos at = Nodes.at(in.peek());
        if (in.accept("*")) {
            return SqlIdentifier.star(at);
        }
        SqlNode value = expressions.expression();
        String alias = in.peek(in.peek().is("as") ? 1 : 0).kind() == Token.Kind.STRING ? aliasInQuotes() : alias();
        return alias == null ? value : Nodes.as(value, List.of(alias));
    }

    private String aliasInQuotes() {
        in.accept("as");
        return in.string();
    }

    /** Reads an alias, if there is one. Without AS, a word that starts the next clause is none. */
    @Nullable
    String alias() {
        if (in.accept("as")) {
            return in.label();
        }
        Token next = in.peek(1);
        boolean startsCondition = next.kind() != Token.Kind.END
                && (next.isName()
                        || next.key().isEmpty()
                        || next.is("(", "{", "-", "+", "not", "case", "true", "false", "null")
                        || (next.is("left", "right") && in.peek(2).is("(")));
        boolean startsClause =
                WindowParser.startsClause(in) || (in.peek().is("qualify", "returning") && startsCondition);
        return in.peek().isName() && !startsClause ? in.name() : null;
    }

    /** {@code GROUP BY ALL} gives a list of just that keyword, which the validator replaces. */
    private SqlNodeList groupBy() {
        SqlParserPos at = Nodes.at(in.peek());
        if (in.accept("distinct")) {
            return Nodes.list(List.of(SqlInternalOperators.GROUP_BY_DISTINCT.createCall(at, in.list(this::key))), at);
        }
        if (in.accept("all") && endsGroupBy()) {
            return Nodes.list(List.of(SqlSelectKeyword.ALL.symbol(at)), at);
        }
        return Nodes.list(in.list(this::key), at);
    }

    private boolean endsGroupBy() {
        return in.atEnd()
                || in.peek().is(")", "{", "having", "qualify", "order", "limit", "offset", "fetch")
                || in.peek().is("union", "intersect", "except")
                || WindowParser.startsClause(in);
    }

    private SqlNode key() {
        SqlParserPos at = Nodes.at(in.peek());
        if (in.acceptAll("(", ")")) {
            return Nodes.list(List.of(), at);
        }
        if (in.acceptAll("grouping", "sets")) {
            return SqlStdOperatorTable.GROUPING_SETS.createCall(at, in.listInParentheses(this::key));
        }
        if (in.peek().is("rollup", "cube") && in.peek(1).is("(")) {
            return (in.take().is("cube") ? SqlStdOperatorTable.CUBE : SqlStdOperatorTable.ROLLUP)
                    .createCall(at, in.listInParentheses(expressions::expression));
        }
        return expressions.expression();
    }

    SqlNode orderKey() {
        SqlNode key = expressions.expression();
        SqlParserPos at = key.getParserPosition();
        if (!in.accept("asc") && in.accept("desc")) {
            key = SqlStdOperatorTable.DESC.createCall(at, key);
        }
        if (!in.accept("nulls")) {
            return key;
        }
        return (in.expect("first", "last").is("first")
                        ? SqlStdOperatorTable.NULLS_FIRST
                        : SqlStdOperatorTable.NULLS_LAST)
                .createCall(at, key);
    }

    private SqlNode ordered(SqlNode body) {
        List<SqlNode> keys = in.acceptAll("order", "by") ? in.list(this::orderKey) : List.of();
        windows.resolve();
        return new LimitClause(in, expressions).applyTo(body, keys);
    }
}
