package org.axialcube.internal.query.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.aggregate.OrderStatistic;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.NullSafeEquality;
import org.axialcube.internal.compute.join.JoinKind;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.compute.window.Window;
import org.axialcube.internal.compute.window.WindowCall;
import org.axialcube.internal.query.plan.GroupPlan;
import org.axialcube.internal.query.plan.JoinPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.query.plan.WindowPlan;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/**
 * Writes a grouping whose state cannot spill as several whose states can. That reads the input once for each, so it is
 * used only after the plain way has run out of memory.
 */
final class SpillableGrouping {
    /** Plans a simple grouping of the input. */
    private final Function<Grouping, Plan> planner;

    SpillableGrouping(Function<Grouping, Plan> planner) {
        this.planner = planner;
    }

    /** Computes each grouping set on its own. */
    Plan plan(Grouping grouping) {
        if (grouping.isSimple()) {
            return byFamily(grouping);
        }
        return PlanFolder.union(Lists.generate(grouping.sets().size(), number -> {
            List<Integer> set = grouping.sets().get(number);
            Plan rows = byFamily(Grouping.of(Lists.pick(grouping.keys(), set), grouping.aggregates()));
            List<Expr> fields = rows.fields();
            List<Expr> row = new ArrayList<>(Lists.generate(
                    grouping.keys().size(),
                    key -> set.contains(key)
                            ? fields.get(set.indexOf(key))
                            : Expr.nullOf(grouping.keys().get(key).type())));
            row.addAll(fields.subList(set.size(), fields.size() - 1));
            row.add(Expr.of(number));
            return PlanFolder.project(rows, row);
        }));
    }

    /** Computes each percentile, and the distinct aggregates of each value, on their own, and joins the results, which have the same groups. */
    private Plan byFamily(Grouping grouping) {
        Map<Object, List<Aggregate>> families = new LinkedHashMap<>();
        grouping.aggregates()
                .forEach(aggregate -> families.computeIfAbsent(familyOf(aggregate), first -> new ArrayList<>())
                        .add(aggregate));
        if (families.size() < 2) {
            return planFamily(grouping);
        }
        int keyCount = grouping.keys().size();
        Plan joined = null;
        Map<Aggregate, Expr> results = new HashMap<>();
        for (List<Aggregate> family : families.values()) {
            Plan part = planFamily(Grouping.of(grouping.keys(), family));
            List<Expr> columns = ColumnPositions.fields(
                    part.types(), joined == null ? 0 : joined.types().size());
            for (int index = 0; index < family.size(); index++) {
                results.put(family.get(index), columns.get(keyCount + index));
            }
            List<Expr> keys = part.fields();
            Expr sameGroup =
                    Logic.and(Lists.generate(keyCount, key -> NullSafeEquality.of(keys.get(key), columns.get(key))));
            joined = joined == null ? part : new JoinPlan(joined, part, JoinKind.INNER, sameGroup);
        }
        List<Expr> row = new ArrayList<>(grouping.fields().subList(0, keyCount));
        grouping.aggregates().forEach(aggregate -> row.add(results.get(aggregate)));
        row.add(Expr.of(0));
        return PlanFolder.project(requireNonNull(joined), row);
    }

    private static Object familyOf(Aggregate aggregate) {
        return aggregate.function() instanceof OrderStatistic
                ? aggregate
                : aggregate.distinct() ? aggregate.arguments() : List.of();
    }

    private Plan planFamily(Grouping grouping) {
        return grouping.aggregates().size() == 1
                        && grouping.aggregates().get(0).function() instanceof OrderStatistic statistic
                        && !grouping.aggregates().get(0).distinct()
                ? bySorting(
                        grouping.keys(), statistic, grouping.aggregates().get(0).arguments())
                : planner.apply(grouping);
    }

    /** Counts each group's rows by value, and has a window find the values at the ranks that a percentile reads. */
    private Plan bySorting(List<Expr> groupKeys, OrderStatistic statistic, List<Expr> arguments) {
        List<Aggregate> counting = new ArrayList<>(List.of(BasicAggregate.COUNT.of(arguments.get(0))));
        arguments.stream().skip(1).forEach(fraction -> counting.add(BasicAggregate.MAX.of(fraction)));
        Plan counted = planner.apply(Grouping.of(Lists.concat(groupKeys, arguments.subList(0, 1)), counting));
        List<Expr> fields = counted.fields();
        List<Expr> keys = fields.subList(0, groupKeys.size());
        Expr value = fields.get(keys.size());
        Expr count = fields.get(keys.size() + 1);
        SortKey byValue = new SortKey(value, statistic.descending(), false);
        if (statistic.isMode()) {
            Window mostFrequentFirst = new Window(
                    keys,
                    List.of(new SortKey(count, true, false), byValue),
                    List.of(WindowCall.ranking("row_number", Type.BIGINT)));
            Expr isFirst = Comparison.EQUAL.of(new Expr.Field(fields.size(), Type.BIGINT), Expr.of(1));
            return new GroupPlan(
                    new WindowPlan(counted, mostFrequentFirst),
                    Grouping.of(keys, List.of(BasicAggregate.MIN.of(value).filtered(isFirst))));
        }
        Plan ranked = new WindowPlan(
                counted,
                new Window(
                        keys,
                        List.of(byValue),
                        List.of(sumUpTo(count, WindowCall.Bound.CURRENT), sumUpTo(count, WindowCall.Bound.EDGE))));
        Expr reached = ranked.fields().get(fields.size());
        Expr total = Cast.to(Type.BIGINT, ranked.fields().get(fields.size() + 1));
        Expr fraction = fields.get(keys.size() + 2);
        Expr rank = statistic.firstRank(fraction, total);
        BasicAggregate earliest = statistic.descending() ? BasicAggregate.MAX : BasicAggregate.MIN;
        Plan picked = new GroupPlan(
                ranked,
                Grouping.of(
                        keys,
                        List.of(
                                BasicAggregate.MAX.of(fraction),
                                BasicAggregate.MAX.of(total),
                                earliest.of(value).filtered(Comparison.GREATER.of(reached, rank)),
                                earliest.of(value)
                                        .filtered(
                                                Comparison.GREATER.of(reached, Arithmetic.ADD.of(rank, Expr.of(1)))))));
        List<Expr> found = picked.fields().subList(keys.size(), keys.size() + 4);
        Expr result = statistic.result(
                found.get(0), found.get(1), found.get(2), Case.coalesce(List.of(found.get(3), found.get(2))));
        return PlanFolder.project(picked, Lists.concat(keys, List.of(result, Expr.of(0))));
    }

    private static WindowCall sumUpTo(Expr value, WindowCall.Bound end) {
        Aggregate sum = BasicAggregate.SUM.of(value);
        return new WindowCall("sum", sum, sum.arguments(), sum.type(), false, true, WindowCall.Bound.EDGE, end);
    }
}
