package org.axialcube.internal.rollup.storage;

import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.encoding.PackedColumn;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.storage.file.BlockRef;
import org.axialcube.internal.storage.file.BlockRelocator;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Lists;

/**
 * One version of a rollup. Its cells are the rows of a cube, with the columns that its {@link Grain} gives. Like a
 * cube's facts, several rows may share a cell; each then summarizes some of the cell's facts.
 */
public final class Rollup {
    /**
     * Statistics of a measure over all the facts.
     *
     * @param magnitude a bound on the absolute encoded values, if the measure's type is exact
     */
    public record MeasureStatistics(double magnitude, boolean hasNulls, boolean hasFaults) {}

    private final RollupDefinition definition;
    private final int timeId;
    private final List<RollupAxis> axes;
    private final Cube cells;
    private final List<Lazy<MeasureStatistics>> statistics;

    /** {@code timeId} is as in {@link Grain#spec}. */
    public Rollup(RollupDefinition definition, int timeId, List<RollupAxis> axes, Cube cells) {
        this.definition = definition;
        this.timeId = timeId;
        this.axes = axes;
        this.cells = cells;
        this.statistics =
                Lists.generate(grain().measures().size(), measure -> new Lazy<>(() -> computeStatistics(measure)));
    }

    /** Reads a rollup. It shares unchanged tiles with any {@code known} rollup of the same grain. */
    static Rollup read(ByteReader in, PackResolver packs, List<RollupAxis> allAxes, List<Rollup> known) {
        RollupDefinition definition = RollupDefinition.read(in);
        int timeId = in.count();
        List<RollupAxis> axes = in.list(() -> allAxes.get(in.count()));
        Block root = packs.read(in);
        Cube earlier = known.stream()
                .filter(other -> other.grain().equals(definition.grain()))
                .map(Rollup::cells)
                .findFirst()
                .orElse(null);
        Cube cells = earlier != null && earlier.root().equals(root)
                ? earlier
                : new Cube(definition.grain().spec(timeId), root, packs, earlier);
        return new Rollup(definition, timeId, axes, cells);
    }

    void write(ByteWriter out, List<RollupAxis> allAxes) {
        definition.write(out);
        out.varint(timeId).list(axes, axis -> out.varint(allAxes.indexOf(axis)));
        cells.root().ref().write(out);
    }

    public RollupDefinition definition() {
        return definition;
    }

    public Grain grain() {
        return definition.grain();
    }

    /** Returns how each axis of the cells divides the members of one of the cube's axes. */
    public List<RollupAxis> axes() {
        return axes;
    }

    public Cube cells() {
        return cells;
    }

    public Rollup with(RollupDefinition renamed) {
        return new Rollup(renamed, timeId, axes, cells);
    }

    public Rollup with(List<RollupAxis> newAxes, Cube newCells) {
        return new Rollup(definition, timeId, newAxes, newCells);
    }

    /** Relocates the cells' blocks, and returns the rollup that refers to them. It is this one if nothing moved. */
    Rollup relocated(BlockRelocator relocator, List<RollupAxis> relocatedAxes) {
        BlockRef root = cells.moved(relocator);
        PackResolver packs = relocator.out().packs();
        if (root.equals(cells.root().ref())) {
            return relocatedAxes.equals(axes) ? this : with(relocatedAxes, cells);
        }
        return with(relocatedAxes, new Cube(cells.spec(), packs.block(root), packs, cells));
    }

    /** The axis of the cells that stands for the cube's axis with an id, or -1. */
    public int axisFor(int axisId) {
        for (int axis = 0; axis < axes.size(); axis++) {
            if (axes.get(axis).axisId() == axisId) {
                return axis;
            }
        }
        return -1;
    }

    public MeasureStatistics statistics(int measure) {
        return statistics.get(measure).get();
    }

    private MeasureStatistics computeStatistics(int measure) {
        return new MeasureStatistics(
                Math.max(magnitude(measure, Grain.State.LEAST), magnitude(measure, Grain.State.GREATEST)),
                magnitude(measure, Grain.State.NULLS) > 0,
                magnitude(measure, Grain.State.FAULTS) > 0);
    }

    private double magnitude(int measure, Grain.State state) {
        int id = cells.columns().get(grain().state(measure, state).column()).id();
        DoubleAccumulator furthest = new DoubleAccumulator(Math::max, 0);
        cells.array()
                .chunks()
                .forEach((address, tiles) -> tiles.forEach(tile -> {
                    PackedColumn column = tile.columns().get(id);
                    furthest.accumulate(Math.max(-(double) column.min(), (double) column.max()));
                }));
        return furthest.get();
    }
}
