package org.axialcube.internal.rollup.routing;

import java.util.List;
import java.util.stream.Stream;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.query.star.Star;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** Recognizes the expressions whose sum can be computed from the sums of their operands. */
final class LinearForms {
    private LinearForms() {}

    /** Whether a call is a {@code CASE} whose conditions read only axes. */
    static boolean choosesByAxes(Expr.Call call, Star star) {
        return call.operation() == Case.INSTANCE
                && conditions(call).stream().allMatch(condition -> star.firstMeasure(condition) == null);
    }

    static boolean isCondition(Expr.Call choice, int argument) {
        return argument % 2 == 0 && argument + 1 < choice.arguments().size();
    }

    static List<Expr> conditions(Expr.Call choice) {
        return Lists.generate(choice.arguments().size() / 2, branch -> choice.argument(2 * branch));
    }

    /**
     * Returns the operands of a sum, a difference, a cast that keeps every decimal place, or a product or
     * {@code COALESCE} with a value that reads only axes, which comes last. For any other call the list is empty.
     */
    static List<Expr> operands(Expr.Call call, Star star) {
        Operation operation = call.operation();
        if (!call.type().isExact()) {
            return List.of();
        }
        if (operation == Arithmetic.ADD || operation == Arithmetic.SUBTRACT) {
            return call.arguments();
        }
        if (operation == Cast.INSTANCE) {
            Type from = call.argument(0).type();
            return from.isExact() && from.scale() <= call.type().scale() ? call.arguments() : List.of();
        }
        List<Expr> operands = List.of();
        if (operation == Arithmetic.MULTIPLY) {
            operands = star.firstMeasure(call.argument(1)) == null
                    ? call.arguments()
                    : List.of(call.argument(1), call.argument(0));
        } else if (operation == Case.INSTANCE && call.arguments().size() == 3 && isCoalesce(call)) {
            operands = call.arguments().subList(1, 3);
        }
        return operands.isEmpty() || star.firstMeasure(operands.get(1)) == null ? operands : List.of();
    }

    /** Whether the first branch is {@code WHEN x IS NOT NULL THEN x}, with or without a cast. */
    private static boolean isCoalesce(Expr.Call choice) {
        Expr result = choice.argument(1);
        return Stream.of(result, Cast.unwrap(result))
                .anyMatch(value -> choice.argument(0).equals(Logic.not(Logic.isNull(value))));
    }
}
