package org.axialcube.internal.query.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.aggregate.Grouping;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.ColumnPositions;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.Quotient;
import org.axialcube.internal.query.plan.Plan;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/**
 * Splits a grouping in two: a partial one over some of the input's columns, and the rest, which takes each partial group
 * in place of its rows. The columns are those of one side of a join, or all of them.
 *
 * <p>Whatever the rest still reads of those columns becomes a key of the partial grouping. So the split is always right,
 * and is worth making only if those keys leave far fewer groups than rows.
 */
final class SplitGrouping {
    // Until the partial grouping is complete, fields of these two sources stand for its keys and its aggregates.
    private static final int KEYS = 1;
    private static final int AGGREGATES = 2;

    private final int from;
    private final int to;
    private final boolean nullExtended;
    private final List<Expr> keys = new ArrayList<>();
    private final List<Aggregate> partials = new ArrayList<>();
    private final List<Aggregate> finals = new ArrayList<>();
    private final List<Expr> results = new ArrayList<>();
    private final Grouping whole;
    private final List<Expr> finalKeys;
    private final List<Expr> conditions;

    /**
     * Splits a grouping that {@link #canSplit}.
     *
     * @param conditions what else is evaluated between the two halves
     * @param from the first of the columns that the partial grouping replaces
     * @param to the column after their last
     * @param nullExtended whether an outer join between the halves fills those columns with NULLs
     */
    SplitGrouping(Grouping whole, List<Expr> conditions, int from, int to, boolean nullExtended) {
        this.whole = whole;
        this.from = from;
        this.to = to;
        this.nullExtended = nullExtended;
        this.conditions = Lists.map(conditions, this::byKeys);
        this.finalKeys = Lists.map(whole.keys(), this::byKeys);
        results.addAll(whole.fields().subList(0, finalKeys.size()));
        whole.aggregates().forEach(aggregate -> results.add(Cast.to(aggregate.type(), split(aggregate))));
        results.add(new Expr.Field(finalKeys.size() + finals.size(), Type.INTEGER));
        if (keys.isEmpty()) {
            // A grand total has a row even for no input, and this count tells that row apart.
            indexIn(partials, Aggregate.COUNT_ROWS);
        }
    }

    static boolean canSplit(Grouping grouping) {
        return grouping.aggregates().stream().allMatch(aggregate -> aggregate.function() instanceof BasicAggregate);
    }

    /** Returns the partial grouping, over a row that has only the replaced columns. */
    Grouping partial() {
        return Grouping.of(List.copyOf(keys), List.copyOf(partials)).map(input -> ColumnPositions.shift(input, -from));
    }

    /** Returns the rest of the grouping, over a row that has the partial grouping's fields in place of those columns. */
    Grouping rest() {
        return new Grouping(finalKeys, whole.sets(), List.copyOf(finals)).map(this::resolve);
    }

    /** Returns one of the conditions, over the same row. */
    Expr condition(int index) {
        return resolve(conditions.get(index));
    }

    /** Returns the whole grouping's rows, given those of the {@link #rest}. */
    Plan results(Plan rest) {
        return PlanFolder.project(rest, List.copyOf(results));
    }

    private Expr resolve(Expr expression) {
        int growth = keys.size() + partials.size() + 1 - (to - from);
        return expression.replace(part -> part instanceof Expr.Field field
                ? new Expr.Field(
                        switch (field.source()) {
                            case KEYS -> from + field.column();
                            case AGGREGATES -> from + keys.size() + field.column();
                            default -> field.column() < from ? field.column() : field.column() + growth;
                        },
                        field.type())
                : null);
    }

    private boolean isReplaced(int column) {
        return column >= from && column < to;
    }

    /** Whether an expression can be computed before the partial grouping. */
    private boolean isEarly(Expr expression) {
        List<Integer> used = ColumnPositions.usedBy(expression);
        return !used.isEmpty()
                && used.stream().allMatch(this::isReplaced)
                && (!nullExtended || Conditions.isNull(expression, this::isReplaced));
    }

    /** Makes a key of each largest part of an expression that can be computed early. */
    private Expr byKeys(Expr expression) {
        return expression.replace(
                part -> isEarly(part) ? new Expr.Field(KEYS, indexIn(keys, part), part.type()) : null);
    }

    private static <T> int indexIn(List<T> list, T item) {
        if (!list.contains(item)) {
            list.add(item);
        }
        return list.indexOf(item);
    }

    private Expr partial(Aggregate aggregate) {
        return new Expr.Field(AGGREGATES, indexIn(partials, aggregate), aggregate.type());
    }

    private Expr combined(Aggregate aggregate) {
        return new Expr.Field(finalKeys.size() + indexIn(finals, aggregate), aggregate.type());
    }

    /** Returns how many rows a row between the halves stands for. */
    private Expr weight() {
        Expr count = partial(Aggregate.COUNT_ROWS);
        return nullExtended ? Case.coalesce(List.of(count, Expr.of(1))) : count;
    }

    /** Returns an aggregate's result, as an expression of the rest's fields. */
    private Expr split(Aggregate aggregate) {
        if (aggregate.distinct()) {
            return combined(aggregate.map(this::byKeys));
        }
        if (aggregate.arguments().isEmpty()) {
            return count(weight());
        }
        Expr argument = aggregate.arguments().get(0);
        BasicAggregate function = (BasicAggregate) aggregate.function();
        return switch (function) {
            case MIN, MAX -> combined(function.of(isEarly(argument) ? partial(aggregate) : byKeys(argument)));
            case COUNT ->
                count(
                        isEarly(argument)
                                ? partial(aggregate)
                                : Case.when(Logic.not(Logic.isNull(byKeys(argument))), weight()));
            case SUM -> combined(function.of(subtotal(argument)));
            case AVG -> {
                Expr sum = split(BasicAggregate.SUM.of(argument));
                Expr count = split(BasicAggregate.COUNT.of(argument));
                yield sum.type().isDouble()
                        ? Expr.call(Arithmetic.DIVIDE, aggregate.type(), sum, Cast.to(Type.DOUBLE, count))
                        : Expr.call(Quotient.INSTANCE, aggregate.type(), sum, count);
            }
        };
    }

    private Expr count(Expr counts) {
        return Case.coalesce(List.of(combined(BasicAggregate.SUM.of(counts)), Expr.of(0)));
    }

    /** Returns the sum of a value over the rows that a row between the halves stands for, or NULL if all are NULL. */
    private Expr subtotal(Expr value) {
        if (isEarly(value)) {
            return partial(BasicAggregate.SUM.of(value));
        }
        if (value instanceof Expr.Call call && call.operation() == Case.INSTANCE && !nullExtended) {
            int last = call.arguments().size() - 1;
            return Case.of(Lists.generate(
                    last + 1,
                    index -> index % 2 == 1 || index == last
                            ? subtotal(call.argument(index))
                            : byKeys(call.argument(index))));
        }
        // A factor that the other columns give, such as an exchange rate, is the same for all of those rows.
        Map<Boolean, List<Expr>> factors = Conditions.operands(value, Arithmetic.MULTIPLY).stream()
                .collect(Collectors.partitioningBy(this::isEarly));
        List<Expr> early = requireNonNull(factors.get(true));
        if (early.isEmpty() || !value.type().isExact()) {
            return value.isNullLiteral() ? value : Arithmetic.MULTIPLY.of(wide(byKeys(value)), weight());
        }
        Expr product =
                wide(subtotal(early.stream().reduce(Arithmetic.MULTIPLY::of).orElseThrow()));
        for (Expr factor : requireNonNull(factors.get(false))) {
            product = Arithmetic.MULTIPLY.of(product, byKeys(factor));
        }
        return product;
    }

    /** A product of subtotals can outgrow an integer type that every row's product fits. */
    private static Expr wide(Expr value) {
        return value.type().isInteger() ? Cast.to(Type.decimal(Type.MAX_PRECISION, 0), value) : value;
    }
}
