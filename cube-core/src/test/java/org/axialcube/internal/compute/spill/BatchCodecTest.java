package org.axialcube.internal.compute.spill;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.axialcube.AxialException;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Interval;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.Vector;
import org.junit.jupiter.api.Test;
import org.roaringbitmap.RoaringBitmap;

class BatchCodecTest {
    private static Vector column(Type type, Object... values) {
        Vector column = new Vector(type);
        Arrays.stream(values).forEach(column::add);
        return column;
    }

    private static Batch roundTrip(Vector... columns) {
        Batch batch = new Batch(List.of(columns), columns[0].size());
        Batch decoded = BatchCodec.decode(
                BatchCodec.encode(batch).toBytes(), Lists.map(batch.columns(), Vector::type), batch.size());
        assertThat(Lists.generate(decoded.size(), decoded::row)).isEqualTo(Lists.generate(batch.size(), batch::row));
        return decoded;
    }

    @Test
    void integersOfEveryWidthComeBack() {
        for (int bits = 0; bits < Long.SIZE; bits++) {
            long edge = 1L << bits;
            roundTrip(
                    column(Type.BIGINT, edge, 0L),
                    column(Type.BIGINT, edge - 1, null),
                    column(Type.BIGINT, -edge, -edge - 1));
        }
    }

    @Test
    void valuesOfEveryKindComeBackWithTheirNulls() {
        roundTrip(
                column(Type.VARCHAR, "", null, "Tromsø 🙂"),
                column(Type.BOOLEAN, true, false, null),
                column(Type.DOUBLE, null, Double.NaN, -1.5e300),
                column(Type.DATE, LocalDate.of(1, 1, 1), null, LocalDate.of(2025, 3, 3)),
                column(
                        Type.decimal(38, 2),
                        new BigDecimal("-0.05"),
                        null,
                        new BigDecimal("-" + "9".repeat(36) + ".99")),
                column(Type.DURATION, new Interval(0, 5), new Interval(-3, 90_000_000_000L), null),
                column(Type.DURATION, new Interval(2, 0), new Interval(0, -1), null),
                column(Type.BITMAP, new RoaringBitmap(), null, RoaringBitmap.bitmapOf(1, 70_000, Integer.MAX_VALUE)),
                column(Type.VARCHAR, null, null, null));
    }

    @Test
    void aFailureKeepsItsRowItsMessageAndItsState() {
        Vector numbers = column(Type.BIGINT, 1L, null, 3L, 4L);
        Vector texts = column(Type.VARCHAR, "a", "b", null, "d");
        numbers.fail(2, new AxialException("Division by zero.", "22012", null));
        texts.fail(1, new AxialException("'ø' is no number.", "22P02", null));

        Batch decoded = roundTrip(numbers, texts);

        assertThat(Lists.map(decoded.columns(), BatchCodecTest::failures))
                .containsExactly(List.of("2 22012 Division by zero."), List.of("1 22P02 'ø' is no number."));
    }

    private static List<String> failures(Vector column) {
        return IntStream.range(0, column.size())
                .filter(row -> column.failure(row) != null)
                .mapToObj(row -> row + " " + column.failure(row).sqlState() + " "
                        + column.failure(row).getMessage())
                .toList();
    }
}
