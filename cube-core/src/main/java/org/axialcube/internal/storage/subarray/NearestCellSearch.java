package org.axialcube.internal.storage.subarray;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.storage.tile.Extent;
import org.axialcube.internal.storage.tile.TileReader;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;

/**
 * Finds the cells of a sub-array that are nearest to a point. It opens tiles by the distance of their boxes, and stops
 * at the first that is too far.
 */
public final class NearestCellSearch {
    /** A point's position along an axis, and the weight by which distances along that axis are multiplied. */
    public record Coordinate(int axis, double position, double weight) {}

    /** A cell that was found, with its distance and its rank on each axis. */
    public record Found(double distance, List<Integer> ranks) {}

    /** Of cells that are equally near, the first in the order of their keys wins. */
    private final Comparator<Found> order;

    private final SubArray subArray;
    private final List<PlacedTile> tiles;
    private final List<Lazy<Scale>> scales;

    /** Each rank's position on an axis, and each tile's least and greatest. NULL and NaN have none, and so are never near. */
    private final class Scale {
        final double[] positions;
        final double[] least = new double[tiles.size()];
        final double[] greatest = new double[tiles.size()];

        Scale(int axis) {
            AxisRanks ranks = subArray.ranks(axis);
            Vector keys = ranks.keys();
            positions = new double[keys.size()];
            Arrays.setAll(positions, rank -> keys.isNull(rank) ? Double.NaN : position(keys.value(rank)));
            TileReader reader = new TileReader();
            for (int tile = 0; tile < least.length; tile++) {
                PlacedTile placed = tiles.get(tile);
                Extent extent = reader.open(placed.tile()).extent(ranks.id());
                int[] inStripe = ranks.inStripe(placed.stripe(axis));
                DoubleSummaryStatistics range = Arrays.stream(inStripe, extent.least(), extent.greatest() + 1)
                        .mapToDouble(rank -> positions[rank])
                        .filter(Double::isFinite)
                        .summaryStatistics();
                least[tile] = range.getMin();
                greatest[tile] = range.getMax();
            }
        }
    }

    /** Prepares to search a sub-array. {@code axes} lists all its axes, in the order that breaks ties. */
    public NearestCellSearch(SubArray subArray, List<Integer> axes) {
        this.subArray = subArray;
        this.tiles = subArray.tiles();
        this.scales = Lists.generate(subArray.rank(), axis -> new Lazy<>(() -> new Scale(axis)));
        Comparator<Found> nearestFirst = Comparator.comparingDouble(Found::distance);
        for (int axis : axes) {
            nearestFirst = nearestFirst.thenComparingInt(found -> found.ranks().get(axis));
        }
        this.order = nearestFirst;
    }

    /** Returns a value's position on an axis. A number is its own, and a date or a timestamp counts in days. */
    public static double position(Object value) {
        return value instanceof LocalDate day
                ? (double) day.toEpochDay()
                : value instanceof LocalDateTime moment
                        ? (double) Values.encodeTimestamp(moment) / Values.MICROS_PER_DAY
                        : ((Number) value).doubleValue();
    }

    /** Returns up to {@code count} cells that have facts, nearest first. */
    public List<Found> find(List<Coordinate> point, int count) {
        double[] gaps = new double[tiles.size()];
        for (Coordinate coordinate : point) {
            Scale scale = scales.get(coordinate.axis()).get();
            for (int tile = 0; tile < gaps.length; tile++) {
                double before = scale.least[tile] - coordinate.position();
                double after = coordinate.position() - scale.greatest[tile];
                double gap = coordinate.weight() * Math.max(0, Math.max(before, after));
                gaps[tile] += gap * gap;
            }
        }
        TreeSet<Found> best = new TreeSet<>(order);
        // Few tiles are ever opened, so picking each from the rest costs less than sorting them all.
        for (int tile = least(gaps);
                tile >= 0
                        && (best.size() < count
                                || Math.sqrt(gaps[tile]) <= best.last().distance());
                tile = least(gaps)) {
            search(subArray.read(tiles.get(tile)), point, count, best);
            gaps[tile] = Double.POSITIVE_INFINITY;
        }
        return List.copyOf(best);
    }

    private static int least(double[] gaps) {
        int found = -1;
        for (int tile = 0; tile < gaps.length; tile++) {
            found = gaps[tile] < (found < 0 ? Double.POSITIVE_INFINITY : gaps[found]) ? tile : found;
        }
        return found;
    }

    private void search(TileSelection selection, List<Coordinate> point, int count, NavigableSet<Found> best) {
        List<int[]> ranks = Lists.generate(subArray.rank(), selection::ranks);
        double[] squares = new double[selection.size()];
        for (Coordinate coordinate : point) {
            double[] positions = scales.get(coordinate.axis()).get().positions;
            int[] along = ranks.get(coordinate.axis());
            for (int row = 0; row < squares.length; row++) {
                double gap = coordinate.weight() * Math.abs(positions[along[row]] - coordinate.position());
                squares[row] += gap * gap;
            }
        }
        double furthest = best.size() < count ? Double.MAX_VALUE : best.last().distance();
        for (int row = 0; row < squares.length; row++) {
            int fact = row;
            if (Math.sqrt(squares[row]) <= furthest
                    && best.add(new Found(Math.sqrt(squares[row]), Lists.map(ranks, along -> along[fact])))
                    && best.size() >= count) {
                if (best.size() > count) {
                    best.pollLast();
                }
                furthest = best.last().distance();
            }
        }
    }
}
