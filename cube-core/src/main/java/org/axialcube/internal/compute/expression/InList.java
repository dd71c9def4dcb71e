package org.axialcube.internal.compute.expression;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Dictionary;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** {@code IN} with a list of constants of any length, as one hash lookup. */
public final class InList implements Operation {
    private static final int MAX_SHOWN = 8;

    private final List<@Nullable Object> constants;
    private final Dictionary index;
    private final boolean hasNull;

    private InList(Type type, List<@Nullable Object> constants) {
        Vector values = new Vector(type);
        constants.stream()
                .filter(Objects::nonNull)
                .forEach(value -> values.add(type.isDecimal() ? Conversion.decimal((Number) value) : value));
        this.constants = constants;
        this.index = Dictionary.of(values);
        this.hasNull = values.size() < constants.size();
    }

    /** The constants are boxed values of types that share the subject's encoding. */
    public static Expr of(Expr subject, List<@Nullable Object> constants) {
        if (constants.isEmpty()) {
            return Expr.Literal.FALSE;
        }
        Type type = subject.type();
        return Expr.call(
                new InList(type.isExact() ? Type.decimal(Type.MAX_PRECISION, type.scale()) : type, constants),
                Type.BOOLEAN,
                subject);
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        Vector subject = arguments[0];
        out.inheritMarks(subject);
        for (int i = 0; i < out.size(); i++) {
            boolean found = index.find(subject, i) != Dictionary.ABSENT;
            out.longs()[i] = found ? 1 : 0;
            if (hasNull && !found && !out.isNull(i)) {
                out.set(i, null);
            }
        }
    }

    @Override
    public boolean isStrict() {
        return true;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        String shown = constants.stream()
                .limit(MAX_SHOWN)
                .map(value -> new Expr.Literal(index.values().type(), value).render(field -> ""))
                .collect(Collectors.joining(", "));
        return arguments.get(0) + " IN (" + shown
                + (constants.size() > MAX_SHOWN ? ", ... " + constants.size() + " values)" : ")");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof InList list && constants.equals(list.constants);
    }

    @Override
    public int hashCode() {
        return constants.size();
    }
}
