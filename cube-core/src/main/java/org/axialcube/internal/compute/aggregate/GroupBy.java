package org.axialcube.internal.compute.aggregate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.compute.expression.BatchEvaluator;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.spill.PageStore;
import org.axialcube.internal.compute.spill.PartitionedRows;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * One run of a {@link Grouping}. Each thread adds rows to an {@link Aggregator} of its own, and those are merged.
 *
 * <p>A caller that can code some keys ahead, as a scan does once for each member, supplies those as <em>parts</em>, each
 * a small code. Any other key is hashed as its rows arrive.
 *
 * <p>A thread whose hash table runs out of memory, or turns out to have a group for almost every row, stops adding to it
 * and partitions its further rows. {@link PartitionedGroups} then finishes one partition at a time.
 */
public final class GroupBy {
    /** Above this, an array with a place for every possible group misses the cache as often as a hash table. */
    private static final long MAX_DIRECT_GROUPS = 1 << 24;

    /** Hash tables of up to this many groups stay in the processor's cache, and one thread merges them quickly. */
    private static final int FEW_GROUPS = 1 << 15;

    /** Keys that the caller codes together. {@code values} has each key's value for each code, by the key's position. */
    public record CodedKeys(int cardinality, Map<Integer, Vector> values) {}

    /** One grouping key: the part of the group's key that codes it, and its value for each code. */
    record Key(int part, Vector values) {}

    private final Grouping grouping;
    private final List<CodedKeys> supplied;
    private final List<Expr> otherKeys = new ArrayList<>();
    private final List<Aggregate> aggregates;
    private final long rows;
    private final int threads;
    private final long maxDirect;
    private final Execution execution;
    private final PageStore store;

    /** How many times its rows have already been partitioned. */
    private final int level;

    /** Prepares for about {@code rows} rows, spread over {@code threads} threads. */
    public GroupBy(Grouping grouping, List<CodedKeys> supplied, long rows, int threads, Execution execution) {
        this.grouping = grouping;
        this.supplied = supplied;
        this.rows = rows;
        this.threads = threads;
        this.execution = execution;
        this.store = new PageStore(execution);
        this.level = 0;
        this.aggregates = new ArrayList<>();
        for (int key = 0; key < grouping.keys().size(); key++) {
            if (partOf(key) == supplied.size()) {
                otherKeys.add(grouping.keys().get(key));
            }
        }
        long bytesPerGroup = 8;
        for (Aggregate aggregate : grouping.aggregates()) {
            aggregates.add(withoutDistinct(aggregate, execution));
            bytesPerGroup += aggregate.function() instanceof BasicAggregate && !aggregate.distinct() ? 16 : 200;
        }
        long affordable = (execution.memoryLimit() - execution.reserved()) * 2 / 3 / threads / bytesPerGroup;
        this.maxDirect = Math.min(Math.min(MAX_DIRECT_GROUPS, affordable), Math.max(Batch.ROWS, 2 * rows));
    }

    /** Prepares for one partition of another's groups. */
    private GroupBy(GroupBy whole) {
        this.grouping = whole.grouping;
        this.supplied = whole.supplied;
        this.rows = 0;
        this.threads = 1;
        this.execution = whole.execution.onOneThread();
        this.store = new PageStore(execution);
        this.level = whole.level + 1;
        this.aggregates = whole.aggregates;
        this.otherKeys.addAll(whole.otherKeys);
        this.maxDirect = 0;
    }

    /** Groups the rows of a pipeline, whose columns are the fields of the grouping's expressions. */
    public static Pipeline of(Grouping grouping, Pipeline input, Execution execution) {
        record Sink(BatchEvaluator current, Aggregator aggregator) {}
        GroupBy groupBy = new GroupBy(grouping, List.of(), input.rows(), input.threads(execution), execution);
        List<Sink> sinks = input.consume(
                execution,
                () -> {
                    BatchEvaluator current = new BatchEvaluator();
                    return new Sink(current, groupBy.newAggregator(current.evaluator(), null));
                },
                (sink, batch) -> {
                    sink.current.moveTo(batch);
                    sink.aggregator.begin();
                    sink.aggregator.add();
                });
        return groupBy.finish(Lists.map(sinks, Sink::aggregator));
    }

    /** Returns the part that codes a key, or the number of parts if none does. */
    private int partOf(int key) {
        int part = 0;
        while (part < supplied.size() && !supplied.get(part).values().containsKey(key)) {
            part++;
        }
        return part;
    }

    private static Aggregate withoutDistinct(Aggregate aggregate, Execution execution) {
        if (!aggregate.distinct()) {
            return aggregate;
        }
        Expr argument = aggregate.arguments().get(0);
        SharedDictionary codes = new SharedDictionary(argument.type(), execution);
        return aggregate.overCodes(codes.of(argument), codes.values());
    }

    /** One thread's share of the work, for one source of rows. */
    public final class Aggregator {
        private final Groups groups;
        private final Evaluator evaluator;
        private final AggregateInputs inputs;
        private final List<Evaluator.Node> keys;
        private final List<Groups.CompiledPart> parts = new ArrayList<>();
        private final Evaluator.@Nullable Node weights;

        /** The rows that it, and those that it continues, did not add to the groups. */
        private final List<PartitionedGroups.Overflow> overflows;

        private PartitionedGroups.@Nullable Overflow overflow;
        private long added;

        private Aggregator(
                Groups groups,
                List<PartitionedGroups.Overflow> overflows,
                Evaluator evaluator,
                List<Expr> keys,
                AggregateInputs inputs) {
            this.groups = groups;
            this.overflows = overflows;
            this.evaluator = evaluator;
            this.inputs = inputs;
            this.keys = keys.isEmpty() ? List.of() : evaluator.compile(keys);
            this.weights = inputs.weights() == null ? null : evaluator.compile(inputs.weights());
            for (int i = 0; i < inputs.parts().size(); i++) {
                parts.add(new Groups.CompiledPart(inputs.parts().get(i), evaluator));
            }
        }

        /** Returns an aggregator that adds another source's rows to the same groups. This one must not be used again. */
        public Aggregator continued(Evaluator other, @Nullable Subtotals subtotals) {
            return new Aggregator(groups, overflows, other, otherKeys, AggregateInputs.of(aggregates, subtotals));
        }

        /** Starts on the evaluator's current rows. The caller sets the parts that it supplies, then calls {@link #add}. */
        public GroupTable begin() {
            groups.table().begin(evaluator.rows());
            return groups.table();
        }

        public void add() {
            GroupTable table = groups.table();
            if (table.isUniform() && overflow == null) {
                groups.add(parts, weights, table.resolveUniform(), evaluator.rows());
            } else if (table.isDirect()) {
                groups.add(parts, weights, table.resolve(List.of()), evaluator.rows());
            } else {
                addHashed(table.hashedKeys(Lists.map(keys, key -> key.values().raiseFailure())));
            }
        }

        /** Adds the evaluator's current rows, given their {@link GroupTable#hashedKeys}. */
        void addHashed(Batch hashedKeys) {
            if (overflow == null && shouldPartition()) {
                overflow = new PartitionedGroups.Overflow(
                        inputs, evaluator, hashedKeys.columns().size(), store, level);
                overflows.add(overflow);
            }
            if (overflow != null) {
                overflow.add(hashedKeys);
            } else {
                groups.add(parts, weights, groups.table().number(hashedKeys), hashedKeys.size());
                added += hashedKeys.size();
            }
        }

        private boolean shouldPartition() {
            int size = groups.table().size();
            if (size < Batch.ROWS / 4 || !isPartitionable()) {
                return false;
            }
            // As in the birthday problem, n rows drawn from d groups repeat a group about n * n / 2d times.
            double expectedGroups = (double) added * added / (2.0 * Math.max(1, added - size));
            return (threads > 1 && size > FEW_GROUPS && expectedGroups > rows / 8.0)
                    || !execution.hasRoom(threads * groups.bytes(), groups.bytes() / 2);
        }
    }

    /** Subtotals are derived from all the groups at once, so a grouping that has them stays in memory. */
    private boolean isPartitionable() {
        return grouping.isSimple() && level < PartitionedRows.MAX_LEVELS;
    }

    /** Returns an aggregator for one thread. {@code subtotals} is null unless each row summarizes several. */
    public Aggregator newAggregator(Evaluator evaluator, @Nullable Subtotals subtotals) {
        return new Aggregator(
                finest(), new ArrayList<>(), evaluator, otherKeys, AggregateInputs.of(aggregates, subtotals));
    }

    /** Returns an aggregator for rows that overflowed, which are given to {@link Aggregator#addHashed}. */
    Aggregator forStoredRows(
            Groups groups, List<PartitionedGroups.Overflow> overflows, Evaluator evaluator, AggregateInputs stored) {
        return new Aggregator(groups, overflows, evaluator, List.of(), stored);
    }

    /** Merges the threads' states, and returns the grouping's rows. */
    public Pipeline finish(List<Aggregator> aggregators) {
        List<PartitionedGroups.Overflow> overflows = new ArrayList<>();
        List<Groups> tables = new ArrayList<>();
        for (int i = 0; i < aggregators.size(); i++) {
            tables.add(aggregators.get(i).groups);
            overflows.addAll(aggregators.get(i).overflows);
        }
        return finish(tables, overflows);
    }

    Pipeline finish(List<Groups> tables, List<PartitionedGroups.Overflow> overflows) {
        long hashedGroups = 0;
        for (Groups groups : tables) {
            hashedGroups += groups.table().isDirect() ? 0 : groups.table().size();
        }
        if (!overflows.isEmpty() || (tables.size() > 1 && hashedGroups > FEW_GROUPS && isPartitionable())) {
            return PartitionedGroups.finish(tables, overflows, level, () -> new GroupBy(this), execution)
                    .thenRun(store::release);
        }
        Groups merged = tables.isEmpty() ? finest() : tables.get(0);
        if (tables.size() > 1
                && merged.table().isDirect()
                && merged.table().size() > FEW_GROUPS
                && grouping.isSimple()) {
            return GroupedRows.merging(grouping, sets(merged).get(0), tables, execution);
        }
        for (int other = 1; other < tables.size(); other++) {
            merged.mergeAll(tables.get(other));
        }
        return GroupedRows.of(grouping, sets(merged), execution);
    }

    private List<GroupingSets.ComputedSet> sets(Groups finest) {
        return new GroupingSets(finest, keys(finest), this::coarser).derive(grouping.sets());
    }

    private List<Key> keys(Groups finest) {
        List<Key> keys = new ArrayList<>();
        for (int key = 0, others = 0; key < grouping.keys().size(); key++) {
            int part = partOf(key);
            keys.add(new Key(
                    part,
                    part < supplied.size()
                            ? requireNonNull(supplied.get(part).values().get(key))
                            : finest.table().otherKey(others++)));
        }
        return keys;
    }

    Groups finest() {
        int[] parts = new int[supplied.size()];
        for (int part = 0; part < parts.length; part++) {
            parts[part] = supplied.get(part).cardinality();
        }
        return new Groups(
                new GroupTable(parts, otherKeys.isEmpty() ? List.of() : ColumnPositions.types(otherKeys), maxDirect),
                aggregates,
                execution);
    }

    private Groups coarser(int[] parts, long parentGroups) {
        return new Groups(new GroupTable(parts, List.of(), Math.min(parentGroups, maxDirect)), aggregates, execution);
    }
}
