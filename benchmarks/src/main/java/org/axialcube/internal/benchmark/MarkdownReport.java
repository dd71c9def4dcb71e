package org.axialcube.internal.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.PrintStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.axialcube.internal.value.Lists;

/** Prints figures as Markdown. */
record MarkdownReport(PrintStream out) {
    void heading(String text) {
        out.printf("%n### %s%n", text);
    }

    void paragraph(String text) {
        out.printf("%n%s%n", text);
    }

    /** Starts a table whose columns, after the first, hold numbers. */
    void table(String corner, List<String> columns) {
        out.println();
        row(corner, columns);
        row("---", Collections.nCopies(columns.size(), "---:"));
    }

    void tableOfConfigurations(String corner, String... more) {
        table(corner, Lists.concat(Lists.map(Configuration.REPORT_ORDER, Configuration::title), List.of(more)));
    }

    void row(String name, List<String> cells) {
        out.println("| " + name + " | " + String.join(" | ", cells) + " |");
    }

    /** Prints two figures, and the ratio of the second to the first. */
    void compare(String name, double first, double second) {
        row(name, Lists.map(List.of(first, second, second / first), MarkdownReport::number));
    }

    void row(String name, Map<Configuration, Double> figures) {
        row(
                name,
                Lists.map(
                        Configuration.REPORT_ORDER,
                        configuration -> number(requireNonNull(figures.get(configuration)))));
    }

    /** Prints each configuration's times, and Axial's speed-ups over DuckDB. */
    void timings(String corner, List<QueryTimer.Timing> timings) {
        tableOfConfigurations(corner, "Speed-up, untuned", "Speed-up, tuned");
        for (QueryTimer.Timing timing : timings) {
            row(
                    timing.name(),
                    Lists.concat(
                            Lists.map(Configuration.REPORT_ORDER, configuration -> time(timing, configuration)),
                            Lists.map(
                                    List.of(Configuration.UNTUNED, Configuration.TUNED),
                                    configuration -> number(timing.speedUp(configuration.position())))));
        }
    }

    /** Formats a time, in bold if Axial lost to DuckDB. The tuned database must also beat DuckDB with summaries. */
    private static String time(QueryTimer.Timing timing, Configuration configuration) {
        double own = timing.speedUp(configuration.position());
        boolean lost = !configuration.isDuck()
                && (own < 1
                        || (configuration == Configuration.TUNED
                                && own < timing.speedUp(Configuration.SUMMARIES.position())));
        return time(timing.millis().get(configuration.position()), lost);
    }

    /** Formats a time, in bold if it lost. */
    static String time(double millis, boolean lost) {
        return lost ? "**" + number(millis) + "**" : number(millis);
    }

    /** Formats a number with no more digits than a noisy machine can justify. */
    static String number(double value) {
        return String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%,.0f", value);
    }
}
