package org.axialcube.internal.rollup.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.DatePart;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.query.axis.AxisPlan;
import org.axialcube.internal.query.scan.PreparedScan;
import org.axialcube.internal.query.scan.ScanPlan;
import org.axialcube.internal.query.star.Star;
import org.axialcube.internal.rollup.storage.Attribute;
import org.axialcube.internal.rollup.storage.Attributes;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.rollup.storage.MeasureExpressions;
import org.axialcube.internal.rollup.storage.QueryPattern;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.dimension.Dimension;
import org.jspecify.annotations.Nullable;

/** Works out what a rollup would need in order to answer a query, and others that differ only in their constants. */
public final class QueryPatternExtractor {
    private static final double DAYS_PER_MONTH = 31;

    private final Star star;
    private final Cube cube;
    private final List<Attribute> attributes = new ArrayList<>();
    private final List<Expr> measures = new ArrayList<>();
    private final List<Integer> distinct = new ArrayList<>();

    private QueryPatternExtractor(Star star, Cube cube) {
        this.star = star;
        this.cube = cube;
    }

    /** Returns the pattern of a query, or nothing if no rollup could answer it. */
    public static Optional<QueryPattern> extract(PreparedScan scan) {
        Star star = scan.star();
        ScanPlan plan = scan.plan();
        Grouping grouping = scan.grouping();
        if (grouping == null || !(star.table() instanceof Cube cube) || plan.measureInFilterOrKey(grouping) != null) {
            return Optional.empty();
        }
        QueryPatternExtractor extractor = new QueryPatternExtractor(star, cube);
        grouping.keys().forEach(extractor::groupBy);
        if (!grouping.aggregates().stream().allMatch(extractor::aggregate)) {
            return Optional.empty();
        }
        double edgeShare = extractor.edgeShare(plan);
        plan.conditions().forEach(extractor::groupBy);
        double selectivity = 1;
        for (AxisPlan axis : plan.axes()) {
            selectivity *= axis.selected().selectivity();
        }
        // Constants that select nothing say nothing about what the next run's constants will select.
        boolean informative = !plan.selectsNothing() && cube.rowCount() > 0;
        return Optional.of(new QueryPattern(
                new Grain(extractor.attributes, extractor.measures, extractor.distinct),
                1,
                informative ? selectivity : 1,
                informative ? plan.facts().estimate() / cube.rowCount() : 1,
                edgeShare));
    }

    /** Computes {@link QueryPattern#edgeShare}. Call it before the filters' attributes have been added. */
    private double edgeShare(ScanPlan plan) {
        for (AxisPlan axis : plan.axes()) {
            Stream<Attribute> own = attributes.stream().filter(needed -> needed.axisId() == axis.id());
            if (axis.axis() == cube.timeAxis() && own.map(Attribute::grain).allMatch(DatePart.WHOLE_MONTHS::contains)) {
                return Math.min(1, DAYS_PER_MONTH / axis.selected().size());
            }
        }
        return 1;
    }

    /** Adds the attributes that determine an expression which reads only axes. */
    private void groupBy(Expr expression) {
        if (expression instanceof Expr.Field field) {
            attributes.add(Objects.requireNonNullElseGet(
                    attribute(field), () -> Attribute.key(star.axisId(star.axisOf(field)))));
        } else if (expression instanceof Expr.Call call) {
            Attribute period = period(call);
            if (period == null) {
                call.arguments().forEach(this::groupBy);
            } else {
                attributes.add(period);
            }
        }
    }

    private @Nullable Attribute period(Expr.Call call) {
        DatePart grain = DatePart.grainOf(call);
        if (grain == null) {
            return null;
        }
        Expr moment = Cast.unwrap(call.argument(0));
        Attribute dated = moment instanceof Expr.Field field && field.type().isTemporal() ? attribute(field) : null;
        return dated == null ? null : dated.by(grain, moment.type());
    }

    /** Returns a field's attribute, or null if the field is reached by a join that the model does not declare. */
    private @Nullable Attribute attribute(Expr.Field field) {
        if (field.source() == 0) {
            return Attribute.key(cube.columns().get(field.column()).id());
        }
        Dimension dimension = star.dimension(field);
        Attribute key = attribute(star.join(field).key());
        if (key == null || !Attributes.of(star).referenced(key).equals(Optional.of(dimension))) {
            return null;
        }
        return key.then(
                field.column() == Expr.Field.MATCHED
                        ? Attribute.JOINED
                        : dimension.columns().get(field.column()).id());
    }

    private boolean aggregate(Aggregate aggregate) {
        if (aggregate.arguments().isEmpty()) {
            return true;
        }
        Expr argument = aggregate.arguments().get(0);
        if (!aggregate.distinct()) {
            boolean extreme = aggregate.function() == BasicAggregate.MIN || aggregate.function() == BasicAggregate.MAX;
            return aggregate.function() instanceof BasicAggregate && summarize(argument, !extreme);
        }
        int axis = star.axisOf(argument);
        return axis >= 0
                ? distinct.add(star.axisId(axis))
                : star.firstMeasure(argument) == null && summarize(argument, false);
    }

    /** Adds what an aggregate's argument needs. Constants and attributes change, so measures omit them where they can. */
    private boolean summarize(Expr expression, boolean adding) {
        if (star.firstMeasure(expression) == null) {
            groupBy(expression);
            return true;
        }
        Expr stored = MeasureExpressions.stored(expression, cube);
        if (expression instanceof Expr.Call call) {
            List<Expr> parts = LinearForms.choosesByAxes(call, star)
                    ? call.arguments()
                    : adding || call.operation() == Cast.INSTANCE ? LinearForms.operands(call, star) : List.of();
            boolean apart = stored == null
                    || call.operation() instanceof Case
                    || call.operation() instanceof Cast
                    || (call.operation() == Arithmetic.MULTIPLY
                            && parts.stream().anyMatch(Expr::isConstant));
            if (apart && !parts.isEmpty()) {
                return parts.stream().allMatch(part -> summarize(part, adding));
            }
        }
        return stored != null && measures.add(stored);
    }
}
