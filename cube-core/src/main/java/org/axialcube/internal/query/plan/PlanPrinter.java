package org.axialcube.internal.query.plan;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** Writes a plan as EXPLAIN shows it. Above a cube query, {@code $1} is the first column of the operator's input. */
public final class PlanPrinter {

    private final Model model;
    private final @Nullable RunContext context;
    private final @Nullable QueryProfile profile;
    private final List<String> lines = new ArrayList<>();
    private final Set<Plan> subqueries = new LinkedHashSet<>();
    private final List<Plan> shared = new ArrayList<>();

    private PlanPrinter(Model model, @Nullable RunContext context, @Nullable QueryProfile profile) {
        this.context = context;
        this.model = model;
        this.profile = profile;
    }

    /** Returns a plan's lines. Given a context they say which rollups would be read, and given a profile which were. */
    public static List<String> explain(
            Plan plan, Model model, @Nullable RunContext context, @Nullable QueryProfile profile) {
        PlanPrinter printer = new PlanPrinter(model, context, profile);
        printer.write(plan, "", "");
        return printer.lines;
    }

    private void write(Plan plan, String indent, String role) {
        subqueries.clear();
        List<String> description =
                Lists.concat(plan.describe(this), profile == null ? List.of() : profile.describe(plan));
        List<Plan> inner = List.copyOf(subqueries);
        lines.add(indent + role + description.get(0));
        description.stream().skip(1).filter(line -> !line.isEmpty()).forEach(line -> lines.add(indent + "  " + line));
        if (!(plan instanceof SharedPlan) || !shared.contains(plan)) {
            if (plan instanceof SharedPlan) {
                shared.add(plan);
            }
            plan.inputs().forEach(input -> write(input, indent + "  ", "-> "));
        }
        inner.forEach(subquery -> write(subquery, indent + "  ", "subquery -> "));
    }

    private static String byPosition(Expr.Field field) {
        return "$" + (field.column() + 1);
    }

    Model model() {
        return model;
    }

    /** Returns the number of a shared plan, counting from 1, and whether it has been shown before. */
    String nameOf(SharedPlan plan) {
        return shared.contains(plan) ? (shared.indexOf(plan) + 1) + ", as above" : String.valueOf(shared.size() + 1);
    }

    /** Lists the filters that joins gave to a scan, which are known only once it has run. */
    String runtimeFilters(CubePlan plan, Function<Expr.Field, String> names) {
        return profile == null ? "" : detail("filter from joins", profile.runtimeFilters(plan), names);
    }

    String rollup(CubePlan plan) {
        return detail(
                "rollup",
                profile != null
                        ? profile.rollups(plan)
                        : context == null ? Stream.empty() : plan.rollup(context).stream());
    }

    /** Returns a line of detail. With no items it is empty, and is not printed. */
    static String detail(String label, Stream<String> items) {
        String list = items.collect(Collectors.joining(", "));
        return list.isEmpty() ? "" : label + ": " + list;
    }

    String detail(String label, List<Expr> expressions) {
        return detail(label, expressions, PlanPrinter::byPosition);
    }

    String detail(String label, List<Expr> expressions, Function<Expr.Field, String> names) {
        collectSubqueries(expressions);
        return detail(label, expressions.stream().map(expression -> expression.render(names)));
    }

    List<String> grouping(Grouping grouping) {
        return grouping(grouping, PlanPrinter::byPosition);
    }

    List<String> grouping(Grouping grouping, Function<Expr.Field, String> names) {
        collectSubqueries(grouping.inputs());
        boolean plain = grouping.sets().size() == 1;
        return List.of(
                detail(
                        plain ? "group by" : "grouping sets",
                        grouping.sets().stream()
                                .map(set -> set.stream()
                                        .map(key -> grouping.keys().get(key).render(names))
                                        .collect(Collectors.joining(", ", plain ? "" : "(", plain ? "" : ")")))),
                detail("aggregates", grouping.aggregates().stream().map(aggregate -> aggregate.render(names))));
    }

    List<String> ordering(List<SortKey> order, Limit limit) {
        return ordering(order, limit, PlanPrinter::byPosition);
    }

    List<String> ordering(List<SortKey> order, Limit limit, Function<Expr.Field, String> names) {
        collectSubqueries(Lists.map(order, SortKey::value));
        return List.of(
                detail("order by", order.stream().map(key -> key.render(names))),
                limit.offset().equals(Limit.ALL.offset()) ? "" : detail("offset", List.of(limit.offset())),
                limit.fetch().isNullLiteral() ? "" : detail("limit", List.of(limit.fetch())));
    }

    private void collectSubqueries(List<Expr> expressions) {
        expressions.forEach(expression -> expression.forEachPart(part -> {
            if (part instanceof Expr.Call call && call.operation() instanceof PlanOperation subquery) {
                subqueries.add(subquery.plan());
            }
        }));
    }
}
