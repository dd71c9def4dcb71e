package org.axialcube.internal.compute.function;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.axialcube.internal.compute.aggregate.Aggregate;
import org.axialcube.internal.compute.aggregate.AggregateFunction;
import org.axialcube.internal.compute.aggregate.BasicAggregate;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.operator.SortKey;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;

/** The aggregate functions, by name. */
public final class Aggregates extends FunctionTable<Aggregate> {
    private static final Set<AggregateFunction> IGNORE_REPEATS =
            Set.of(BasicAggregate.MIN, BasicAggregate.MAX, ArgMinMax.ARG_MIN, ArgMinMax.ARG_MAX);

    private static final Aggregates ALL = new Aggregates();

    public static Set<String> names() {
        return ALL.definedNames();
    }

    /** Checks a call and builds it. */
    public static Aggregate call(String name, List<Expr> arguments, boolean distinct) {
        Aggregate aggregate = ALL.build(name, arguments);
        if (!distinct || IGNORE_REPEATS.contains(aggregate.function())) {
            return aggregate;
        }
        AggregateFunction function = aggregate.function() instanceof Percentile percentile
                ? percentile.overRows(aggregate.arguments().get(0).type())
                : aggregate.function();
        return function instanceof HolisticAggregate holistic
                ? new Aggregate(holistic.ofDistinctRows(), aggregate.arguments(), false)
                : new Aggregate(function, aggregate.arguments(), true);
    }

    private Aggregates() {
        super("aggregate function");
        define("count", 0, 1, call -> call.count() == 0 ? Aggregate.COUNT_ROWS : BasicAggregate.COUNT.of(call.get(0)));
        define("sum", 1, call -> BasicAggregate.SUM.of(call.number(0)));
        define("avg", 1, call -> BasicAggregate.AVG.of(call.number(0)));
        define("min any_value", 1, call -> BasicAggregate.MIN.of(call.get(0)));
        define("max", 1, call -> BasicAggregate.MAX.of(call.get(0)));
        define("arg_min min_by", 2, ArgMinMax.ARG_MIN::call);
        define("arg_max max_by", 2, ArgMinMax.ARG_MAX::call);
        define("bool_and every", 1, call -> BasicAggregate.MIN.of(call.condition(0)));
        define("bool_or", 1, call -> BasicAggregate.MAX.of(call.condition(0)));
        for (StatisticalAggregate statistic : StatisticalAggregate.values()) {
            define(statistic.name().toLowerCase(Locale.ROOT), statistic.isPaired() ? 2 : 1, statistic::call);
        }
        Expr half = new Expr.Literal(Type.DOUBLE, 0.5);
        define("median", 1, call -> quantile(call, half));
        define(
                "percentile_cont",
                3,
                call -> Percentile.continuous(Type.DOUBLE, call.number(0), call.asDouble(1), isDescending(call, 2)));
        define("percentile_disc", 3, call -> Percentile.discrete(call.get(0), call.asDouble(1), isDescending(call, 2)));
        define("quantile_cont", 2, call -> quantile(call, call.asDouble(1)));
        define("quantile_disc", 2, call -> Percentile.discrete(call.get(0), call.asDouble(1), false));
        define("mode", 1, 2, call -> Percentile.mode(call.get(0), call.count() > 1 && isDescending(call, 1)));
        define("string_agg", 2, UNBOUNDED, Aggregates::joinText);
    }

    private static Aggregate quantile(Arguments call, Expr fraction) {
        return Percentile.continuous(call.asDoubleKeepingKind(0).type(), call.number(0), fraction, false);
    }

    private static boolean isDescending(Arguments call, int index) {
        return call.constant(index).startsWith("desc");
    }

    /** The arguments are the text, the separator, then each sort key with its direction. */
    private static Aggregate joinText(Arguments call) {
        List<Expr> arguments = new ArrayList<>(List.of(Cast.to(Type.VARCHAR, call.get(0)), call.text(1)));
        List<SortKey> order = new ArrayList<>();
        if (call.count() % 2 == 1) {
            throw ErrorCode.NO_FUNCTION.of("string_agg takes text and a separator, and may have an ORDER BY.");
        }
        for (int key = 2; key < call.count(); key += 2) {
            boolean descending = isDescending(call, key + 1);
            String direction = call.constant(key + 1);
            order.add(new SortKey(
                    new Expr.Field(arguments.size(), call.get(key).type()),
                    descending,
                    direction.contains("nulls") ? direction.endsWith("first") : descending));
            arguments.add(call.get(key));
        }
        HolisticAggregate function = new HolisticAggregate("string_agg", Type.VARCHAR, order, false, Aggregates::join);
        return new Aggregate(function, arguments, false);
    }

    /** Each row but the first has its separator before it. */
    private static String join(List<Vector> columns, int[] rows) {
        StringBuilder joined = new StringBuilder();
        for (int i = 0; i < rows.length; i++) {
            Object separator = i == 0 ? null : columns.get(1).get(rows[i]);
            joined.append(Objects.toString(separator, "")).append(columns.get(0).get(rows[i]));
        }
        return joined.toString();
    }
}
