package org.axialcube.internal.sparkrule;

import static org.axialcube.internal.sparkrule.Trees.list;
import static org.axialcube.internal.sparkrule.Trees.seq;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.CaseWhen;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Coalesce;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.KnownNullable;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateFunction;
import org.apache.spark.sql.catalyst.expressions.aggregate.Average;
import org.apache.spark.sql.catalyst.expressions.aggregate.CollectSet;
import org.apache.spark.sql.catalyst.expressions.aggregate.Count;
import org.apache.spark.sql.catalyst.expressions.aggregate.HyperLogLogPlusPlus;
import org.apache.spark.sql.catalyst.expressions.aggregate.Max;
import org.apache.spark.sql.catalyst.expressions.aggregate.Min;
import org.apache.spark.sql.catalyst.expressions.aggregate.Sum;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import scala.Option;
import scala.Tuple2;

/**
 * Spark offers a source an aggregate only whole: not with CUBE or FILTER, a function that it cannot translate, or a join to
 * another source. This divides such an aggregate into {@link Subtotals}, which Spark does offer, and one that merges them.
 */
final class TwoSteps {
    /** The widest type whose sum Spark does not cut to 38 digits. */
    private static final DataType WIDE_INTEGER = DataTypes.createDecimalType(28, 0);

    /** Each subtotal, by what it computes. */
    private final Map<AggregateFunction, Alias> subtotals = new LinkedHashMap<>();

    private TwoSteps() {}

    static LogicalPlan rewrite(LogicalPlan plan) {
        if (!plan.exists(Offer::isOurs)) {
            return plan;
        }
        LogicalPlan rewritten = plan.mapChildren(TwoSteps::rewrite);
        if (!(rewritten instanceof Aggregate aggregate) || aggregate.isStreaming()) {
            return rewritten;
        }
        Aggregate asked = withCalls(aggregate, TwoSteps::keptIfTried);
        Aggregate whole = withCalls(asked, TwoSteps::withoutAverage);
        return Offer.pushed(whole, scan -> true)
                .or(() -> new TwoSteps().divide(whole))
                .orElse(asked);
    }

    private static Aggregate withCalls(Aggregate aggregate, Function<AggregateExpression, Expression> replacement) {
        return (Aggregate) aggregate.mapExpressions(each ->
                Trees.replace(each, part -> part instanceof AggregateExpression call ? replacement.apply(call) : null));
    }

    /** Spark would offer try_sum as SUM, whose overflow is an error. It offers nothing of an argument that bears a tag. */
    private static Expression keptIfTried(AggregateExpression call) {
        AggregateFunction function = call.aggregateFunction();
        boolean tried = (function instanceof Sum sum
                        && sum.evalContext().evalMode().equals(EvalMode.TRY()))
                || (function instanceof Average average && average.evalMode().equals(EvalMode.TRY()));
        return tried
                ? of(function, new KnownNullable(function.children().head()))
                        .toAggregateExpression(call.isDistinct(), call.filter())
                : call;
    }

    /** An average as its sum and count. Spark would do that too, but would sum bigints as a bigint, which may overflow. */
    private static Expression withoutAverage(AggregateExpression call) {
        if (!(call.aggregateFunction() instanceof Average average)
                || !(average.child().dataType() instanceof NumericType type)) {
            return call;
        }
        Expression summed = type.equals(DataTypes.LongType) ? cast(average.child(), WIDE_INTEGER) : average.child();
        Expression sum = new Sum(summed).toAggregateExpression(call.isDistinct(), call.filter());
        Expression count =
                new Count(seq(List.of(average.child()))).toAggregateExpression(call.isDistinct(), call.filter());
        Map<Expression, Expression> state =
                Map.of(average.sum(), cast(sum, average.sumDataType()), average.count(), count);
        return Trees.replace(average.evaluateExpression(), state::get);
    }

    private Optional<LogicalPlan> divide(Aggregate whole) {
        if (whole.expressions()
                .exists(each -> !each.deterministic()
                        || each.exists(part -> part instanceof AggregateExpression call && !isDivisible(call)))) {
            return Optional.empty();
        }
        Aggregate merging = withCalls(whole, this::merged);
        return new Subtotals(List.of(), List.copyOf(subtotals.values()))
                .alsoBy(list(merging.expressions()))
                .of(whole.child())
                .map(merging::withNewChildInternal);
    }

    private static boolean isDivisible(AggregateExpression call) {
        AggregateFunction function = call.aggregateFunction();
        return ignoresRepeats(call)
                || ((function instanceof Count || function instanceof Sum) && hasComputableArgument(call));
    }

    private static boolean ignoresRepeats(AggregateExpression call) {
        AggregateFunction function = call.aggregateFunction();
        return call.isDistinct()
                || function instanceof Min
                || function instanceof Max
                || function instanceof CollectSet
                || function instanceof HyperLogLogPlusPlus;
    }

    private static boolean hasComputableArgument(AggregateExpression call) {
        return call.aggregateFunction().children().size() == 1 && Offer.isComputable(argument(call));
    }

    /** A row that fails the call's FILTER counts as NULL. */
    private static Expression argument(AggregateExpression call) {
        Expression value = call.aggregateFunction().children().head();
        return call.filter().isEmpty()
                ? value
                : new CaseWhen(seq(List.of(new Tuple2<>(call.filter().get(), value))), Option.empty());
    }

    /** A call's value from subtotals. One that ignores repeats can stay as it is, and its columns then become keys. */
    private Expression merged(AggregateExpression call) {
        AggregateFunction function = call.aggregateFunction();
        boolean extreme = function instanceof Min || function instanceof Max;
        if (extreme ? !hasComputableArgument(call) : ignoresRepeats(call)) {
            return call;
        }
        Attribute subtotal = subtotals
                .computeIfAbsent(
                        of(function, argument(call)), each -> Trees.alias(each.toAggregateExpression(), "subtotal"))
                .toAttribute();
        return function instanceof Count
                ? new Coalesce(seq(List.of(new Sum(subtotal).toAggregateExpression(), Trees.ZERO)))
                : cast(of(function, subtotal).toAggregateExpression(), call.dataType());
    }

    private static AggregateFunction of(AggregateFunction function, Expression value) {
        return (AggregateFunction) function.mapChildren(old -> value);
    }

    private static Expression cast(Expression value, DataType type) {
        return value.dataType().equals(type) ? value : new Cast(value, type, Option.empty());
    }
}
