package org.axialcube.internal.sql.parser;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/**
 * How a SELECT holds its {@code DISTINCT ON}, for which Calcite's tree has no place. The keys go at the end of the ORDER
 * BY, where Calcite resolves their aliases and positions just as PostgreSQL does. Their count is the name of an empty
 * window, since that survives every copy of the tree and a parsed SELECT declares no other.
 */
public final class DistinctOn {
    private static final int WINDOW_CLAUSE = 6;

    private DistinctOn() {}

    static void set(SqlSelect select, List<SqlNode> keys) {
        SqlParserPos at = select.getParserPosition();
        select.setOrderBy(Nodes.list(keys, at));
        SqlWindow count = Nodes.window(Nodes.name(Integer.toString(keys.size()), at), null, at);
        select.setOperand(WINDOW_CLAUSE, Nodes.list(List.of(count), at));
    }

    /** How many of the last keys of a SELECT's order are those of DISTINCT ON. */
    public static int keyCount(SqlSelect select) {
        return select.getWindowList().isEmpty()
                ? 0
                : Integer.parseInt(
                        requireNonNull(((SqlWindow) select.getWindowList().get(0)).getDeclName())
                                .getSimple());
    }

    /** Gives a SELECT DISTINCT ON the order that chooses its rows. Declines any other SELECT, or one that has its order. */
    static boolean addOrder(SqlSelect select, List<SqlNode> order, @Nullable SqlNode offset, @Nullable SqlNode count) {
        SqlNodeList keys = select.getOrderList();
        if (keys == null
                || keys.size() != keyCount(select)
                || select.getFetch() != null
                || select.getOffset() != null) {
            return false;
        }
        select.setOrderBy(Nodes.list(Lists.concat(order, keys), keys.getParserPosition()));
        select.setOffset(offset);
        select.setFetch(count);
        return true;
    }
}
