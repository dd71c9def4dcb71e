package org.axialcube.internal.sql.validator;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Litmus;
import org.axialcube.internal.compute.function.EscapeFunctions;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** The rules of GROUP BY that Calcite lacks. They are applied to one SELECT once its FROM has been validated. */
record GroupByRules(SqlSelect select, FromColumns from) {

    /** The SELECT's keys, with those that it only implies. */
    List<SqlNode> keys(SqlNodeList written) {
        calls().forEach(this::expandAliasesInGrouping);
        if (written.size() == 1 && written.get(0) instanceof SqlLiteral all && all.getValue() == SqlSelectKeyword.ALL) {
            return items().filter(this::isKeyOfAll).toList();
        }
        List<SqlNode> keys = written.stream()
                .flatMap(key -> key.isA(EnumSet.of(SqlKind.ROW, SqlKind.GROUP_BY_DISTINCT))
                        ? ((SqlCall) key).getOperandList().stream()
                        : Stream.of(key))
                .map(key -> unaliased(atPosition(key)))
                .toList();
        return Lists.concat(written, Lists.concat(otherSpellings(keys), dependentColumns(keys)));
    }

    /** The select list, without aliases and with each star written out. */
    private Stream<SqlNode> items() {
        return select.getSelectList().stream()
                .flatMap(item -> item instanceof SqlIdentifier star && star.isStar()
                        ? from.expand(star).stream()
                        : Stream.of(SqlUtil.stripAs(item)));
    }

    /** The calls in whatever is computed for each group. */
    private List<SqlCall> calls() {
        return Stream.concat(items(), laterClauses())
                .flatMap(GroupByRules::callsIn)
                .toList();
    }

    private Stream<SqlNode> laterClauses() {
        return Stream.of(select.getHaving(), select.getQualify(), select.getOrderList())
                .filter(Objects::nonNull);
    }

    private void expandAliasesInGrouping(SqlCall call) {
        for (int i = 0; call.getKind() == SqlKind.GROUPING && i < call.operandCount(); i++) {
            call.setOperand(i, unaliased(call.operand(i)));
        }
    }

    /** The expression that a bare name is the alias of, unless the name is a column's or the expression is an aggregate. */
    private SqlNode unaliased(SqlNode node) {
        SqlNode item = from.column(node) == null ? itemNamed(node) : null;
        return item == null || hasAggregate(item) ? node : SqlNode.clone(item);
    }

    private @Nullable SqlNode itemNamed(SqlNode node) {
        return select.getSelectList().stream()
                .filter(item -> item.getKind() == SqlKind.AS
                        && node instanceof SqlIdentifier name
                        && name.isSimple()
                        && name.getSimple().equalsIgnoreCase(SqlValidatorUtil.alias(item)))
                .map(SqlUtil::stripAs)
                .findFirst()
                .orElse(null);
    }

    private static boolean hasAggregate(SqlNode expression) {
        return callsIn(expression).anyMatch(call -> call.getOperator().isAggregator());
    }

    /** GROUP BY ALL takes each item that uses a column, and has no aggregate or window. */
    private boolean isKeyOfAll(SqlNode item) {
        return !hasAggregate(item)
                && parts(item)
                        .anyMatch(part -> part instanceof SqlIdentifier
                                || !outerNames(part).isEmpty());
    }

    /** The names in a subquery that may be of this query's columns. There are none in any other node. */
    private List<SqlIdentifier> outerNames(SqlNode node) {
        List<SqlIdentifier> names = new ArrayList<>();
        if (node.isA(SqlKind.QUERY)) {
            node.accept(new SqlBasicVisitor<@Nullable Void>() {
                @Override
                public @Nullable Void visit(SqlIdentifier name) {
                    if (from.column(name) != null) {
                        names.add(name);
                    }
                    return null;
                }
            });
        }
        return names;
    }

    /**
     * The columns that are used but not grouped, of the dimensions whose keys are grouped. Each has one value in a group,
     * so grouping by it too changes nothing.
     */
    private List<SqlNode> dependentColumns(List<SqlNode> keys) {
        Set<FromColumns.Column> grouped = new HashSet<>();
        keys.forEach(key -> Optional.ofNullable(from.column(key)).ifPresent(grouped::add));
        Set<String> tables = from.tablesDeterminedBy(grouped);
        if (tables.isEmpty()) {
            return List.of();
        }
        // A column that is in some grouping sets alone is NULL in the others, and must stay so.
        keys.stream()
                .filter(key -> key.isA(EnumSet.of(SqlKind.ROLLUP, SqlKind.CUBE, SqlKind.GROUPING_SETS)))
                .flatMap(GroupByRules::parts)
                .flatMap(part -> columnsIn(unaliased(atPosition(part)), List.of()).stream())
                .forEach(name -> grouped.add(from.column(name)));
        Stream<SqlNode> selected = items().flatMap(item -> columnsIn(item, keys).stream());
        // In the later clauses, a name that is an alias too stays an alias.
        Stream<SqlNode> others = laterClauses()
                .flatMap(clause -> columnsIn(clause, keys).stream())
                .filter(name -> itemNamed(name) == null);
        return Stream.concat(selected, others)
                .map(name -> requireNonNull(from.column(name)))
                .distinct()
                .filter(column -> tables.contains(column.table()) && !grouped.contains(column))
                .<SqlNode>map(column -> column.toNode(select.getParserPosition()))
                .toList();
    }

    /** The calls that have a key's value in another type, as <code>{fn year(d)}</code> has that of {@code year(d)}. */
    private List<SqlCall> otherSpellings(List<SqlNode> keys) {
        return calls().stream()
                .filter(call -> keys.stream().anyMatch(key -> isOtherSpelling(call, key)))
                .toList();
    }

    private static boolean isOtherSpelling(SqlCall call, SqlNode key) {
        return key instanceof SqlCall other
                && EscapeFunctions.agree(
                        call.getOperator().getName(), other.getOperator().getName())
                && SqlNode.equalDeep(call.getOperandList(), other.getOperandList(), Litmus.IGNORE);
    }

    private SqlNode atPosition(SqlNode key) {
        long position = key instanceof SqlNumericLiteral number && number.isInteger()
                ? requireNonNull(number.bigDecimalValue()).longValue()
                : 0;
        return position < 1 ? key : items().skip(position - 1).findFirst().orElse(key);
    }

    /** The names of the columns that an expression uses outside any aggregate, and outside some keys. */
    private List<SqlNode> columnsIn(SqlNode expression, List<SqlNode> keys) {
        Set<SqlNode> windowed = Sets.newIdentityHashSet();
        callsIn(expression)
                .filter(call -> call.getKind() == SqlKind.OVER || call.getKind() == SqlKind.IGNORE_NULLS)
                .forEach(call -> windowed.add(call.operand(0)));
        Predicate<SqlCall> entered = call -> (!call.getOperator().isAggregator() || windowed.contains(call))
                && keys.stream().noneMatch(key -> key.equalsDeep(call, Litmus.IGNORE));
        // A bare name in a subquery is more likely one of its own columns.
        return parts(expression, entered)
                .flatMap(part -> from.column(part) != null
                        ? Stream.of(part)
                        : outerNames(part).stream().filter(name -> !name.isSimple()))
                .toList();
    }

    private static Stream<SqlCall> callsIn(SqlNode expression) {
        return parts(expression).filter(SqlCall.class::isInstance).map(SqlCall.class::cast);
    }

    /** An expression and its parts, but not those of a subquery. */
    static Stream<SqlNode> parts(SqlNode expression) {
        return parts(expression, call -> true);
    }

    /** The same, without the parts of a call that fails a test. */
    private static Stream<SqlNode> parts(SqlNode expression, Predicate<SqlCall> entered) {
        Traverser<SqlNode> tree =
                Traverser.forTree(node -> node instanceof SqlCall call && !call.isA(SqlKind.QUERY) && entered.test(call)
                        ? Iterables.filter(call.getOperandList(), Objects::nonNull)
                        : node instanceof SqlNodeList list ? list : List.of());
        return Streams.stream(tree.depthFirstPreOrder(expression));
    }
}
