package org.axialcube.internal.rollup.build;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.StateFunction;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.FactReader;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.storage.encoding.Selection;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions over the rows of a cube's tiles, a batch at a time. It belongs to one thread. */
final class TileEvaluator {
    /** Stands for the id of the member that a fact names on an axis, or NULL for the NULL key. */
    private record MemberOf(int axis) implements Operation {
        @Override
        public void apply(Vector[] arguments, Vector out) {
            throw new IllegalStateException("Only a tile has members");
        }

        @Override
        public boolean isFoldable() {
            return false;
        }

        @Override
        public String render(List<String> arguments, Type result) {
            return "member(axis " + axis + ")";
        }
    }

    private final Cube cube;
    private final IntUnaryOperator columnOfField;
    private final FactReader facts;
    private final Selection rows;
    private final Evaluator evaluator = new Evaluator(this::reader);
    private final long[][] ordinals;
    private final BitSet ordinalsRead = new BitSet();

    /** Creates an evaluator, given the position of the column that each field names. */
    TileEvaluator(Cube cube, IntUnaryOperator columnOfField) {
        this.cube = cube;
        this.facts = new FactReader(cube);
        this.rows = facts.rows();
        this.columnOfField = columnOfField;
        this.ordinals = new long[cube.rank()][Batch.ROWS];
    }

    /** Returns the aggregate that lists the members of the axis with an id. */
    Aggregate members(int axisId) {
        int axis = cube.axisWithId(axisId);
        return StateFunction.codes(
                Expr.call(new MemberOf(axis), Type.INTEGER), cube.axis(axis).size());
    }

    Evaluator evaluator() {
        return evaluator;
    }

    void open(PlacedTile tile) {
        facts.open(tile);
    }

    /** Moves to the visible rows of a range. */
    void moveTo(int from, int count) {
        facts.selectRange(from, from + count);
        moved();
    }

    /** Keeps the rows whose ordinal on an axis has a 1 in {@code passes}. */
    void keep(int axis, byte[] passes) {
        rows.keepPassing(ordinals(axis), passes);
        moved();
    }

    private void moved() {
        ordinalsRead.clear();
        evaluator.advance(rows.count());
    }

    long[] ordinals(int axis) {
        if (!ordinalsRead.get(axis)) {
            facts.ordinals(axis, ordinals[axis]);
            ordinalsRead.set(axis);
        }
        return ordinals[axis];
    }

    private @Nullable Supplier<Vector> reader(Expr part) {
        Vector out = new Vector(part.type());
        if (part instanceof Expr.Call call && call.operation() instanceof MemberOf of) {
            return memberReader(of.axis(), out);
        }
        if (!(part instanceof Expr.Field field)) {
            return null;
        }
        int column = columnOfField.applyAsInt(field.column());
        int axis = cube.axisOf(column);
        if (axis < 0) {
            return () -> facts.values(column, out);
        }
        int[] members = new int[Batch.ROWS];
        return () -> out.gather(cube.axis(axis).keys(), facts.members(axis, ordinals(axis), members), rows.count());
    }

    private Supplier<Vector> memberReader(int axis, Vector out) {
        Vector keys = cube.axis(axis).keys();
        int absent =
                IntStream.range(0, keys.size()).filter(keys::isNull).findFirst().orElse(-1);
        int[] members = new int[Batch.ROWS];
        return () -> {
            facts.members(axis, ordinals(axis), members);
            long[] ids = out.reset(rows.count()).longs();
            byte[] marks = out.marks();
            for (int row = 0; row < rows.count(); row++) {
                ids[row] = members[row];
                marks[row] = members[row] == absent ? Vector.NULL : 0;
            }
            return out;
        };
    }
}
