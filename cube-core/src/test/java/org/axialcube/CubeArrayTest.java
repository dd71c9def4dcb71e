package org.axialcube;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.axialcube.internal.value.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CubeArrayTest {
    private static final String MODEL = """
            cubes:
              grid:
                dimensions: {x: integer, y: 'decimal(4,1)', day: date}
                measures: {v: integer, price: 'decimal(6,2)'}
                details: {note: varchar default 'none'}
                tiling: {max_facts: 64%s}
            """;

    private static final LocalDate DAY = LocalDate.of(2025, 1, 1);

    @TempDir
    Path folder;

    private final List<List<Object>> facts = new ArrayList<>();

    /** Members arrive in no order, over several loads, and some cells have two facts. */
    private Database load(String tiling) {
        Database database = Database.apply(folder, MODEL.replace("%s", tiling));
        Random random = new Random(7);
        for (int load = 0; load < 4; load++) {
            int spread = 10 + 10 * load;
            List<List<Object>> rows = Lists.generate(
                    700,
                    fact -> List.of(
                            random.nextInt(-spread, spread),
                            BigDecimal.valueOf(5L * random.nextInt(spread), 1),
                            DAY.plusDays(random.nextInt(3)),
                            random.nextInt(100),
                            BigDecimal.valueOf(fact, 2),
                            "n"));
            change(database, transaction -> transaction.load("grid", rows));
            facts.addAll(rows);
        }
        change(database, transaction -> transaction.delete(Query.from("grid").whereBetween("v", 0, 30)));
        facts.removeIf(fact -> (int) fact.get(3) <= 30);
        return database;
    }

    private static void change(Database database, Consumer<Transaction> steps) {
        try (Transaction transaction = database.begin()) {
            steps.accept(transaction);
            transaction.commit();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ", aligned: {x: 1, y: 2, day: '*'}",
                ", directional: [{x: [0, 5]}]",
                ", areas: {a: {x: [-3, 8], y: [1, 6]}}"
            })
    void cellsAndSubArraysHaveWhatWasLoaded(String tiling) {
        CubeArray whole = load(tiling).array("grid");
        CubeArray part = whole.slice("x", -7, 12).slice("y", "0.5", 9);
        Map<List<Object>, Double> sums = facts.stream()
                .collect(Collectors.groupingBy(
                        fact -> fact.subList(0, 3), Collectors.summingDouble(fact -> (int) fact.get(3))));

        List<Double> expected = new ArrayList<>();
        for (Object x : part.members("x")) {
            for (Object y : part.members("y")) {
                for (Object day : part.members("day")) {
                    Double sum = sums.get(List.of(x, y, day));
                    expected.add(sum == null ? Double.NaN : sum);
                    assertThat(whole.cell(x, y, day).get("v") instanceof Number found ? found.doubleValue() : null)
                            .isEqualTo(sum);
                }
            }
        }
        assertThat(expected).hasSize(20 * 18 * 3);
        assertThat(Arrays.stream(part.toDoubles("v")).boxed().toList()).isEqualTo(expected);
        LongAdder cents = new LongAdder();
        whole.forEachChunk(
                chunk -> cents.add(Arrays.stream(chunk.longs("price")).sum()));
        assertThat(cents.sum())
                .isEqualTo(facts.stream()
                        .mapToLong(fact ->
                                ((BigDecimal) fact.get(4)).unscaledValue().longValue())
                        .sum());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", aligned: {x: 1, y: 1}"})
    void theNearestCellsAreThoseThatBruteForceFinds(String tiling) {
        CubeArray array = load(tiling).array("grid").slice("x", -30, 35);
        Random random = new Random(8);
        for (int trial = 0; trial < 200; trial++) {
            double x = random.nextInt(-100, 100) / 2.0;
            double y = random.nextInt(-20, 100) / 4.0;
            int count = 1 + random.nextInt(trial == 0 ? 5000 : 12);
            ToDoubleFunction<List<Object>> distance = cell -> Math.pow((int) cell.get(0) - x, 2)
                    + Math.pow(((BigDecimal) cell.get(1)).doubleValue() - y, 2)
                    + Math.pow(4.0 * (double) (((LocalDate) cell.get(2)).toEpochDay() - DAY.toEpochDay()), 2);
            List<List<Object>> expected = facts.stream()
                    .map(fact -> fact.subList(0, 3))
                    .filter(cell -> (int) cell.get(0) >= -30 && (int) cell.get(0) <= 35)
                    .distinct()
                    .sorted(Comparator.comparingDouble(distance)
                            .thenComparing(cell -> (int) cell.get(0))
                            .thenComparing(cell -> (BigDecimal) cell.get(1))
                            .thenComparing(cell -> (LocalDate) cell.get(2)))
                    .limit(count)
                    .toList();

            assertThat(Lists.map(
                            array.nearest(Map.of("x", x, "y", y, "day", DAY), Map.of("day", 4.0), count),
                            Cell::coordinates))
                    .isEqualTo(expected);
        }
    }

    @Test
    void settingACellLeavesOneFactAndKeepsItsOtherValues() {
        Database database = Database.apply(folder, MODEL.replace("%s", ""));
        change(database, transaction -> {
            transaction.load(
                    "grid",
                    List.of(
                            List.of(1, 1, DAY, 2, 5, "a"),
                            List.of(1, 1, DAY, 3, 6, "a"),
                            List.of(9, 1, DAY, 1, 1, "b")));
            transaction.set("grid", List.of(1, 1, DAY), Map.of("price", "7.50"));
            transaction.set("grid", Arrays.asList(5, null, DAY), Map.of("v", 4));
        });
        CubeArray array = database.array("grid");
        Cell cell = array.cell(1, 1, DAY);

        assertThat(List.of(cell.facts(), cell.get("v"), cell.get("price"), cell.get("note")))
                .containsExactly(1L, 5, new BigDecimal("7.50"), "a");
        assertThat(array.cell(5, null, DAY).get("note")).isEqualTo("none");
        assertThat(array.members("x")).containsExactly(1, 5, 9);
        assertThat(cell.step("x", 2).orElseThrow().get("note")).isEqualTo("b");
        assertThat(cell.neighbours()).hasToString("[[5, 1.0, 2025-01-01], [1, null, 2025-01-01]]");
        assertThat(array.cell(7, 1, DAY).neighbours())
                .hasToString("[[5, 1.0, 2025-01-01], [9, 1.0, 2025-01-01], [7, null, 2025-01-01]]");
        assertThatThrownBy(() -> array.cell(1, 1)).hasMessageContaining("[x, y, day]");
        assertThatThrownBy(() -> change(
                        database, transaction -> transaction.set("grid", List.of(1, 1, DAY), Map.of("price", 1.234))))
                .hasMessageContaining("rounded");
        assertThat(database.array("grid").cell(1, 1, DAY).facts()).isEqualTo(1);
    }

    @Test
    void anArrayInMemoryKeepsEveryElementAsItGrows() {
        Random random = new Random(9);
        ExtendibleArray array = new ExtendibleArray(2, 3);
        Map<List<Integer>, Double> expected = new HashMap<>();
        for (int step = 1; step < 5000; step++) {
            if (step % 2000 == 0) {
                array.addAxis();
            } else if (step % 40 == 0) {
                array.extend(random.nextInt(array.rank()), 1 + random.nextInt(2));
            }
            int[] index = IntStream.range(0, array.rank())
                    .map(axis -> random.nextInt(array.length(axis)))
                    .toArray();
            List<Integer> key = Arrays.stream(Arrays.copyOf(index, 4)).boxed().toList();
            assertThat(array.get(index)).isEqualTo(expected.getOrDefault(key, 0.0));
            array.set(index, step);
            expected.put(key, (double) step);
        }
        expected.forEach((key, value) -> assertThat(
                        array.get(key.stream().mapToInt(Integer::intValue).toArray()))
                .isEqualTo(value));
        assertThatThrownBy(() -> array.get(0, 0, 0, array.length(3))).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
