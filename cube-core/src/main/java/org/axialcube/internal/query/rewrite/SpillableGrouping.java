package org.axialcube.internal.query.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.NullSafeEquality;
import org.axialcube.internal.compute.join.JoinKind;
import org.axialcube.internal.query.plan.JoinPlan;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.value.Lists;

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

    /** Computes the distinct aggregates of each value on their own, and joins the results, which have the same groups. */
    private Plan byFamily(Grouping grouping) {
        Map<List<Expr>, List<Aggregate>> families = new LinkedHashMap<>();
        grouping.aggregates()
                .forEach(aggregate -> families.computeIfAbsent(
                                aggregate.distinct() ? aggregate.arguments() : List.of(), first -> new ArrayList<>())
                        .add(aggregate));
        if (families.size() < 2) {
            return planner.apply(grouping);
        }
        int keyCount = grouping.keys().size();
        Plan joined = null;
        Map<Aggregate, Expr> results = new HashMap<>();
        for (List<Aggregate> family : families.values()) {
            Plan part = planner.apply(Grouping.of(grouping.keys(), family));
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
}
