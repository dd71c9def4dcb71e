package org.axialcube.internal.rollup;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.encoding.PackedColumn;
import org.axialcube.internal.file.Block;
import org.axialcube.internal.file.BlockRef;
import org.axialcube.internal.file.ByteReader;
import org.axialcube.internal.file.ByteWriter;
import org.axialcube.internal.file.Mover;
import org.axialcube.internal.file.Packs;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Lists;

/**
 * One version of a rollup. Its cells are the rows of a cube, with the columns that its {@link Shape} gives. Like a
 * cube's facts, several rows may share a cell; each then summarizes some of the cell's facts.
 */
public final class Rollup {
    /**
     * What is true of a measure across all the facts.
     *
     * @param magnitude no encoded value of an exact measure is further from zero
     */
    public record Range(double magnitude, boolean hasNulls, boolean hasFaults) {}

    private final Design design;
    private final int timeId;
    private final List<Level> levels;
    private final Cube cells;
    private final List<Lazy<Range>> ranges;

    /** {@code timeId} is as in {@link Shape#spec}. */
    public Rollup(Design design, int timeId, List<Level> levels, Cube cells) {
        this.design = design;
        this.timeId = timeId;
        this.levels = levels;
        this.cells = cells;
        this.ranges = Lists.generate(shape().measures().size(), measure -> new Lazy<>(() -> survey(measure)));
    }

    /** Reads a rollup, which shares what it can with any of the same shape that is {@code known}. */
    static Rollup read(ByteReader in, Packs packs, List<Level> allLevels, List<Rollup> known) {
        Design design = Design.read(in);
        int timeId = in.count();
        List<Level> levels = in.list(() -> allLevels.get(in.count()));
        Block root = packs.read(in);
        Cube earlier = known.stream()
                .filter(other -> other.shape().equals(design.shape()))
                .map(Rollup::cells)
                .findFirst()
                .orElse(null);
        boolean same = earlier != null && earlier.root().equals(root);
        return new Rollup(
                design,
                timeId,
                levels,
                same ? requireNonNull(earlier) : new Cube(design.shape().spec(timeId), root, packs, earlier));
    }

    void write(ByteWriter out, List<Level> allLevels) {
        design.write(out);
        out.varint(timeId).list(levels, level -> out.varint(allLevels.indexOf(level)));
        cells.root().ref().write(out);
    }

    public Design design() {
        return design;
    }

    public Shape shape() {
        return design.shape();
    }

    /** The level of each axis of the cells. */
    public List<Level> levels() {
        return levels;
    }

    public Cube cells() {
        return cells;
    }

    public Rollup with(Design renamed) {
        return new Rollup(renamed, timeId, levels, cells);
    }

    public Rollup with(List<Level> newLevels, Cube newCells) {
        return new Rollup(design, timeId, newLevels, newCells);
    }

    /** The rollup once a mover has had its cells, which is this one if nothing of it moved. */
    Rollup moved(Mover mover, List<Level> movedLevels) {
        BlockRef root = cells.moved(mover);
        Packs packs = mover.out().packs();
        if (root.equals(cells.root().ref())) {
            return movedLevels.equals(levels) ? this : with(movedLevels, cells);
        }
        return with(movedLevels, new Cube(cells.spec(), packs.block(root), packs, cells));
    }

    /** The axis of the cells that stands for the cube's axis with an id, or -1. */
    public int axisFor(int axisId) {
        for (int axis = 0; axis < levels.size(); axis++) {
            if (levels.get(axis).axisId() == axisId) {
                return axis;
            }
        }
        return -1;
    }

    public Range range(int measure) {
        return ranges.get(measure).get();
    }

    private Range survey(int measure) {
        return new Range(
                Math.max(magnitude(measure, Shape.State.LEAST), magnitude(measure, Shape.State.GREATEST)),
                magnitude(measure, Shape.State.NULLS) > 0,
                magnitude(measure, Shape.State.FAULTS) > 0);
    }

    private double magnitude(int measure, Shape.State state) {
        int id = cells.columns().get(shape().state(measure, state).column()).id();
        DoubleAccumulator furthest = new DoubleAccumulator(Math::max, 0);
        cells.array()
                .chunks()
                .forEach((address, tiles) -> tiles.forEach(tile -> {
                    PackedColumn column = tile.columns().get(id);
                    furthest.accumulate(Math.max(-(double) column.least(), (double) column.greatest()));
                }));
        return furthest.get();
    }
}
