package org.axialcube.internal.compute.aggregate;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Reservation;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.IndexSort;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Holds groups and their aggregates' states: those of one thread, or of several once they are merged. */
final class Groups {
    /** One aggregate's arguments for the current batch, which are computed only on demand. */
    static final class CompiledPart {
        private final List<Evaluator.Node> nodes;
        private final Evaluator.@Nullable Node nulls;
        private final Vector[] values;

        CompiledPart(Subtotals.Part part, Evaluator evaluator) {
            this.nodes = evaluator.compile(requireNonNull(part.arguments()));
            this.nulls = part.nulls() == null ? null : evaluator.compile(part.nulls());
            this.values = new Vector[nodes.size()];
        }

        private Vector[] values() {
            for (int i = 0; i < values.length; i++) {
                values[i] = nodes.get(i).values().raiseFailure();
            }
            return values;
        }
    }

    private final GroupTable table;
    private final List<Aggregate> aggregates;
    private final List<Accumulator> accumulators;
    private final Execution execution;
    private final Reservation memory;
    private long[] rows = new long[0];

    Groups(GroupTable table, List<Aggregate> aggregates, Execution execution) {
        this.table = table;
        this.aggregates = aggregates;
        this.accumulators = Lists.map(aggregates, call -> call.function().newAccumulator(call.argumentTypes()));
        this.execution = execution;
        this.memory = new Reservation(execution);
        ensureCapacity();
    }

    GroupTable table() {
        return table;
    }

    long bytes() {
        return memory.bytes();
    }

    /** Adds each row of a batch to its group in the table. {@code weights} says how many rows each stands for. */
    void add(List<CompiledPart> inputs, Evaluator.@Nullable Node weights, int[] groups, int count) {
        ensureCapacity();
        long[] counts = rows;
        if (weights == null) {
            for (int i = 0; i < count; i++) {
                counts[groups[i]]++;
            }
        } else {
            long[] amounts = weights.values().longs();
            for (int i = 0; i < count; i++) {
                counts[groups[i]] += amounts[i];
            }
        }
        for (int i = 0; i < inputs.size(); i++) {
            CompiledPart input = inputs.get(i);
            accumulators.get(i).add(input.values(), groups, count);
            if (input.nulls != null) {
                ((CountAccumulator) accumulators.get(i))
                        .addNulls(input.nulls.values().raiseFailure().longs(), groups, count);
            }
        }
    }

    /** Does the same for a batch that is all in one group. */
    void add(List<CompiledPart> inputs, Evaluator.@Nullable Node weights, int group, int count) {
        ensureCapacity();
        rows[group] += weights == null ? count : total(weights, count);
        for (int i = 0; i < inputs.size(); i++) {
            CompiledPart input = inputs.get(i);
            addToOne(accumulators.get(i), input, group, count);
            if (input.nulls != null) {
                ((CountAccumulator) accumulators.get(i))
                        .addNulls(new long[] {total(input.nulls, count)}, new int[] {group}, 1);
            }
        }
    }

    private static long total(Evaluator.Node counts, int size) {
        return counts.sum()
                .orElseGet(() ->
                        ExactSumAccumulator.sum(counts.values().raiseFailure().longs(), size));
    }

    private static void addToOne(Accumulator accumulator, CompiledPart inputs, int group, int count) {
        if (accumulator instanceof ExactSumAccumulator sums) {
            OptionalLong sum = inputs.nodes.get(0).sum();
            if (sum.isPresent()) {
                sums.add(group, sum.getAsLong());
                return;
            }
        }
        accumulator.add(inputs.values(), group, count);
    }

    /** Adds every group of another table of the same keys, and releases that. */
    void mergeAll(Groups other) {
        int[] from = new int[Batch.ROWS];
        int end = other.table.size();
        for (int count = other.occupied(0, end, from);
                count > 0;
                count = other.occupied(from[count - 1] + 1, end, from)) {
            merge(other, from, count);
        }
        other.release();
    }

    /** Adds some groups of another table of the same keys. Several threads may read that table at once. */
    void merge(Groups other, int[] from, int count) {
        merge(
                other,
                from,
                table.isDirect() ? from : table.number(other.table.keys().gather(from, count)),
                count);
    }

    /** Adds groups of any other table to groups that this one's table has just numbered. */
    void merge(Groups other, int[] from, int[] to, int count) {
        execution.checkpoint();
        ensureCapacity();
        for (int i = 0; i < count; i++) {
            rows[to[i]] += other.rows[from[i]];
        }
        for (int i = 0; i < accumulators.size(); i++) {
            accumulators.get(i).merge(other.accumulators.get(i), from, to, count);
        }
    }

    /** Fills {@code out} with the first groups of a range that have rows, and returns their number. */
    int occupied(int first, int end, int[] out) {
        int count = 0;
        for (int group = first; group < end && count < out.length; group++) {
            out[count] = group;
            count += Long.signum(rows[group]);
        }
        return count;
    }

    /** Does the same for the groups that have rows in any of some direct tables. */
    static int occupied(List<Groups> tables, int first, int end, int[] out) {
        int count = 0;
        for (int group = first; group < end && count < out.length; group++) {
            long rows = 0;
            for (int i = 0; i < tables.size(); i++) {
                rows |= tables.get(i).rows[group];
            }
            out[count] = group;
            count += Long.signum(rows);
        }
        return count;
    }

    /** Merges some groups of direct tables into a new table, where they are numbered from 0. The tables are only read. */
    static Groups merged(List<Groups> tables, int[] groups, int count) {
        Groups first = tables.get(0);
        Groups merged =
                new Groups(new GroupTable(new int[] {count}, List.of(), count), first.aggregates, first.execution);
        int[] numbers = IndexSort.identity(count);
        tables.forEach(table -> merged.merge(table, groups, numbers, count));
        return merged;
    }

    /** Fills {@code out} with one aggregate's results for some groups. */
    void finish(int aggregate, int[] groups, int count, Vector out) {
        Accumulator accumulator = accumulators.get(aggregate);
        out.reset(count);
        for (int i = 0; i < count; i++) {
            accumulator.finish(groups[i], rows[groups[i]], out, i);
        }
    }

    /** Releases the reserved memory, once these groups will not be used again. */
    void release() {
        memory.release();
    }

    private void ensureCapacity() {
        if (rows.length < table.size()) {
            int capacity = Math.max(table.size(), rows.length + rows.length / 2);
            // The memory is reserved first, since a table with a place for every group is allocated all at once.
            memory.growTo((long) Long.BYTES * capacity * (1 + accumulators.size()));
            rows = Arrays.copyOf(rows, capacity);
            for (int i = 0; i < accumulators.size(); i++) {
                accumulators.get(i).grow(capacity);
            }
        }
        long bytes = table.bytes() + (long) Long.BYTES * rows.length;
        for (int i = 0; i < accumulators.size(); i++) {
            bytes += accumulators.get(i).bytes();
        }
        memory.growTo(bytes);
    }
}
