package org.axialcube.internal.compute.aggregate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/**
 * {@code GROUP BY}. Its rows have the keys, then the aggregates, then the number of the row's grouping set. A key
 * that is not in that set is NULL.
 *
 * @param sets each grouping set, as ascending positions in {@code keys}
 */
public record Grouping(List<Expr> keys, List<List<Integer>> sets, List<Aggregate> aggregates) {
    /** One set, of all the keys. */
    public static Grouping of(List<Expr> keys, List<Aggregate> aggregates) {
        return new Grouping(
                keys, List.of(IntStream.range(0, keys.size()).boxed().toList()), aggregates);
    }

    /** The columns of its rows. */
    public List<Expr> fields() {
        return ColumnPositions.fields(types(), 0);
    }

    List<Type> types() {
        List<Type> types = new ArrayList<>();
        for (int key = 0; key < keys.size(); key++) {
            types.add(keys.get(key).type());
        }
        for (int aggregate = 0; aggregate < aggregates.size(); aggregate++) {
            types.add(aggregates.get(aggregate).type());
        }
        types.add(Type.INTEGER);
        return types;
    }

    public List<Expr> inputs() {
        return Stream.concat(keys.stream(), aggregates.stream().flatMap(aggregate -> aggregate.arguments().stream()))
                .toList();
    }

    public Grouping map(UnaryOperator<Expr> rewrite) {
        return new Grouping(Lists.map(keys, rewrite), sets, Lists.map(aggregates, aggregate -> aggregate.map(rewrite)));
    }

    /** Whether it has one set, of all the keys. */
    public boolean isSimple() {
        return sets.size() == 1 && sets.get(0).size() == keys.size();
    }

    /** Returns the keys that are in every set, and so are never NULL for a subtotal. */
    public List<Integer> commonKeys() {
        return sets.get(0).stream()
                .filter(key -> sets.stream().allMatch(set -> set.contains(key)))
                .toList();
    }
}
