package org.axialcube.internal.query.scan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.GroupBy;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.query.axis.AxisKeys;
import org.axialcube.internal.query.axis.AxisLookup;
import org.axialcube.internal.query.axis.AxisPlan;
import org.axialcube.internal.query.axis.AxisScan;
import org.axialcube.internal.query.axis.ClassSet;
import org.axialcube.internal.query.star.Star;
import org.axialcube.internal.value.Dictionary;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Divides a query's work: as much as possible is done once for each class of members, and only the rest is left for
 * each fact. Threads share it once it has been made into scans.
 */
public final class ScanPlan {
    private final Star star;
    private final List<AxisPlan> axes;
    private final ScanSource facts;
    private final List<MeasureRange> ranges = new ArrayList<>();
    private final List<Expr> factFilters = new ArrayList<>();
    private final Map<Expr, Expr> lookups = new HashMap<>();
    private final List<Expr> conditions;

    /** Parameterized conditions that read no field, such as the {@code 1 = 1} with which tools start a WHERE. */
    private final List<Expr> constantConditions = new ArrayList<>();

    private final boolean neverTrue;

    /** Plans the filters. {@code read} has the other expressions whose fields the scan must be able to supply. */
    ScanPlan(Star star, List<Expr> filters, List<Expr> read, Execution execution) {
        this.star = star;
        this.facts = new ScanSource(this, star.table(), () -> "the facts", null);
        this.conditions = new ArrayList<>(Logic.conjuncts(Logic.and(filters)));
        this.neverTrue = Logic.isNeverTrue(Logic.and(filters));
        Map<Integer, Set<Expr.Field>> fields = new TreeMap<>();
        Lists.concat(conditions, read)
                .forEach(expression -> expression.forEachField(
                        field -> fields.computeIfAbsent(star.axisOf(field), axis -> new HashSet<>())
                                .add(field)));
        fields.remove(Star.PER_FACT);
        this.axes = Lists.map(fields.entrySet(), used -> new AxisPlan(star, used.getKey(), used.getValue(), execution));
        List<Expr> undecided = new ArrayList<>();
        for (Expr condition : conditions) {
            int axis = star.axisOf(condition);
            if (axis < 0 || !axis(axis).filter(condition)) {
                undecided.add(condition);
            }
        }
        for (Expr condition : undecided) {
            Expr perFact = perFact(condition);
            MeasureRange.of(perFact, star.table()).ifPresentOrElse(this::addRange, () -> factFilters.add(perFact));
        }
    }

    /** Both ends of a BETWEEN are tested in one pass. */
    private void addRange(MeasureRange range) {
        for (int i = 0; i < ranges.size(); i++) {
            Optional<MeasureRange> both = ranges.get(i).intersect(range);
            if (both.isPresent()) {
                ranges.set(i, both.get());
                return;
            }
        }
        ranges.add(range);
    }

    /** Adds parameterized conditions, each on one axis or none. Returns false if the plan cannot be reused. */
    boolean addParameterized(List<Expr> parameterized) {
        // A lookup may fail only for classes that these filters drop. A fresh plan would not see that, and could use
        // rollups.
        if (!axes.stream().allMatch(AxisPlan::isCacheable)
                || lookups.values().stream()
                        .anyMatch(each ->
                                requireNonNull(AxisLookup.in(each)).values().mayHaveFailed())) {
            return false;
        }
        conditions.addAll(parameterized);
        for (Expr condition : parameterized) {
            int axis = star.axisOf(condition);
            if (axis == Star.CONSTANT) {
                constantConditions.add(condition);
            } else if (!axis(axis).addParameterized(condition)) {
                return false;
            }
        }
        return true;
    }

    /** Applies one run's constants to the parameterized conditions. Returns false if they need a plan of their own. */
    boolean bind(UnaryOperator<Expr> binding, Execution execution) {
        for (int i = 0; i < constantConditions.size(); i++) {
            if (!binding.apply(constantConditions.get(i)).equals(Expr.Literal.TRUE)) {
                return false;
            }
        }
        for (int i = 0; i < axes.size(); i++) {
            if (!axes.get(i).bind(binding, execution)) {
                return false;
            }
        }
        return true;
    }

    /** The filters, each of which must hold. */
    public List<Expr> conditions() {
        return conditions;
    }

    /** The axes that the query reads. */
    public List<AxisPlan> axes() {
        return axes;
    }

    List<MeasureRange> ranges() {
        return ranges;
    }

    public List<Expr> factFilters() {
        return factFilters;
    }

    /** Returns an expression with an {@link AxisLookup} in place of each largest part that one axis determines. */
    public Expr perFact(Expr expression) {
        return expression.replace(part -> {
            int axis = star.axisOf(part);
            return axis < 0
                    ? null
                    : lookups.computeIfAbsent(
                            part,
                            known -> new AxisLookup(axis(axis), axis(axis).evaluateByClass(part), false).expression());
        });
    }

    /** Does the same for an aggregate. A distinct argument that one axis determines is coded once for each class. */
    Aggregate perFact(Aggregate aggregate) {
        int axis = aggregate.distinct() ? star.axisOf(aggregate.arguments().get(0)) : Star.PER_FACT;
        if (axis < 0) {
            return aggregate.map(this::perFact);
        }
        Expr argument = aggregate.arguments().get(0);
        Vector values = axis(axis).evaluateByClass(argument);
        if (axis(axis).isKey(argument)) {
            return aggregate.overCodes(new AxisLookup(axis(axis), values, true).expression(), values);
        }
        Dictionary distinct = new Dictionary(values.type());
        Vector codes = new Vector(Type.INTEGER).reset(values.size());
        distinct.internAll(values, codes.longs(), 0);
        codes.inheritMarks(values);
        return aggregate.overCodes(new AxisLookup(axis(axis), codes, false).expression(), distinct.values());
    }

    /** Codes together the grouping keys that each axis determines, and returns the positions of those keys. */
    Set<Integer> codeKeys(List<Expr> keys) {
        Set<Integer> coded = new HashSet<>();
        int parts = 0;
        for (AxisPlan axis : axes) {
            Map<Integer, Expr> own = new HashMap<>();
            for (int key = 0; key < keys.size(); key++) {
                if (star.axisOf(keys.get(key)) == axis.axis()) {
                    own.put(key, keys.get(key));
                }
            }
            if (!own.isEmpty() && axis.codeKeys(own, parts)) {
                coded.addAll(own.keySet());
                parts++;
            }
        }
        return coded;
    }

    /** The parts of the group key that axes supply, for the classes that are now selected. */
    List<GroupBy.CodedKeys> codedKeys() {
        List<GroupBy.CodedKeys> parts = new ArrayList<>();
        for (int i = 0; i < axes.size(); i++) {
            AxisKeys keys = axes.get(i).keys();
            if (keys != null) {
                parts.add(keys.coded());
            }
        }
        return parts;
    }

    /**
     * Returns a measure or a detail that the query filters or groups by, or null. If there is one, no rollup can answer.
     */
    public Expr.@Nullable Field measureInFilterOrKey(Grouping grouping) {
        for (Expr expression : Lists.concat(conditions, grouping.keys())) {
            Expr.Field own = star.firstMeasure(expression);
            if (own != null) {
                return own;
            }
        }
        return null;
    }

    /** Whether the filters are known to reject every fact. */
    public boolean selectsNothing() {
        for (int i = 0; i < axes.size(); i++) {
            if (axes.get(i).selected().size() == 0) {
                return true;
            }
        }
        return neverTrue;
    }

    /** The selected classes of each of {@link #axes}. */
    public ClassSet[] selected() {
        ClassSet[] selected = new ClassSet[axes.size()];
        for (int i = 0; i < selected.length; i++) {
            selected[i] = axes.get(i).selected();
        }
        return selected;
    }

    public Scan facts() {
        return facts(selected());
    }

    /** Returns a scan of the facts in some classes, which are given for each of {@link #axes}. */
    public Scan facts(ClassSet[] selected) {
        List<AxisScan> scans = new ArrayList<>();
        for (int i = 0; i < selected.length; i++) {
            AxisPlan axis = axes.get(i);
            scans.add(axis.scan(axis.axis(), axis.domain().inFacts(), selected[i]));
        }
        return new Scan(facts, scans);
    }

    private AxisPlan axis(int axis) {
        for (AxisPlan each : axes) {
            if (each.axis() == axis) {
                return each;
            }
        }
        throw new IllegalArgumentException("The query does not read axis " + axis);
    }
}
