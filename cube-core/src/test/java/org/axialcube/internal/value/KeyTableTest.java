package org.axialcube.internal.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.axialcube.internal.compute.BoxedRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyTableTest {
    private static final BigDecimal HUGE = BigDecimal.TEN.pow(30);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 500})
    void oneColumnIsNumberedEvenOutsideItsBoundAndAfterItsFirstNull(int bound) {
        Random random = new Random(bound);
        List<Type> types = List.of(Type.BIGINT);
        assertNumbers(
                new KeyTable(types, bound),
                types,
                row -> Arrays.asList(
                        row > 3000 && row % 50 == 0
                                ? null
                                : random.nextInt(9) == 0 ? random.nextLong() : (Long) (random.nextInt(900) - 100L)));
    }

    @Test
    void aDecimalIsOneKeyWhetherOrNotItsBatchIsBoxed() {
        Random random = new Random(1);
        List<Type> types = List.of(Type.decimal(38, 0));
        assertNumbers(
                new KeyTable(types),
                types,
                row -> List.of(row % 2500 == 2499 ? HUGE : BigDecimal.valueOf(random.nextInt(2000))));
    }

    @Test
    void severalColumnsWithNullsAreOneKey() {
        Random random = new Random(2);
        List<Type> types = List.of(Type.BIGINT, Type.VARCHAR, Type.BIGINT);
        assertNumbers(
                new KeyTable(types),
                types,
                row -> Arrays.asList(
                        random.nextInt(5) == 0 ? null : (Long) (long) random.nextInt(12),
                        random.nextInt(5) == 0 ? null : "t".repeat(random.nextInt(9)),
                        random.nextInt(5) == 0 ? null : (Long) (long) random.nextInt(12)));
    }

    /** "Aa" and "BB" have one hash code, and so have all the texts of one length that are made of them. */
    @Test
    void textsWithOneHashCodeStayApart() {
        Random random = new Random(3);
        List<Type> types = List.of(Type.VARCHAR);
        assertNumbers(
                new KeyTable(types),
                types,
                row -> List.of(String.join("", Lists.generate(11, part -> random.nextBoolean() ? "Aa" : "BB"))));
    }

    @Test
    void aNullIsNotTheNumberThatHasItsHash() {
        List<Type> types = List.of(Type.BIGINT);
        long twin = Hashing.of(Batch.ofNulls(types, 1).columns(), 1)[0];
        assertNumbers(new KeyTable(types), types, row -> Arrays.asList(row < 2000 || row % 2 == 0 ? twin : null));
    }

    /** Looks each batch up and then adds it, and checks both against a map. */
    private static void assertNumbers(KeyTable table, List<Type> types, IntFunction<List<Object>> rows) {
        Map<List<Object>, Integer> known = new HashMap<>();
        int[] numbers = new int[Batch.ROWS];
        BoxedRows.pipeline(types, Lists.generate(8000, rows)).batches().forEach(batch -> {
            List<List<Object>> keys = Lists.generate(batch.size(), batch::row);
            table.find(batch, numbers);
            assertThat(Arrays.copyOf(numbers, batch.size()))
                    .isEqualTo(keys.stream()
                            .mapToInt(key -> known.getOrDefault(key, KeyTable.ABSENT))
                            .toArray());

            table.number(batch, numbers);
            for (int row = 0; row < batch.size(); row++) {
                known.putIfAbsent(keys.get(row), numbers[row]);
                assertThat(numbers[row]).isEqualTo(known.get(keys.get(row)));
                assertThat(table.keys().row(numbers[row])).isEqualTo(keys.get(row));
            }
            assertThat(table.size()).isEqualTo(known.size());
        });
    }
}
