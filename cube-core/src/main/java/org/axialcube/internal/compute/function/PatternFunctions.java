package org.axialcube.internal.compute.function;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.compute.regex.RegularExpression;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** {@code LIKE} and regular expressions. Neither backtracks without bound, so no pattern can hang a query. */
final class PatternFunctions {
    private PatternFunctions() {}

    /** Remembers the patterns that it has compiled. The last is nearly always the next one too. */
    private static final class Compiler<P> {
        private static final int MAX_PATTERNS = 256;

        private final Map<List<String>, P> compiled = new ConcurrentHashMap<>();
        private final BiFunction<String, String, P> compile;
        private volatile Map.@Nullable Entry<List<String>, P> last;

        Compiler(BiFunction<String, String, P> compile) {
            this.compile = compile;
        }

        P get(String pattern, String option) {
            Map.Entry<List<String>, P> known = last;
            if (known == null
                    || !known.getKey().get(0).equals(pattern)
                    || !known.getKey().get(1).equals(option)) {
                if (compiled.size() >= MAX_PATTERNS) {
                    compiled.clear();
                }
                List<String> key = List.of(pattern, option);
                known = Map.entry(key, compiled.computeIfAbsent(key, absent -> compile.apply(pattern, option)));
                last = known;
            }
            return known.getValue();
        }
    }

    static void define(Functions functions) {
        functions.define("$like", 2, 3, call -> like(call.as("ttt")));
        functions.define(
                "$ilike", 2, 3, call -> like(Lists.map(call.as("ttt"), text -> Functions.call("lower", text))));
        functions.define("regexp_like", 2, 3, call -> matches(call.as("ttt")));
        functions.define("~", 2, call -> matches(call.as("tt")));
        functions.define("~*", 2, call -> matches(List.of(call.text(0), call.text(1), Expr.of("i"))));
        functions.define(
                "!~ !~*", 2, call -> Logic.not(Functions.call(call.function().substring(1), call.all())));
        functions.define("regexp_replace", 3, 4, call -> {
            Compiler<RegularExpression> patterns = new Compiler<>(RegularExpression::new);
            return call.rowFunction("tttt", Type.VARCHAR, values -> {
                String flags = option(values, 3, "");
                return TextFunctions.bounded(patterns.get((String) values[1], flags)
                        .replace((String) values[0], (String) values[2], flags.contains("g")));
            });
        });
        functions.define("regexp_substr $substring", 2, call -> {
            Compiler<RegularExpression> patterns = new Compiler<>(RegularExpression::new);
            int group = call.function().equals("$substring") ? 1 : 0;
            return call.rowFunction("tt", Type.VARCHAR, values -> {
                RegularExpression pattern = patterns.get((String) values[1], "");
                return pattern.find((String) values[0], Math.min(group, pattern.groupCount()));
            });
        });
    }

    private static String option(Object[] values, int index, String otherwise) {
        return values.length > index ? (String) values[index] : otherwise;
    }

    private static Expr like(List<Expr> arguments) {
        Compiler<LikePattern> patterns = new Compiler<>(LikePattern::new);
        return BatchFunction.call(
                "like",
                Type.BOOLEAN,
                arguments,
                values -> patterns.get((String) values[1], option(values, 2, "\\"))
                        .matches((String) values[0]),
                (vectors, out) -> matchAll(patterns, vectors, out));
    }

    /** Matches a batch whose rows all have the same valid pattern. */
    private static boolean matchAll(Compiler<LikePattern> patterns, Vector[] arguments, Vector out) {
        boolean hasEscape = arguments.length > 2;
        if (!BatchFunction.isUniform(arguments[1]) || (hasEscape && !BatchFunction.isUniform(arguments[2]))) {
            return false;
        }
        LikePattern pattern;
        try {
            pattern = patterns.get((String) arguments[1].value(0), hasEscape ? (String) arguments[2].value(0) : "\\");
        } catch (AxialException e) {
            // The general path fails each row that is not NULL.
            return false;
        }
        long[] results = out.longs();
        for (int i = 0; i < out.size(); i++) {
            results[i] = !out.isNull(i) && pattern.matches((String) arguments[0].value(i)) ? 1 : 0;
        }
        return true;
    }

    private static Expr matches(List<Expr> arguments) {
        Compiler<RegularExpression> patterns = new Compiler<>(RegularExpression::new);
        return RowFunction.call(
                "regexp_like",
                Type.BOOLEAN,
                arguments,
                values ->
                        patterns.get((String) values[1], option(values, 2, "")).isFoundIn((String) values[0]));
    }
}
