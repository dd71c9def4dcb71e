package org.axialcube.internal.load.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.axialcube.internal.load.source.TableSource;
import org.axialcube.internal.model.Column;
import org.axialcube.internal.model.Notation;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.value.Lazy;
import org.axialcube.internal.value.Lists;

/**
 * Decides the notation of each column of a load. The sources are profiled only once a value is ambiguous, so a file of plain
 * numbers and ISO dates is read just once. One thread at a time may use it.
 */
public final class ColumnFormats {
    private record SourceColumnKey(int sourceIndex, String column) {}

    private final TableSpec table;
    private final List<MappedSource> mappings;
    private final ValueOptions options;
    private final Supplier<List<ProfiledColumn>> profiles;
    private final Consumer<String> notices;
    private final Map<SourceColumnKey, DetectedFormat> detected = new HashMap<>();

    ColumnFormats(
            TableSpec table,
            List<MappedSource> mappings,
            ValueOptions options,
            Supplier<List<ProfiledColumn>> profiles,
            Consumer<String> notices) {
        options.check(table);
        this.table = table;
        this.mappings = mappings;
        this.options = options;
        this.profiles = profiles;
        this.notices = notices;
    }

    /** {@code progress} is told the number of rows each time that the profiler has read some more. */
    public static ColumnFormats of(
            TableSpec table,
            List<MappedSource> mappings,
            ValueOptions options,
            IntConsumer progress,
            Consumer<String> notices) {
        Lazy<List<ProfiledColumn>> profiles =
                new Lazy<>(() -> SourceProfiler.profile(mappings, options, null, progress));
        return new ColumnFormats(table, mappings, options, profiles, notices);
    }

    /** Returns the same decisions for a table that has these columns in another order, and with their final types. */
    ColumnFormats rearranged(TableSpec other, List<Integer> order) {
        List<MappedSource> remapped =
                Lists.map(mappings, mapped -> new MappedSource(mapped.source(), Lists.pick(mapped.fields(), order)));
        List<ProfiledColumn> reordered = Lists.pick(profiles.get(), order);
        ColumnFormats formats = new ColumnFormats(other, remapped, options, () -> reordered, notices);
        formats.detected.putAll(detected);
        return formats;
    }

    public TableSpec table() {
        return table;
    }

    public List<MappedSource> mappings() {
        return mappings;
    }

    public ValueOptions options() {
        return options;
    }

    /** Tells the user of an assumption. */
    public void notice(String message) {
        notices.accept(message);
    }

    /** Returns a column's profiles. The first call reads every source. */
    ProfiledColumn profile(int column) {
        return profiles.get().get(column);
    }

    public TableSource source(int index) {
        return mappings.get(index).source();
    }

    /** Returns how a source writes a column of numbers or dates. It fails if the evidence does not settle that. */
    public DetectedFormat detectedFormat(int sourceIndex, int column) {
        SourceColumnKey key =
                new SourceColumnKey(sourceIndex, table.column(column).name());
        return detected.computeIfAbsent(key, undecided -> {
            Notation given = options.given(table, column);
            return given != null
                    ? new DetectedFormat(given, "--format says so", true)
                    : new FormatDetector(this, sourceIndex, column).detect();
        });
    }

    /** Whether a number such as 12.50 can be taken to have a decimal point, with no look at the rest of its column. */
    public boolean expectsPoint(int sourceIndex, int column) {
        return options.given(table, column) == null
                && table.column(column).notation() != Notation.DECIMAL_COMMA
                && source(sourceIndex).separator() != ';';
    }

    /** Whether the plain numbers in a column of dates are a spreadsheet's counts of days. */
    public boolean isSerial(int sourceIndex, int column) {
        if (options.given(table, column) == Notation.SERIAL) {
            return detectedFormat(sourceIndex, column).notation() == Notation.SERIAL;
        }
        return table.column(column).notation() == Notation.SERIAL
                || profile(column).all(Trait.SERIAL_DATE);
    }

    /** Whether a column of text holds keys that are whole numbers, of which some have been written as in 65.0. */
    public boolean hasKeysWithPointZero(int column) {
        Column spec = table.column(column);
        boolean key = spec.references() != null
                || spec.role() == Column.Role.KEY
                || (spec.isAxis() && ColumnNames.isKey(spec.name()));
        return key && profile(column).hasOnlyWholeNumbers();
    }

    /** Returns the column with the notation that this load detected, if all its sources agree, so that the model can keep it. */
    public Column withDetectedFormat(Column column) {
        Set<Notation> shown = detected.entrySet().stream()
                .filter(format -> format.getKey().column().equals(column.name())
                        && format.getValue().persistent())
                .map(format -> format.getValue().notation())
                .collect(Collectors.toSet());
        return shown.size() == 1 ? column.withNotation(shown.iterator().next()) : column;
    }
}
