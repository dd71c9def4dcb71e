package org.axialcube.internal.rollup.advisor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAccumulator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.rollup.storage.Attribute;
import org.axialcube.internal.rollup.storage.Attributes;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.FactReader;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.storage.encoding.BitPacking;
import org.axialcube.internal.storage.encoding.PackedColumn;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.LongIndex;

/** Estimates how many cells a cube's facts fall into, from its members and a sample of its facts. */
final class CardinalityEstimator {
    private static final int SAMPLE_FACTS = 8192;

    /** The bits assumed for a value of a computed measure, and for a value of text. */
    private static final int DEFAULT_BITS = 32;

    private static final int TEXT_BITS = 200;

    private final Attributes attributes;
    private final Cube cube;
    private final Map<Attribute, int[]> classes = new HashMap<>();
    private final Map<Attribute, Integer> counts = new HashMap<>();
    private final Map<List<Attribute>, Double> fanOuts = new HashMap<>();

    /** For each axis, the member that each sampled fact names. */
    private final Lazy<int[][]> sample = new Lazy<>(this::drawSample);

    CardinalityEstimator(Attributes attributes) {
        this.attributes = attributes;
        this.cube = attributes.cube();
    }

    long facts() {
        return cube.rowCount();
    }

    int members(int axisId) {
        return attributes.axis(axisId).size();
    }

    /** How many values an attribute has. */
    int count(Attribute attribute) {
        return counts.computeIfAbsent(
                attribute, each -> each.isKey() ? members(each.axisId()) : countOf(classes(each)));
    }

    Comparator<Attribute> finestFirst() {
        return Comparator.<Attribute>comparingInt(attribute -> -count(attribute))
                .thenComparing(attribute -> !attribute.isKey());
    }

    /** Whether a rollup by one attribute can also answer by another. */
    boolean determines(Attribute finer, Attribute coarser) {
        return finer.axisId() == coarser.axisId() && count(finer) >= count(coarser) && fanOut(finer, coarser) == 1;
    }

    /**
     * Estimates the cells of a rollup. Each attribute multiplies the space by its smallest fan-out from an earlier one,
     * and the facts are taken to fall evenly in that space. Skew only makes the cells fewer.
     *
     * @param finestFirst the rollup's attributes, by falling {@link #count}
     */
    double cells(List<Attribute> finestFirst) {
        double space = 1;
        for (int i = 0; i < finestFirst.size(); i++) {
            double factor = count(finestFirst.get(i));
            for (Attribute earlier : finestFirst.subList(0, i)) {
                factor = Math.min(factor, fanOut(earlier, finestFirst.get(i)));
            }
            space = Math.min(space * factor, Long.MAX_VALUE);
        }
        return -space * Math.expm1(-facts() / space);
    }

    /** The bits that one value of a measure takes. */
    int bits(Expr measure) {
        if (!(measure instanceof Expr.Field field) || measure.type().isText()) {
            return measure.type().isText() ? TEXT_BITS : measure.type().isDouble() ? Long.SIZE : DEFAULT_BITS;
        }
        LongAccumulator widest = new LongAccumulator(Math::max, 0);
        cube.array().chunks().forEach((address, tiles) -> {
            PackedColumn column = tiles.get(0).columns().find(field.column());
            widest.accumulate(column == null ? 0 : BitPacking.width(column.max() - column.min()));
        });
        return widest.intValue();
    }

    /** How many values of one attribute go with a value of another, on average. */
    private double fanOut(Attribute from, Attribute to) {
        return fanOuts.computeIfAbsent(List.of(from, to), pair -> {
            if (from.axisId() != to.axisId()) {
                return sampledFanOut(sampled(from), sampled(to), count(to));
            }
            return from.isKey() ? 1 : (double) countOf(pairs(classes(from), classes(to))) / count(from);
        });
    }

    /** Estimates a fan-out by Chao's method. If many pairs were seen only once, the attributes count as independent. */
    private static double sampledFanOut(int[] from, int[] to, int independent) {
        int[] pairs = pairs(from, to);
        int[] times = new int[countOf(pairs)];
        Arrays.stream(pairs).forEach(pair -> times[pair]++);
        double once = (double) Arrays.stream(times).filter(seen -> seen == 1).count();
        double twice = (double) Arrays.stream(times).filter(seen -> seen == 2).count();
        double all = times.length + once * once / (2 * twice + 2);
        return once > pairs.length / 8.0 ? independent : all / countOf(pairs(from, from));
    }

    /** Returns one more than the greatest of some class numbers, which is their count if they have no gaps. */
    private static int countOf(int[] classOf) {
        return Arrays.stream(classOf).max().orElse(-1) + 1;
    }

    private static int[] pairs(int[] left, int[] right) {
        long radix = countOf(right);
        LongIndex index = new LongIndex();
        int[] pairs = new int[left.length];
        Arrays.setAll(pairs, row -> index.number(left[row] * radix + right[row]));
        return pairs;
    }

    private int[] classes(Attribute attribute) {
        return classes.computeIfAbsent(attribute, each -> attributes.classify(List.of(each)));
    }

    private int[] sampled(Attribute attribute) {
        int[] members = sample.get()[cube.axisWithId(attribute.axisId())];
        if (attribute.isKey()) {
            return members;
        }
        int[] classOf = classes(attribute);
        return Arrays.stream(members).map(member -> classOf[member]).toArray();
    }

    /** Samples one fact from each of many equal ranges, at a position that is random but the same every time. */
    private int[][] drawSample() {
        int size = (int) Math.min(SAMPLE_FACTS, facts());
        long stretch = facts() / size;
        SplittableRandom random = new SplittableRandom(0);
        long[] chosen = new long[size];
        Arrays.setAll(chosen, i -> i * stretch + random.nextLong(stretch));
        int[][] members = new int[cube.array().axes().size()][size];
        FactReader reader = new FactReader(cube);
        int[] positions = new int[size];
        int taken = 0;
        long passed = 0;
        for (PlacedTile placed : cube.array().tiles()) {
            int first = taken;
            for (; taken < size && chosen[taken] < passed + placed.tile().facts(); taken++) {
                positions[taken - first] = (int) (chosen[taken] - passed);
            }
            if (taken > first) {
                reader.open(placed).selectAll().rows().keepPositions(positions, taken - first);
                for (int axis = 0; axis < members.length; axis++) {
                    System.arraycopy(reader.members(axis), 0, members[axis], first, taken - first);
                }
            }
            passed += placed.tile().facts();
        }
        return members;
    }
}
