package org.axialcube.internal.sql.parser;

import java.util.List;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Parses LIMIT, OFFSET and FETCH, in either order. */
final class LimitClause {
    private final TokenStream in;
    private final ExpressionParser expressions;
    private @Nullable SqlNode offset;
    private @Nullable SqlNode count;

    LimitClause(TokenStream in, ExpressionParser expressions) {
        this.in = in;
        this.expressions = expressions;
    }

    /** Reads the clauses that come next, which may be in the braces of a JDBC escape. Gives a query with them and its order. */
    SqlNode applyTo(SqlNode body, List<SqlNode> order) {
        boolean braced = in.peek(1).is("limit") && in.accept("{");
        readOffset();
        readCount();
        readOffset();
        if (braced) {
            in.expect("}");
            readOffset();
        }
        if (offset == null && count == null && order.isEmpty()) {
            return body;
        }
        SqlParserPos at = body.getParserPosition();
        return body instanceof SqlSelect select && DistinctOn.addOrder(select, order, offset, count)
                ? select
                : new SqlOrderBy(at, body, Nodes.list(order, at), offset, count);
    }

    private void readOffset() {
        if (offset == null && in.accept("offset")) {
            offset = rows();
            in.accept("row", "rows");
        }
    }

    private void readCount() {
        Token keyword = in.peek();
        if (in.accept("limit")) {
            count = in.accept("all") ? null : rows();
            if (count != null && offset == null && in.accept(",")) {
                offset = count;
                count = in.accept("all") ? null : rows();
            }
        } else if (in.accept("fetch")) {
            in.expect("first", "next");
            count = in.peek().is("row", "rows") ? Nodes.number(1, Nodes.at(keyword)) : rows();
            in.expect("row", "rows");
            if (in.peek().is("with")) {
                throw in.unsupported(in.peek(), "WITH TIES is not supported. Use QUALIFY rank() OVER (...) <= n.");
            }
            in.expect("only");
        }
    }

    private SqlNode rows() {
        SqlNode rows = expressions.expression();
        return rows instanceof SqlNumericLiteral || rows instanceof SqlDynamicParam ? rows : Nodes.cast(rows, "bigint");
    }
}
