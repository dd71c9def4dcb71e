package org.axialcube.internal.query.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.query.axis.AxisPlan;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.query.star.Star;
import org.axialcube.internal.value.DictionaryColumn;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/**
 * Estimates what a scan will find, for the planner. Filters on axes are evaluated, which gives exact counts of members,
 * and each member is taken to have as many facts as any other. Filters on measures are tried on a few tiles.
 */
public final class ScanStatistics {
    /** The share of rows that a filter is assumed to keep when nothing is known of it. */
    public static final double DEFAULT_SELECTIVITY = 0.25;

    private static final int SAMPLED_TILES = 4;

    /** An expression is evaluated to count its values if it has at most this many distinct inputs. */
    private static final int MAX_EVALUATED_CLASSES = 1 << 13;

    private final Star star;
    private final Execution execution;
    private final Map<Integer, Double> selectedMembers = new HashMap<>();
    private final Map<Integer, List<Expr>> filtersByAxis = new HashMap<>();
    private final Map<List<Expr>, Double> distinctOnAxis = new HashMap<>();
    private final double rows;

    /** The query's filters must not need binding. Nothing else of it is used but its sources. */
    public ScanStatistics(CubeQuery query, QueryableSnapshot snapshot, Execution execution) {
        this.star = new Star(query, snapshot);
        this.execution = execution;
        double selectivity = 1;
        List<Expr> onMeasures = new ArrayList<>();
        for (Expr filter : query.filters()) {
            int axis = star.axisOf(filter);
            if (axis == Star.CONSTANT) {
                selectivity *= filter.equals(Expr.Literal.TRUE) ? 1 : 0;
            } else if (axis != Star.PER_FACT) {
                // Nearly every fact has its dimension's row, so a bare join is not worth a pass over the members.
                if (!(filter instanceof Expr.Field field && field.column() == Expr.Field.MATCHED)) {
                    filtersByAxis
                            .computeIfAbsent(axis, first -> new ArrayList<>())
                            .add(filter);
                }
            } else if (filter.anyPart(part -> star.axisOf(part) >= 0)) {
                selectivity *= DEFAULT_SELECTIVITY;
            } else {
                onMeasures.add(filter);
            }
        }
        for (int axis : filtersByAxis.keySet()) {
            selectivity *= members(axis) / Math.max(1, star.members(axis).size());
        }
        this.rows = star.table().rowCount()
                * (selectivity == 0 || onMeasures.isEmpty()
                        ? selectivity
                        : selectivity * sample(query, onMeasures, snapshot));
    }

    /** Estimates the rows that pass the filters. */
    public double rows() {
        return rows;
    }

    /** Estimates how many combinations of values some expressions can have, given the filters on the axes that they read. */
    public double distinct(List<Expr> expressions) {
        Map<Integer, List<Expr>> byAxis = new HashMap<>();
        double combinations = 1;
        for (Expr expression : expressions) {
            int axis = star.axisOf(expression);
            if (axis == Star.PER_FACT) {
                combinations *= expression.type().equals(Type.BOOLEAN)
                        ? 2
                        : star.table().rowCount();
            } else if (axis != Star.CONSTANT) {
                byAxis.computeIfAbsent(axis, first -> new ArrayList<>()).add(expression);
            }
        }
        for (List<Expr> ofAxis : byAxis.values()) {
            combinations *= distinctOnAxis.computeIfAbsent(ofAxis, this::countOnAxis);
        }
        return Math.min(combinations, (double) star.table().rowCount());
    }

    private double countOnAxis(List<Expr> expressions) {
        int axis = star.axisOf(expressions.get(0));
        if (expressions.stream().anyMatch(each -> each instanceof Expr.Field field && star.isKey(field))) {
            return members(axis);
        }
        AxisPlan plan = plan(axis, expressions);
        double count = plan.domain().size();
        if (count <= MAX_EVALUATED_CLASSES && expressions.stream().noneMatch(Expr::needsBinding)) {
            List<DictionaryColumn> codings =
                    Lists.map(expressions, each -> DictionaryColumn.of(plan.evaluateByClass(each)));
            count = DictionaryColumn.representatives(
                            DictionaryColumn.classify(plan.domain().size(), codings))
                    .length;
        }
        return Math.min(count, members(axis));
    }

    /** Returns how many members of an axis pass its filters. */
    private double members(int axis) {
        List<Expr> filters = filtersByAxis.get(axis);
        if (filters == null) {
            return star.members(axis).size();
        }
        return selectedMembers.computeIfAbsent(axis, uncounted -> {
            AxisPlan plan = plan(axis, filters);
            filters.forEach(plan::filter);
            return (double) plan.domain().memberCount(plan.selected());
        });
    }

    private AxisPlan plan(int axis, List<Expr> expressions) {
        Set<Expr.Field> fields = new HashSet<>();
        expressions.forEach(expression -> expression.forEachField(fields::add));
        return new AxisPlan(star, axis, fields, execution);
    }

    /** Returns the share of the facts of a few evenly spaced tiles that pass some filters. */
    private double sample(CubeQuery query, List<Expr> filters, QueryableSnapshot snapshot) {
        CubeQuery passing = CubeQuery.of(snapshot.model().table(query.table()))
                .withFilters(filters)
                .withOutputs(List.of());
        QueryRunner runner = new QueryRunner(passing, snapshot, execution);
        List<Integer> tiles = runner.tiles();
        int samples = Math.min(SAMPLED_TILES, tiles.size());
        // Half a row is added, so that a filter which no sampled fact passes is not taken to pass none.
        double[] passed = {0.5};
        double read = 1;
        try {
            for (int sample = 0; sample < samples; sample++) {
                int tile = (int) ((2L * sample + 1) * tiles.size() / (2L * samples));
                read += tiles.get(tile);
                runner.rows(tile, tile + 1).forEach(batch -> passed[0] += batch.size());
            }
        } catch (AxialException e) {
            if (!ErrorCode.isDataError(e)) {
                throw e;
            }
            return DEFAULT_SELECTIVITY;
        }
        return passed[0] / read;
    }
}
