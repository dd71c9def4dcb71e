package org.axialcube.internal.compute.function;

import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.compute.regex.RegularExpression;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** {@code LIKE} and regular expressions. Neither backtracks without bound, so no pattern can hang a query. */
final class PatternFunctions {
    private static final int ANY_ONE = -1;
    private static final int ANY_RUN = -2;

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
        Compiler<int[]> patterns = new Compiler<>(PatternFunctions::wildcards);
        return RowFunction.call(
                "like",
                Type.BOOLEAN,
                arguments,
                values -> isLike((String) values[0], patterns.get((String) values[1], option(values, 2, "\\"))));
    }

    private static int[] wildcards(String pattern, String escape) {
        if (escape.codePointCount(0, escape.length()) > 1) {
            throw ErrorCode.BAD_ARGUMENT.of("The ESCAPE of a LIKE must be one character.");
        }
        IntStream.Builder steps = IntStream.builder();
        for (PrimitiveIterator.OfInt points = pattern.codePoints().iterator(); points.hasNext(); ) {
            int point = points.nextInt();
            if (escape.indexOf(point) < 0) {
                steps.add(point == '%' ? ANY_RUN : point == '_' ? ANY_ONE : point);
            } else if (points.hasNext()) {
                steps.add(points.nextInt());
            } else {
                throw ErrorCode.BAD_ARGUMENT.of("A LIKE pattern cannot end with its escape character.");
            }
        }
        return steps.build().toArray();
    }

    /** Matches text against a LIKE pattern. On a mismatch, only the latest % needs to take one more character. */
    private static boolean isLike(String text, int[] steps) {
        int step = 0;
        int runStep = -1;
        int runEnd = 0;
        for (int at = 0; at < text.length(); ) {
            int point = text.codePointAt(at);
            if (step < steps.length && steps[step] == ANY_RUN) {
                runStep = step++;
                runEnd = at;
            } else if (step < steps.length && (steps[step] == ANY_ONE || steps[step] == point)) {
                step++;
                at += Character.charCount(point);
            } else if (runStep >= 0) {
                step = runStep + 1;
                runEnd = text.offsetByCodePoints(runEnd, 1);
                at = runEnd;
            } else {
                return false;
            }
        }
        while (step < steps.length && steps[step] == ANY_RUN) {
            step++;
        }
        return step == steps.length;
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
