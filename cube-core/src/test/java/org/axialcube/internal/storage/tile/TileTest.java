package org.axialcube.internal.storage.tile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.axialcube.internal.model.Tiling;
import org.axialcube.internal.storage.encoding.Selection;
import org.axialcube.internal.storage.file.MemoryStorage;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TileTest {
    private static final List<Integer> AXES = List.of(4, 2, 9);
    private static final int VALUE = 5;

    @ParameterizedTest
    @EnumSource(TileForm.class)
    void everyFormRoundTrips(TileForm form) {
        for (long seed = 0; seed < 40; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<List<Long>> facts = facts(form, random);

            List<Tile> tiles = encode(facts);

            assertThat(tiles).extracting(Tile::form).as("seed %d", seed).containsExactly(form);
            List<List<Long>> read = read(tiles.get(0), new Selection().selectRange(0, facts.size()));
            assertThat(new HashSet<>(read)).as("seed %d", seed).isEqualTo(new HashSet<>(facts));
            assertPartsAgreeWithWhole(tiles.get(0), read, random);
        }
    }

    @Test
    void aFullBoxOverTheLimitSplitsIntoFullBoxes() {
        List<List<Long>> facts = box(new int[] {0, 0, 0}, new int[] {41, 70, 50}, () -> true);

        List<Tile> tiles = encode(facts);

        assertThat(tiles).extracting(Tile::form).containsExactly(TileForm.DENSE, TileForm.DENSE);
        assertThat(tiles).extracting(Tile::facts).containsExactly(20 * 3500, 21 * 3500);
    }

    /** Facts that are smallest in the given form: three ordinals and a serial number each, in random order. */
    private static List<List<Long>> facts(TileForm form, SplittableRandom random) {
        int[] origin = random.ints(3, 0, 1000).toArray();
        List<List<Long>> facts = switch (form) {
            case DENSE -> box(origin, random.ints(3, 1, 12).toArray(), () -> true);
            case BITMAP -> box(origin, random.ints(3, 30, 45).toArray(), () -> random.nextInt(3) > 0);
            case COORDINATES -> scattered(100, 5000, random);
            case COORDINATE_RUNS -> scattered(900, 7, random);
        };
        Collections.shuffle(facts, new Random(random.nextLong()));
        return facts;
    }

    private static List<List<Long>> box(int[] origin, int[] sizes, BooleanSupplier occupied) {
        List<List<Long>> facts = new ArrayList<>();
        for (long cell = 0; cell < (long) sizes[0] * sizes[1] * sizes[2]; cell++) {
            if (occupied.getAsBoolean()) {
                facts.add(List.of(
                        origin[0] + cell / sizes[2] / sizes[1],
                        origin[1] + cell / sizes[2] % sizes[1],
                        origin[2] + cell % sizes[2],
                        cell));
            }
        }
        return facts;
    }

    private static List<List<Long>> scattered(int count, int periods, SplittableRandom random) {
        List<List<Long>> facts = new ArrayList<>();
        for (long serial = 0; serial < count; serial++) {
            facts.add(List.of(3 + 2 * random.nextLong(periods), random.nextLong(50), 8L, serial));
        }
        facts.add(List.of(facts.get(0).get(0), facts.get(0).get(1), 8L, -1L));
        return facts;
    }

    private static List<Tile> encode(List<List<Long>> facts) {
        List<Vector> columns = Lists.generate(
                4,
                column -> Vector.wrap(
                        Type.BIGINT,
                        facts.stream().mapToLong(fact -> fact.get(column)).toArray()));
        List<Tile> tiles = new ArrayList<>();
        PackWriter out = new PackWriter(new MemoryStorage(), new PackResolver());
        new TileEncoder(AXES, List.of(VALUE), Tiling.MAX_FACTS, true)
                .encode(new ChunkFacts(columns.subList(0, 3), columns.subList(3, 4), facts.size()), out, tiles::add);
        out.seal();
        return tiles;
    }

    private static List<List<Long>> read(Tile tile, Selection rows) {
        TileReader reader = new TileReader();
        reader.open(tile);
        long[][] columns = new long[4][rows.count()];
        for (int axis = 0; axis < 3; axis++) {
            reader.readOrdinals(AXES.get(axis), rows, columns[axis]);
        }
        tile.columns().get(VALUE).read(rows, columns[3]);
        return Lists.generate(rows.count(), row -> Lists.generate(4, column -> columns[column][row]));
    }

    private static void assertPartsAgreeWithWhole(Tile tile, List<List<Long>> whole, SplittableRandom random) {
        int[] some = random.ints(20, 0, whole.size()).distinct().sorted().toArray();
        Selection rows = new Selection();
        rows.selectList(some, some.length);
        assertThat(read(tile, rows))
                .isEqualTo(Arrays.stream(some).mapToObj(whole::get).toList());

        TileReader reader = new TileReader();
        reader.open(tile);
        for (int row : some) {
            long ordinal = whole.get(row).get(0) + random.nextInt(-1, 2);
            assertThat((long) reader.firstRow((int) ordinal))
                    .isEqualTo(
                            whole.stream().filter(fact -> fact.get(0) < ordinal).count());
        }
    }
}
