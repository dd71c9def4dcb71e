package org.axialcube.internal.sql.parser;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Makes the nodes of a syntax tree. They are Calcite's, but each operator is a call of a function by name, such as {@code +}
 * or {@code $like}, which the validator looks up. A node's position is its offset in the text, as a column of line 1.
 */
public final class Nodes {
    private Nodes() {}

    static SqlParserPos at(Token token) {
        return new SqlParserPos(1, token.start() + 1);
    }

    static int offset(SqlNode node) {
        return node.getParserPosition().getColumnNum() - 1;
    }

    /** A name. It is marked as quoted, or Calcite would take one such as {@code user} for a function. */
    public static SqlIdentifier name(List<String> parts, SqlParserPos at) {
        return new SqlIdentifier(parts, null, at, Collections.nCopies(parts.size(), at.withQuoting(true)));
    }

    public static SqlIdentifier name(String name, SqlParserPos at) {
        return name(List.of(name), at);
    }

    public static SqlLiteral string(String value, SqlParserPos at) {
        return SqlLiteral.createCharString(value, at);
    }

    public static SqlLiteral number(int value, SqlParserPos at) {
        return SqlLiteral.createExactNumeric(Integer.toString(value), at);
    }

    public static SqlCall call(String function, SqlParserPos at, List<? extends SqlNode> operands) {
        return call(function, at, operands, null);
    }

    public static SqlCall call(
            String function, SqlParserPos at, List<? extends SqlNode> operands, @Nullable SqlLiteral quantifier) {
        SqlOperator operator = new SqlUnresolvedFunction(
                new SqlIdentifier(function, at), null, null, null, null, SqlFunctionCategory.USER_DEFINED_FUNCTION);
        return new SqlBasicCall(operator, operands, at, quantifier);
    }

    /** A call that starts where its first operand does. */
    public static SqlCall call(String function, SqlNode... operands) {
        return call(function, operands[0].getParserPosition(), List.of(operands));
    }

    public static SqlCall cast(SqlNode value, String type) {
        return call("$cast", value, string(type, value.getParserPosition()));
    }

    /** The name of the function that a node calls, in lower case. It is empty if the node is no such call. */
    public static String function(SqlNode node) {
        return node instanceof SqlCall call && call.getOperator() instanceof SqlUnresolvedFunction function
                ? function.getName().toLowerCase(Locale.ROOT)
                : "";
    }

    /** An expression with an alias, or a table with an alias and perhaps new names for its columns. */
    public static SqlCall as(SqlNode value, List<String> names) {
        SqlParserPos at = value.getParserPosition();
        return SqlStdOperatorTable.AS.createCall(
                at, Lists.concat(List.of(value), Lists.<String, SqlNode>map(names, name -> name(name, at))));
    }

    public static SqlNodeList list(List<? extends SqlNode> items, SqlParserPos at) {
        return new SqlNodeList(items, at);
    }

    /** A SELECT with no other clause yet. */
    public static SqlSelect select(List<? extends SqlNode> items, @Nullable SqlNode from, SqlParserPos at) {
        return new SqlSelect(at, null, list(items, at), from, null, null, null, null, null, null, null, null, null);
    }

    public static SqlSelect selectAll(SqlNode from) {
        return select(List.of(SqlIdentifier.star(from.getParserPosition())), from, from.getParserPosition());
    }

    /** A window with no clause yet. It may have a name of its own, and that of a window which it extends. */
    static SqlWindow window(@Nullable SqlIdentifier name, @Nullable SqlIdentifier base, SqlParserPos at) {
        SqlLiteral isRows = SqlLiteral.createBoolean(false, at);
        return SqlWindow.create(name, base, SqlNodeList.EMPTY, SqlNodeList.EMPTY, isRows, null, null, null, at);
    }
}
