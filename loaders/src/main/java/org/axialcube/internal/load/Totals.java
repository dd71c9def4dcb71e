package org.axialcube.internal.load;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.axialcube.AxialException;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.source.Row;
import org.axialcube.internal.source.Source;
import org.axialcube.internal.source.TotalsLabel;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Type;
import org.axialcube.internal.value.ValueText;
import org.axialcube.internal.value.Values;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Tells rows of totals from facts. A label or a lack of members raises the question, and the numbers answer it: there is
 * a firm called Total, but its sales are not the sum of the rows above.
 */
final class Totals {
    /** How many earlier rows of totals a subtotal may reach back over. */
    private static final int MOST_MARKS = 4096;

    enum Verdict {
        FACT,
        TOTAL,
        UNPROVEN
    }

    /** A column that the source has, and the batch of it that is being filled. */
    record Cell(Column column, int index, CellReader reader, Vector values) {}

    /** The running sums, after so many facts. */
    private record Mark(long facts, List<Double> sums) {}

    private final List<Cell> measures;
    private final List<Cell> members;
    private final int[] memberCells;
    private final Source source;
    private final Consumer<String> notices;
    private final double[] sums;
    private final List<Mark> marks = new ArrayList<>();
    private long facts;
    private int summed;
    private int skipped;
    private List<@Nullable Object> lastMembers = List.of();

    Totals(List<Cell> cells, Source source, Consumer<String> notices) {
        Predicate<Cell> adds = cell -> cell.column().role() == Column.Role.MEASURE
                && cell.column().type().isNumber();
        this.measures = cells.stream().filter(adds).toList();
        this.members = cells.stream().filter(adds.negate()).toList();
        this.memberCells = members.stream().mapToInt(Cell::index).toArray();
        this.source = source;
        this.notices = notices;
        this.sums = new double[measures.size()];
        marks.add(mark());
    }

    static AxialException unproven(Row row) {
        return Fault.BAD_VALUE.of(
                "this looks like a row of totals, but its numbers are not the sums of the rows above: "
                        + ValueText.quote(String.join(", ", row.words()))
                        + ". Remove it, or load it as a fact with --keep-totals");
    }

    /** Whether a row has a label such as "Total", or no members at all. */
    boolean suspects(Row row) {
        boolean any = memberCells.length == 0;
        for (int cell : memberCells) {
            if (TotalsLabel.isIn(row, cell)) {
                return true;
            }
            any = any || !row.isBlank(cell);
        }
        return !any;
    }

    /** Judges a suspect that would come at a position of the batch. */
    Verdict judge(Row row, int position, boolean last) {
        catchUp(position);
        Cell label = members.stream()
                .filter(cell -> TotalsLabel.isIn(row, cell.index()))
                .findFirst()
                .orElse(null);
        List<Cell> others = members.stream().filter(cell -> !cell.equals(label)).toList();
        boolean gaps = others.stream().anyMatch(cell -> row.isBlank(cell.index()));
        boolean exact = label != null && TotalsLabel.isExact(row.word(label.index()));
        boolean plausible = label == null ? last : exact || gaps || last || sumsUpRowAbove(row, label);
        // One row is its own sum, so that proves nothing without more to show.
        int leastFacts = label != null && (gaps || skipped > 0 || sumsUpRowAbove(row, label)) ? 1 : 2;
        if (plausible && addsUp(row, label != null && (gaps || (exact && last)), leastFacts)) {
            if (++skipped <= 2 || last) {
                notices.accept(source.place(row.line()) + " is a row of totals, and is skipped"
                        + (skipped == 2 && !last ? ", as is any later one." : "."));
            }
            marks.add(mark());
            if (marks.size() > MOST_MARKS) {
                marks.remove(1);
            }
            return Verdict.TOTAL;
        }
        boolean bare = others.stream()
                .allMatch(cell ->
                        row.isBlank(cell.index()) || cell.column().type().isNumber());
        return exact && bare && (gaps || last) ? Verdict.UNPROVEN : Verdict.FACT;
    }

    /** As "West Total" does, after "West". */
    private boolean sumsUpRowAbove(Row row, Cell label) {
        return !lastMembers.isEmpty()
                && TotalsLabel.subject(row.word(label.index()))
                        .equals(String.valueOf(lastMembers.get(members.indexOf(label))));
    }

    /** Whether its numbers are the sums since the start or since some earlier total: any of them, or else all. */
    private boolean addsUp(Row row, boolean anySuffices, int leastFacts) {
        List<Optional<BigDecimal>> claimed = Lists.map(measures, cell -> claim(row, cell));
        for (Mark mark : marks) {
            int matches = 0;
            int misses = 0;
            for (int i = 0; i < sums.length && facts - mark.facts() >= leastFacts; i++) {
                if (claimed.get(i).isPresent()) {
                    double sum = sums[i] - mark.sums().get(i);
                    boolean same = Math.abs(claimed.get(i).orElseThrow().doubleValue() - sum)
                            <= tolerance(i, sum, facts - mark.facts(), anySuffices);
                    matches += same && (sum != 0 || anySuffices) ? 1 : 0;
                    misses += same ? 0 : 1;
                }
            }
            if (matches > 0 && (anySuffices || misses == 0)) {
                return true;
            }
        }
        return false;
    }

    private static Optional<BigDecimal> claim(Row row, Cell cell) {
        try {
            return Optional.ofNullable(cell.reader().number(row.word(cell.index()), row.kind(cell.index())));
        } catch (AxialException e) {
            CellReader.ofValue(e);
            return Optional.empty();
        }
    }

    /** A report adds up its numbers before it rounds them, so a labelled total may be a few cents out. */
    private double tolerance(int measure, double sum, long rows, boolean labelled) {
        Type type = measures.get(measure).column().type();
        double rounding = labelled && type.scale() > 0
                ? Math.min(Math.sqrt((double) rows) / (double) Values.powerOfTen(type.scale()), Math.abs(sum) / 1000)
                : 0;
        return rounding + 1e-12 * Math.abs(sums[measure]) + 1e-9;
    }

    private Mark mark() {
        return new Mark(facts, Arrays.stream(sums).boxed().toList());
    }

    /** Adds in the rest of a batch of so many rows, before the next begins. */
    void endBatch(int count) {
        catchUp(count);
        summed = 0;
    }

    private void catchUp(int count) {
        if (count == summed) {
            return;
        }
        for (int i = 0; i < sums.length; i++) {
            Vector values = measures.get(i).values();
            boolean real = values.type().isDouble();
            double sum = 0;
            for (int row = summed; row < count; row++) {
                sum += values.isNull(row)
                        ? 0
                        : real ? Values.decodeDouble(values.longs()[row]) : (double) values.longs()[row];
            }
            sums[i] += sum / (double) Values.powerOfTen(values.type().scale());
        }
        lastMembers = new Batch(Lists.map(members, Cell::values), count).row(count - 1);
        facts += count - summed;
        summed = count;
    }
}
