package org.axialcube.internal.function;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.expression.Expr;
import org.axialcube.internal.expression.Logic;
import org.axialcube.internal.expression.RowFunction;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** {@code LIKE} and regular expressions. Neither backtracks without bound, so no pattern can hang a query. */
final class PatternFunctions {
    private static final int ANY_ONE = -1;
    private static final int ANY_RUN = -2;

    private PatternFunctions() {}

    /** Remembers the last pattern that it compiled, which is nearly always the next one too. */
    private static final class Compiler<P> {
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
                known = Map.entry(List.of(pattern, option), compile.apply(pattern, option));
                last = known;
            }
            return known.getValue();
        }
    }

    static void define(Functions functions) {
        functions.define("$like", 2, 3, call -> like(call.as("ttt")));
        functions.define(
                "$ilike",
                2,
                3,
                call -> like(
                        Lists.generate(call.count(), index -> Functions.call("lower", List.of(call.text(index))))));
        functions.define("regexp_like", 2, 3, call -> matches(call.as("ttt")));
        functions.define("~", 2, 2, call -> matches(call.as("tt")));
        functions.define("~*", 2, 2, call -> matches(List.of(call.text(0), call.text(1), Expr.of("i"))));
        functions.define(
                "!~ !~*", 2, 2, call -> Logic.not(Functions.call(call.function().substring(1), call.all())));
        functions.define("regexp_replace", 3, 4, call -> {
            Compiler<Pattern> patterns = new Compiler<>(PatternFunctions::regex);
            return RowFunction.call("regexp_replace", Type.VARCHAR, call.as("tttt"), values -> {
                String flags = option(values, 3, "");
                return replace(
                        patterns.get((String) values[1], flags).matcher((String) values[0]),
                        (String) values[2],
                        flags.contains("g"));
            });
        });
        functions.define("regexp_substr $substring", 2, 2, call -> {
            Compiler<Pattern> patterns = new Compiler<>(PatternFunctions::regex);
            return RowFunction.call(call.function(), Type.VARCHAR, call.as("tt"), values -> {
                Matcher matcher = patterns.get((String) values[1], "").matcher((String) values[0]);
                return matcher.find()
                        ? matcher.group(call.function().equals("$substring") ? Math.min(1, matcher.groupCount()) : 0)
                        : null;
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
            throw Fault.BAD_ARGUMENT.of("The ESCAPE of a LIKE must be one character.");
        }
        IntStream.Builder steps = IntStream.builder();
        for (PrimitiveIterator.OfInt points = pattern.codePoints().iterator(); points.hasNext(); ) {
            int point = points.nextInt();
            if (escape.indexOf(point) < 0) {
                steps.add(point == '%' ? ANY_RUN : point == '_' ? ANY_ONE : point);
            } else if (points.hasNext()) {
                steps.add(points.nextInt());
            } else {
                throw Fault.BAD_ARGUMENT.of("A LIKE pattern cannot end with its escape character.");
            }
        }
        return steps.build().toArray();
    }

    /** On a mismatch, only the latest % needs to take one more character. */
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
        Compiler<Pattern> patterns = new Compiler<>(PatternFunctions::regex);
        return RowFunction.call(
                "regexp_like",
                Type.BOOLEAN,
                arguments,
                values -> patterns.get((String) values[1], option(values, 2, ""))
                        .matcher((String) values[0])
                        .find());
    }

    private static Pattern regex(String pattern, String flags) {
        if (!flags.matches("[gic]*")) {
            throw Fault.BAD_ARGUMENT.of("The flags of a regular expression are g, i and c, not '" + flags + "'.");
        }
        try {
            return Pattern.compile(
                    pattern,
                    Pattern.DOTALL | (flags.lastIndexOf('i') > flags.lastIndexOf('c') ? Pattern.CASE_INSENSITIVE : 0));
        } catch (PatternSyntaxException e) {
            throw Fault.BAD_ARGUMENT.of(
                    "'" + pattern + "' is not a regular expression: " + e.getDescription() + ".", e);
        }
    }

    /** In the replacement, \1 to \9 are groups and \& is the whole match. */
    private static String replace(Matcher matcher, String replacement, boolean all) {
        StringBuilder out = new StringBuilder();
        for (boolean more = matcher.find(); more; more = all && matcher.find()) {
            matcher.appendReplacement(out, "");
            for (int i = 0; i < replacement.length(); ) {
                int group = replacement.charAt(i) == '\\' && i + 1 < replacement.length()
                        ? "&123456789".indexOf(replacement.charAt(i + 1))
                        : -1;
                if (group >= 0) {
                    out.append(group <= matcher.groupCount() ? Objects.toString(matcher.group(group), "") : "");
                } else {
                    out.append(replacement.charAt(i));
                }
                i += group >= 0 || replacement.startsWith("\\\\", i) ? 2 : 1;
            }
        }
        return TextFunctions.bounded(matcher.appendTail(out).toString());
    }
}
