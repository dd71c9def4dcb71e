package org.axialcube.internal.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.PrintStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.axialcube.internal.value.Lists;

/** Prints figures as Markdown. */
record Report(PrintStream out) {
    void heading(String text) {
        out.printf("%n### %s%n", text);
    }

    /** Starts a table whose columns, after the first, hold numbers. */
    void table(String corner, List<String> columns) {
        out.println();
        row(corner, columns);
        row("---", Collections.nCopies(columns.size(), "---:"));
    }

    void tableOfSetups(String corner, String... more) {
        table(corner, Lists.concat(Lists.map(Setup.SHOWN, Setup::title), List.of(more)));
    }

    void row(String name, List<String> cells) {
        out.println("| " + name + " | " + String.join(" | ", cells) + " |");
    }

    /** Two figures, and the second over the first. */
    void compare(String name, double first, double second) {
        row(name, Lists.map(List.of(first, second, second / first), Report::number));
    }

    void row(String name, Map<Setup, Double> figures) {
        row(name, Lists.map(Setup.SHOWN, setup -> number(requireNonNull(figures.get(setup)))));
    }

    /** Each setup's times, and Axial's speed-ups over DuckDB. */
    void laps(String corner, List<Race.Lap> laps) {
        tableOfSetups(corner, "Speed-up, untuned", "Speed-up, tuned");
        for (Race.Lap lap : laps) {
            row(
                    lap.name(),
                    Lists.concat(
                            Lists.map(Setup.SHOWN, setup -> time(lap, setup)),
                            Lists.map(
                                    List.of(Setup.UNTUNED, Setup.TUNED), setup -> number(lap.speedUp(setup.turn())))));
        }
    }

    /** A loss is in bold: to DuckDB, or for the tuned database, to DuckDB with summaries too. */
    private static String time(Race.Lap lap, Setup setup) {
        double own = lap.speedUp(setup.turn());
        boolean lost =
                !setup.isDuck() && (own < 1 || (setup == Setup.TUNED && own < lap.speedUp(Setup.SUMMARIES.turn())));
        String millis = number(lap.millis().get(setup.turn()));
        return lost ? "**" + millis + "**" : millis;
    }

    /** No more digits than a noisy machine can justify. */
    static String number(double value) {
        return String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%,.0f", value);
    }
}
