package org.axialcube.internal.compute.function;

import java.util.List;
import java.util.Set;
import org.axialcube.internal.compute.expression.Coercion;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.value.Type;

/** The functions that exist only over a window, by name. */
public final class WindowFunctions extends FunctionTable<WindowFunctions.Checked> {
    /** A call's arguments, converted and with their defaults, and its type. */
    public record Checked(List<Expr> arguments, Type type) {}

    private static final WindowFunctions ALL = new WindowFunctions();

    private WindowFunctions() {
        super("window function");
        define("row_number rank dense_rank", 0, call -> new Checked(List.of(), Type.BIGINT));
        define("percent_rank cume_dist", 0, call -> new Checked(List.of(), Type.DOUBLE));
        define("ntile", 1, call -> new Checked(call.as("i"), Type.BIGINT));
        define("first_value last_value", 1, call -> typedAsFirst(call.get(0)));
        define("nth_value", 2, call -> typedAsFirst(call.get(0), call.integer(1)));
        define("lag lead", 1, 3, WindowFunctions::offset);
    }

    public static Set<String> names() {
        return ALL.definedNames();
    }

    public static Checked call(String name, List<Expr> arguments) {
        return ALL.build(name, arguments);
    }

    private static Checked typedAsFirst(Expr... arguments) {
        return new Checked(List.of(arguments), arguments[0].type());
    }

    private static Checked offset(Arguments call) {
        Expr value = call.get(0);
        Expr otherwise = call.count() > 2 ? call.get(2) : Expr.nullOf(value.type());
        Type type = Coercion.common(List.of(value, otherwise));
        Expr rows = call.count() > 1 ? call.integer(1) : Expr.of(1);
        return new Checked(List.of(Coercion.to(type, value), rows, Coercion.to(type, otherwise)), type);
    }
}
