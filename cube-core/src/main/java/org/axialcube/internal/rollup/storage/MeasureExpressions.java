package org.axialcube.internal.rollup.storage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.Case;
import org.axialcube.internal.compute.expression.Cast;
import org.axialcube.internal.compute.expression.Comparison;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.compute.expression.Quotient;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.ByteReader;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.table.StoredColumns;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * The expressions that a rollup can summarize: arithmetic, comparisons and {@code CASE} over a cube's own columns. In
 * their stored form a field's column is its id, so they survive a change to the model.
 */
public final class MeasureExpressions {
    private static final String COLUMN = "column";
    private static final String CONSTANT = "constant";
    private static final String NULL = "null";

    /** The value that marks a stored division as a {@link Quotient}. A reader that ignores it divides doubles. */
    private static final String EXACT = "exact";

    private static final Map<Operation, String> NAMES = names();

    private MeasureExpressions() {}

    private static Map<Operation, String> names() {
        Map<Operation, String> names = new HashMap<>(Map.of(Case.INSTANCE, "CASE", Cast.INSTANCE, "CAST"));
        Arrays.stream(Arithmetic.values()).forEach(operator -> names.put(operator, operator.symbol()));
        Arrays.stream(Comparison.values()).forEach(operator -> names.put(operator, operator.symbol()));
        Arrays.stream(Logic.values()).forEach(operator -> names.put(operator, operator.name()));
        return Map.copyOf(names);
    }

    /** The stored forms of the columns that the model calls measures. */
    public static List<Expr> of(Cube cube) {
        return IntStream.range(0, cube.spec().columns().size())
                .filter(column -> cube.spec().column(column).role() == Column.Role.MEASURE)
                .mapToObj(column -> column(cube, column))
                .toList();
    }

    private static Expr column(Cube cube, int column) {
        StoredColumns.StoredColumn stored = cube.columns().get(column);
        return new Expr.Field(stored.id(), stored.type());
    }

    /** Returns the stored form of a query's expression, or null if a rollup cannot summarize it. */
    public static @Nullable Expr stored(Expr expression, Cube cube) {
        if (expression instanceof Expr.Field field) {
            return field.source() == 0 ? column(cube, field.column()) : null;
        }
        if (!(expression instanceof Expr.Call call)) {
            return expression instanceof Expr.Literal literal && !literal.type().isInterval()
                    ? new Expr.Literal(literal.type().plain(), literal.value())
                    : null;
        }
        List<Expr> arguments = new ArrayList<>();
        for (Expr argument : call.arguments()) {
            Expr stored = stored(argument, cube);
            if (stored == null) {
                return null;
            }
            arguments.add(stored);
        }
        if (call.operation() == Cast.INSTANCE
                && arguments.get(0).type().equals(call.type().plain())) {
            return arguments.get(0);
        }
        return NAMES.containsKey(call.operation()) || call.operation() == Quotient.INSTANCE
                ? ordered(call.operation(), arguments, call.type())
                : null;
    }

    /** Builds a stored call, with commutative operands in order. Types are plain, since the operation is already chosen. */
    private static Expr ordered(Operation operation, List<Expr> arguments, Type type) {
        boolean swapped = (operation == Arithmetic.ADD || operation == Arithmetic.MULTIPLY)
                && sortKey(arguments.get(0)).compareTo(sortKey(arguments.get(1))) > 0;
        return new Expr.Call(
                operation, swapped ? List.of(arguments.get(1), arguments.get(0)) : arguments, type.plain());
    }

    /** Returns a key by which stored forms sort in one order, however a query wrote them. */
    static String sortKey(Expr measure) {
        return measure.render(field -> "$" + field.column());
    }

    /** Rebuilds a column, or arithmetic on columns, with the types that the columns have now. They may have widened. */
    static Expr retyped(Expr measure, Cube cube) {
        if (exists(measure, cube)) {
            return measure;
        }
        if (measure instanceof Expr.Field field && cube.columns().indexOf(field.column()) >= 0) {
            return column(cube, cube.columns().indexOf(field.column()));
        }
        if (measure instanceof Expr.Call call
                && (call.operation() instanceof Arithmetic || call.operation() == Quotient.INSTANCE)) {
            Arithmetic operator = call.operation() instanceof Arithmetic own ? own : Arithmetic.DIVIDE;
            // The operator puts in whatever casts its operands now need.
            List<Expr> operands = Lists.map(call.arguments(), operand -> {
                Expr uncast = Cast.unwrap(operand);
                return retyped(uncast.type().isNumber() ? uncast : operand, cube);
            });
            Expr again = operator.of(operands.get(0), operands.get(1));
            return again instanceof Expr.Call whole
                    ? ordered(whole.operation(), whole.arguments(), whole.type())
                    : again;
        }
        return measure;
    }

    /** Whether the cube still has each of a measure's columns, with the same type. */
    static boolean exists(Expr measure, Cube cube) {
        List<Expr> fields = new ArrayList<>();
        measure.forEachField(fields::add);
        return Lists.generate(cube.spec().columns().size(), column -> column(cube, column))
                .containsAll(fields);
    }

    static String name(Expr measure, Cube cube) {
        return measure.render(field ->
                cube.spec().column(cube.columns().indexOf(field.column())).name());
    }

    static void write(Expr measure, ByteWriter out) {
        String operator = NULL;
        String value = "";
        List<Expr> arguments = List.of();
        if (measure instanceof Expr.Call call && call.operation() == Quotient.INSTANCE) {
            operator = Arithmetic.DIVIDE.symbol();
            value = EXACT;
            arguments = Lists.map(call.arguments(), each -> new Expr.Call(Cast.INSTANCE, List.of(each), Type.DOUBLE));
        } else if (measure instanceof Expr.Call call) {
            operator = requireNonNull(NAMES.get(call.operation()));
            arguments = call.arguments();
        } else if (measure instanceof Expr.Field field) {
            operator = COLUMN;
            value = Integer.toString(field.column());
        } else if (measure instanceof Expr.Literal literal && literal.value() != null) {
            operator = CONSTANT;
            value = ValueText.format(literal.value());
        }
        Type type = measure.type();
        out.text(operator)
                .text(value)
                .text(type.kind().name())
                .u8(type.precision())
                .u8(type.scale());
        out.list(arguments, argument -> write(argument, out));
    }

    static Expr read(ByteReader in) {
        String operator = in.text();
        String value = in.text();
        Type type = new Type(Type.Kind.valueOf(in.text()), in.u8(), in.u8());
        List<Expr> arguments = in.list(() -> read(in));
        if (operator.equals(Arithmetic.DIVIDE.symbol()) && value.equals(EXACT)) {
            return new Expr.Call(Quotient.INSTANCE, Lists.map(arguments, Cast::unwrap), type);
        }
        return switch (operator) {
            case COLUMN -> new Expr.Field(Integer.parseInt(value), type);
            case CONSTANT -> new Expr.Literal(type, ValueText.parse(type, value));
            case NULL -> Expr.nullOf(type);
            default ->
                new Expr.Call(
                        NAMES.keySet().stream()
                                .filter(operation -> operator.equals(NAMES.get(operation)))
                                .findFirst()
                                .orElseThrow(),
                        arguments,
                        type);
        };
    }
}
