package org.axialcube.internal.compute.function;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.axialcube.internal.compute.expression.Arithmetic;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Operation;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.junit.jupiter.api.Test;

class BatchFunctionTest {
    private static final long SEED = 1;
    private static final int ROWS = 6;
    private static final List<Type> TYPES = List.of(
            Type.SMALLINT,
            Type.INTEGER,
            Type.BIGINT,
            Type.decimal(3, 2),
            Type.decimal(18, 6),
            Type.decimal(38, 0),
            Type.decimal(38, 20),
            Type.DOUBLE,
            Type.QUOTIENT,
            Type.QUOTIENT.withOrigin(Type.Origin.INTEGERS));

    private final Random random = new Random(SEED);

    @Test
    void theLoopsForNumbersGiveTheAnswersAndErrorsOfSingleRows() {
        int trials = 40_000;
        int accepted = 0;
        for (int trial = 0; trial < trials; trial++) {
            Type type = pick(TYPES);
            String name = pick(List.of("round", "round", "trunc", "floor", "ceil", "sign"));
            List<Expr> operands = new ArrayList<>(List.of(new Expr.Field(0, type)));
            List<Vector> vectors = new ArrayList<>(List.of(numbers(type)));
            if ((name.equals("round") || name.equals("trunc")) && random.nextBoolean()) {
                long places = random.nextBoolean() ? random.nextInt(7) - 2 : random.nextInt(45) - 22;
                operands.add(random.nextBoolean() ? Expr.of(places) : new Expr.Field(1, Type.BIGINT));
                vectors.add(new Vector(Type.BIGINT).fill(places, ROWS));
            }
            Expr.Call call = (Expr.Call) Functions.call(name, operands);
            BatchFunction function = (BatchFunction) call.operation();
            Vector[] arguments = vectors.toArray(new Vector[0]);
            assertThat(outcomes(function, arguments, call.type()))
                    .as(() -> name + " of " + type + Lists.map(vectors, BatchFunctionTest::listed) + ", seed " + SEED)
                    .isEqualTo(outcomes(function.general(), arguments, call.type()));
            accepted += function.kernel().apply(arguments, new Vector(call.type()).reset(ROWS)) ? 1 : 0;
        }
        assertThat(accepted).isGreaterThan(trials / 2);
    }

    private static List<String> outcomes(Operation operation, Vector[] arguments, Type type) {
        Vector out = new Vector(type).reset(arguments[0].size());
        operation.apply(arguments, out);
        return listed(out);
    }

    private static List<String> listed(Vector values) {
        return Lists.generate(values.size(), i -> String.valueOf(values.isNull(i) ? values.failure(i) : values.get(i)));
    }

    /** Ties, the neighbours of ties and the ends of the type's range are all common. */
    private Vector numbers(Type type) {
        Vector values = new Vector(type).reset(ROWS);
        for (int i = 0; i < ROWS; i++) {
            long digits = random.nextLong(Values.powerOfTen(1 + random.nextInt(random.nextInt(4) == 0 ? 17 : 6)));
            long signed = digits * pick(List.of(1, -1, 5, -5, 50));
            if (type.isDouble()) {
                double near = BigDecimal.valueOf(signed, random.nextInt(8)).doubleValue();
                values.set(i, pick(List.of(near, near, near, Math.nextUp(near), Math.nextDown(near), near / 3)));
            } else {
                values.setEncoded(i, signed % Values.greatest(type));
            }
        }
        switch (random.nextInt(12)) {
            case 0 -> values.set(0, null);
            case 1 -> values.fail(1, Arithmetic.divisionByZero());
            case 2 -> values.setEncoded(2, type.isDouble() ? Values.encodeDouble(Double.NaN) : Values.greatest(type));
            case 3 -> values.setEncoded(3, type.isDouble() ? Values.encodeDouble(-1e300) : Values.least(type));
            default -> {}
        }
        return values;
    }

    @Test
    void likeAgreesWithARegularExpression() {
        for (int trial = 0; trial < 20_000; trial++) {
            String pattern = text(List.of("a", "b", "ab", "😀", "%", "%", "%", "_"));
            String text = text(List.of("a", "b", "ab", "😀"));
            Expr.Call call = (Expr.Call) Functions.call("$like", new Expr.Field(0, Type.VARCHAR), Expr.of(pattern));
            Vector[] arguments = {new Vector(Type.VARCHAR).fill(text, 2), new Vector(Type.VARCHAR).fill(pattern, 2)};
            arguments[0].set(1, null);
            boolean expected = text.matches(pattern.replace("%", ".*").replace("_", "."));
            assertThat(outcomes(call.operation(), arguments, Type.BOOLEAN))
                    .as("'%s' LIKE '%s', with seed %d", text, pattern, SEED)
                    .containsExactly(String.valueOf(expected), "null");
        }
    }

    private String text(List<String> parts) {
        return Stream.generate(() -> pick(parts)).limit(random.nextInt(6)).collect(Collectors.joining());
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
