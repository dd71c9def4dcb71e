package org.axialcube.internal.append;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.axialcube.internal.array.Axis;
import org.axialcube.internal.encoding.ColumnBlockWriter;
import org.axialcube.internal.file.Block;
import org.axialcube.internal.file.ByteWriter;
import org.axialcube.internal.file.Spill;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Coding;
import org.axialcube.internal.value.Dictionary;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Ordering;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.axialcube.internal.work.Workers;

/** The first pass: replaces keys by member numbers, counts each member's facts, and spills runs in arrival order. */
final class Intake {
    /** A run this long is sorted within the processor's cache. */
    private static final int USUAL_ROWS = 100_000;

    /** Each run is a mapped file, so a huge load makes longer ones to keep to about this many. */
    private static final int USUAL_RUNS = 1000;

    /** Layout needs only rough counts, so in a long run it takes every so many facts. */
    private static final int SAMPLE_STEP = 13;

    private final FactShape shape;
    private final Spill spill;
    private final Workers workers;
    private final int threads;

    private final List<Tally> tallies;
    private final List<Vector> pending;
    private final Vector pendingLoads = new Vector(Type.INTEGER);
    private final ColumnBlockWriter run = ColumnBlockWriter.hasty();
    private final List<Block> runs = new ArrayList<>();
    private long facts;
    private long pendingBytes;

    /** One axis's members: its own, then the new ones. */
    private static final class Tally {
        final Dictionary members;
        long[] facts = new long[0];
        long[] numbers = new long[0];

        /** For each member, 1 + the member of the next coarser axis that a fact gave it, or 0. */
        int[] parents = new int[0];

        Tally(Axis axis) {
            this.members = Dictionary.of(axis.keys());
        }

        void take(Vector keys) {
            int count = keys.size();
            numbers = numbers.length < count ? new long[count] : numbers;
            members.internAll(keys, numbers, 0);
            facts = facts.length < members.size() ? Arrays.copyOf(facts, members.size() + members.size() / 4) : facts;
            int step = count < USUAL_ROWS / 2 ? 1 : SAMPLE_STEP;
            for (int row = 0; row < count; row += step) {
                facts[(int) numbers[row]] += step;
            }
        }

        void adopt(Tally coarser, int count) {
            parents = parents.length < facts.length ? Arrays.copyOf(parents, facts.length) : parents;
            for (int row = 0; row < count; row++) {
                parents[(int) numbers[row]] = 1 + (int) coarser.numbers[row];
            }
        }
    }

    Intake(FactShape shape, Spill spill, Workers workers, int threads) {
        this.shape = shape;
        this.spill = spill;
        this.workers = workers;
        this.threads = threads;

        this.tallies = Lists.map(shape.cube().array().axes(), Tally::new);
        this.pending = Batch.vectors(shape.cube().spec().types());
    }

    /** A point between two calls of {@link #addAll}. */
    record Mark(long facts, int runs) {}

    Mark mark() {
        return new Mark(facts, runs.size());
    }

    /** Drops the rows that came after a mark. They must name only members that earlier rows do. */
    void forgetSince(Mark mark) {
        List<Block> later = runs.subList(mark.runs(), runs.size());
        later.forEach(spill::discard);
        later.clear();
        facts = mark.facts();
    }

    /** Takes rows that have the cube's columns. They are of one load, unless a further column has each one's. */
    void addAll(Batches rows, int load) {
        Vector same = new Vector(Type.INTEGER);
        for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
            batch.appendTo(pending);
            if (shape.numbered()) {
                boolean own = batch.columns().size() > pending.size();
                pendingLoads.append(
                        own ? batch.column(pending.size()) : same.fill((long) load, batch.size()), 0, batch.size());
            }
            facts += batch.size();
            pendingBytes += batch.bytes();
            if (pendingBytes >= FactShape.MOST_BYTES
                    || pending.get(0).size() >= Math.max(USUAL_ROWS, facts / USUAL_RUNS)) {
                flush();
            }
        }
        flush();
    }

    private void flush() {
        int count = pending.get(0).size();
        if (count == 0) {
            return;
        }
        workers.run(
                threads,
                shape.rank(),
                () -> tallies,
                (all, axis) ->
                        all.get(axis).take(pending.get(shape.axisColumns().get(axis))));
        run.clear();
        for (int axis = 0; axis < shape.rank(); axis++) {
            run.add(axis, tallies.get(axis).numbers, count, 0, keys(axis).size() - 1);
            int parent = shape.cube().parentAxis(axis);
            if (parent >= 0) {
                tallies.get(axis).adopt(tallies.get(parent), count);
            }
        }
        for (int value = 0; value < shape.valueColumns().size(); value++) {
            run.add(shape.rank() + value, pending.get(shape.valueColumns().get(value)));
        }
        if (shape.numbered()) {
            run.add(shape.rank() + shape.valueColumns().size(), pendingLoads);
        }
        pending.forEach(column -> column.reset(0));
        pendingLoads.reset(0);
        pendingBytes = 0;
        runs.add(spill.park(run.finish(new ByteWriter())));
    }

    long facts() {
        return facts;
    }

    List<Block> runs() {
        return runs;
    }

    /** The key of each member number. */
    Vector keys(int axis) {
        return tallies.get(axis).members.values();
    }

    /** Each member's ancestors on the coarser axes of its hierarchy, from the top. NULL where these facts show none. */
    List<Coding> ancestors(int axis) {
        List<Coding> levels = new ArrayList<>();
        int[] members = Ordering.identity(keys(axis).size());
        for (int child = axis;
                shape.cube().parentAxis(child) >= 0;
                child = shape.cube().parentAxis(child)) {
            int[] parents = tallies.get(child).parents;
            members = Arrays.stream(members)
                    .map(member -> member < 0 ? -1 : parents[member] - 1)
                    .toArray();
            levels.add(
                    0, Coding.ofDistinct(keys(shape.cube().parentAxis(child))).through(members));
        }
        return levels;
    }

    /** About how many of the facts name each member number. */
    long[] factsOf(int axis) {
        return tallies.get(axis).facts;
    }
}
