package org.axialcube.internal.query.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.join.RuntimeFilter;
import org.axialcube.internal.compute.operator.Limit;
import org.axialcube.internal.query.scan.QueryRunner;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** A leaf of a plan, which runs one {@link CubeQuery}. */
public record CubePlan(CubeQuery query) implements Plan {

    @Override
    public List<Type> types() {
        return ColumnPositions.types(query.outputs());
    }

    @Override
    public Pipeline open(RunContext context, List<RuntimeFilter> filters) {
        QueryProfile profile = context.profile().orElse(null);
        List<Expr> conditions = filters.isEmpty() ? List.of() : conditions(filters);
        // A profile reads the scan's plan afterwards, when a cached scan could be serving another run.
        QueryRunner runner = profile == null && conditions.isEmpty()
                ? context.snapshot().scans().start(query, context::bind, context.execution())
                : new QueryRunner(
                        query.withFilters(Lists.concat(query.filters(), conditions))
                                .map(context::bind),
                        context.snapshot(),
                        context.execution());
        context.listener().record(this, query.table(), runner::preparedScan);
        Pipeline rows = runner.pipeline();
        context.listener().scanned(query, context::bind, runner, context.snapshot());
        if (profile != null) {
            profile.scanned(this, runner, conditions);
        }
        return rows;
    }

    /** Returns those filters of the outputs that can be applied to the facts, as conditions on the sources. */
    private List<Expr> conditions(List<RuntimeFilter> filters) {
        Grouping grouping = query.grouping();
        List<RuntimeFilter> pushed =
                RuntimeFilter.over(query.limit().keepsAll() ? filters : List.of(), query.outputs());
        if (grouping != null) {
            pushed = RuntimeFilter.over(RuntimeFilter.within(pushed, grouping.commonKeys()), grouping.keys());
        }
        return Lists.map(pushed, RuntimeFilter::condition);
    }

    /** Returns the query with a run's parameters and subqueries replaced by their values. */
    public CubeQuery bound(RunContext context) {
        return query.map(context::bind);
    }

    /** Names the rollup that the query would read, or says why none would be. Nothing is run to find out. */
    Optional<String> rollup(RunContext context) {
        Grouping grouping = query.grouping();
        List<Expr> inputs = Lists.concat(query.filters(), grouping == null ? List.of() : grouping.inputs());
        if (inputs.stream().anyMatch(context::needsExecution)) {
            return context.snapshot().table(query.table()) instanceof Cube
                    ? Optional.of("depends on a subquery or an outer row, so only EXPLAIN ANALYZE can say")
                    : Optional.empty();
        }
        CubeQuery scan = new CubeQuery(
                query.table(), query.joins(), query.filters(), grouping, List.of(), List.of(), List.of(), Limit.ALL);
        return new QueryRunner(scan.map(context::bind), context.snapshot(), context.execution()).describeRollup();
    }

    @Override
    public Plan pruneColumns(List<Integer> columns) {
        return new CubePlan(query.withOutputs(Lists.pick(query.outputs(), columns)));
    }

    @Override
    public Plan map(UnaryOperator<Plan> inputs, UnaryOperator<Expr> expressions) {
        return new CubePlan(query.map(expressions));
    }

    @Override
    public List<String> describe(PlanPrinter printer) {
        Function<Expr.Field, String> sources = field -> query.name(field, printer.model()::table);
        Grouping grouping = query.grouping();
        Function<Expr.Field, String> results =
                grouping == null ? sources : field -> name(field.column(), grouping, sources);
        List<String> lines = new ArrayList<>(List.of("CubeQuery " + query.table()));
        for (int source = 1; source <= query.joins().size(); source++) {
            lines.add((query.filters().contains(Expr.Field.matched(source)) ? "join: " : "left join: ")
                    + query.tableOf(source) + " on "
                    + sources.apply(query.joins().get(source - 1).key()));
        }
        List<Expr> filters = query.filters().stream()
                .filter(filter -> !(filter instanceof Expr.Field field && field.column() == Expr.Field.MATCHED))
                .toList();
        lines.add(printer.detail("filter", filters, sources));
        if (grouping != null) {
            lines.addAll(printer.grouping(grouping, sources));
        }
        lines.add(printer.runtimeFilters(this, sources));
        lines.add(printer.detail("having", query.having(), results));
        lines.add(printer.detail("output", query.outputs(), results));
        lines.addAll(printer.ordering(query.order(), query.limit(), results));
        lines.add(printer.rollup(this));
        return lines;
    }

    private static String name(int column, Grouping grouping, Function<Expr.Field, String> sources) {
        int aggregate = column - grouping.keys().size();
        if (aggregate < 0) {
            return grouping.keys().get(column).render(sources);
        }
        return aggregate < grouping.aggregates().size()
                ? grouping.aggregates().get(aggregate).render(sources)
                : "grouping_set";
    }
}
