package org.axialcube.internal.sql.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.ValueText;

/** Parses what operators join: literals, parameters, columns, calls, CASE and whatever is in parentheses. */
record OperandParser(
        TokenStream in,
        StatementParameters parameters,
        QueryParser query,
        ExpressionParser expressions,
        CallParser calls) {
    private static final Set<String> INTERVAL_UNITS =
            Set.of("year", "quarter", "month", "week", "day", "hour", "minute", "second", "millisecond", "microsecond");

    /** The collations that compare by code point, as all text here does. */
    private static final Set<String> PLAIN_COLLATIONS = Set.of("default", "c", "posix", "ucs_basic");

    /** Reads an operand with its casts, subscripts and collation. */
    SqlNode operand() {
        SqlNode value = primary();
        while (true) {
            Token token = in.peek();
            if (in.accept("::")) {
                value = calls.castToNextType(value);
            } else if (in.accept("[")) {
                requirePostgres(token, "arrays are");
                value = Nodes.call("$subscript", value, expressions.expression());
                in.expect("]");
            } else if (in.dialect().postgres() && in.accept(".")) {
                value = Nodes.call("$field", value, Nodes.string(in.label(), Nodes.at(token)));
            } else if (in.peek(1).isName() && in.accept("collate")) {
                in.acceptAll("pg_catalog", ".");
                if (!PLAIN_COLLATIONS.contains(in.label().toLowerCase(Locale.ROOT))) {
                    throw in.unsupported(token, "text compares by code point, so the only collation is \"C\".");
                }
            } else {
                return value;
            }
        }
    }

    /** Refuses syntax that only the server's catalog has a meaning for. */
    void requirePostgres(Token token, String subject) {
        if (!in.dialect().postgres()) {
            throw in.unsupported(token, subject + " not supported.");
        }
    }

    private SqlNode primary() {
        Token token = in.peek();
        SqlParserPos at = Nodes.at(token);
        return switch (token.kind()) {
            case NUMBER -> parameters.constant(number(token), 1);
            case STRING -> parameters.constant(Nodes.string(token.text(), at), 1);
            case PARAMETER -> parameters.marker();
            case SYMBOL -> token.is("{") ? escape() : parenthesized();
            default -> keywordOrName(token, at);
        };
    }

    private SqlNode number(Token token) {
        try {
            return token.text().contains("e") || token.text().contains("E")
                    ? SqlLiteral.createApproxNumeric(token.text(), Nodes.at(token))
                    : SqlLiteral.createExactNumeric(token.text(), Nodes.at(token));
        } catch (NumberFormatException e) {
            throw in.error(ErrorCode.OUT_OF_RANGE, token, "this number is out of range.");
        }
    }

    private SqlNode parenthesized() {
        if (QueryParser.startsSubquery(in, 0)) {
            return query.subquery();
        }
        SqlParserPos at = Nodes.at(in.peek());
        List<SqlNode> values = in.listInParentheses(expressions::expression);
        return values.size() == 1 ? values.get(0) : SqlStdOperatorTable.ROW.createCall(at, values);
    }

    private SqlNode keywordOrName(Token token, SqlParserPos at) {
        if (in.accept("null")) {
            return SqlLiteral.createNull(at);
        }
        if (in.accept("true", "false")) {
            return SqlLiteral.createBoolean(token.is("true"), at);
        }
        if (in.accept("case")) {
            return branches(at);
        }
        if (in.accept("array")) {
            requirePostgres(token, "arrays are");
            return array(at, parameters.allowsConstantAt(token));
        }
        if (token.is("date", "timestamp", "timestamptz") && startsTypedLiteral()) {
            return typedLiteral(at);
        }
        if (token.is("interval") && startsInterval()) {
            return interval(at);
        }
        if (in.peek(1).is("(") && in.accept("exists")) {
            return SqlStdOperatorTable.EXISTS.createCall(at, query.subquery());
        }
        if (in.peek(1).is("(") && in.accept("row")) {
            return SqlStdOperatorTable.ROW.createCall(at, in.listInParentheses(expressions::expression));
        }
        return calls.isNext() ? calls.call() : column(at);
    }

    /** Reads the name of a column, or a table's name and a star. */
    private SqlNode column(SqlParserPos at) {
        Token first = in.peek();
        List<String> parts = new ArrayList<>(List.of(in.name()));
        while (!parts.get(parts.size() - 1).isEmpty() && in.accept(".")) {
            parts.add(in.accept("*") ? "" : in.label());
        }
        return Nodes.name(FromParser.withoutDatabase(in, first, parts, 3), at);
    }

    private boolean startsTypedLiteral() {
        return in.peek(in.peek(1).is("with", "without") && in.peek(2).is("time") ? 4 : 1)
                        .kind()
                == Token.Kind.STRING;
    }

    private SqlNode typedLiteral(SqlParserPos at) {
        if (in.peek(1).kind() == Token.Kind.STRING) {
            return parameters.constant(
                    Nodes.cast(Nodes.string(in.peek(1).text(), at), in.peek().key()), 2);
        }
        String type = calls.typeName();
        return Nodes.cast(Nodes.string(in.string(), at), type);
    }

    private boolean startsInterval() {
        Token amount = in.peek(1);
        return amount.kind() == Token.Kind.STRING
                || ((amount.is("(") || (amount.key().isEmpty() && amount.kind() != Token.Kind.END))
                        && isUnit(in.peek(in.skip(1))));
    }

    private static boolean isUnit(Token token) {
        String key = token.key();
        return INTERVAL_UNITS.contains(key.endsWith("s") ? key.substring(0, key.length() - 1) : key);
    }

    /** Reads {@code INTERVAL '2 days'}, {@code INTERVAL '2' day} or {@code INTERVAL (n + 1) day}. */
    private SqlNode interval(SqlParserPos at) {
        in.expect("interval");
        if (in.peek().kind() == Token.Kind.STRING) {
            String text = in.string();
            boolean bare = isUnit(in.peek()) && ValueText.number(text.strip()) != null;
            return Nodes.call(
                    "$interval", Nodes.string(bare ? text + " " + in.take().text() : text, at));
        }
        SqlNode amount = primary();
        return Nodes.call("$interval", Nodes.string("1 " + in.take().text(), at), amount);
    }

    /** Reads what follows CASE. The call's operands are pairs of a condition and a result, and then the ELSE. */
    private SqlNode branches(SqlParserPos at) {
        SqlNode subject = in.peek().is("when") ? null : expressions.expression();
        List<SqlNode> parts = new ArrayList<>();
        in.expect("when");
        do {
            if (subject == null) {
                parts.add(expressions.expression());
            } else {
                List<SqlNode> values = in.list(expressions::expression);
                parts.add(
                        values.size() == 1
                                ? Predicates.compare("=", subject, values.get(0))
                                : Predicates.in(subject, values));
            }
            in.expect("then");
            parts.add(expressions.expression());
        } while (in.accept("when"));
        parts.add(in.accept("else") ? expressions.expression() : SqlLiteral.createNull(at));
        in.expect("end");
        return Nodes.call("$case", at, parts);
    }

    private SqlNode array(SqlParserPos at, boolean compared) {
        if (!in.accept("[")) {
            return Nodes.call("$array_of_rows", at, List.of(query.subquery()));
        }
        List<SqlNode> elements =
                in.peek().is("]") ? List.of() : in.list(compared ? expressions::choice : expressions::expression);
        in.expect("]");
        return Nodes.call("$array_of", at, elements);
    }

    /** Reads one of JDBC's escapes for a value: a function, a date or a timestamp in braces. */
    private SqlNode escape() {
        Token brace = in.expect("{");
        Token kind = in.peek();
        if (kind.is("t")) {
            throw in.unsupported(kind, "{t} is a time of day, which is not supported. Use {ts} with a date.");
        }
        SqlNode value;
        if (in.accept("fn")) {
            value = in.peek(1).is("(") ? calls.escapedCall() : expressions.expression();
        } else if (kind.is("d", "ts") && in.peek(1).kind() == Token.Kind.STRING) {
            if (parameters.allowsConstantAt(brace)) {
                parameters.allowConstantAt(kind);
            }
            SqlNode text = Nodes.string(in.peek(1).text(), Nodes.at(brace));
            value = parameters.constant(Nodes.cast(text, kind.is("d") ? "date" : "timestamp"), 2);
        } else {
            value = expressions.expression();
        }
        in.expect("}");
        return value;
    }
}
