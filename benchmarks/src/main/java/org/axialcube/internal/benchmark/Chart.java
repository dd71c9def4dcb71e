package org.axialcube.internal.benchmark;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws each query's speed-up over DuckDB as SVG: a panel for each workload, on one logarithmic scale. */
final class Chart {
    private static final int WIDTH = 820;
    private static final int LEFT = 160;
    private static final int RIGHT = 30;
    private static final int TOP = 66;
    private static final int ROW = 15;

    /** The powers of ten at the two ends of the scale. */
    private final int least;

    private final int greatest;
    private final StringBuilder svg = new StringBuilder();

    private record Series(Setup setup, String style) {}

    private static final List<Series> SERIES = List.of(
            new Series(Setup.SUMMARIES, "fill='none' stroke='#57606a' stroke-width='1.5'"),
            new Series(Setup.UNTUNED, "fill='#e69f00'"),
            new Series(Setup.TUNED, "fill='#0072b2'"));

    private Chart(Map<String, List<Race.Lap>> workloads) {
        DoubleSummaryStatistics powers = workloads.values().stream()
                .flatMap(List::stream)
                .flatMapToDouble(lap -> SERIES.stream()
                        .mapToDouble(
                                series -> Math.log10(lap.speedUp(series.setup().turn()))))
                .summaryStatistics();
        this.least = (int) Math.floor(Math.min(0, powers.getMin()));
        this.greatest = (int) Math.ceil(Math.max(1, powers.getMax()));
    }

    /** Each workload's last lap is its mean. */
    static String draw(String title, Map<String, List<Race.Lap>> workloads) {
        return new Chart(workloads).render(title, workloads);
    }

    private String render(String title, Map<String, List<Race.Lap>> workloads) {
        int bottom = TOP
                + ROW
                        * workloads.values().stream()
                                .mapToInt(laps -> laps.size() + 2)
                                .sum();
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='11' fill='#24292f'>",
                WIDTH, bottom + 10);
        add("<rect width='100%%' height='100%%' fill='white'/>");
        add("<text x='10' y='20' font-size='14' font-weight='bold'>%s</text>", title);
        for (int index = 0; index < SERIES.size(); index++) {
            int x = LEFT + 170 * index;
            add("<circle cx='%d' cy='36' r='4' %s/>", x, SERIES.get(index).style());
            add(
                    "<text x='%d' y='40'>%s</text>",
                    x + 9, SERIES.get(index).setup().title());
        }
        for (int power = least; power <= greatest; power++) {
            double x = x(Math.pow(10, power));
            add("<path d='M%.1f %dV%d' stroke='%s'/>", x, TOP, bottom, power == 0 ? "#cf222e" : "#d0d7de");
            add(
                    "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
                    x,
                    TOP - 5,
                    power == 0
                            ? "DuckDB"
                            : BigDecimal.ONE.scaleByPowerOfTen(power).toPlainString() + "×");
        }
        int y = TOP;
        for (Map.Entry<String, List<Race.Lap>> workload : workloads.entrySet()) {
            panel(workload.getKey(), workload.getValue(), y);
            y += ROW * (workload.getValue().size() + 2);
        }
        return svg.append("</svg>\n").toString();
    }

    private void panel(String name, List<Race.Lap> laps, int top) {
        add("<text x='10' y='%d' font-size='13' font-weight='bold'>%s</text>", top + ROW, name);
        for (int index = 0; index < laps.size(); index++) {
            Race.Lap lap = laps.get(index);
            boolean mean = index == laps.size() - 1;
            int y = top + ROW * (index + 1);
            add(
                    "<text x='%d' y='%d' text-anchor='end' font-weight='%s'>%s</text>",
                    LEFT - 10, y + 4, mean ? "bold" : "normal", lap.name());
            add("<path d='M%d %dH%d' stroke='%s'/>", LEFT, y, WIDTH - RIGHT, mean ? "#afb8c1" : "#eff2f5");
            for (Series series : SERIES) {
                add(
                        "<circle cx='%.1f' cy='%d' r='%d' %s/>",
                        x(lap.speedUp(series.setup().turn())), y, mean ? 6 : 4, series.style());
            }
        }
    }

    private double x(double speedUp) {
        return LEFT + (Math.log10(speedUp) - least) / (greatest - least) * (WIDTH - LEFT - RIGHT);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
