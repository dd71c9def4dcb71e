package org.axialcube.internal.sql.parser;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlNode;
import org.axialcube.internal.compute.expression.Expr;

/**
 * A query that has been parsed. It is immutable, so it can be planned any number of times, by any thread.
 *
 * @param constants the constants of its conditions
 * @param tree gives its syntax tree, which must not be changed
 * @param parameterCount how many values it must be given
 * @param shape a key that is equal for queries which differ only in their layout, their comments and their constants
 */
public record ParsedQuery(
        SqlSource source,
        Outline outline,
        List<Expr.Literal> constants,
        Supplier<SqlNode> tree,
        int parameterCount,
        Object shape) {
    /** What to do with the query. */
    public enum Mode {
        RUN,
        EXPLAIN,
        EXPLAIN_ANALYZE
    }

    /**
     * What a query has in common with those that differ from it only in the constants of their conditions.
     *
     * @param shape its tokens, without those constants
     * @param names the names of tables, columns, functions and types in it
     */
    record Outline(Mode mode, String shape, List<Parameter> parameters, Set<String> names) {}

    ParsedQuery(SqlSource source, Outline outline, List<Expr.Literal> constants, Supplier<SqlNode> tree) {
        this(source, outline, constants, tree, outline.parameters().size(), outline.shape());
    }

    public Mode mode() {
        return outline.mode();
    }

    public Set<String> names() {
        return outline.names();
    }

    /**
     * The query as a rewriter changes it. The rewriter runs only if the query has to be planned.
     *
     * @param variant tells this rewrite from any other of a query with the same shape
     */
    public ParsedQuery rewritten(Supplier<TreeRewriter> rewriter, Object variant, int parameterCount) {
        return new ParsedQuery(
                source,
                outline,
                constants,
                () -> rewriter.get().rewrite(tree.get()),
                parameterCount,
                List.of(shape, variant));
    }

    /**
     * A copy of the syntax tree, for a validator to change.
     *
     * @param generalized whether the {@link #constants} are to be parameters, numbered after the query's own
     */
    public SqlNode copyOfTree(boolean generalized) {
        return new TreeRewriter(source) {
            @Override
            public SqlNode visit(SqlDynamicParam parameter) {
                if (!(parameter instanceof ConstantNode constant)) {
                    return SqlNode.clone(parameter);
                }
                return generalized
                        ? new SqlDynamicParam(parameterCount + constant.getIndex(), constant.getParserPosition())
                        : rewrite(constant.asWritten());
            }
        }.rewrite(tree.get());
    }
}
