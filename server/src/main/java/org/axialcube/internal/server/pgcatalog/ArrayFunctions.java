package org.axialcube.internal.server.pgcatalog;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.compute.function.Functions;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.server.pgtype.ArrayText;
import org.axialcube.internal.server.pgtype.PgType;
import org.axialcube.internal.server.pgtype.TextFormat;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** Functions of arrays, which are {@link ArrayText}. Those whose names start with $ stand for syntax. {@code array} and {@code array_agg} are given elements that have already been joined. */
final class ArrayFunctions {
    private ArrayFunctions() {}

    static void define(FunctionRegistry functions) {
        functions.define("$element", 1, 1, ArrayFunctions::element);
        functions.define(
                "$subscript", 2, "ti", Type.VARCHAR, values -> nth(values[0], (Long) values[1] + 1 - lower(values[0])));
        functions.define("$nth", 2, "ti", Type.VARCHAR, values -> nth(values[0], (Long) values[1]));
        functions.define("array array_agg", 1, "t", Type.VARCHAR, values -> "{" + values[0] + "}");
        functions.define("unnest", 1, "t", Type.VARCHAR, values -> nth(single(values[0]), 1));
        functions.define("generate_subscripts", 2, "ti", Type.INTEGER, values -> lower(single(values[0])));
        functions.define("_pg_expandarray", 1, "t", Type.VARCHAR, values -> single(values[0]));
        functions.define("$any", 2, 2, arguments -> any(arguments.get(0), arguments.get(1)));
        functions.define("$bitand", 2, "ii", Type.BIGINT, values -> (Long) values[0] & (Long) values[1]);
        functions.define("$array", 1, "t", Type.VARCHAR, values -> values[0]);
        functions.define(
                "array_remove",
                2,
                "tt",
                Type.VARCHAR,
                values -> ArrayText.format(elements(values[0]).stream()
                        .filter(element -> !values[1].equals(element))
                        .toList()));
        functions.define("cardinality array_length", 1, "ti", Type.INTEGER, values -> {
            long size = elements(values[0]).size();
            return size == 0 && values.length == 2 ? null : size;
        });
        functions.define(
                "array_lower",
                2,
                "ti",
                Type.INTEGER,
                values -> elements(values[0]).isEmpty() ? null : lower(values[0]));
        functions.define("array_upper", 2, "ti", Type.INTEGER, values -> {
            int size = elements(values[0]).size();
            return size == 0 ? null : lower(values[0]) + size - 1;
        });
        functions.define("array_position", 2, "tt", Type.INTEGER, values -> {
            int index = elements(values[0]).indexOf((String) values[1]);
            return index < 0 ? null : lower(values[0]) + index;
        });
        functions.define(
                "array_to_string",
                2,
                "tt",
                Type.VARCHAR,
                values -> elements(values[0]).stream().filter(Objects::nonNull).collect(Collectors.joining((String)
                        values[1])));
    }

    private static Expr element(List<Expr> arguments) {
        Expr text = RowFunction.call("$element", Type.VARCHAR, arguments, values -> ArrayText.element(values[0]));
        return Functions.call("coalesce", List.of(text, Expr.of("NULL")));
    }

    private static List<@Nullable String> elements(Object array) {
        return ArrayText.parse((String) array);
    }

    private static long lower(Object array) {
        return ArrayText.lowerBound((String) array);
    }

    private static @Nullable String nth(Object array, long position) {
        List<@Nullable String> elements = elements(array);
        return position < 1 || position > elements.size() ? null : elements.get((int) position - 1);
    }

    /** In a select list, a function that gives rows must give exactly one. That suffices for keys, since each has one column. */
    private static Object single(Object array) {
        if (elements(array).size() != 1) {
            throw ErrorCode.UNSUPPORTED.of("A function that gives several rows, or none, must go in FROM.");
        }
        return array;
    }

    /** Builds {@code subject = ANY (array)}. With no match, it is NULL if the array has a NULL. */
    private static Expr any(Expr subject, Expr array) {
        return RowFunction.call("$any", Type.BOOLEAN, List.of(subject, Cast.to(Type.VARCHAR, array)), values -> {
            PgType type = PgType.of(subject.type());
            List<@Nullable String> elements = elements(values[1]);
            for (String element : elements) {
                Object value =
                        element == null ? null : TextFormat.read(type, element).value();
                if (value != null && Values.compare(value, values[0]) == 0) {
                    return true;
                }
            }
            return elements.contains(null) ? null : false;
        });
    }

    /** Checks that an array in FROM has no more elements than the table of numbers has rows. */
    static long terms(Object[] values) {
        long count = (Long) values[0];
        if (count > SystemCatalog.MAX_TERMS) {
            throw ErrorCode.LIMIT.of(
                    "An array in FROM may have " + SystemCatalog.MAX_TERMS + " rows, not " + count + ".");
        }
        return count;
    }
}
