package org.axialcube.examples;

import java.io.PrintStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.axialcube.Cell;
import org.axialcube.CubeArray;
import org.axialcube.Database;
import org.axialcube.Transaction;

/** Made-up temperatures by latitude, longitude and day, read as an array. */
public final class Temperatures {
    private static final LocalDate FIRST_DAY = LocalDate.of(2026, 1, 1);

    private static final String MODEL = """
            cubes:
              weather:
                time: day
                dimensions: {latitude: integer, longitude: integer, day: date}
                measures: {celsius: double}
                tiling:
                  areas:
                    alps: {latitude: [44, 48], longitude: [6, 16]}
            """;

    private Temperatures() {}

    public static void main(String[] arguments) {
        run(Path.of(arguments[0]), System.out);
    }

    static void run(Path directory, PrintStream out) {
        Database database = Database.apply(directory, MODEL);
        try (Transaction transaction = database.begin()) {
            transaction.load("weather", readings());
            transaction.set("weather", List.of(46, 8, FIRST_DAY), Map.of("celsius", -12.5));
            transaction.commit();
        }
        CubeArray weather = database.array("weather");

        Cell nearest = weather.slice("day", FIRST_DAY, FIRST_DAY)
                .nearest(Map.of("latitude", 46.55, "longitude", 7.98), 1)
                .get(0);
        out.println("Nearest to the Jungfrau: " + nearest + " at " + nearest.get("celsius"));

        Cell nextDay = weather.cell(46, 8, FIRST_DAY).step("day", 1).orElseThrow();
        out.println("A day later: " + nextDay.get("celsius") + ", among "
                + nextDay.neighbours().size() + " neighbours");

        double[] alps =
                weather.slice("latitude", 44, 48).slice("longitude", 6, 16).toDoubles("celsius");
        out.println("The Alps: " + alps.length + " cells, the warmest at "
                + Arrays.stream(alps).max().orElseThrow());
    }

    /** Every second degree of Europe, for a month. */
    private static List<List<Object>> readings() {
        List<List<Object>> rows = new ArrayList<>();
        for (int day = 0; day < 31; day++) {
            for (int latitude = 36; latitude <= 70; latitude += 2) {
                for (int longitude = -10; longitude <= 30; longitude += 2) {
                    rows.add(List.of(
                            latitude,
                            longitude,
                            FIRST_DAY.plusDays(day),
                            30 - latitude / 2.0 - longitude / 4.0 + day / 8.0));
                }
            }
        }
        return rows;
    }
}
