package org.axialcube.internal.compute.function;

import java.util.Arrays;
import java.util.List;
import org.axialcube.internal.compute.aggregate.Accumulator;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.AggregateFunction;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/**
 * The aggregates that give a value from the row with the least or the greatest key. They ignore a row in which either is
 * NULL. Of rows that tie they take the least value, so that the answer does not depend on the order of the scan.
 */
enum ArgMinMax implements AggregateFunction {
    ARG_MIN,
    ARG_MAX;

    /** Roughly what a boxed value takes on the heap, apart from a text's characters. */
    private static final int BOXED_BYTES = 64;

    Aggregate call(Arguments call) {
        return new Aggregate(this, call.all(), false);
    }

    @Override
    public Type resultType(List<Type> arguments) {
        return arguments.get(0);
    }

    @Override
    public Accumulator newAccumulator(List<Type> arguments) {
        return new BestRows(new Vector(arguments.get(0)), new Vector(arguments.get(1)), this == ARG_MAX ? -1 : 1);
    }

    /** Holds each group's best row so far. */
    private static final class BestRows implements Accumulator {
        private final Vector values;
        private final Vector keys;

        /** Is 1 if the least key wins, and -1 if the greatest does. */
        private final int direction;

        private long characters;

        BestRows(Vector values, Vector keys, int direction) {
            this.values = values;
            this.keys = keys;
            this.direction = direction;
        }

        @Override
        public void grow(int groups) {
            int known = values.size();
            values.resize(groups);
            keys.resize(groups);
            Arrays.fill(values.marks(), known, groups, Vector.NULL);
        }

        @Override
        public void add(Vector[] arguments, int[] groups, int count) {
            for (int i = 0; i < count; i++) {
                offer(groups[i], arguments[0], arguments[1], i);
            }
        }

        @Override
        public void merge(Accumulator other, int[] from, int[] to, int count) {
            BestRows source = (BestRows) other;
            for (int i = 0; i < count; i++) {
                offer(to[i], source.values, source.keys, from[i]);
            }
        }

        private void offer(int group, Vector newValues, Vector newKeys, int row) {
            if (newValues.isNull(row) || newKeys.isNull(row)) {
                return;
            }
            int order = values.isNull(group) ? -1 : direction * newKeys.compare(row, keys, group);
            if (order < 0 || (order == 0 && newValues.compare(row, values, group) < 0)) {
                characters -= length(values, group) + length(keys, group);
                values.copy(group, newValues, row);
                keys.copy(group, newKeys, row);
                characters += length(values, group) + length(keys, group);
            }
        }

        private static long length(Vector vector, int position) {
            return vector.isBoxed() && vector.get(position) instanceof String text ? text.length() : 0;
        }

        @Override
        public void finish(int group, long rows, Vector out, int position) {
            out.copy(position, values, group);
        }

        @Override
        public long bytes() {
            int each = 1 + (values.isBoxed() ? BOXED_BYTES : Long.BYTES) + (keys.isBoxed() ? BOXED_BYTES : Long.BYTES);
            return (long) each * values.size() + Character.BYTES * characters;
        }
    }
}
