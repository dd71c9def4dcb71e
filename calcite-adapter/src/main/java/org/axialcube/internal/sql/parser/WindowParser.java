package org.axialcube.internal.sql.parser;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.axialcube.internal.error.ErrorCode;
import org.jspecify.annotations.Nullable;

/**
 * Parses the windows of one SELECT. A use of a window that the WINDOW clause names gets a copy of its definition, because
 * Calcite would drop a frame that the use adds to it.
 */
final class WindowParser {
    private static final int BASE_NAME = 1;

    private final TokenStream in;
    private final QueryParser query;
    private final Map<String, SqlWindow> definitions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** The windows that name another. The clause that defines it may not have been read yet. */
    private final List<SqlWindow> unresolved = new ArrayList<>();

    WindowParser(TokenStream in, QueryParser query) {
        this.in = in;
        this.query = query;
    }

    /** Reads what follows OVER. */
    SqlWindow use() {
        return in.peek().is("(") ? in.inParentheses(this::specification) : window(in.peek(), in.name());
    }

    /** Whether a WINDOW clause comes next. */
    static boolean startsClause(TokenStream in) {
        return in.peek().is("window") && in.peek(2).is("as") && in.peek(3).is("(");
    }

    /** Reads the WINDOW clause, if there is one, and completes the uses that came before it. */
    void clause() {
        if (startsClause(in)) {
            do {
                in.take();
                String name = in.label();
                in.expect("as");
                SqlWindow window = in.inParentheses(this::specification);
                if (unresolved.remove(window)) {
                    inherit(window);
                }
                definitions.put(name, window);
            } while (in.peek().is(","));
        }
    }

    /** Completes each window that names another. */
    void resolve() {
        unresolved.forEach(this::inherit);
        unresolved.clear();
    }

    private void inherit(SqlWindow window) {
        SqlIdentifier name = requireNonNull(window.getRefName());
        SqlWindow base = definitions.get(name.getSimple());
        if (base == null) {
            throw new LocatedException(name, ErrorCode.NO_OBJECT.of("there is no window " + name.getSimple() + "."));
        }
        boolean ordered = !window.getOrderList().isEmpty();
        boolean framed = window.getLowerBound() != null;
        boolean partitioned = !window.getPartitionList().isEmpty();
        if ((partitioned && !base.getPartitionList().isEmpty())
                || ((partitioned || ordered) && !base.getOrderList().isEmpty())
                || ((partitioned || ordered || framed) && base.getLowerBound() != null)) {
            throw new LocatedException(
                    name, ErrorCode.SYNTAX.of("a window can only add the clauses that follow those of its base."));
        }
        window.setOperand(BASE_NAME, null);
        window.setPartitionList(partitioned ? window.getPartitionList() : base.getPartitionList());
        window.setOrderList(ordered ? window.getOrderList() : base.getOrderList());
        if (!framed) {
            window.setRows(SqlLiteral.createBoolean(base.isRows(), window.getParserPosition()));
            window.setLowerBound(base.getLowerBound());
            window.setUpperBound(base.getUpperBound());
        }
    }

    private SqlWindow window(Token first, @Nullable String base) {
        SqlParserPos at = Nodes.at(first);
        SqlWindow window = Nodes.window(null, base == null ? null : Nodes.name(base, at), at);
        if (base != null) {
            unresolved.add(window);
        }
        return window;
    }

    private SqlWindow specification() {
        Token first = in.peek();
        boolean named = first.isName() && in.peek(1).is(")", "partition", "order", "rows", "range", "groups");
        SqlWindow window = window(first, named ? in.name() : null);
        SqlParserPos at = window.getParserPosition();
        if (in.acceptAll("partition", "by")) {
            window.setPartitionList(Nodes.list(in.list(query.expressions()::expression), at));
        }
        if (in.acceptAll("order", "by")) {
            window.setOrderList(Nodes.list(in.list(query::orderKey), at));
        }
        if (in.peek().is("rows", "range")) {
            window.setRows(SqlLiteral.createBoolean(in.take().is("rows"), at));
            boolean between = in.accept("between");
            window.setLowerBound(bound());
            if (between) {
                in.expect("and");
                window.setUpperBound(bound());
            }
        }
        if (in.peek().is("groups", "exclude")) {
            throw in.unsupported(in.peek(), "a frame takes neither GROUPS nor EXCLUDE.");
        }
        return window;
    }

    private SqlNode bound() {
        SqlParserPos at = Nodes.at(in.peek());
        if (in.acceptAll("current", "row")) {
            return SqlWindow.createCurrentRow(at);
        }
        SqlNode distance = in.accept("unbounded") ? null : query.expressions().value();
        if (in.expect("preceding", "following").is("preceding")) {
            return distance == null ? SqlWindow.createUnboundedPreceding(at) : SqlWindow.createPreceding(distance, at);
        }
        return distance == null ? SqlWindow.createUnboundedFollowing(at) : SqlWindow.createFollowing(distance, at);
    }
}
