package org.axialcube.internal.sql.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.axialcube.internal.error.ErrorCode;

/** Parses the operators of an expression, with PostgreSQL's precedence. {@link OperandParser} reads what they join. */
final class ExpressionParser {
    /** Planning recurses once for each operator of a chain, other than one of AND, OR or ||. */
    private static final int MAX_CHAIN = 1000;

    /** So many uses of || are nested, so that the start of a chain can match a GROUP BY key. The rest are one call. */
    private static final int NESTED_CONCATENATIONS = 40;

    /** From the loosest to the tightest. */
    private enum Precedence {
        NONE,
        OR,
        AND,
        NOT,
        IS,
        COMPARISON,
        RANGE,
        OTHER,
        SUM,
        PRODUCT,
        POWER
    }

    private final TokenStream in;
    private final StatementParameters parameters;
    private final QueryParser query;
    private final OperandParser operands;
    private boolean inCondition;

    ExpressionParser(TokenStream in, StatementParameters parameters, QueryParser query) {
        this.in = in;
        this.parameters = parameters;
        this.query = query;
        this.operands = new OperandParser(in, parameters, query, this, new CallParser(in, parameters, query, this));
    }

    SqlNode expression() {
        return tighterThan(Precedence.NONE);
    }

    /** Reads the condition of a WHERE, an ON or a HAVING. The constants that it compares with become parameters. */
    SqlNode condition() {
        return withConstantsAsParameters(true, this::expression);
    }

    /** Reads a part of an expression whose constants must stay as they are, even in a condition. */
    <T> T asWritten(Supplier<T> part) {
        return withConstantsAsParameters(false, part);
    }

    private <T> T withConstantsAsParameters(boolean on, Supplier<T> part) {
        boolean before = inCondition;
        inCondition = on;
        T result = part.get();
        inCondition = before;
        return result;
    }

    /** Reads an expression that stops at a comparison or at IN. */
    SqlNode value() {
        return tighterThan(Precedence.RANGE);
    }

    /** Reads one of a list of values that something is compared with. */
    SqlNode choice() {
        return comparand(Precedence.NONE);
    }

    private SqlNode comparand(Precedence precedence) {
        if (inCondition) {
            parameters.allowConstantAt(in.peek());
        }
        return tighterThan(precedence);
    }

    private SqlNode tighterThan(Precedence floor) {
        SqlNode left = prefixed();
        for (int count = 0; precedence().compareTo(floor) > 0; count++) {
            if (count == MAX_CHAIN) {
                throw in.error(
                        ErrorCode.LIMIT, in.peek(), "this chain is too long. The limit is " + count + " operators.");
            }
            left = infix(left, precedence(), count);
        }
        return left;
    }

    /** The precedence of the operator that comes next. */
    private Precedence precedence() {
        return switch (in.peek().key()) {
            case "or" -> Precedence.OR;
            case "and" -> Precedence.AND;
            case "is" -> Precedence.IS;
            case "=", "<>", "<", "<=", ">", ">=" -> Precedence.COMPARISON;
            case "not", "between", "in", "like", "similar" -> Precedence.RANGE;
            case "ilike" -> in.peek(1).is(",", "from") ? Precedence.NONE : Precedence.RANGE;
            case "||", "~", "~*", "!~", "!~*", "~~", "~~*", "!~~", "!~~*", "&" -> Precedence.OTHER;
            case "operator" -> in.peek(1).is("(") ? Precedence.OTHER : Precedence.NONE;
            case "+", "-" -> Precedence.SUM;
            case "*", "/", "%" -> Precedence.PRODUCT;
            case "^" -> Precedence.POWER;
            default -> Precedence.NONE;
        };
    }

    private SqlNode prefixed() {
        SqlParserPos at = Nodes.at(in.peek());
        if (in.accept("not")) {
            return Nodes.call("$not", at, List.of(tighterThan(Precedence.NOT)));
        }
        if (!in.peek().is("-", "+")) {
            return operands.operand();
        }
        boolean negative = in.take().is("-");
        SqlNode operand = prefixed();
        if (operand instanceof SqlNumericLiteral number) {
            return negative ? SqlLiteral.createNegative(number, at) : number;
        }
        return Nodes.call(negative ? "$negate" : "$plus", at, List.of(operand));
    }

    private SqlNode infix(SqlNode left, Precedence precedence, int count) {
        String symbol = in.peek().key();
        boolean flat =
                symbol.equals("||") ? count >= NESTED_CONCATENATIONS : in.peek().is("and", "or");
        if (flat) {
            List<SqlNode> chain = new ArrayList<>(List.of(left));
            while (in.accept(symbol)) {
                chain.add(precedence == Precedence.AND ? comparand(precedence) : tighterThan(precedence));
            }
            return Nodes.call(symbol.equals("||") ? symbol : "$" + symbol, left.getParserPosition(), chain);
        }
        return switch (precedence) {
            case IS -> test(left);
            case RANGE -> Predicates.negateIf(in.accept("not"), range(left));
            default -> binary(left, operator(), precedence);
        };
    }

    /** Takes a symbol, which may be written as in {@code OPERATOR(pg_catalog.~)}. */
    private Token operator() {
        if (!in.accept("operator")) {
            return in.take();
        }
        return in.inParentheses(() -> {
            in.acceptAll("pg_catalog", ".");
            if (in.peek().kind() != Token.Kind.SYMBOL || precedence() == Precedence.NONE) {
                throw in.unexpected();
            }
            return in.take();
        });
    }

    private SqlNode binary(SqlNode left, Token operator, Precedence precedence) {
        String symbol = operator.key();
        return switch (symbol) {
            case "=", "<>", "<", "<=", ">", ">=" ->
                in.peek().is("any", "some", "all")
                        ? quantified(left, symbol)
                        : Predicates.compare(symbol, left, comparand(precedence));
            case "~~", "~~*", "!~~", "!~~*" ->
                Predicates.negateIf(
                        symbol.startsWith("!"),
                        Nodes.call(symbol.endsWith("*") ? "$ilike" : "$like", left, comparand(precedence)));
            case "&" -> {
                operands.requirePostgres(operator, "& is");
                yield Nodes.call("$bitand", left, tighterThan(precedence));
            }
            default -> Nodes.call(symbol.equals("^") ? "power" : symbol, left, tighterThan(precedence));
        };
    }

    /** Reads what follows a comparison from its ANY, SOME or ALL: a subquery, a list of values or an array. */
    private SqlNode quantified(SqlNode subject, String symbol) {
        boolean all = in.take().is("all");
        if (QueryParser.startsSubquery(in, 0)) {
            SqlKind kind = switch (symbol) {
                case "=" -> SqlKind.EQUALS;
                case "<>" -> SqlKind.NOT_EQUALS;
                case "<" -> SqlKind.LESS_THAN;
                case "<=" -> SqlKind.LESS_THAN_OR_EQUAL;
                case ">" -> SqlKind.GREATER_THAN;
                default -> SqlKind.GREATER_THAN_OR_EQUAL;
            };
            return (all ? SqlStdOperatorTable.all(kind) : SqlStdOperatorTable.some(kind))
                    .createCall(subject.getParserPosition(), subject, query.subquery());
        }
        List<SqlNode> values = in.listInParentheses(() -> in.peek().is("array") ? choice() : expression());
        if (in.dialect().postgres() && values.size() == 1 && !(values.get(0) instanceof SqlNumericLiteral)) {
            if (!symbol.equals(all ? "<>" : "=")) {
                throw new LocatedException(
                        values.get(0), ErrorCode.UNSUPPORTED.of("an array can only follow = ANY or <> ALL."));
            }
            parameters.noteList(values.get(0));
            return Predicates.negateIf(all, Nodes.call("$any", subject, values.get(0)));
        }
        return Predicates.compareEach(all ? "$and" : "$or", symbol, subject, values);
    }

    private SqlNode test(SqlNode subject) {
        in.expect("is");
        boolean negated = in.accept("not");
        if (in.acceptAll("distinct", "from")) {
            return Predicates.negateIf(!negated, Nodes.call("$is_same", subject, tighterThan(Precedence.IS)));
        }
        Token value = in.expect("null", "unknown", "true", "false");
        return Predicates.negateIf(
                negated,
                value.is("true", "false")
                        ? Nodes.call("$is_true", Predicates.negateIf(value.is("false"), subject))
                        : Nodes.call("$is_null", subject));
    }

    private SqlNode range(SqlNode subject) {
        Token keyword = in.expect("between", "in", "like", "ilike", "similar");
        return switch (keyword.key()) {
            case "between" -> between(subject);
            case "in" ->
                QueryParser.startsSubquery(in, 0)
                        ? SqlStdOperatorTable.IN.createCall(subject.getParserPosition(), subject, query.subquery())
                        : Predicates.in(subject, in.listInParentheses(this::choice));
            case "similar" -> throw in.unsupported(keyword, "SIMILAR TO is not supported. Use ~ or LIKE.");
            default -> like(subject, "$" + keyword.key());
        };
    }

    private SqlNode between(SqlNode subject) {
        boolean symmetric = !in.accept("asymmetric") && in.accept("symmetric");
        SqlNode low = comparand(Precedence.RANGE);
        in.expect("and");
        return Predicates.between(subject, low, comparand(Precedence.RANGE), symmetric);
    }

    private SqlNode like(SqlNode subject, String function) {
        SqlNode pattern = comparand(Precedence.RANGE);
        boolean braced = in.acceptAll("{", "escape");
        Token.Kind next = in.peek(1).kind();
        if (!braced && !((next == Token.Kind.STRING || next == Token.Kind.PARAMETER) && in.accept("escape"))) {
            return Nodes.call(function, subject, pattern);
        }
        SqlNode escape = value();
        if (braced) {
            in.expect("}");
        }
        return Nodes.call(function, subject, pattern, escape);
    }
}
