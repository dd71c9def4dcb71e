package org.axialcube.internal.compute.aggregate;

import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.execution.Pipeline;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.IndexSort;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one finished grouping set, a batch at a time, so that they are never all on the heap. */
final class GroupedRows implements Pipeline.MorselReader, Batches {
    private static final int GROUPS_PER_MORSEL = 1 << 13;

    private final Grouping grouping;
    private final GroupingSets.ComputedSet set;

    /** The set's table, or several direct ones that are merged as they are read. */
    private final List<Groups> tables;

    private final int setNumber;
    private final Execution execution;
    private final List<Vector> columns;
    private final int[] groups;
    private final int[] codes;
    private int nextGroup;
    private int end;

    private GroupedRows(
            Grouping grouping, GroupingSets.ComputedSet set, List<Groups> tables, int setNumber, Execution execution) {
        this.grouping = grouping;
        this.set = set;
        this.tables = tables;
        this.setNumber = setNumber;
        this.execution = execution;
        this.columns = Batch.vectors(grouping.types());
        this.groups = new int[Math.min(Batch.ROWS, set.groups().table().size())];
        this.codes = new int[groups.length];
    }

    /** Returns the rows of a grouping's sets, whose memory is released after the last. */
    static Pipeline of(Grouping grouping, List<GroupingSets.ComputedSet> sets, Execution execution) {
        List<Pipeline.Stage> stages = new ArrayList<>();
        List<Groups> tables = new ArrayList<>();
        for (int number = 0; number < sets.size(); number++) {
            GroupingSets.ComputedSet set = sets.get(number);
            stages.add(stage(grouping, set, List.of(set.groups()), number, execution));
            tables.add(set.groups());
        }
        return new Pipeline(stages, () -> tables.forEach(Groups::release));
    }

    /** Returns the rows of a simple grouping from the threads' direct tables, of which {@code first} has the first. */
    static Pipeline merging(
            Grouping grouping, GroupingSets.ComputedSet first, List<Groups> tables, Execution execution) {
        return new Pipeline(
                List.of(stage(grouping, first, tables, 0, execution)), () -> tables.forEach(Groups::release));
    }

    private static Pipeline.Stage stage(
            Grouping grouping, GroupingSets.ComputedSet set, List<Groups> tables, int number, Execution execution) {
        int size = set.groups().table().size();
        return new Pipeline.Stage(
                (size + GROUPS_PER_MORSEL - 1) / GROUPS_PER_MORSEL,
                size,
                () -> new GroupedRows(grouping, set, tables, number, execution));
    }

    @Override
    public Batches open(int morsel) {
        nextGroup = morsel * GROUPS_PER_MORSEL;
        end = Math.min(nextGroup + GROUPS_PER_MORSEL, set.groups().table().size());
        return this;
    }

    @Override
    public @Nullable Batch next() {
        execution.checkpoint();
        // A grand total has its row even when there is nothing to total.
        int count = set.keys().isEmpty()
                ? end - nextGroup
                : tables.size() == 1
                        ? set.groups().occupied(nextGroup, end, groups)
                        : Groups.occupied(tables, nextGroup, end, groups);
        if (count == 0) {
            return null;
        }
        nextGroup = groups[count - 1] + 1;
        int keyCount = grouping.keys().size();
        for (int position = 0; position < keyCount; position++) {
            GroupBy.Key key = set.keys().get(position);
            if (key == null) {
                columns.get(position).fill(null, count);
            } else {
                set.groups().table().codes(key.part(), groups, count, codes);
                columns.get(position).gather(key.values(), codes, count);
            }
        }
        if (tables.size() == 1) {
            finish(set.groups(), groups, count);
        } else {
            Groups merged = Groups.merged(tables, groups, count);
            finish(merged, IndexSort.identity(count), count);
            merged.release();
        }
        columns.get(columns.size() - 1).fill((long) setNumber, count);
        return new Batch(columns, count);
    }

    private void finish(Groups states, int[] numbers, int count) {
        for (int aggregate = 0; aggregate < grouping.aggregates().size(); aggregate++) {
            states.finish(aggregate, numbers, count, columns.get(grouping.keys().size() + aggregate));
        }
    }
}
