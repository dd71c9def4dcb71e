package org.axialcube.internal.compute.function;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Type;

/** The scalar functions and operators, by name. Those that SQL writes with keywords have names that start with $. */
public final class Functions extends FunctionTable<Expr> {

    /** The parameter that holds the time at which a statement started. */
    public static final Expr.Parameter NOW = new Expr.Parameter(-1, Type.TIMESTAMP);

    /** Some functions use an argument twice, so nesting them doubles an expression each time. */
    private static final int MAX_REPEATED_PARTS = 3000;

    private static final Functions ALL = new Functions();

    private Functions() {
        super("function");
        Operators.define(this);
        NumberFunctions.define(this);
        TextFunctions.define(this);
        PatternFunctions.define(this);
        DateFunctions.define(this);
        EscapeFunctions.define(this);
        define(Series.NAME, 2, 3, Series::of);
        define(Series.ORDINALITY, 0, call -> Expr.nullOf(Type.BIGINT));
    }

    public static Set<String> names() {
        return ALL.definedNames();
    }

    /** Checks a call and builds it. */
    public static Expr call(String name, List<Expr> arguments) {
        Expr built = ALL.build(name, arguments);
        IntSummaryStatistics given =
                arguments.stream().mapToInt(Functions::size).summaryStatistics();
        if (given.getMax() > MAX_REPEATED_PARTS && size(built) >= given.getSum() + given.getMax()) {
            throw tooRepetitive();
        }
        return built;
    }

    static Expr call(String name, Expr... arguments) {
        return call(name, List.of(arguments));
    }

    private static int size(Expr expression) {
        int[] parts = {0};
        expression.forEachPart(part -> parts[0]++);
        return parts[0];
    }

    public static AxialException tooRepetitive() {
        return ErrorCode.LIMIT.of(
                "CASE, COALESCE, NULLIF, BETWEEN and IN are nested too deeply in one another's first argument.");
    }

    /**
     * Defines a function of one row, which is NULL on NULL. The signature is as for {@link Arguments#as(String)}, with
     * any optional arguments in square brackets.
     */
    void define(String names, String signature, Type result, RowFunction.Body body) {
        String types = signature.replace("[", "").replace("]", "");
        int required = signature.contains("[") ? signature.indexOf('[') : types.length();
        define(names, required, types.length(), call -> call.rowFunction(types, result, body));
    }
}
