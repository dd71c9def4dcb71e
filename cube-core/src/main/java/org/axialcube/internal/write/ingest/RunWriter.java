package org.axialcube.internal.write.ingest;

import java.util.ArrayList;
import java.util.List;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.encoding.ColumnBlockWriter;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** The first pass of an append, which replaces keys by member numbers and spills the rows in runs, in order of arrival. */
public final class RunWriter {
    /** A run this long is sorted within the processor's cache. */
    private static final int DEFAULT_ROWS = 100_000;

    /** Each run is a mapped file, so a huge load makes longer runs to keep to about this many. */
    private static final int DEFAULT_RUNS = 1000;

    private final RunLayout layout;
    private final MemberCounts members;
    private final WriteContext context;
    private final List<Vector> pending;
    private final Vector pendingLoads = new Vector(Type.INTEGER);
    private final Vector sameLoad = new Vector(Type.INTEGER);
    private final ColumnBlockWriter run = ColumnBlockWriter.temporary();
    private final List<Block> runs = new ArrayList<>();
    private long facts;
    private long pendingBytes;

    /** Creates a writer that numbers members as the cube does. */
    RunWriter(RunLayout layout, WriteContext context) {
        this(layout, MemberCounts.of(layout.cube()), context);
    }

    public RunWriter(RunLayout layout, MemberCounts members, WriteContext context) {
        this.layout = layout;
        this.members = members;
        this.context = context;
        this.pending = Batch.vectors(layout.cube().spec().types());
    }

    /** A point between two calls of {@link #addAll}. */
    record Mark(long facts, int runs) {}

    Mark mark() {
        return new Mark(facts, runs.size());
    }

    /** Drops the rows that came after a mark. The members that they named stay, so earlier facts must name those too. */
    void rollBackTo(Mark mark) {
        List<Block> later = runs.subList(mark.runs(), runs.size());
        later.forEach(context.spill()::discard);
        later.clear();
        facts = mark.facts();
    }

    /** Adds rows that have the cube's columns. They belong to {@code load}, unless a further column gives each one's. */
    void addAll(Batches rows, int load) {
        rows.forEach(batch -> add(batch, load));
        flush();
    }

    /** Adds one batch as {@link #addAll} does, except that its rows may be in no run until the next {@link #flush}. */
    public void add(Batch batch, int load) {
        batch.appendTo(pending);
        if (layout.hasLoads()) {
            boolean given = batch.columns().size() > pending.size();
            pendingLoads.append(
                    given ? batch.column(pending.size()) : sameLoad.fill((long) load, batch.size()), 0, batch.size());
        }
        facts += batch.size();
        pendingBytes += batch.bytes();
        if (pendingBytes >= RunLayout.MAX_BYTES
                || pending.get(0).size() >= Math.max(DEFAULT_ROWS, facts / DEFAULT_RUNS)) {
            flush();
        }
    }

    /** Spills the pending rows as a run. */
    public void flush() {
        int count = pending.get(0).size();
        if (count == 0) {
            return;
        }
        Cube cube = layout.cube();
        members.count(Lists.generate(cube.rank(), axis -> pending.get(cube.columnOf(axis))), context);
        run.clear();
        for (int axis = 0; axis < cube.rank(); axis++) {
            run.add(axis, members.numbers(axis), count, 0, members.keys(axis).size() - 1);
        }
        for (int value = 0; value < layout.valueColumns().size(); value++) {
            run.add(cube.rank() + value, pending.get(layout.valueColumns().get(value)));
        }
        if (layout.hasLoads()) {
            run.add(cube.rank() + layout.valueColumns().size(), pendingLoads);
        }
        pending.forEach(column -> column.reset(0));
        pendingLoads.reset(0);
        pendingBytes = 0;
        runs.add(context.spill().spill(run.finish()));
    }

    RunLayout layout() {
        return layout;
    }

    public MemberCounts members() {
        return members;
    }

    public long facts() {
        return facts;
    }

    public List<Block> runs() {
        return runs;
    }
}
