package org.axialcube.internal.sql.validator;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.axialcube.internal.compute.function.Aggregates;
import org.axialcube.internal.sql.parser.Nodes;
import org.axialcube.internal.value.Lists;

/** Changes to the shape of a parsed query, for PostgreSQL's rules that Calcite lacks. */
final class SelectRewrites {
    private SelectRewrites() {}

    static SqlNode apply(SqlCall call) {
        if (call instanceof SqlSelect select) {
            nameAggregates(select.getSelectList());
        }
        if (call.getKind() == SqlKind.VALUES) {
            deferQuotedValues(Lists.map(call.getOperandList(), SqlCall.class::cast));
        }
        return call instanceof SqlOrderBy ordered
                        && ordered.query instanceof SqlSelect select
                        && select.isDistinct()
                        && hasWindow(select)
                ? orderOutside(ordered, select)
                : call;
    }

    /** An aggregate with no alias goes by its function's name, unless another column does. */
    private static void nameAggregates(SqlNodeList items) {
        List<String> names = Lists.map(
                items,
                item -> item instanceof SqlCall call && call.getKind() != SqlKind.AS
                        ? call.getOperator().getName().toLowerCase(Locale.ROOT)
                        : Objects.toString(SqlValidatorUtil.alias(item), "").toLowerCase(Locale.ROOT));
        for (int index = 0; index < items.size(); index++) {
            SqlNode item = items.get(index);
            String name = names.get(index);
            if (item instanceof SqlCall
                    && item.getKind() != SqlKind.AS
                    && Aggregates.names().contains(name)
                    && Collections.frequency(names, name) == 1) {
                items.set(index, SqlValidatorUtil.addAlias(item, name));
            }
        }
    }

    /**
     * Calcite cannot convert text in quotes to the type of its column in VALUES. For text that is no plain literal it makes a
     * cast, which the engine computes.
     */
    private static void deferQuotedValues(List<SqlCall> rows) {
        int width = rows.stream().mapToInt(SqlCall::operandCount).min().orElse(0);
        for (int column : Lists.range(0, width)) {
            boolean mixed = rows.stream()
                    .<SqlNode>map(row -> row.operand(column))
                    .anyMatch(
                            value -> !(value instanceof SqlCharStringLiteral) && !SqlUtil.isNullLiteral(value, false));
            for (SqlCall row : rows) {
                if (mixed && row.operand(column) instanceof SqlCharStringLiteral text) {
                    row.setOperand(
                            column, SqlStdOperatorTable.LITERAL_CHAIN.createCall(text.getParserPosition(), text));
                }
            }
        }
    }

    private static boolean hasWindow(SqlSelect select) {
        return select.getSelectList().stream()
                .anyMatch(item -> SqlUtil.containsCall(item, call -> call.getKind() == SqlKind.OVER));
    }

    /**
     * Calcite cannot match a window in ORDER BY to the same one in a DISTINCT list, so the order goes around the query.
     */
    private static SqlNode orderOutside(SqlOrderBy ordered, SqlSelect select) {

        boolean byOutputs = ordered.orderList.stream()
                .map(CommonColumns::sortValue)
                .allMatch(key -> key instanceof SqlLiteral || CommonColumns.namesOutput(key, select.getSelectList()));
        if (!byOutputs) {
            return ordered;
        }
        SqlSelect outer = Nodes.selectAll(select);
        outer.setOrderBy(ordered.orderList);
        outer.setOffset(ordered.offset);
        outer.setFetch(ordered.fetch);
        return outer;
    }
}
