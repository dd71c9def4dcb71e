package org.axialcube.internal.compute.expression;

import java.util.List;
import java.util.stream.Collectors;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Conversion;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** {@code IN} with a list of constants of any length, as one hash lookup. */
public final class InList implements Operation {
    private static final int MAX_SHOWN = 8;

    private final List<@Nullable Object> constants;
    private final Type type;
    private final RowSet set;

    private InList(Vector values, List<@Nullable Object> constants) {
        this.constants = constants;
        this.type = values.type();
        this.set = new RowSet(List.of(type));
        set.add(new Batch(List.of(values), values.size()));
    }

    /** The constants are boxed values of types that share the subject's encoding. */
    public static Expr of(Expr subject, List<@Nullable Object> constants) {
        return constants.isEmpty()
                ? Expr.Literal.FALSE
                : Expr.call(new InList(toVector(subject.type(), constants), constants), Type.BOOLEAN, subject);
    }

    /** Returns constants in a vector that has a subject's encoding, and is wide enough for them all. */
    static Vector toVector(Type subject, List<@Nullable Object> constants) {
        Vector values = new Vector(subject.isExact() ? Type.decimal(Type.MAX_PRECISION, subject.scale()) : subject);
        constants.forEach(
                value -> values.add(subject.isExact() && value != null ? Conversion.decimal((Number) value) : value));
        return values;
    }

    @Override
    public void apply(Vector[] arguments, Vector out) {
        set.apply(arguments, out);
    }

    @Override
    public boolean isStrict() {
        return true;
    }

    @Override
    public String render(List<String> arguments, Type result) {
        String shown = constants.stream()
                .limit(MAX_SHOWN)
                .map(value -> new Expr.Literal(type, value).render(field -> ""))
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
