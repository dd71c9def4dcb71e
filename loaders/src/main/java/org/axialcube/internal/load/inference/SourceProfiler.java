package org.axialcube.internal.load.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.axialcube.internal.load.source.CellCache;
import org.axialcube.internal.load.source.Row;
import org.axialcube.internal.load.source.RowCursor;
import org.axialcube.internal.load.source.TotalsLabel;
import org.axialcube.internal.load.text.PlainNumber;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Values;
import org.jspecify.annotations.Nullable;

/** One pass over all of a load's sources, which profiles each column of each. */
final class SourceProfiler {
    private static final int PROGRESS_INTERVAL_ROWS = 1 << 12;

    private SourceProfiler() {}

    /** Reads every source. Any {@code sample} is given each row's hashes, and {@code progress} is told of each step's number of rows. */
    static List<ProfiledColumn> profile(
            List<MappedSource> mappings, ValueOptions options, @Nullable MemberSample sample, IntConsumer progress) {
        List<List<ColumnProfile>> bySource = Lists.map(mappings, mapped -> profile(mapped, options, sample, progress));
        return Lists.generate(
                bySource.get(0).size(),
                column -> new ProfiledColumn(Lists.map(bySource, columns -> columns.get(column))));
    }

    private static List<ColumnProfile> profile(
            MappedSource mapped, ValueOptions options, @Nullable MemberSample sample, IntConsumer progress) {
        int[] cells = mapped.cells();
        List<ColumnProfiler> columns =
                Lists.generate(cells.length, column -> new ColumnProfiler(options, cells[column], cells.length));
        boolean totals = mapped.source().mayHaveTotals() && !options.keepTotals();
        long[] members = new long[cells.length];
        try (RowCursor rows = mapped.source().rows()) {
            int count = 0;
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.fault() == null && !(totals && isBareTotal(row, cells))) {
                    for (int column = 0; column < cells.length; column++) {
                        members[column] = cells[column] < 0
                                ? MemberSample.NULL
                                : columns.get(column).add(row);
                    }
                    if (sample != null) {
                        sample.add(members);
                    }
                }
                if (++count % PROGRESS_INTERVAL_ROWS == 0) {
                    progress.accept(PROGRESS_INTERVAL_ROWS);
                }
            }
        }
        return Lists.map(columns, column -> column.profile);
    }

    /** Whether a row says "Total" and has gaps. Its sums and averages are no guide to the columns' types. */
    private static boolean isBareTotal(Row row, int[] cells) {
        for (int gap : cells) {
            if (gap >= 0 && row.isBlank(gap)) {
                return Arrays.stream(cells)
                        .anyMatch(cell ->
                                cell >= 0 && TotalsLabel.isIn(row, cell) && TotalsLabel.isExact(row.word(cell)));
            }
        }
        return false;
    }

    private static final class ColumnProfiler {
        final ColumnProfile profile = new ColumnProfile();
        private final ValueOptions options;
        private final int cell;
        private final CellCache<ValueTraits> traitCache;
        private final PlainNumber number = new PlainNumber();
        private final boolean numbersMayBeNull;

        ColumnProfiler(ValueOptions options, int cell, int columns) {
            this.options = options;
            this.numbersMayBeNull = options.numbersMayBeNull();
            this.cell = cell;
            this.traitCache = new CellCache<>(columns);
        }

        /** Returns the hash of the cell's member. */
        long add(Row row) {
            if (row.from(cell) == row.to(cell)) {
                return MemberSample.NULL;
            }
            if (!numbersMayBeNull
                    && number.read(row.bytes(), row.from(cell), row.to(cell))
                    && profile.add(number, row.kind(cell) == Row.EXACT)) {
                return number.scale() == 0 ? number.unscaled() : number.unscaled() / Values.powerOfTen(number.scale());
            }
            ValueTraits traits = traitCache.get(row, cell);
            if (traits == null) {
                boolean isNull = options.nulls().contains(row.word(cell));
                traits =
                        traitCache.put(row, cell, isNull ? new ValueTraits("", 0, null, 0) : ValueTraits.of(row, cell));
                profile.observe(traits, row.line());
            }
            profile.count(traits.traits());
            return traits.text().isEmpty() ? MemberSample.NULL : traits.hash();
        }
    }
}
