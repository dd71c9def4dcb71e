package org.axialcube.internal.compute.join;

import java.util.Collection;
import java.util.List;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/**
 * Says that a join further up will discard every row whose {@code key} the {@code test} rejects. An operator may apply
 * it, pass it to its input, or ignore it.
 */
public record RuntimeFilter(Expr key, KeyFilter test) {
    /** Returns the filters for the input of some expressions, whose values are the columns that these filters read. */
    public static List<RuntimeFilter> over(List<RuntimeFilter> filters, List<Expr> inputs) {
        return Lists.map(filters, filter -> new RuntimeFilter(filter.key.over(inputs), filter.test));
    }

    /** Returns the filters that read none but some columns. */
    public static List<RuntimeFilter> within(List<RuntimeFilter> filters, Collection<Integer> columns) {
        return filters.stream()
                .filter(filter -> columns.containsAll(ColumnPositions.usedBy(filter.key)))
                .toList();
    }

    public Expr condition() {
        return Expr.call(test, Type.BOOLEAN, key);
    }
}
