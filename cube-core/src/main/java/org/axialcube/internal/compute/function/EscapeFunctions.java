package org.axialcube.internal.compute.function;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.DatePart;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Type;

/**
 * The functions of JDBC's escape syntax that SQL lacks, or has with another meaning. Each has its name in braces,
 * such as <code>{log}</code>, so it does not hide the SQL function {@code log}.
 */
public final class EscapeFunctions {
    /** The name that an embedded connection gives for its user. */
    public static final String USER = "axial";

    private static final String UNIT_START = "sql_tsi_";

    /** The escapes that give a part of a date. */
    private static final Set<String> PARTS =
            Set.of("year", "quarter", "month", "week", "dayofyear", "dayofmonth", "hour", "minute");

    /** The field of {@code extract} for each escape that is not named as its field is. */
    private static final Map<String, String> FIELDS =
            Map.of("dayofyear", "doy", "dayofmonth", "day", "dayofweek", "dow");

    private EscapeFunctions() {}

    /** Gives the name under which an escape's function is defined, if it is one of these. */
    public static String nameOf(String escape) {
        return "{" + escape + "}";
    }

    /** Gives the escape that a function's name stands for, or the name itself for any other function. */
    public static String escapeOf(String function) {
        return function.startsWith("{") && function.endsWith("}")
                ? function.substring(1, function.length() - 1)
                : function;
    }

    /** Whether one function is the escape for a part of a date, and the other is the SQL function of the same name. */
    public static boolean agree(String function, String other) {
        return !function.equals(other) && escapeOf(function).equals(escapeOf(other)) && PARTS.contains(escapeOf(other));
    }

    static void define(Functions functions) {
        functions.define(
                nameOf("log"),
                1,
                2,
                call -> call.count() == 1 ? Functions.call("ln", call.number(0)) : Functions.call("log", call.all()));
        functions.define(nameOf("cot"), "d", Type.DOUBLE, values -> 1 / Math.tan((Double) values[0]));
        functions.define(nameOf("length"), 1, call -> Functions.call("length", Functions.call("rtrim", call.text(0))));
        functions.define(
                nameOf("concat"),
                1,
                Functions.UNBOUNDED,
                call -> call.count() == 1 ? Cast.to(Type.VARCHAR, call.get(0)) : Functions.call("||", call.all()));
        functions.define(nameOf("space"), 1, call -> Functions.call("repeat", Expr.of(" "), call.integer(0)));
        functions.define(nameOf("insert"), "tiit", Type.VARCHAR, EscapeFunctions::insert);
        functions.define(nameOf("locate"), "tt[i]", Type.INTEGER, EscapeFunctions::locate);
        PARTS.forEach(escape -> functions.define(nameOf(escape), 1, EscapeFunctions::extract));
        functions.define(nameOf("dayofweek"), 1, call -> Functions.call("+", extract(call), Expr.of(1)));
        functions.define(nameOf("timestampadd"), 3, EscapeFunctions::addUnits);
        functions.define(nameOf("timestampdiff"), 3, EscapeFunctions::unitsElapsed);
        functions.define(nameOf("user"), 0, call -> Expr.of(USER));
        functions.define(nameOf("database"), 0, call -> Expr.nullOf(Type.VARCHAR));
    }

    /** The result divides with a fraction, as it does in pgjdbc. That of an SQL function such as {@code month} does not. */
    private static Expr extract(Arguments call) {
        String field = FIELDS.getOrDefault(escapeOf(call.function()), escapeOf(call.function()));
        return Functions.call(
                "extract", Expr.of(field), call.get(0).type().isInterval() ? call.get(0) : call.timestamp(0));
    }

    /** Replaces some characters from a position on. A negative count repeats them, as PostgreSQL's overlay does. */
    private static String insert(Object[] values) {
        String text = (String) values[0];
        long start = (Long) values[1];
        if (start < 1) {
            throw ErrorCode.BAD_ARGUMENT.of(
                    nameOf("insert") + " counts positions from 1, so it cannot start at " + start + ".");
        }
        return TextFunctions.bounded(text.substring(0, index(text, start))
                + values[3]
                + text.substring(index(text, Math.addExact(start, (Long) values[2]))));
    }

    /** Gives the position of the first match that is not before the start, or 0 if there is none. */
    private static long locate(Object[] values) {
        String text = (String) values[1];
        long start = values.length > 2 ? (Long) values[2] : 1;
        int found = text.indexOf((String) values[0], index(text, start));
        long position = found < 0 ? 0 : text.codePointCount(0, found) + 1;
        return position < start ? 0 : position;
    }

    /** Gives the index in a string of a position, which counts code points from 1, or else of the nearer end. */
    private static int index(String text, long position) {
        long before = Math.min(Math.max(position, 1) - 1, text.codePointCount(0, text.length()));
        return text.offsetByCodePoints(0, (int) before);
    }

    private static Expr addUnits(Arguments call) {
        Expr start = call.timestamp(2);
        return Functions.call("+", start, Functions.call("$interval", Expr.of("1 " + unit(call)), call.number(1)));
    }

    private static Expr unitsElapsed(Arguments call) {
        String unit = unit(call);
        Type type = Type.BIGINT.actingAs(Type.Kind.DECIMAL);
        List<Expr> timestamps = List.of(call.timestamp(1), call.timestamp(2));
        return DateFunctions.elapsed("timestampdiff_" + unit, type, DatePart.named(unit), timestamps);
    }

    private static String unit(Arguments call) {
        String word = call.get(0) instanceof Expr.Literal literal && literal.value() instanceof String text
                ? text.toLowerCase(Locale.ROOT)
                : "";
        if (DateFunctions.UNITS.keySet().stream().noneMatch(part -> word.equals(UNIT_START + part.label()))) {
            throw ErrorCode.BAD_ARGUMENT.of(call.function()
                    + " needs a unit as its first argument: SQL_TSI_SECOND, SQL_TSI_MINUTE, SQL_TSI_HOUR, SQL_TSI_DAY,"
                    + " SQL_TSI_WEEK, SQL_TSI_MONTH, SQL_TSI_QUARTER or SQL_TSI_YEAR.");
        }
        return word.substring(UNIT_START.length());
    }
}
