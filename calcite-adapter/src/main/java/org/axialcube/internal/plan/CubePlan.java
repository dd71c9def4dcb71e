package org.axialcube.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.axialcube.internal.aggregate.Grouping;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.model.Model;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.CubeQuery;
import org.axialcube.internal.query.QueryRunner;
import org.axialcube.internal.store.Snapshot;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** A leaf: everything that the cube engine does by itself. */
public record CubePlan(CubeQuery query) implements Plan {
    /** A grouping is assumed to leave one row in this many. */
    static final int GROUPING_REDUCTION = 100;

    @Override
    public List<Type> types() {
        return Columns.types(query.outputs());
    }

    @Override
    public Batches open(Run run) {
        QueryRunner runner = new QueryRunner(query.map(run::bind), run.snapshot(), run.execution());
        Batches rows = runner.rows();
        run.profile().ifPresent(profile -> profile.scanned(this, runner.size()));
        return rows;
    }

    @Override
    public Plan keep(List<Integer> columns) {
        return new CubePlan(query.withOutputs(Lists.pick(query.outputs(), columns)));
    }

    @Override
    public List<Plan> inputs() {
        return List.of();
    }

    @Override
    public long estimate(Snapshot snapshot) {
        long rows = snapshot.table(query.table()).rowCount();
        return query.isPlain() ? rows : rows / GROUPING_REDUCTION;
    }

    @Override
    public List<String> describe(Explainer explainer) {
        Function<Expr.Field, String> sources = field -> name(field, explainer.model());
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
        lines.add(explainer.detail("filter", filters, sources));
        if (grouping != null) {
            lines.addAll(explainer.grouping(grouping, sources));
        }
        lines.add(explainer.detail("having", query.having(), results));
        lines.add(explainer.detail("output", query.outputs(), results));
        lines.addAll(explainer.ordering(query.order(), query.slice(), results));
        return lines;
    }

    private String name(Expr.Field field, Model model) {
        TableSpec table = model.table(query.tableOf(field.source()));
        if (field.column() == Expr.Field.MATCHED) {
            return "joined(" + table.name() + ")";
        }
        return (field.source() == 0 ? "" : table.name() + ".")
                + table.column(field.column()).name();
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
