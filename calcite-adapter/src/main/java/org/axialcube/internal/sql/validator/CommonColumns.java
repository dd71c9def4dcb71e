package org.axialcube.internal.sql.validator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.sql.parser.LocatedException;
import org.axialcube.internal.sql.parser.Nodes;
import org.axialcube.internal.value.Lists;

/**
 * Rewrites a query's {@code USING} and {@code NATURAL} joins as {@code ON} joins, and each mention of a shared column
 * as the side that supplies it. Calcite's own handling goes wrong when three tables share a column.
 */
record CommonColumns(SqlValidator validator) {
    private static final int NATURAL = 1;
    private static final int CONDITION_TYPE = 4;
    private static final int CONDITION = 5;

    /** A column of a FROM clause. It is {@code shared} if a join has made it of two. */
    private record FromColumn(String name, SqlNode value, boolean shared) {}

    void rewrite(SqlSelect select) {
        SqlNode from = select.getFrom();
        if (from == null || !sharesColumns(from)) {
            return;
        }
        List<FromColumn> columns = columns(from);
        List<SqlNode> items = new ArrayList<>();
        for (SqlNode item : select.getSelectList()) {
            if (item instanceof SqlIdentifier name && name.isStar() && name.names.size() == 1) {
                columns.forEach(column -> items.add(named(column.value(), column.name())));
            } else {
                items.add(
                        item instanceof SqlIdentifier name && name.isSimple()
                                ? named(resolve(item, columns), name.getSimple())
                                : resolve(item, columns));
            }
        }
        select.setSelectList(new SqlNodeList(items, select.getSelectList().getParserPosition()));
        Optional.ofNullable(select.getWhere()).ifPresent(where -> select.setWhere(resolve(where, columns)));
        Optional.ofNullable(select.getGroup())
                .ifPresent(keys -> select.setGroupBy((SqlNodeList) resolve(keys, columns)));
        Optional.ofNullable(select.getHaving()).ifPresent(having -> select.setHaving(resolve(having, columns)));
        Optional.ofNullable(select.getQualify()).ifPresent(qualify -> select.setQualify(resolve(qualify, columns)));

        SqlNodeList order = select.getOrderList();
        for (int key = 0; order != null && key < order.size(); key++) {
            order.set(
                    key,
                    namesOutput(sortValue(order.get(key)), items) ? order.get(key) : resolve(order.get(key), columns));
        }
    }

    private static boolean sharesColumns(SqlNode from) {
        return from instanceof SqlJoin join
                && (join.isNatural()
                        || join.getConditionType() == JoinConditionType.USING
                        || sharesColumns(join.getLeft())
                        || sharesColumns(join.getRight()));
    }

    /** A key of an ORDER BY, without its direction. */
    static SqlNode sortValue(SqlNode key) {
        return key instanceof SqlCall call
                        && call.isA(EnumSet.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST))
                ? sortValue(call.operand(0))
                : key;
    }

    static boolean namesOutput(SqlNode key, List<SqlNode> items) {
        return key instanceof SqlIdentifier name
                && name.isSimple()
                && items.stream().anyMatch(item -> name.getSimple().equalsIgnoreCase(SqlValidatorUtil.alias(item)));
    }

    /** The columns that a star stands for. Joins on the way are rewritten. */
    private List<FromColumn> columns(SqlNode from) {
        if (!(from instanceof SqlJoin join)) {
            String table = requireNonNull(SqlValidatorUtil.alias(from));
            return Lists.map(
                    requireNonNull(validator.getNamespace(from)).getRowType().getFieldNames(),
                    name -> new FromColumn(
                            name, new SqlIdentifier(List.of(table, name), from.getParserPosition()), false));
        }
        List<FromColumn> left = new ArrayList<>(columns(join.getLeft()));
        List<FromColumn> right = new ArrayList<>(columns(join.getRight()));
        SqlNode condition = join.getCondition();
        List<FromColumn> shared = List.of();
        if (join.isNatural()) {
            List<String> names = left.stream()
                    .map(FromColumn::name)
                    .filter(name -> !called(name, right).isEmpty())
                    .toList();
            shared = share(join, names, left, right);
        } else if (condition instanceof SqlNodeList using) {
            shared = share(join, SqlIdentifier.simpleNames(using), left, right);
        } else if (condition != null) {
            join.setOperand(CONDITION, resolve(condition, Lists.concat(left, right)));
        }
        return Lists.concat(shared, Lists.concat(left, right));
    }

    /** Takes the named columns out of both sides, makes the join equate them, and returns them as one. */
    private static List<FromColumn> share(
            SqlJoin join, List<String> names, List<FromColumn> left, List<FromColumn> right) {
        SqlParserPos at =
                Objects.requireNonNullElse(join.getCondition(), join.getRight()).getParserPosition();
        List<FromColumn> shared = new ArrayList<>();
        List<SqlNode> equalities = new ArrayList<>(List.of(SqlLiteral.createBoolean(true, at)));
        for (String name : names) {
            FromColumn first = take(name, left, at);
            List<SqlNode> both = List.of(first.value(), take(name, right, at).value());
            equalities.add(CallResolver.named("=", at, Lists.map(both, side -> side.clone(at))));
            SqlNode value = join.getJoinType() == JoinType.FULL
                    ? CallResolver.named("coalesce", at, both)
                    : both.get(join.getJoinType() == JoinType.RIGHT ? 1 : 0);
            shared.add(new FromColumn(first.name(), value, true));
        }
        join.setOperand(NATURAL, SqlLiteral.createBoolean(false, at));
        join.setOperand(CONDITION_TYPE, JoinConditionType.ON.symbol(at));
        join.setOperand(CONDITION, CallResolver.named("$and", at, equalities));
        return shared;
    }

    private static FromColumn take(String name, List<FromColumn> side, SqlParserPos at) {
        List<FromColumn> found = called(name, side);
        if (found.size() != 1) {
            throw new LocatedException(
                    at.getColumnNum() - 1,
                    ErrorCode.NO_COLUMN.of("each side of this join needs one column \"" + name + "\", and one side has "
                            + found.size() + "."));
        }
        side.remove(found.get(0));
        return found.get(0);
    }

    private static List<FromColumn> called(String name, List<FromColumn> columns) {
        return columns.stream()
                .filter(column -> column.name().equalsIgnoreCase(name))
                .toList();
    }

    private static SqlNode resolve(SqlNode expression, List<FromColumn> columns) {
        return BareNames.replace(expression, name -> {
            List<FromColumn> found = called(name.getSimple(), columns);
            return found.size() == 1 && found.get(0).shared()
                    ? found.get(0).value().clone(name.getParserPosition())
                    : name;
        });
    }

    private static SqlNode named(SqlNode value, String name) {
        return Nodes.as(SqlNode.clone(value), List.of(name));
    }
}
