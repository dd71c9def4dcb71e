package org.axialcube.internal.rollup;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.axialcube.internal.array.Cube;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.file.ByteReader;
import org.axialcube.internal.file.ByteWriter;
import org.axialcube.internal.value.Lists;

/**
 * A kind of query, as far as the choice of rollups cares. It has none of the constants that the query filters by.
 *
 * @param weight how often it is asked
 * @param selectivity the share of the cube's space that its filters keep
 * @param factShare the share of the facts that it reads with no rollup
 * @param edgeShare if it needs days only to select a range of them, how much of that range lies outside whole months;
 *     otherwise 1
 */
public record Demand(Shape shape, double weight, double selectivity, double factShare, double edgeShare) {
    public static Demand read(ByteReader in) {
        return new Demand(Shape.read(in), real(in), real(in), real(in), real(in));
    }

    private static double real(ByteReader in) {
        return Double.longBitsToDouble(in.u64());
    }

    /** The same, of a cube whose measures may have been widened since. */
    public Demand retyped(Cube cube) {
        List<Expr> measures = Lists.map(shape.measures(), measure -> Measures.retyped(measure, cube));
        return new Demand(
                new Shape(shape.attributes(), measures, shape.distinct()), weight, selectivity, factShare, edgeShare);
    }

    public void write(ByteWriter out) {
        shape.write(out);
        DoubleStream.of(weight, selectivity, factShare, edgeShare)
                .forEach(figure -> out.u64(Double.doubleToLongBits(figure)));
    }

    public Demand times(double runs) {
        return new Demand(shape, weight * runs, selectivity, factShare, edgeShare);
    }

    /** Both as one. They have the same shape. */
    public Demand plus(Demand other) {
        double total = weight + other.weight;
        ToDoubleFunction<ToDoubleFunction<Demand>> mean =
                figure -> (weight * figure.applyAsDouble(this) + other.weight * figure.applyAsDouble(other)) / total;
        return new Demand(
                shape,
                total,
                mean.applyAsDouble(Demand::selectivity),
                mean.applyAsDouble(Demand::factShare),
                mean.applyAsDouble(Demand::edgeShare));
    }
}
