package org.axialcube.internal.compute.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/** A typed expression. The factories beside each {@link Operation} check and convert the operands. */
public sealed interface Expr {

    Type type();

    /** A boxed constant. */
    record Literal(Type type, @Nullable Object value) implements Expr {
        public static final Literal TRUE = new Literal(Type.BOOLEAN, true);
        public static final Literal FALSE = new Literal(Type.BOOLEAN, false);

        // These records spell out equals and hashCode, because the generated ones are slow until the JIT compiles them.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Literal literal
                    && type.equals(literal.type)
                    && Objects.equals(value, literal.value);
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(value);
        }
    }

    /** A column. In a cube query, source 0 is the table scanned and the joins follow. Elsewhere there is one source. */
    record Field(int source, int column, Type type) implements Expr {
        /** The column of a joined source that says whether the join found a row. */
        public static final int MATCHED = -1;

        public Field(int column, Type type) {
            this(0, column, type);
        }

        public static Field matched(int source) {
            return new Field(source, MATCHED, Type.BOOLEAN);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Field field
                    && source == field.source
                    && column == field.column
                    && type.equals(field.type);
        }

        @Override
        public int hashCode() {
            return source * 61 + column;
        }
    }

    /** A constant that is not known until the query runs, when a literal takes its place. */
    record Parameter(int index, Type type) implements Expr {}

    /** An operation on arguments. */
    record Call(Operation operation, List<Expr> arguments, Type type) implements Expr {
        public Expr argument(int index) {
            return arguments.get(index);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Call call
                    && operation.equals(call.operation)
                    && type.equals(call.type)
                    && arguments.equals(call.arguments);
        }

        @Override
        public int hashCode() {
            return operation.hashCode() * 31 + arguments.hashCode();
        }
    }

    static Literal of(long value) {
        return new Literal(value == (int) value ? Type.INTEGER : Type.BIGINT, value);
    }

    static Literal of(String text) {
        return new Literal(Type.VARCHAR, text);
    }

    static Literal nullOf(Type type) {
        return new Literal(type, null);
    }

    /** Returns a call, or its value if its arguments are constant. A call that fails is kept, and fails only if used. */
    static Expr call(Operation operation, Type type, List<Expr> arguments) {
        Call call = new Call(operation, List.copyOf(arguments), type);
        boolean constant = operation.isFoldable();
        for (Expr argument : arguments) {
            constant &= argument instanceof Literal;
        }
        if (!constant) {
            return call;
        }
        Vector value = Evaluator.constant(call);
        return value.failure(0) == null ? new Literal(type, value.get(0)) : call;
    }

    static Expr call(Operation operation, Type type, Expr... arguments) {
        return call(operation, type, List.of(arguments));
    }

    /** Whether it is a literal, or will be one when the query runs. */
    default boolean isConstant() {
        return this instanceof Literal || this instanceof Parameter;
    }

    /** Whether it has a parameter or a subquery, and so can differ from one run to the next. */
    default boolean needsBinding() {
        return this instanceof Call call
                ? !call.operation().isFoldable() || call.arguments().stream().anyMatch(Expr::needsBinding)
                : this instanceof Parameter;
    }

    default boolean isNullLiteral() {
        return this instanceof Literal literal && literal.value() == null;
    }

    /** Replaces the outermost parts for which {@code rule} gives a replacement. */
    @SuppressWarnings("ReferenceEquality") // A part that was not replaced is the same object.
    default Expr replace(Function<Expr, @Nullable Expr> rule) {
        Expr replacement = rule.apply(this);
        if (replacement != null) {
            return replacement;
        }
        if (!(this instanceof Call call)) {
            return this;
        }
        List<Expr> arguments = new ArrayList<>();
        boolean changed = false;
        for (Expr argument : call.arguments()) {
            Expr replaced = argument.replace(rule);
            changed |= replaced != argument;
            arguments.add(replaced);
        }
        return changed ? call.operation().rebuild(arguments, call.type()) : this;
    }

    /** Replaces each field by the expression at its column. */
    default Expr over(List<Expr> inputs) {
        return replace(part -> part instanceof Field field ? inputs.get(field.column()) : null);
    }

    /** Visits the expression and all that it contains, outermost first. */
    default void forEachPart(Consumer<Expr> visitor) {
        visitor.accept(this);
        if (this instanceof Call call) {
            for (Expr argument : call.arguments()) {
                argument.forEachPart(visitor);
            }
        }
    }

    /** Whether the expression, or any that it contains, passes a test. */
    default boolean anyPart(Predicate<Expr> test) {
        if (test.test(this)) {
            return true;
        }
        if (this instanceof Call call) {
            for (Expr argument : call.arguments()) {
                if (argument.anyPart(test)) {
                    return true;
                }
            }
        }
        return false;
    }

    default void forEachField(Consumer<Field> visitor) {
        forEachPart(part -> {
            if (part instanceof Field field) {
                visitor.accept(field);
            }
        });
    }

    /** The expression as SQL would show it. */
    default String render(Function<Field, String> names) {
        if (this instanceof Call call) {
            return call.operation().render(Lists.map(call.arguments(), part -> part.render(names)), type());
        }
        if (this instanceof Literal literal) {
            Object value = literal.value();
            return value == null
                    ? "NULL"
                    : type().isText() || type().isTemporal()
                            ? "'" + ValueText.format(value) + "'"
                            : ValueText.format(value);
        }
        return this instanceof Field field ? names.apply(field) : "?";
    }
}
