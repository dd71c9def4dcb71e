package org.axialcube.internal.load.source;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axialcube.internal.load.text.DateTimeText;
import org.axialcube.internal.load.text.NumberText;
import org.axialcube.internal.load.text.TextCleanup;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Lists;

/** The first rows of a sheet or a text file that are not empty, and what they show of its shape. */
final class RowSample {
    static final int MAX_ROWS = 200;

    /** A header is among this many rows. */
    private static final int MAX_PREAMBLE_ROWS = 50;

    private enum CellClass {
        NOTHING,
        NUMBER,
        DATE,
        WORD
    }

    private final List<Row> rows;

    /** The later half, which is taken to be data. */
    private final List<Row> body;

    private final Lazy<List<CellClass>> columns = new Lazy<>(this::columnClasses);

    RowSample(List<Row> rows) {
        this.rows = rows;
        this.body = rows.subList(rows.size() / 2, rows.size());
    }

    List<Row> rows() {
        return rows;
    }

    /** The commonest number of cells, of rows that have several. */
    int commonestSize() {
        return commonest(
                rows.stream()
                        .filter(row -> row.size() > 1 && row.fault() == null)
                        .map(Row::size),
                1);
    }

    /** Returns the value that occurs most often, and of several such the least. */
    private static <T extends Comparable<T>> T commonest(Stream<T> values, T ifEmpty) {
        Map<T, Long> counts =
                values.collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()));
        return counts.isEmpty() ? ifEmpty : Collections.max(counts.keySet(), Comparator.comparing(counts::get));
    }

    /** Returns how many rows have the commonest size, or 0 if that is under a third of those after any title. */
    int agreement() {
        int commonest = commonestSize();
        List<Row> table = rows.stream().dropWhile(row -> row.size() == 1).toList();
        int agreeing = (int) table.stream()
                .filter(row -> row.size() == commonest && row.fault() == null)
                .count();
        return commonest > 1 && 3 * agreeing >= table.size() ? agreeing : 0;
    }

    /** The most cells that a row of data fills. */
    int width() {
        return body.stream().mapToInt(Row::filled).max().orElse(0);
    }

    private List<Integer> names(LoadTarget target) {
        return target.matches(
                rows.stream().limit(MAX_PREAMBLE_ROWS).map(Row::words).toList());
    }

    /** The most columns of a table that one row names. */
    int mostNames(LoadTarget target) {
        return names(target).stream().max(Comparator.naturalOrder()).orElse(0);
    }

    /** The position of the header, or -1 if there seems to be none. */
    int header(LoadTarget target) {
        int maxCount = mostNames(target);
        int named = names(target).indexOf(maxCount);
        if (maxCount > 0 && 2 * maxCount >= rows.get(named).filled()) {
            return named;
        }
        int commonest = commonestSize();
        int fitting = hasValues() ? fullestRowOfWords(row -> row.size() == commonest) : -1;
        return fitting >= 0 ? fitting : fullestRowOfWords(row -> true);
    }

    /** Finds the header: titles fill fewer cells than it, and data has numbers or dates. If no column has those, it is the first full row. */
    private int fullestRowOfWords(Predicate<Row> considered) {
        int found = -1;
        int maxCount = 0;
        boolean anyData = false;
        for (int index = 0; index < Math.min(MAX_PREAMBLE_ROWS, rows.size()) && (found < 0 || hasValues()); index++) {
            Row row = rows.get(index);
            // Notes on an export can be as wide as a narrow table, but then they stand apart or are marked.
            boolean afterNotes = index > 0
                    && !anyData
                    && (rows.get(index - 1).line() + 1 < row.line()
                            || rows.get(index - 1).word(0).startsWith("# "));
            anyData |= isData(row) && row.filled() >= width();
            if (considered.test(row) && (row.filled() > maxCount || (afterNotes && row.filled() == maxCount))) {
                maxCount = row.filled();
                found = 2 * maxCount >= width() && !isData(row) ? index : found;
            }
        }
        return found;
    }

    /** Whether any column is of numbers or dates. */
    boolean hasValues() {
        return columns.get().contains(CellClass.NUMBER) || columns.get().contains(CellClass.DATE);
    }

    /** Whether a row looks like data: in the columns of numbers and dates, at least half of its values are of the expected class. */
    boolean isData(Row row) {
        int balance = 0;
        for (int cell = 0; cell < columns.get().size(); cell++) {
            CellClass cellClass = classify(row, cell);
            if (holdsValues(cell) && cellClass != CellClass.NOTHING) {
                balance += cellClass == columns.get().get(cell) ? 1 : -1;
            }
        }
        return hasValues() && balance >= 0 && (!countsYears(row) || countsYears(rows.get(rows.size() - 1)));
    }

    /** Whether a row below the header only gives the columns' units. */
    boolean isUnits(Row row) {
        List<String> words = row.words();

        IntPredicate isUnit = cell -> holdsValues(cell)
                && classify(row, cell) == CellClass.WORD
                && words.get(cell).matches("\\D{1,16}")
                && !TotalsLabel.isExact(words.get(cell));
        return words.size() > 1
                && IntStream.range(0, row.size()).anyMatch(isUnit)
                && IntStream.range(0, row.size())
                        .allMatch(isUnit.or(cell -> words.get(cell).matches("(?i)-?|units?:?|\\[.*]|\\(\\D*\\)")));
    }

    private boolean holdsValues(int cell) {
        return cell < columns.get().size()
                && (columns.get().get(cell) == CellClass.NUMBER || columns.get().get(cell) == CellClass.DATE);
    }

    /** Whether its numbers are several different years, as in the header of a table by years. */
    private static boolean countsYears(Row row) {
        List<String> numbers = IntStream.range(0, row.size())
                .filter(cell -> classify(row, cell) == CellClass.NUMBER)
                .mapToObj(row::word)
                .toList();
        return numbers.size() > 1
                && Set.copyOf(numbers).size() == numbers.size()
                && numbers.stream().allMatch(number -> number.matches("19[5-9]\\d|20[0-5]\\d"));
    }

    private List<CellClass> columnClasses() {
        return Lists.generate(body.stream().mapToInt(Row::size).max().orElse(0), cell -> {
            Stream<CellClass> classes = body.stream().map(row -> classify(row, cell));
            return commonest(classes.filter(each -> each != CellClass.NOTHING), CellClass.NOTHING);
        });
    }

    private static CellClass classify(Row row, int cell) {
        String word = row.word(cell);
        if (word.isEmpty() || TextCleanup.meansNull(word) || TextCleanup.isPlaceholder(word)) {
            return CellClass.NOTHING;
        }
        return NumberText.parse(word) != null
                ? CellClass.NUMBER
                : DateTimeText.parse(word) != null ? CellClass.DATE : CellClass.WORD;
    }
}
