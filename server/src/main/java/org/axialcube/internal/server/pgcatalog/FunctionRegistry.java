package org.axialcube.internal.server.pgcatalog;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** Functions by name, as they are gathered for one statement. */
final class FunctionRegistry {
    private final Map<String, Function<List<Expr>, Expr>> byName = new HashMap<>();

    Map<String, Function<List<Expr>, Expr>> all() {
        return byName;
    }

    /** Defines a function under each of some names, which spaces separate. */
    void define(String names, int min, int max, Function<List<Expr>, Expr> build) {
        for (String name : names.split(" ", -1)) {
            byName.put(name, arguments -> {
                if (arguments.size() < min || arguments.size() > max) {
                    throw ErrorCode.NO_FUNCTION.of(name + " does not take " + arguments.size() + " arguments.");
                }
                return build.apply(arguments);
            });
        }
    }

    /** Defines a function that is NULL on NULL. Its signature has t for each text, i for an integer and b for a boolean. */
    void define(String names, int min, String signature, Type result, RowFunction.Body body) {
        define(
                names,
                min,
                signature.length(),
                arguments -> RowFunction.call(
                        names,
                        result,
                        Lists.generate(
                                arguments.size(),
                                index -> Cast.to(type(signature.charAt(index)), arguments.get(index))),
                        body));
    }

    private static Type type(char letter) {
        return letter == 't' ? Type.VARCHAR : letter == 'i' ? Type.BIGINT : Type.BOOLEAN;
    }

    /** Defines functions whose answer is the same whatever they are asked about. */
    void constant(String names, Expr value) {
        define(names, 0, 4, arguments -> value);
    }
}
