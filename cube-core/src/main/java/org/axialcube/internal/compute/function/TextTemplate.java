package org.axialcube.internal.compute.function;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.axialcube.AxialException;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's {@code format}. The first argument is the template, and the others may be NULL. */
enum TextTemplate implements Operation {
    INSTANCE;

    /** This is {@code %%}, or else {@code %[position$][-][width]type}. A width of {@code *} is taken from an argument. */
    private static final Pattern SPECIFIER = Pattern.compile(
            "%%|%(?:(?<position>\\d{1,9})\\$)?(?<left>-*+)(?:(?<width>\\d{1,9})|(?<star>\\*)(?:(?<from>\\d{1,9})\\$)?)?(?<type>[sIL])");

    static Expr of(Arguments call) {
        return Expr.call(
                INSTANCE,
                Type.VARCHAR,
                Lists.generate(call.count(), index -> index == 0 ? call.text(0) : call.get(index)));
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        out.inheritMarks(arguments[0]);
        for (Vector argument : arguments) {
            out.inheritFailures(argument);
        }
        for (int row = 0; row < out.size(); row++) {
            if (!out.isNull(row)) {
                try {
                    out.set(row, format((String) arguments[0].value(row), new ArgumentReader(arguments, row)));
                } catch (AxialException e) {
                    out.fail(row, e);
                }
            }
        }
    }

    private static String format(String template, ArgumentReader arguments) {
        StringBuilder out = new StringBuilder();
        Matcher specifier = SPECIFIER.matcher(template);
        int done = 0;
        for (int at = template.indexOf('%'); at >= 0; at = template.indexOf('%', done)) {
            if (!specifier.region(at, template.length()).lookingAt()) {
                throw ErrorCode.BAD_ARGUMENT.of("format takes %s, %I and %L. For a percent sign, write %%.");
            }
            out.append(template, done, at).append(specifier.group("type") == null ? "%" : field(specifier, arguments));
            TextFunctions.checkLength(out.length());
            done = specifier.end();
        }
        return TextFunctions.bounded(
                out.append(template, done, template.length()).toString());
    }

    private static String field(Matcher specifier, ArgumentReader arguments) {
        String given =
                specifier.group("star") == null ? specifier.group("width") : arguments.read(specifier.group("from"));
        long width = given == null ? 0 : (Long) ValueText.parse(Type.INTEGER, given);
        String text = convert(specifier.group("type"), arguments.read(specifier.group("position")));
        TextFunctions.checkLength((double) Math.abs(width));
        String padding = " ".repeat((int) Math.max(0, Math.abs(width) - text.codePointCount(0, text.length())));
        return width < 0 || !specifier.group("left").isEmpty() ? text + padding : padding + text;
    }

    private static String convert(String type, @Nullable String value) {
        if (type.equals("s")) {
            return value == null ? "" : value;
        }
        if (type.equals("L")) {
            return value == null
                    ? "NULL"
                    : (value.contains("\\") ? "E" : "") + ValueText.literal(value.replace("\\", "\\\\"));
        }
        if (value == null) {
            throw ErrorCode.BAD_ARGUMENT.of("format cannot write NULL as a name, which %I asks for.");
        }
        return ReservedWords.quote(value);
    }

    /** Reads one row's arguments as text. */
    private static final class ArgumentReader {
        private final Vector[] arguments;
        private final int row;
        private int last;

        ArgumentReader(Vector[] arguments, int row) {
            this.arguments = arguments;
            this.row = row;
        }

        /** Reads the argument at a position, or else the one after the last that was read. */
        @Nullable
        String read(@Nullable String position) {
            last = position == null ? last + 1 : Integer.parseInt(position);
            if (last < 1 || last >= arguments.length) {
                throw ErrorCode.BAD_ARGUMENT.of("The template of format asks for argument " + last
                        + ", but is followed by " + (arguments.length - 1) + ".");
            }
            Object value = arguments[last].get(row);
            if (value instanceof Boolean truth) {
                return truth ? "t" : "f";
            }
            return value instanceof Double real
                    ? ValueText.formatShortest(real)
                    : value == null ? null : ValueText.format(value);
        }
    }

    @Override
    public String render(List<String> arguments, Type result) {
        return "format(" + String.join(", ", arguments) + ")";
    }
}
