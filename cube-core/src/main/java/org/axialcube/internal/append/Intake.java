package org.axialcube.internal.append;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.axialcube.internal.array.Axis;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.encoding.ColumnBlockWriter;
import org.axialcube.internal.encoding.Selection;
import org.axialcube.internal.file.Block;
import org.axialcube.internal.file.ByteWriter;
import org.axialcube.internal.file.Spill;
import org.axialcube.internal.tile.TileReader;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Dictionary;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** The first pass: replaces keys by member numbers, counts each member's facts, and spills runs in arrival order. */
final class Intake {
    private final FactShape shape;
    private final Spill spill;
    private final int rowsPerRun;
    private final List<Dictionary> members;
    private final long[][] factsOfMember;
    private final List<Vector> pending;
    private final List<Block> runs = new ArrayList<>();
    private long facts;

    Intake(FactShape shape, Spill spill) {
        this.shape = shape;
        this.spill = spill;
        this.rowsPerRun = shape.rowsPerRun();
        this.members = shape.cube().array().axes().stream()
                .map(axis -> Dictionary.of(axis.keys()))
                .toList();
        this.factsOfMember = new long[shape.rank()][0];
        this.pending = Batch.vectors(shape.runTypes());
    }

    /** Takes rows that have the cube's columns. */
    void add(Batch batch) {
        for (int axis = 0; axis < shape.rank(); axis++) {
            Vector keys = batch.column(shape.axisColumns().get(axis));
            Vector numbers = pending.get(axis);
            int start = numbers.size();
            numbers.resize(start + batch.size());
            members.get(axis).internAll(keys, numbers.longs(), start);
        }
        for (int value = 0; value < shape.valueColumns().size(); value++) {
            pending.get(shape.rank() + value)
                    .append(batch.column(shape.valueColumns().get(value)), 0, batch.size());
        }
        taken(batch.size());
    }

    /** Takes the facts that the cube already holds, to lay them out afresh. */
    void addStored() {
        Cube cube = shape.cube();
        TileReader reader = new TileReader();
        cube.array()
                .forEachChunk((stripes, tiles) -> tiles.forEach(tile -> {
                    reader.open(tile);
                    long[] ordinals = new long[tile.facts()];
                    for (int axis = 0; axis < shape.rank(); axis++) {
                        Axis stored = cube.array().axes().get(axis);
                        reader.readOrdinals(stored.id(), new Selection().selectRange(0, tile.facts()), ordinals);
                        int[] inStripe = stored.inStripe(stripes[axis]);
                        Arrays.setAll(ordinals, row -> inStripe[(int) ordinals[row]]);
                        pending.get(axis).append(Vector.wrap(Type.INTEGER, ordinals), 0, tile.facts());
                    }
                    for (int value = 0; value < shape.valueColumns().size(); value++) {
                        Vector values = cube.columns()
                                .get(shape.valueColumns().get(value))
                                .read(tile.columns(), tile.facts());
                        pending.get(shape.rank() + value).append(values, 0, tile.facts());
                    }
                    taken(tile.facts());
                }));
    }

    private void taken(int count) {
        facts += count;
        if (pending.get(0).size() >= rowsPerRun) {
            flush();
        }
    }

    void flush() {
        int count = pending.get(0).size();
        if (count == 0) {
            return;
        }
        for (int axis = 0; axis < shape.rank(); axis++) {
            long[] counts = factsOf(axis);
            long[] numbers = pending.get(axis).longs();
            for (int row = 0; row < count; row++) {
                counts[(int) numbers[row]]++;
            }
        }
        ColumnBlockWriter run = new ColumnBlockWriter();
        for (int column = 0; column < pending.size(); column++) {
            run.add(column, pending.get(column));
            pending.get(column).reset(0);
        }
        runs.add(spill.park(run.finish(new ByteWriter())));
    }

    long facts() {
        return facts;
    }

    List<Block> runs() {
        return runs;
    }

    /** The key of each member number: the axis's own members, then the new ones. */
    Vector keys(int axis) {
        return members.get(axis).values();
    }

    /** The spilled facts that name each member number. */
    long[] factsOf(int axis) {
        int size = members.get(axis).size();
        if (factsOfMember[axis].length < size) {
            factsOfMember[axis] = Arrays.copyOf(factsOfMember[axis], size + size / 4);
        }
        return factsOfMember[axis];
    }
}
