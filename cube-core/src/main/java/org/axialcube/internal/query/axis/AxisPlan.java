package org.axialcube.internal.query.axis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.operator.Filter;
import org.axialcube.internal.query.star.Star;
import org.axialcube.internal.storage.table.Members;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.DictionaryColumn;
import org.axialcube.internal.value.IndexSort;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * A query's filters and grouping keys on one axis, evaluated once for each class of members before any fact is read.
 * From one run to the next, only the classes that its parameterized filters select change.
 */
public final class AxisPlan {
    /** A plan with more classes is not cached: it is large, and a run's work on the classes outweighs planning. */
    private static final int MAX_CACHED_CLASSES = 1 << 16;

    /** A field is coded for the whole domain, and kept, if at least one class in this many is eligible. */
    private static final int MAX_CODED_SHARE = 64;

    /** Threads share the evaluation of a filter in ranges of this many classes. */
    private static final int CLASSES_PER_TASK = 1 << 15;

    private final Star star;
    private final int axis;
    private final Domain domain;
    private final List<ParameterizedFilter> parameterized = new ArrayList<>();
    private final Map<ClassMap, AxisScan> scansOfEligible = new HashMap<>();
    private Execution execution;

    /** The classes that pass the filters which have no parameters. */
    private ClassSet eligible;

    private ClassSet selected;
    private int[] passing = {};
    private @Nullable AxisKeys keys;

    public AxisPlan(Star star, int axis, Collection<Expr.Field> fields, Execution execution) {
        this.star = star;
        this.axis = axis;
        this.domain = Domain.of(star, axis, fields);
        this.execution = execution;
        this.eligible = domain.all();
        this.selected = eligible;
    }

    public Domain domain() {
        return domain;
    }

    public int axis() {
        return axis;
    }

    /** Returns the column id of the axis, which must be a cube's. */
    public int id() {
        return star.axisId(axis);
    }

    public ClassSet selected() {
        return selected;
    }

    /** Returns each selected class's code in the group key, or null if the query does not group by this axis. */
    public int @Nullable [] groupCodes() {
        return keys == null ? null : keys.codes();
    }

    public @Nullable AxisKeys keys() {
        return keys;
    }

    /**
     * Keeps the classes for which a condition is true, and those for which it raises an error. Such an error matters
     * only if a fact of that class passes the other filters.
     *
     * @return true if there was no error, so that no fact need be tested
     */
    public boolean filter(Expr condition) {
        int tasks = (eligible.size() + CLASSES_PER_TASK - 1) / CLASSES_PER_TASK;
        List<Passed> parts = tasks == 1
                ? List.of(filter(new ClassEvaluator(condition), 0))
                : execution
                        .workers()
                        .map(execution.threads(), tasks, () -> new ClassEvaluator(condition), this::filter);
        int size = 0;
        boolean decided = true;
        for (Passed part : parts) {
            size += part.count;
            decided &= part.decided;
        }
        if (size < eligible.size()) {
            int[] kept = new int[size];
            int end = 0;
            for (Passed part : parts) {
                System.arraycopy(part.classes, 0, kept, end, part.count);
                end += part.count;
            }
            eligible = new ClassSet(kept, domain.size());
        }
        selected = eligible;
        return decided;
    }

    /** The first {@code count} of {@code classes} passed a filter, which {@code decided} them if it raised no error. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and the array is never changed.
    private record Passed(int[] classes, int count, boolean decided) {}

    private Passed filter(ClassEvaluator truths, int task) {
        int[] positions = new int[truths.batch.length];
        int[] kept = new int[truths.batch.length];
        int size = 0;
        boolean decided = true;
        int end = (int) Math.min(eligible.size(), (task + 1L) * CLASSES_PER_TASK);
        for (int from = task * CLASSES_PER_TASK; from < end; from += Batch.ROWS) {
            Vector truth = truths.from(from);
            decided &= !truth.mayHaveFailed();
            int count = Filter.positions(truth, positions);
            kept = size + count > kept.length ? Arrays.copyOf(kept, 2 * kept.length) : kept;
            for (int i = 0; i < count; i++) {
                kept[size++] = truths.batch[positions[i]];
            }
        }
        return new Passed(kept, size, decided);
    }

    public boolean isCacheable() {
        return domain.size() <= MAX_CACHED_CLASSES;
    }

    /** Adds a condition whose constants each run supplies. Returns false if its form does not allow that. */
    public boolean addParameterized(Expr condition) {
        ParameterizedFilter filter = ParameterizedFilter.of(condition, star, this::evaluateByClass);
        passing = new int[eligible.size()];
        return filter != null && parameterized.add(filter);
    }

    /** Selects the classes for one run. Returns false if the parameterized filters cannot take its constants. */
    public boolean bind(UnaryOperator<Expr> binding, Execution run) {
        execution = run;
        if (parameterized.isEmpty()) {
            return true;
        }
        int count = eligible.size();
        for (int i = 0; i < parameterized.size(); i++) {
            ParameterizedFilter filter = parameterized.get(i);
            if (!filter.bind(binding)) {
                return false;
            }
            count = filter.keep(i == 0 ? eligible.classes() : passing, count, passing);
        }
        selected = new ClassSet(Arrays.copyOf(passing, count), domain.size());
        if (keys != null) {
            keys.narrowTo(selected);
        }
        return true;
    }

    /** Codes some keys as one part of the group key. Returns false if a key fails for a class, and is left to the facts. */
    public boolean codeKeys(Map<Integer, Expr> expressions, int part) {
        Map<Integer, Vector> values = new HashMap<>();
        expressions.forEach((position, key) -> values.put(position, evaluateEligible(key)));
        if (values.values().stream().noneMatch(Vector::mayHaveFailed)) {
            boolean allDiffer = expressions.values().stream().anyMatch(this::isKey);
            int[] codes = allDiffer
                    ? codesInStripeOrder()
                    : DictionaryColumn.classify(
                            eligible.size(),
                            Lists.map(
                                    expressions.entrySet(),
                                    key -> coding(key.getValue(), requireNonNull(values.get(key.getKey())))));
            keys = new AxisKeys(part, eligible, values, codes);
        }
        return keys != null;
    }

    /** Numbers an expression's values, which are given for the eligible classes. */
    private DictionaryColumn coding(Expr expression, Vector values) {
        if (!(expression instanceof Expr.Field field) || eligible.size() < domain.size() / MAX_CODED_SHARE) {
            return DictionaryColumn.of(values);
        }
        DictionaryColumn all = domain.coding(star.path(field));
        int[] classes = eligible.classes();
        int[] codes = new int[classes.length];
        Arrays.setAll(codes, i -> all.codes()[classes[i]]);
        return new DictionaryColumn(codes, all.values());
    }

    /** Numbers the members stripe by stripe, so that a chunk's groups lie together whenever its members arrived. */
    private int[] codesInStripeOrder() {
        int[] numbers = IndexSort.identity(eligible.size());
        Members members = star.members(axis);
        for (int stripe = 0, next = 0; eligible.isAll() && stripe < members.stripeCount(); stripe++) {
            for (int member : members.inStripe(stripe)) {
                numbers[member] = next++;
            }
        }
        return numbers;
    }

    /** Returns an expression's value for each class. Only those of the eligible classes are meaningful. */
    public Vector evaluateByClass(Expr expression) {
        if (expression instanceof Expr.Field field) {
            return domain.values(star.path(field));
        }
        Vector values = evaluateEligible(expression);
        if (eligible.isAll()) {
            return values;
        }
        Vector spread = new Vector(expression.type()).fill(null, domain.size());
        for (int i = 0; i < eligible.size(); i++) {
            spread.copy(eligible.classes()[i], values, i);
        }
        return spread;
    }

    /** Whether an expression is the axis's key, and so differs for every class. */
    public boolean isKey(Expr expression) {
        return expression instanceof Expr.Field field && star.isKey(field);
    }

    private Vector evaluateEligible(Expr expression) {
        ClassEvaluator batches = new ClassEvaluator(expression);
        Vector values = new Vector(expression.type());
        for (int from = 0; from < eligible.size(); from += Batch.ROWS) {
            Vector batch = batches.from(from);
            values.append(batch, 0, batch.size());
        }
        return values;
    }

    /** Computes an expression for a batch of the eligible classes at a time. */
    private final class ClassEvaluator {
        final int[] batch = new int[Math.min(Batch.ROWS, eligible.size())];
        private final Evaluator evaluator = new Evaluator(this::reader);
        private final Evaluator.Node node;

        ClassEvaluator(Expr expression) {
            this.node = evaluator.compile(expression);
        }

        private @Nullable Supplier<Vector> reader(Expr part) {
            if (!(part instanceof Expr.Field field)) {
                return null;
            }
            Vector values = domain.values(star.path(field));
            Vector out = new Vector(field.type());
            return () -> out.gather(values, batch, evaluator.rows());
        }

        Vector from(int first) {
            execution.checkpoint();
            int count = Math.min(Batch.ROWS, eligible.size() - first);
            System.arraycopy(eligible.classes(), first, batch, 0, count);
            evaluator.advance(count);
            return node.values();
        }
    }

    /** Returns a scan of some classes. The axis is at {@code position} in the array that {@code map} describes. */
    public AxisScan scan(int position, ClassMap map, ClassSet classes) {
        if (!classes.equals(eligible)) {
            return new AxisScan(this, position, map, classes);
        }
        AxisScan scan = scansOfEligible.get(map);
        if (scan == null || scan.axis() != position) {
            scan = new AxisScan(this, position, map, classes);
            scansOfEligible.put(map, scan);
        }
        return scan;
    }
}
