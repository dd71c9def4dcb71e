package org.axialcube.internal.query;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.axialcube.internal.aggregate.GroupBy;
import org.axialcube.internal.expression.Evaluator;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.operator.Filter;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Coding;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.axialcube.internal.work.Execution;
import org.jspecify.annotations.Nullable;

/** What a query makes of one axis, worked out once for each class of members before any fact is read. */
final class AxisPlan {
    private final Star star;
    private final int axis;
    private final Domain domain;
    private final Execution execution;
    private final Evaluator evaluator = new Evaluator(this::reader);
    private final int[] batch = new int[Batch.ROWS];
    private final AtomicReferenceArray<@Nullable StripePlan> stripes;

    /** The classes that pass the filters so far, in ascending order. */
    private int[] selected;

    private byte[] passes;
    private int @Nullable [] groupCodes;
    private int part = -1;

    AxisPlan(Star star, int axis, Collection<Expr.Field> fields, Execution execution) {
        this.star = star;
        this.axis = axis;
        this.domain = Domain.of(star, axis, fields);
        this.execution = execution;
        this.stripes = new AtomicReferenceArray<>(star.members(axis).stripeCount());
        this.selected = new int[domain.size()];
        this.passes = new byte[domain.size()];
        Arrays.setAll(selected, index -> index);
        Arrays.fill(passes, (byte) 1);
    }

    private @Nullable Supplier<Vector> reader(Expr expression) {
        if (!(expression instanceof Expr.Field field)) {
            return null;
        }
        Vector values = domain.values(star.path(field));
        Vector out = new Vector(field.type());
        return () -> out.gather(values, batch, evaluator.rows());
    }

    int axis() {
        return axis;
    }

    boolean classIsOrdinal() {
        return domain.classIsOrdinal();
    }

    /** The part of the group key that this axis supplies, or -1. */
    int part() {
        return part;
    }

    /**
     * Keeps the classes for which a condition is true, and those for which it fails. Whether such a failure matters
     * depends on whether a fact reaches it.
     *
     * @return whether that settles the condition, so that no fact need be tested
     */
    boolean filter(Expr condition) {
        Evaluator.Node node = evaluator.compile(condition);
        int[] positions = new int[Batch.ROWS];
        byte[] passing = new byte[passes.length];
        boolean settled = true;
        int kept = 0;
        for (int from = 0; from < selected.length; from += Batch.ROWS) {
            Vector truth = evaluate(node, from);
            settled &= !truth.mayHaveFailed();
            int count = Filter.positions(truth, positions);
            for (int i = 0; i < count; i++) {
                selected[kept++] = batch[positions[i]];
                passing[batch[positions[i]]] = 1;
            }
        }
        selected = Arrays.copyOf(selected, kept);
        passes = passing;
        return settled;
    }

    /**
     * Numbers the combinations of some keys among the selected classes, so the group space is no larger than the
     * filters allow. Gives nothing if a key fails for some class; it is then computed for each fact.
     */
    Optional<GroupBy.CodedKeys> group(Map<Integer, Expr> keys, int asPart) {
        Map<Integer, Vector> values = new HashMap<>();
        keys.forEach((position, key) -> values.put(position, ofSelected(key)));
        if (values.values().stream().anyMatch(Vector::mayHaveFailed)) {
            return Optional.empty();
        }
        int[] codes = keys.values().stream().anyMatch(this::isKey)
                ? IntStream.range(0, selected.length).toArray()
                : Domain.classify(selected.length, Lists.map(values.values(), Coding::of));
        int[] examples = new int[selected.length];
        int cardinality = 0;
        groupCodes = new int[domain.size()];
        for (int i = 0; i < selected.length; i++) {
            groupCodes[selected[i]] = codes[i];
            if (codes[i] == cardinality) {
                examples[cardinality++] = i;
            }
        }
        for (Map.Entry<Integer, Vector> key : values.entrySet()) {
            key.setValue(new Vector(key.getValue().type()).gather(key.getValue(), examples, cardinality));
        }
        part = asPart;
        return Optional.of(new GroupBy.CodedKeys(cardinality, values));
    }

    /** An expression's value for each class. */
    Vector ofClasses(Expr expression) {
        if (expression instanceof Expr.Field field) {
            return domain.values(star.path(field));
        }
        Vector values = ofSelected(expression);
        if (selected.length == domain.size()) {
            return values;
        }
        Vector spread = new Vector(expression.type()).fill(null, domain.size());
        for (int i = 0; i < selected.length; i++) {
            spread.copy(selected[i], values, i);
        }
        return spread;
    }

    /** Whether an expression differs for every class. */
    boolean isKey(Expr expression) {
        return expression instanceof Expr.Field field && star.isKey(field);
    }

    private Vector ofSelected(Expr expression) {
        Evaluator.Node node = evaluator.compile(expression);
        Vector values = new Vector(expression.type());
        for (int from = 0; from < selected.length; from += Batch.ROWS) {
            values.append(evaluate(node, from), 0, evaluator.rows());
        }
        return values;
    }

    private Vector evaluate(Evaluator.Node node, int from) {
        execution.checkpoint();
        int count = Math.min(Batch.ROWS, selected.length - from);
        System.arraycopy(selected, from, batch, 0, count);
        evaluator.advance(count);
        return node.values();
    }

    /** The stripes that hold a selected member, whichever family they were opened for. */
    BitSet selectedStripes() {
        BitSet chosen = new BitSet();
        for (int stripe = 0; stripe < stripes.length(); stripe++) {
            for (int each : domain.classesIn(stripe)) {
                if (passes[each] != 0) {
                    chosen.set(stripe);
                    break;
                }
            }
        }
        return chosen;
    }

    /** The plan for one stripe, made by the first thread that scans it. */
    StripePlan stripe(int stripe) {
        StripePlan plan = stripes.get(stripe);
        if (plan == null) {
            plan = new StripePlan(domain.classesIn(stripe), domain.classOfOrdinal(stripe), passes, groupCodes);
            stripes.set(stripe, plan);
        }
        return plan;
    }
}
