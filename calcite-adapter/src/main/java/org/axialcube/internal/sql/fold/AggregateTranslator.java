package org.axialcube.internal.sql.fold;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.compute.function.Aggregates;
import org.axialcube.internal.compute.function.Functions;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.query.plan.GroupPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.SelectPlan;
import org.axialcube.internal.sql.validator.CalciteTypes;
import org.axialcube.internal.sql.validator.EngineAggregate;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** Turns Calcite's aggregation into a {@link Grouping}, with {@code GROUPING()} computed from the set's number. */
final class AggregateTranslator {
    private static final Set<SqlKind> SAME_IN_CALCITE =
            EnumSet.of(SqlKind.COUNT, SqlKind.SUM, SqlKind.SUM0, SqlKind.MIN, SqlKind.MAX);

    private final org.apache.calcite.rel.core.Aggregate rel;
    private final RelTranslator relations;
    private final Plan input;
    private final List<Expr> row;

    AggregateTranslator(org.apache.calcite.rel.core.Aggregate rel, Plan input, RelTranslator relations) {
        this.relations = relations;
        this.rel = rel;
        this.input = input;
        this.row = input.fields();
    }

    Plan plan() {
        List<Integer> keys = rel.getGroupSet().asList();
        List<AggregateCall> calls =
                rel.getAggCallList().stream().filter(call -> !isGrouping(call)).toList();
        Grouping grouping = new Grouping(
                Lists.pick(row, keys),
                Lists.map(rel.getGroupSets(), set -> Lists.map(set.asList(), keys::indexOf)),
                Lists.map(calls, this::aggregate));
        List<Expr> fields = grouping.fields();
        List<Expr> outputs = new ArrayList<>(fields.subList(0, keys.size()));
        for (AggregateCall call : rel.getAggCallList()) {
            Expr result = isGrouping(call)
                    ? grouping(call, fields.get(fields.size() - 1))
                    : fields.get(keys.size() + calls.indexOf(call));
            outputs.add(isSumOrZero(call) ? Functions.call("coalesce", List.of(result, Expr.of(0))) : result);
        }
        return SelectPlan.of(new GroupPlan(input, grouping)).withOutputs(outputs);
    }

    private static boolean isSumOrZero(AggregateCall call) {
        return call.getAggregation().getKind() == SqlKind.SUM0;
    }

    private static boolean isGrouping(AggregateCall call) {
        return call.getAggregation().getKind() == SqlKind.GROUPING;
    }

    private Aggregate aggregate(AggregateCall call) {
        // Calcite's other aggregates differ from Axial's of the same name: its AVG of integers is an integer.
        boolean understood = call.getAggregation() instanceof EngineAggregate
                || call.getAggregation().getKind().belongsTo(SAME_IN_CALCITE);
        if (!understood || !call.getCollation().getFieldCollations().isEmpty() || call.distinctKeys != null) {
            throw ErrorCode.UNSUPPORTED.of(
                    "This use of " + call.getAggregation().getName() + " is not supported.");
        }
        String name =
                isSumOrZero(call) ? "sum" : call.getAggregation().getName().toLowerCase(Locale.ROOT);
        List<Expr> arguments = call.getAggregation() instanceof EngineAggregate
                ? Lists.map(call.getArgList(), this::argument)
                : Lists.pick(row, call.getArgList());
        Aggregate aggregate = Aggregates.call(name, arguments, call.isDistinct());
        return call.hasFilter() ? aggregate.filtered(row.get(call.filterArg)) : aggregate;
    }

    /**
     * Returns an argument. Calcite moves a constant into the projection below, but the function must see that it is one.
     */
    private Expr argument(int column) {
        RelNode below = rel.getInput().stripped();
        int position = column;
        while (below instanceof LogicalProject project) {
            RexNode source = project.getProjects().get(position);
            if (source instanceof RexLiteral literal) {
                return CalciteTypes.literal(literal);
            }
            if (source instanceof RexDynamicParam parameter) {
                return relations.parameter(parameter);
            }
            if (!(source instanceof RexInputRef reference)) {
                if (RexUtil.containsCorrelation(source)
                        && !RexUtil.containsInputRef(source)
                        && RexUtil.SubQueryFinder.find(source) == null) {
                    throw ErrorCode.UNSUPPORTED.of("An aggregate in a subquery must read the subquery's own columns.");
                }
                break;
            }
            position = reference.getIndex();
            below = project.getInput().stripped();
        }
        return row.get(column);
    }

    /** Computes {@code GROUPING()}: a bit for each argument, set where the row's grouping set leaves it out. */
    private Expr grouping(AggregateCall call, Expr set) {
        List<Long> masks = Lists.map(
                rel.getGroupSets(),
                keys -> call.getArgList().stream()
                        .mapToLong(key -> keys.get(key) ? 0 : 1)
                        .reduce(0, (bits, bit) -> 2 * bits + bit));
        return RowFunction.call(
                "grouping" + call.getArgList(),
                Type.BIGINT,
                List.of(set),
                values -> masks.get(((Long) values[0]).intValue()));
    }
}
