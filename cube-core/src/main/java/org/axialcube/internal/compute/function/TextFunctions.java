package org.axialcube.internal.compute.function;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.RowFunction;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;

/** Functions of text. They count in code points, and none depends on the JVM's locale. */
final class TextFunctions {
    private static final int MAX_CHARACTERS = 1 << 20;

    private TextFunctions() {}

    static void define(Functions functions) {
        functions.define("lower", "t", Type.VARCHAR, values -> map(text(values, 0), Character::toLowerCase));
        functions.define("upper", "t", Type.VARCHAR, values -> map(text(values, 0), Character::toUpperCase));
        functions.define("initcap", "t", Type.VARCHAR, values -> capitalize(text(values, 0)));
        functions.define("length char_length character_length", "t", Type.INTEGER, values -> length(text(values, 0)));
        functions.define("octet_length", "t", Type.INTEGER, values ->
                (long) text(values, 0).getBytes(UTF_8).length);
        functions.define(
                "reverse",
                "t",
                Type.VARCHAR,
                values -> new StringBuilder(text(values, 0)).reverse().toString());
        functions.define("ascii", "t", Type.INTEGER, values ->
                (long) text(values, 0).codePoints().findFirst().orElse(0));
        functions.define("chr", "i", Type.VARCHAR, values -> character(integer(values, 0)));
        functions.define("md5", "t", Type.VARCHAR, values -> md5(text(values, 0)));
        functions.define(
                "starts_with", "tt", Type.BOOLEAN, values -> text(values, 0).startsWith(text(values, 1)));
        functions.define(
                "ends_with", "tt", Type.BOOLEAN, values -> text(values, 0).endsWith(text(values, 1)));
        functions.define(
                "contains", "tt", Type.BOOLEAN, values -> text(values, 0).contains(text(values, 1)));
        functions.define("strpos", "tt", Type.INTEGER, values -> {
            int index = text(values, 0).indexOf(text(values, 1));
            return index < 0 ? 0 : length(text(values, 0).substring(0, index)) + 1;
        });
        functions.define("current_schema", 0, call -> Expr.of("public"));
        defineCutting(functions);
        defineJoining(functions);
    }

    private static void defineCutting(Functions functions) {
        functions.define("substring substr", "ti[i]", Type.VARCHAR, values -> {
            long start = integer(values, 1) - 1;
            if (values.length > 2 && integer(values, 2) < 0) {
                throw ErrorCode.BAD_ARGUMENT.of("The length of a substring cannot be negative.");
            }
            return cut(
                    text(values, 0),
                    start,
                    values.length > 2 ? Math.addExact(start, integer(values, 2)) : Long.MAX_VALUE);
        });
        functions.define("left", "ti", Type.VARCHAR, values -> left(text(values, 0), integer(values, 1)));
        functions.define("right", "ti", Type.VARCHAR, values -> right(text(values, 0), integer(values, 1)));
        functions.define("trim btrim", "t[t]", Type.VARCHAR, values -> trim(values, true, true));
        functions.define("ltrim", "t[t]", Type.VARCHAR, values -> trim(values, true, false));
        functions.define("rtrim", "t[t]", Type.VARCHAR, values -> trim(values, false, true));
        functions.define("split_part", "tti", Type.VARCHAR, TextFunctions::splitPart);
    }

    private static void defineJoining(Functions functions) {
        functions.define(
                "||", 2, Functions.UNBOUNDED, call -> concatenate(Lists.map(call.all(), TextFunctions::asText)));
        functions.define(
                "concat",
                1,
                Functions.UNBOUNDED,
                call -> concatenate(Lists.map(call.all(), value -> orEmpty(asText(value)))));
        functions.define("concat_ws", 2, Functions.UNBOUNDED, call -> {
            Expr separator = call.text(0);
            Expr joined = concatenate(call.all().stream()
                    .skip(1)
                    .map(value -> orEmpty(concatenate(List.of(separator, asText(value)))))
                    .toList());
            return RowFunction.call(
                    "drop_prefix",
                    Type.VARCHAR,
                    List.of(joined, separator),
                    values -> text(values, 0).isEmpty()
                            ? ""
                            : text(values, 0).substring(text(values, 1).length()));
        });
        functions.define("format", 1, Functions.UNBOUNDED, TextTemplate::of);
        functions.define("repeat", "ti", Type.VARCHAR, values -> repeat(text(values, 0), integer(values, 1)));
        functions.define("lpad", "ti[t]", Type.VARCHAR, values -> pad(values, true));
        functions.define("rpad", "ti[t]", Type.VARCHAR, values -> pad(values, false));
        functions.define("replace", "ttt", Type.VARCHAR, TextFunctions::replace);
        functions.define("translate", "ttt", Type.VARCHAR, values -> {
            List<Integer> from = text(values, 1).codePoints().boxed().toList();
            int[] to = text(values, 2).codePoints().toArray();
            return map(text(values, 0), point -> {
                int index = from.indexOf(point);
                return index < 0 ? point : index < to.length ? to[index] : -1;
            });
        });
    }

    private static String text(Object[] values, int index) {
        return (String) values[index];
    }

    private static long integer(Object[] values, int index) {
        return (Long) values[index];
    }

    static String bounded(String text) {
        checkLength(text.length());
        return text;
    }

    static void checkLength(double characters) {
        if (characters > MAX_CHARACTERS) {
            throw ErrorCode.LIMIT.of("The text would be longer than " + MAX_CHARACTERS + " characters.");
        }
    }

    private static Expr asText(Expr value) {
        return Cast.to(Type.VARCHAR, value);
    }

    private static Expr orEmpty(Expr text) {
        return Case.of(List.of(Logic.isNull(text), Expr.of(""), text));
    }

    private static Expr concatenate(List<Expr> texts) {
        return RowFunction.call("concat", Type.VARCHAR, texts, values -> {
            StringBuilder joined = new StringBuilder();
            for (Object value : values) {
                joined.append((String) value);
            }
            return bounded(joined.toString());
        });
    }

    private static long length(String text) {
        return text.codePointCount(0, text.length());
    }

    /** Maps each code point to one other, or drops it if that is negative. */
    private static String map(String text, IntUnaryOperator mapping) {
        StringBuilder mapped = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            int image = mapping.applyAsInt(point);
            if (image >= 0) {
                mapped.appendCodePoint(image);
            }
            i += Character.charCount(point);
        }
        return mapped.toString();
    }

    private static String capitalize(String text) {
        StringBuilder out = new StringBuilder();
        text.codePoints().forEach(point -> {
            boolean inWord = !out.isEmpty() && Character.isLetterOrDigit(out.codePointBefore(out.length()));
            out.appendCodePoint(inWord ? Character.toLowerCase(point) : Character.toUpperCase(point));
        });
        return out.toString();
    }

    private static String cut(String text, long from, long to) {
        long start = Math.max(0, from);
        long end = Math.min(length(text), to);
        return start >= end
                ? ""
                : text.substring(text.offsetByCodePoints(0, (int) start), text.offsetByCodePoints(0, (int) end));
    }

    private static String left(String text, long count) {
        return cut(text, 0, count < 0 ? length(text) + count : count);
    }

    private static String right(String text, long count) {
        return cut(text, (count < 0 ? 0 : length(text)) - count, Long.MAX_VALUE);
    }

    private static String replace(Object[] values) {
        String target = text(values, 1);
        return target.isEmpty() ? text(values, 0) : bounded(text(values, 0).replace(target, text(values, 2)));
    }

    private static String trim(Object[] values, boolean leading, boolean trailing) {
        int[] points = text(values, 0).codePoints().toArray();
        String unwanted = values.length > 1 ? text(values, 1) : " ";
        int start = 0;
        int end = points.length;
        while (leading && start < end && unwanted.indexOf(points[start]) >= 0) {
            start++;
        }
        while (trailing && start < end && unwanted.indexOf(points[end - 1]) >= 0) {
            end--;
        }
        return new String(points, start, end - start);
    }

    private static String splitPart(Object[] values) {
        String text = text(values, 0);
        String separator = text(values, 1);
        long position = integer(values, 2);
        if (position == 0) {
            throw ErrorCode.BAD_ARGUMENT.of("split_part counts from 1, or back from -1.");
        }
        String[] parts = separator.isEmpty() ? new String[] {text} : text.split(Pattern.quote(separator), -1);
        long index = position > 0 ? position - 1 : parts.length + position;
        return index >= 0 && index < parts.length ? parts[(int) index] : "";
    }

    private static String repeat(String text, long times) {
        checkLength((double) text.length() * times);
        return text.isEmpty() ? "" : text.repeat((int) Math.max(0, times));
    }

    private static String pad(Object[] values, boolean onLeft) {
        String fill = values.length > 2 ? text(values, 2) : " ";
        long missing = integer(values, 1) - length(text(values, 0));
        String padding = fill.isEmpty() ? "" : cut(repeat(fill, missing / length(fill) + 1), 0, missing);
        String kept = cut(text(values, 0), 0, integer(values, 1));
        return onLeft ? padding + kept : kept + padding;
    }

    private static String character(long point) {
        if (point < 1 || point > Character.MAX_CODE_POINT || Character.getType((int) point) == Character.SURROGATE) {
            throw ErrorCode.BAD_ARGUMENT.of(point + " is not the code of a character.");
        }
        return Character.toString((int) point);
    }

    private static String md5(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw ErrorCode.UNSUPPORTED.of("This Java runtime has no MD5.", e);
        }
    }
}
