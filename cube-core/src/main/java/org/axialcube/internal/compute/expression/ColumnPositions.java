package org.axialcube.internal.compute.expression;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** Makes and renumbers the fields by which expressions refer to the columns of a row. */
public final class ColumnPositions {
    private ColumnPositions() {}

    /** Fields of these types, numbered from {@code first}. */
    public static List<Expr> fields(List<Type> types, int first) {
        return Lists.generate(types.size(), i -> new Expr.Field(first + i, types.get(i)));
    }

    public static List<Type> types(List<Expr> expressions) {
        return Lists.map(expressions, Expr::type);
    }

    /** The columns that some expressions read, in ascending order. */
    public static List<Integer> usedBy(Stream<Expr> expressions) {
        SortedSet<Integer> used = new TreeSet<>();
        expressions.forEach(expression -> expression.forEachField(field -> used.add(field.column())));
        return List.copyOf(used);
    }

    public static List<Integer> usedBy(Expr expression) {
        return usedBy(Stream.of(expression));
    }

    /** Rewrites expressions for a row that has only the columns {@code kept}, in that order. */
    public static UnaryOperator<Expr> renumbering(List<Integer> kept) {
        return expression -> expression.replace(part ->
                part instanceof Expr.Field field ? new Expr.Field(kept.indexOf(field.column()), field.type()) : null);
    }

    /** Rewrites an expression for a row in which each of its columns is so many places further on. */
    public static Expr shift(Expr expression, int places) {
        return expression.replace(part ->
                part instanceof Expr.Field field ? new Expr.Field(field.column() + places, field.type()) : null);
    }
}
