package org.axialcube.internal.sql.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.axialcube.internal.compute.function.EscapeFunctions;
import org.axialcube.internal.compute.function.Functions;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;

/** Parses calls of functions. Those with a grammar of their own, such as {@code trim(LEADING a FROM b)}, become plain calls. */
record CallParser(TokenStream in, StatementParameters parameters, QueryParser query, ExpressionParser expressions) {
    private static final Set<String> WITHOUT_PARENTHESES =
            Set.of("current_date", "current_timestamp", "localtimestamp", "current_schema");

    private static final Set<String> ABOUT_THE_CLIENT =
            Set.of("current_user", "session_user", "current_role", "current_catalog");

    /** The SQL function for each JDBC escape that differs from one only in its name. */
    private static final Map<String, String> RENAMED_ESCAPES =
            Map.of("char", "chr", "curdate", "current_date", "lcase", "lower", "truncate", "trunc", "ucase", "upper");

    /** Whether a call starts at the next token. */
    boolean isNext() {
        String key = in.peek().key();
        return startsWithArguments(in)
                || (!in.peek(1).is(".")
                        && (WITHOUT_PARENTHESES.contains(key)
                                || (in.dialect().postgres() && ABOUT_THE_CLIENT.contains(key))));
    }

    /** Whether the name of a function and a parenthesis come next. */
    static boolean startsWithArguments(TokenStream in) {
        int last = 0;
        while (in.peek(last).isLabel() && in.peek(last + 1).is(".")) {
            last += 2;
        }
        return in.peek(last + 1).is("(")
                && (in.peek(last).isName() || in.peek(last).is("left", "right"));
    }

    /** Takes the name of a function or a type, in lower case. All are built in, so any schema before it is skipped. */
    static String builtInName(TokenStream in) {
        while (in.peek(1).is(".")) {
            in.take();
            in.take();
        }
        return in.label().toLowerCase(Locale.ROOT);
    }

    SqlNode call() {
        Token first = in.peek();
        String name = builtInName(in);
        return in.peek().is("(") ? withSuffixes(name, first) : Nodes.call(name, Nodes.at(first), List.of());
    }

    /** Reads the call in <code>{fn name(...)}</code>, which has the meaning that JDBC gives it. */
    SqlNode escapedCall() {
        Token first = in.peek();
        String name = in.label().toLowerCase(Locale.ROOT);
        if (name.equals("curtime")) {
            throw in.unsupported(first, "{fn curtime} gives a time of day, which is not supported. Use {fn now()}.");
        }
        String own = EscapeFunctions.nameOf(name);
        return withSuffixes(Functions.names().contains(own) ? own : RENAMED_ESCAPES.getOrDefault(name, name), first);
    }

    private SqlNode withSuffixes(String name, Token first) {
        SqlParserPos at = Nodes.at(first);
        in.expect("(");
        SqlNode call = arguments(name, first);
        call = withNullTreatment(call);
        in.expect(")");
        call = withNullTreatment(call);
        if (in.acceptAll("within", "group")) {
            call = withinGroup(name, first, ((SqlCall) call).getOperandList());
        }
        if (in.acceptAll("filter", "(")) {
            in.expect("where");
            call = SqlStdOperatorTable.FILTER.createCall(at, call, expressions.asWritten(expressions::expression));
            in.expect(")");
        }
        if ((in.peek(1).is("(") || in.peek(1).isName()) && in.accept("over")) {
            call = SqlStdOperatorTable.OVER.createCall(at, call, expressions.asWritten(query.windows()::use));
        }
        return call;
    }

    private SqlNode withNullTreatment(SqlNode call) {
        if (in.acceptAll("ignore", "nulls")) {
            return SqlStdOperatorTable.IGNORE_NULLS.createCall(call.getParserPosition(), call);
        }
        in.acceptAll("respect", "nulls");
        return call;
    }

    /** Reads what lies between the parentheses of a call. */
    private SqlNode arguments(String name, Token first) {
        SqlParserPos at = Nodes.at(first);
        if (in.peek().is(")")) {
            return Nodes.call(name, at, List.of());
        }
        if (in.accept("*")) {
            return Nodes.call(name, at, List.of(SqlIdentifier.star(at)));
        }
        if (in.peek().is("select", "with")) {
            return Nodes.call(name, at, List.of(query.nested()));
        }
        boolean startsWithUnit =
                first.is("timestampadd", "timestampdiff") && in.peek(1).is(",");
        if (in.peek().kind() == Token.Kind.WORD
                && startsWithUnit
                && in.peek().key().startsWith("sql_tsi_")) {
            return Nodes.call(name, at, followedByMore(Nodes.string(in.take().text(), at)));
        }
        return switch (first.kind() == Token.Kind.WORD ? name : "") {
            case "cast", "try_cast" -> cast(first);
            case "extract" -> in.peek(1).is("from") ? extract(at) : plain(name, at);
            case "position" -> position(at);
            case "substring" -> substring(at);
            case "trim" -> trim(at);
            default -> plain(name, at);
        };
    }

    private SqlNode plain(String name, SqlParserPos at) {
        SqlLiteral distinct = !in.accept("all") && in.accept("distinct") ? SqlSelectKeyword.DISTINCT.symbol(at) : null;
        List<SqlNode> arguments = in.list(expressions::expression);
        Token order = in.peek();
        if (in.acceptAll("order", "by")) {
            if (!name.equals("string_agg") && !name.equals("array_agg")) {
                throw in.unsupported(order, name + " takes no ORDER BY.");
            }
            in.list(this::orderKey).forEach(arguments::addAll);
        }
        return Nodes.call(name, at, arguments, distinct);
    }

    private List<SqlNode> followedByMore(SqlNode first) {
        return Lists.concat(List.of(first), in.accept(",") ? in.list(expressions::expression) : List.of());
    }

    /** Reads a key of an aggregate's ORDER BY as two arguments: its value, and its direction as text. */
    private List<SqlNode> orderKey() {
        SqlNode value = expressions.expression();
        String direction = in.peek().is("asc", "desc") ? in.take().key() : "";
        String nulls =
                in.accept("nulls") ? " nulls " + in.expect("first", "last").key() : "";
        return List.of(value, Nodes.string((direction + nulls).strip(), value.getParserPosition()));
    }

    /** {@code f(a) WITHIN GROUP (ORDER BY x DESC)} becomes {@code f(x, a, 'desc')}. */
    private SqlNode withinGroup(String name, Token first, List<SqlNode> arguments) {
        in.expect("(");
        in.expect("order");
        in.expect("by");
        List<SqlNode> key = new ArrayList<>(orderKey());
        in.expect(")");
        key.addAll(1, arguments);
        return Nodes.call(name, Nodes.at(first), key);
    }

    private SqlNode cast(Token first) {
        SqlNode value = expressions.expression();
        if (!in.accept("as")) {
            throw in.error(ErrorCode.SYNTAX, first, "a cast is written CAST(value AS type).");
        }
        if (first.is("try_cast")) {
            SqlParserPos at = Nodes.at(first);
            return Nodes.call("$try_cast", at, List.of(value, Nodes.string(typeName(), at)));
        }
        return castToNextType(value).clone(Nodes.at(first));
    }

    SqlNode castToNextType(SqlNode value) {
        String type = typeName();
        parameters.noteType(value, type);
        return Nodes.cast(value, type);
    }

    /** Reads the name of a type, such as {@code double precision}, {@code numeric(12,2)} or {@code text[]}. */
    String typeName() {
        if (!in.peek().isLabel()) {
            throw in.error(ErrorCode.SYNTAX, in.peek(), "this cast needs a type.");
        }
        String name = builtInName(in);
        if (in.peek().is("precision", "varying")) {
            name += " " + in.take().key();
        }
        String size = in.peek().is("(")
                ? "(" + String.join(",", in.listInParentheses(() -> in.take().text())) + ")"
                : "";
        in.acceptAll("without", "time", "zone");
        return name + (in.acceptAll("with", "time", "zone") ? "tz" : "") + size + (in.acceptAll("[", "]") ? "[]" : "");
    }

    private SqlNode extract(SqlParserPos at) {
        SqlNode part = Nodes.string(in.take().text(), at);
        in.expect("from");
        return Nodes.call("extract", part, expressions.expression());
    }

    private SqlNode position(SqlParserPos at) {
        SqlNode part = expressions.value();
        return in.accept("in")
                ? Nodes.call("strpos", at, List.of(expressions.expression(), part))
                : Nodes.call("position", at, followedByMore(part));
    }

    private SqlNode substring(SqlParserPos at) {
        SqlNode text = expressions.expression();
        if (!in.peek().is("from", "for")) {
            return Nodes.call("substring", at, followedByMore(text));
        }
        SqlNode start = in.accept("from") ? expressions.expression() : Nodes.number(1, at);
        if (in.accept("for")) {
            return Nodes.call("substring", at, List.of(text, start, expressions.expression()));
        }
        return Nodes.call(start instanceof SqlCharStringLiteral ? "$substring" : "substring", at, List.of(text, start));
    }

    private SqlNode trim(SqlParserPos at) {
        Token side = in.peek();
        boolean sided = !in.peek(1).is(")", ",") && in.accept("leading", "trailing", "both");
        String name = sided && side.is("leading") ? "ltrim" : sided && side.is("trailing") ? "rtrim" : "trim";
        in.accept("from");
        SqlNode first = expressions.expression();
        return Nodes.call(
                name, at, in.accept("from") ? List.of(expressions.expression(), first) : followedByMore(first));
    }
}
