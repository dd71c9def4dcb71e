package org.axialcube.internal.sql.fold;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexVisitorImpl;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.sql.SqlKind;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Coercion;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.function.Aggregates;
import org.axialcube.internal.compute.function.Functions;
import org.axialcube.internal.compute.function.WindowFunctions;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.compute.window.Window;
import org.axialcube.internal.compute.window.WindowCall;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.WindowPlan;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** Puts a {@link WindowPlan} on a plan for each distinct window of a projection. */
final class WindowTranslator {
    private final RexTranslator expressions;

    private record Ordering(List<Expr> partition, List<SortKey> order) {}

    WindowTranslator(RexTranslator expressions) {
        this.expressions = expressions;
    }

    /** Returns the plan with a column for each window function, and puts each function's column in {@code columns}. */
    Plan addWindows(Plan input, List<RexNode> projects, Map<RexNode, Expr> columns) {
        Map<Ordering, Map<RexOver, WindowCall>> windows = new LinkedHashMap<>();
        new RexVisitorImpl<Void>(true) {
            @Override
            public @Nullable Void visitOver(RexOver over) {
                add(over, windows);
                return null;
            }
        }.visitEach(projects);
        Plan plan = input;
        for (Map.Entry<Ordering, Map<RexOver, WindowCall>> window : windows.entrySet()) {
            int column = plan.types().size();
            for (Map.Entry<RexOver, WindowCall> call : window.getValue().entrySet()) {
                columns.put(
                        call.getKey(), new Expr.Field(column++, call.getValue().type()));
            }
            plan = new WindowPlan(
                    plan,
                    new Window(
                            window.getKey().partition(),
                            window.getKey().order(),
                            List.copyOf(window.getValue().values())));
        }
        return plan;
    }

    private void add(RexOver over, Map<Ordering, Map<RexOver, WindowCall>> windows) {
        RexWindow window = over.getWindow();
        List<SortKey> order = new ArrayList<>(Lists.map(
                window.orderKeys,
                key -> new SortKey(
                        expressions.translate(key.left),
                        key.getDirection().isDescending(),
                        key.right.contains(SqlKind.NULLS_FIRST)
                                || (!key.right.contains(SqlKind.NULLS_LAST)
                                        && key.getDirection().isDescending()))));
        WindowCall.Bound start = bound(window.getLowerBound(), window.isRows(), order);
        WindowCall.Bound end = bound(window.getUpperBound(), window.isRows(), order);
        List<Expr> limits = Stream.of(start, end)
                .flatMap(bound -> Stream.ofNullable(bound.limit()))
                .toList();
        if (!window.isRows() && !limits.isEmpty()) {
            // A RANGE frame compares the sort key with its limits, so all take one type.
            Type type = Coercion.common(limits);
            order.set(0, order.get(0).map(key -> Cast.to(type, key)));
            start = start.map(limit -> Cast.to(type, limit));
            end = end.map(limit -> Cast.to(type, limit));
        }
        windows.computeIfAbsent(
                        new Ordering(expressions.translate(window.partitionKeys), order),
                        unseen -> new LinkedHashMap<>())
                .put(over, call(over, start, end));
    }

    private WindowCall.Bound bound(RexWindowBound bound, boolean byRows, List<SortKey> order) {
        RexNode offset = bound.getOffset();
        if (offset == null) {
            return bound.isUnbounded() ? WindowCall.Bound.EDGE : WindowCall.Bound.CURRENT;
        }
        Expr distance = expressions.translate(offset);
        if (byRows) {
            Expr rows = Cast.to(Type.BIGINT, distance);
            return new WindowCall.Bound(false, bound.isPreceding() ? Arithmetic.negate(rows) : rows);
        }
        Expr key = order.get(0).value();
        Expr wide = key.type().isInteger() ? Cast.to(Type.decimal(Type.MAX_PRECISION, 0), key) : key;
        return new WindowCall.Bound(
                false,
                Functions.call(bound.isPreceding() != order.get(0).descending() ? "-" : "+", List.of(wide, distance)));
    }

    private WindowCall call(RexOver over, WindowCall.Bound start, WindowCall.Bound end) {
        String name = over.getAggOperator().getName().toLowerCase(Locale.ROOT);
        List<Expr> arguments = expressions.translate(over.getOperands());
        Aggregate aggregate = null;
        Type type;
        if (Aggregates.names().contains(name)) {
            if (over.isDistinct()) {
                throw ErrorCode.UNSUPPORTED.of("DISTINCT is not supported in a window function.");
            }
            aggregate = Aggregates.call(name, arguments, false);
            arguments = aggregate.arguments();
            type = aggregate.type();
        } else {
            WindowFunctions.Checked checked = WindowFunctions.call(name, arguments);
            arguments = checked.arguments();
            type = checked.type();
        }
        return new WindowCall(
                name,
                aggregate,
                arguments,
                type,
                over.ignoreNulls(),
                over.getWindow().isRows(),
                start,
                end);
    }
}
