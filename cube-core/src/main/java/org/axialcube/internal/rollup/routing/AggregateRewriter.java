package org.axialcube.internal.rollup.routing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.aggregate.StateFunction;
import org.axialcube.internal.compute.aggregate.Subtotals;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.query.axis.AxisLookup;
import org.axialcube.internal.query.scan.ScanPlan;
import org.axialcube.internal.query.star.Star;
import org.axialcube.internal.rollup.storage.Grain;
import org.axialcube.internal.rollup.storage.MeasureExpressions;
import org.axialcube.internal.rollup.storage.Rollup;
import org.axialcube.internal.storage.array.Axis;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an aggregate of facts as an aggregate of a rollup's cells. Each method returns null where it cannot.
 *
 * <p>An argument may be a measure of the rollup, or be the same for all the facts of a cell, or be made of those in a
 * way that commutes with the aggregate. {@code SUM(a - b)} is {@code SUM(a) - SUM(b)} only if neither is ever NULL and
 * no fact's difference overflows, and the ranges of the measures have to prove that.
 */
record AggregateRewriter(Star star, ScanPlan plan, Rollup rollup) {
    private static final Expr ZERO = new Expr.Literal(Type.BIGINT, 0L);

    /** With values below this, a total of any number of facts has fewer than 38 digits. */
    private static final double MAX_TERM = 1e24;

    /**
     * Summarizes an expression's values for the facts of one cell.
     *
     * @param sum their total, which is never NULL
     * @param nulls how many are NULL, which is {@link #ZERO} itself if none ever is
     * @param magnitude a bound on the absolute encoded values, if their type is exact
     */
    private record Summary(Supplier<Expr> sum, Expr nulls, double magnitude) {
        boolean neverNull() {
            return nulls.equals(ZERO);
        }
    }

    private Grain grain() {
        return rollup.grain();
    }

    /** Returns what a cell contributes to an aggregate. {@code perFact} is its form for a scan of the facts. */
    Subtotals.@Nullable Part part(Aggregate aggregate, Aggregate perFact) {
        if (aggregate.arguments().isEmpty()) {
            return Subtotals.Part.OWN;
        }
        Expr argument = aggregate.arguments().get(0);
        if (aggregate.distinct()) {
            Expr members = members(argument, perFact);
            return members != null ? Subtotals.Part.of(members) : isUniform(argument) ? Subtotals.Part.OWN : null;
        }
        if (!(aggregate.function() instanceof BasicAggregate function)) {
            return null;
        }
        if (function == BasicAggregate.MIN || function == BasicAggregate.MAX) {
            Expr extreme = extreme(argument, function == BasicAggregate.MIN ? Grain.State.LEAST : Grain.State.GREATEST);
            return extreme == null ? null : Subtotals.Part.of(extreme);
        }
        Summary summary = summarize(argument);
        return summary == null
                ? null
                : new Subtotals.Part(
                        function == BasicAggregate.COUNT
                                ? List.of()
                                : List.of(summary.sum().get()),
                        summary.neverNull() ? null : summary.nulls());
    }

    /** Returns the codes of a distinct argument, from each cell's bitmap of the axis that determines it. */
    private @Nullable Expr members(Expr argument, Aggregate perFact) {
        int axis = star.axisOf(argument);
        int id = axis < 0 ? -1 : star.axisId(axis);
        return grain().distinct().contains(id)
                ? DistinctRecoder.of(
                        grain().members(id),
                        requireNonNull(AxisLookup.in(perFact.arguments().get(0))),
                        (Axis) star.members(axis))
                : null;
    }

    /** Whether an expression depends only on axes. The caller checks that the rollup is fine enough on those. */
    private boolean isUniform(Expr expression) {
        return star.firstMeasure(expression) == null;
    }

    /** The position of an expression among the rollup's measures, or -1. */
    private int measure(Expr expression) {
        Expr stored = MeasureExpressions.stored(expression, (Cube) star.table());
        int position = stored == null ? -1 : grain().measures().indexOf(stored);
        return position >= 0 && !rollup.statistics(position).hasFaults() ? position : -1;
    }

    private @Nullable Expr extreme(Expr expression, Grain.State state) {
        int measure = measure(expression);
        if (measure >= 0) {
            return grain().state(measure, state);
        }
        if (isUniform(expression)) {
            return plan.perFact(expression);
        }
        if (!(expression instanceof Expr.Call call)) {
            return null;
        }
        if (call.operation() == Cast.INSTANCE
                && call.type().isExact()
                && call.argument(0).type().isExact()) {
            Expr inner = summarize(call) == null ? null : extreme(call.argument(0), state);
            return inner == null ? null : Cast.to(call.type(), inner);
        }
        return LinearForms.choosesByAxes(call, star) ? branches(call, result -> extreme(result, state)) : null;
    }

    private @Nullable Summary summarize(Expr expression) {
        int measure = measure(expression);
        if (measure >= 0) {
            Rollup.MeasureStatistics range = rollup.statistics(measure);
            return new Summary(
                    () -> grain().state(measure, Grain.State.SUM),
                    range.hasNulls() ? grain().state(measure, Grain.State.NULLS) : ZERO,
                    range.magnitude());
        }
        if (isUniform(expression)) {
            return summarizeUniform(plan.perFact(expression));
        }
        if (!(expression instanceof Expr.Call call)) {
            return null;
        }
        if (LinearForms.choosesByAxes(call, star)) {
            return summarizeCase(call);
        }
        Summary linear = summarizeLinear(call);
        return linear != null && fits(linear.magnitude(), call.type()) ? linear : null;
    }

    private @Nullable Summary summarizeUniform(Expr value) {
        Vector values = value instanceof Expr.Literal ? Evaluator.constant(value) : valuesOf(value);
        double magnitude = !value.type().isExact()
                ? 0
                : values == null || values.isBoxed()
                        ? Math.pow(10, value.type().precision())
                        : Math.scalb(1.0, values.magnitude());
        boolean neverNull = values != null && !values.isMarked();
        return magnitude >= MAX_TERM
                ? null
                : new Summary(
                        () -> Arithmetic.MULTIPLY.of(wide(orZero(value)), grain().facts()),
                        neverNull ? ZERO : Case.of(List.of(Logic.isNull(value), grain().facts(), ZERO)),
                        magnitude);
    }

    private static @Nullable Vector valuesOf(Expr value) {
        AxisLookup lookup = AxisLookup.in(value);
        return lookup == null ? null : lookup.values();
    }

    /** Summarizes a {@code CASE} that takes one branch for the whole cell. */
    private @Nullable Summary summarizeCase(Expr.Call call) {
        Map<Expr, Summary> summaries = new HashMap<>();
        Expr nulls = branches(call, result -> {
            Summary summary = summarize(result);
            summaries.put(result, summary);
            return summary == null ? null : summary.nulls();
        });
        if (nulls == null) {
            return null;
        }
        Function<Expr, @Nullable Expr> sumOf =
                result -> wide(requireNonNull(summaries.get(result)).sum().get());
        boolean neverNull = summaries.values().stream().allMatch(Summary::neverNull) && cannotFail(call);
        double magnitude = summaries.values().stream()
                .mapToDouble(Summary::magnitude)
                .max()
                .orElseThrow();
        return new Summary(() -> requireNonNull(branches(call, sumOf)), neverNull ? ZERO : nulls, magnitude);
    }

    /** Whether no condition of a {@code CASE} fails. If one does, even a count that reads no column must raise it. */
    private boolean cannotFail(Expr.Call choice) {
        return LinearForms.conditions(choice).stream()
                .map(condition -> valuesOf(plan.perFact(condition)))
                .allMatch(values -> values != null && !values.mayHaveFailed());
    }

    private @Nullable Expr branches(Expr.Call choice, Function<Expr, @Nullable Expr> rewrite) {
        List<Expr> arguments = new ArrayList<>();
        for (Expr argument : choice.arguments()) {
            Expr rewritten = LinearForms.isCondition(choice, arguments.size())
                    ? plan.perFact(argument)
                    : rewrite.apply(argument);
            if (rewritten == null) {
                return null;
            }
            arguments.add(rewritten);
        }
        return Case.of(arguments);
    }

    private @Nullable Summary summarizeLinear(Expr.Call call) {
        List<Expr> operands = LinearForms.operands(call, star);
        List<Summary> parts = new ArrayList<>();
        for (Expr operand : operands) {
            Summary part = summarize(operand);
            if (part == null) {
                return null;
            }
            parts.add(part);
        }
        if (parts.isEmpty()) {
            return null;
        }
        Summary first = parts.get(0);
        Summary last = parts.get(parts.size() - 1);
        if (call.operation() == Cast.INSTANCE) {
            double factor =
                    Math.pow(10, call.type().scale() - call.argument(0).type().scale());
            Supplier<Expr> sum = () -> Cast.to(wide(call.type()), first.sum().get());
            return new Summary(sum, first.nulls(), first.magnitude() * factor);
        }
        if (call.operation() == Case.INSTANCE) {
            return summarizeCoalesce(first, plan.perFact(operands.get(1)), last);
        }
        if (call.operation() == Arithmetic.MULTIPLY) {
            return summarizeProduct(first, plan.perFact(operands.get(1)), last);
        }
        Arithmetic operator = (Arithmetic) call.operation();
        Supplier<Expr> sum = () -> operator.of(first.sum().get(), last.sum().get());
        return first.neverNull() && last.neverNull()
                ? new Summary(sum, ZERO, first.magnitude() + last.magnitude())
                : null;
    }

    /** Summarizes {@code COALESCE} of a measure and a value that is the same for the whole cell. */
    private static @Nullable Summary summarizeCoalesce(Summary measure, Expr filler, Summary ofFiller) {
        Supplier<Expr> sum =
                () -> Arithmetic.ADD.of(measure.sum().get(), Arithmetic.MULTIPLY.of(wide(filler), measure.nulls()));
        return ofFiller.neverNull()
                ? new Summary(sum, ZERO, Math.max(measure.magnitude(), ofFiller.magnitude()))
                : null;
    }

    private Summary summarizeProduct(Summary measure, Expr factor, Summary ofFactor) {
        return new Summary(
                () -> Arithmetic.MULTIPLY.of(measure.sum().get(), orZero(factor)),
                ofFactor.neverNull()
                        ? measure.nulls()
                        : Case.of(List.of(Logic.isNull(factor), grain().facts(), measure.nulls())),
                measure.magnitude() * ofFactor.magnitude());
    }

    /** Whether values of this magnitude cannot overflow a type. The margin covers the rounding of doubles. */
    private static boolean fits(double magnitude, Type type) {
        double limit = type.isDecimal() ? Math.pow(10, type.precision()) : (double) Values.greatest(type);
        return 1.001 * magnitude < Math.min(limit, MAX_TERM);
    }

    private static Expr orZero(Expr value) {
        return Case.of(List.of(Logic.isNull(value), Cast.to(value.type(), ZERO), value));
    }

    private static Expr wide(Expr value) {
        return Cast.to(wide(value.type()), value);
    }

    private static Type wide(Type type) {
        return StateFunction.TOTAL.resultType(List.of(type));
    }
}
