package org.axialcube.internal.sql.validator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.IdentifierNamespace;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Util;
import org.axialcube.internal.sql.parser.Nodes;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** The columns of one SELECT's FROM clause, and which of them determine others. */
final class FromColumns {
    /** A column, by the alias of its table and its own name, each spelled as FROM has it. */
    record Column(String table, String name) {
        SqlIdentifier toNode(SqlParserPos at) {
            return Nodes.name(List.of(table, name), at);
        }
    }

    /** The value of one column decides that of another. */
    private record Dependency(Column from, Column to) {}

    private final SqlSelect select;
    private final List<Column> columns = new ArrayList<>();
    private final List<SqlJoin> joins = new ArrayList<>();

    /** The key of each table that is a dimension. */
    private final Set<Column> keys = new HashSet<>();

    FromColumns(SqlSelect select, SqlValidator validator) {
        this.select = select;
        addTables(requireNonNull(select.getFrom()), validator);
    }

    private void addTables(SqlNode from, SqlValidator validator) {
        if (from instanceof SqlJoin join) {
            addTables(join.getLeft(), validator);
            addTables(join.getRight(), validator);
            joins.add(join);
            return;
        }
        String alias = requireNonNull(SqlValidatorUtil.alias(from));
        SqlValidatorNamespace table = requireNonNull(validator.getNamespace(from));
        table.getRowType().getFieldNames().forEach(name -> columns.add(new Column(alias, name)));
        Optional.ofNullable(table instanceof IdentifierNamespace ? table.getTable() : null)
                .map(stored -> stored.unwrap(PlannedTable.class))
                .map(PlannedTable::key)
                .ifPresent(key -> keys.add(new Column(alias, key)));
    }

    /** The column that a node names, or null if it names none of these, or several. */
    @Nullable
    Column column(SqlNode node) {
        if (!(node instanceof SqlIdentifier name) || name.isStar()) {
            return null;
        }
        List<Column> found = ofTable(name).stream()
                .filter(column -> column.name().equalsIgnoreCase(Util.last(name.names)))
                .toList();
        return found.size() == 1 ? found.get(0) : null;
    }

    /** The columns that a star stands for. */
    List<SqlNode> expand(SqlIdentifier star) {
        return Lists.map(ofTable(star), column -> column.toNode(star.getParserPosition()));
    }

    private List<Column> ofTable(SqlIdentifier name) {
        int parts = name.names.size();
        return columns.stream()
                .filter(column -> parts == 1 || column.table().equalsIgnoreCase(name.names.get(parts - 2)))
                .toList();
    }

    /** The dimensions that have one row for each combination of some columns, because those decide their keys. */
    Set<String> tablesDeterminedBy(Set<Column> given) {
        List<Dependency> dependencies = equalities(select.getWhere());
        joins.forEach(join -> dependencies.addAll(dependenciesOf(join)));
        Set<Column> known = new HashSet<>(given);
        Set<String> tables = new HashSet<>();
        for (int before = -1; known.size() > before; ) {
            before = known.size();
            dependencies.stream().filter(each -> known.contains(each.from())).forEach(each -> known.add(each.to()));
            keys.stream().filter(known::contains).forEach(key -> tables.add(key.table()));
            columns.stream().filter(column -> tables.contains(column.table())).forEach(known::add);
        }
        return tables;
    }

    private List<Dependency> dependenciesOf(SqlJoin join) {
        if (join.getJoinType() == JoinType.LEFT
                && SqlUtil.stripAs(join.getRight()) instanceof SqlIdentifier
                && conjuncts(join.getCondition()).size() == 1) {
            // Any other term, or a lateral subquery, could leave some of a group's rows without a match.
            String right = SqlValidatorUtil.alias(join.getRight());
            return equalities(join.getCondition()).stream()
                    .filter(each -> each.to().table().equals(right)
                            && !each.from().table().equals(right))
                    .toList();
        }
        return join.getJoinType() == JoinType.INNER ? equalities(join.getCondition()) : List.of();
    }

    private List<Dependency> equalities(@Nullable SqlNode condition) {
        List<Dependency> dependencies = new ArrayList<>();
        for (SqlNode term : conjuncts(condition)) {
            if (term instanceof SqlCall call && call.getOperator().getName().equals("=")) {
                Column left = column(call.operand(0));
                Column right = column(call.operand(1));
                if (left != null && right != null) {
                    dependencies.addAll(List.of(new Dependency(left, right), new Dependency(right, left)));
                }
            }
        }
        return dependencies;
    }

    private static List<SqlNode> conjuncts(@Nullable SqlNode condition) {
        if (condition instanceof SqlCall call && call.getOperator().getName().equals("$and")) {
            return call.getOperandList().stream()
                    .flatMap(term -> conjuncts(term).stream())
                    .toList();
        }
        return condition == null || condition instanceof SqlLiteral ? List.of() : List.of(condition);
    }
}
