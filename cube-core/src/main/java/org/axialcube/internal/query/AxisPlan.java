package org.axialcube.internal.query;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.axialcube.internal.aggregate.GroupBy;
import org.axialcube.internal.expression.Evaluator;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.operator.Filter;
import org.axialcube.internal.rollup.Level;
import org.axialcube.internal.rollup.Rollup;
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
    /** The classes that pass the filters so far. */
    private ClassSet selected;

    private int @Nullable [] groupCodes;
    private int part = -1;

    AxisPlan(Star star, int axis, Collection<Expr.Field> fields, Execution execution) {
        this.star = star;
        this.axis = axis;
        this.domain = Domain.of(star, axis, fields);
        this.execution = execution;
        this.selected = domain.all();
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

    /** The id of its column, on a cube. */
    int id() {
        return star.axisId(axis);
    }

    ClassSet selected() {
        return selected;
    }

    int classOf(int member) {
        return domain.classOf(member);
    }

    /** Each selected class's code in its part of the group key, if it supplies one. */
    int @Nullable [] groupCodes() {
        return groupCodes;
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
        int[] passing = new int[Math.min(selected.size(), Batch.ROWS)];
        boolean settled = true;
        int kept = 0;
        for (int from = 0; from < selected.size(); from += Batch.ROWS) {
            Vector truth = evaluate(node, from);
            settled &= !truth.mayHaveFailed();
            int count = Filter.positions(truth, positions);
            passing = kept + count > passing.length ? Arrays.copyOf(passing, 2 * passing.length) : passing;
            for (int i = 0; i < count; i++) {
                passing[kept++] = batch[positions[i]];
            }
        }
        selected = kept == selected.size() ? selected : new ClassSet(Arrays.copyOf(passing, kept), domain.size());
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
                ? IntStream.range(0, selected.size()).toArray()
                : Coding.classify(selected.size(), Lists.map(values.values(), Coding::of));
        int[] examples = Coding.examples(codes);
        groupCodes = new int[domain.size()];
        for (int i = 0; i < codes.length; i++) {
            groupCodes[selected.listed()[i]] = codes[i];
        }
        for (Map.Entry<Integer, Vector> key : values.entrySet()) {
            key.setValue(new Vector(key.getValue().type()).gather(key.getValue(), examples, examples.length));
        }
        part = asPart;
        return Optional.of(new GroupBy.CodedKeys(examples.length, values));
    }

    /** An expression's value for each class. */
    Vector ofClasses(Expr expression) {
        if (expression instanceof Expr.Field field) {
            return domain.values(star.path(field));
        }
        Vector values = ofSelected(expression);
        if (selected.isAll()) {
            return values;
        }
        Vector spread = new Vector(expression.type()).fill(null, domain.size());
        for (int i = 0; i < selected.size(); i++) {
            spread.copy(selected.listed()[i], values, i);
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
        for (int from = 0; from < selected.size(); from += Batch.ROWS) {
            values.append(evaluate(node, from), 0, evaluator.rows());
        }
        return values;
    }

    private Vector evaluate(Evaluator.Node node, int from) {
        execution.checkpoint();
        int count = Math.min(Batch.ROWS, selected.size() - from);
        System.arraycopy(selected.listed(), from, batch, 0, count);
        evaluator.advance(count);
        return node.values();
    }

    /** Selects some of the classes from the facts. */
    AxisScan scan(ClassSet classes) {
        return new AxisScan(this, axis, domain.inFacts(), classes);
    }

    /** Selects classes that a rollup holds whole. */
    AxisScan scan(Rollup rollup, ClassSet classes) {
        int own = rollup.axisFor(id());
        Overlap overlap = domain.overlap(rollup.levels().get(own));
        return new AxisScan(this, own, overlap.on(rollup.cells().array().axes().get(own)), classes);
    }

    /** How well a level holds some of the classes, for a query that groups them and reads these lookups. */
    Overlap.@Nullable Fit fit(Level level, ClassSet classes, List<Lookup> lookups) {
        return domain.overlap(level).fit(classes, (left, right) -> {
            boolean alike = groupCodes == null || groupCodes[left] == groupCodes[right];
            for (int i = 0; alike && i < lookups.size(); i++) {
                alike = !equals(lookups.get(i).axis()) || lookups.get(i).isSame(left, right);
            }
            return alike;
        });
    }
}
