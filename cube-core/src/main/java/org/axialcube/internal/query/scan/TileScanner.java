package org.axialcube.internal.query.scan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.axialcube.internal.compute.aggregate.GroupTable;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.expression.Logic;
import org.axialcube.internal.compute.operator.Filter;
import org.axialcube.internal.compute.sort.TopBound;
import org.axialcube.internal.query.axis.AxisLookup;
import org.axialcube.internal.query.axis.AxisPlan;
import org.axialcube.internal.query.axis.AxisScan;
import org.axialcube.internal.storage.encoding.ColumnBlock;
import org.axialcube.internal.storage.encoding.PackedColumn;
import org.axialcube.internal.storage.encoding.Selection;
import org.axialcube.internal.storage.table.StoredColumns;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.storage.tile.MaskFilter;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.storage.tile.TileReader;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.value.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Scans one task after another for one thread, a batch at a time. Each filter reads only the rows that the ones before
 * it kept, and a filter that a tile's ranges decide is not applied to its facts at all.
 */
final class TileScanner {
    /** Below this average, a batch for each run of the leading axis costs more than reading the axis. */
    private static final int MIN_ROWS_PER_SEGMENT = 96;

    /** A filter that passed less than one row in this many of the last batch is expected to do so again. */
    private static final int SPARSE_RATIO = 8;

    private final ScanPlan plan;
    private final Table table;
    private final TileReader reader = new TileReader();
    private final Selection rows = new Selection();
    private final MaskFilter maskFilter = new MaskFilter(reader);
    private final Evaluator evaluator = new Evaluator(this::reader);
    private final List<AxisCursor> allCursors;
    private final List<MeasureRange> ranges;
    private final boolean[] wasSparse;
    private final List<Evaluator.Node> rangeTests;
    private final List<Evaluator.Node> factFilters;
    private final Evaluator.Node allFactFilters;
    private final long[] numbers = new long[Batch.ROWS];
    private final int[] positions = new int[Batch.ROWS];

    // These are set for each scan.
    private final List<AxisCursor> cursors = new ArrayList<>();
    private @Nullable Execution execution;
    private @Nullable TopBound bound;
    private int boundColumnId;

    // These are set for each tile.
    private final List<AxisCursor> filtering = new ArrayList<>();
    private final BitSet undecidedRanges = new BitSet();
    private @Nullable ColumnBlock columns;
    private @Nullable AxisCursor leading;
    private int nextSegment;

    /** How many axis filters are applied before the tile's row mask, or -1 if it has no mask. */
    private int maskPosition;

    private int nextRow;
    private int endRow;

    TileScanner(ScanPlan plan, Table table) {
        this.plan = plan;
        this.table = table;
        this.allCursors = Lists.map(plan.axes(), axis -> new AxisCursor(axis, reader, rows, numbers));
        this.ranges = plan.ranges();
        this.wasSparse = new boolean[ranges.size()];
        this.rangeTests = evaluator.compile(Lists.map(ranges, MeasureRange::condition));
        this.factFilters = evaluator.compile(plan.factFilters());
        this.allFactFilters = evaluator.compile(Logic.and(plan.factFilters()));
    }

    /** Starts a scan of this scanner's table. No task is open yet. */
    void begin(Scan scan, Execution run) {
        execution = run;
        cursors.clear();
        for (int i = 0; i < scan.axes().size(); i++) {
            AxisScan axis = scan.axes().get(i);
            AxisCursor cursor = cursor(axis.plan());
            cursor.begin(axis, table);
            cursors.add(cursor);
        }
    }

    void skipOutside(TopBound top, Expr.Field key) {
        bound = top;
        boundColumnId = table.columns().get(key.column()).id();
    }

    private AxisCursor cursor(AxisPlan axis) {
        return allCursors.get(plan.axes().indexOf(axis));
    }

    /** Returns the positions of the current batch's rows in their tile or dimension. */
    Selection rows() {
        return rows;
    }

    /** Evaluates expressions from {@link ScanPlan#perFact} for the current batch. */
    Evaluator evaluator() {
        return evaluator;
    }

    private @Nullable Supplier<Vector> reader(Expr part) {
        if (part instanceof Expr.Field field) {
            StoredColumns.StoredColumn column = table.columns().get(field.column());
            Vector out = new Vector(field.type());
            return new Evaluator.SummingReader() {
                @Override
                public Vector get() {
                    return column.read(requireNonNull(columns), rows, out);
                }

                @Override
                public OptionalLong sum() {
                    PackedColumn stored = requireNonNull(columns).find(column.id());
                    return stored == null ? OptionalLong.empty() : stored.sum(rows);
                }
            };
        }
        if (part instanceof Expr.Call call && call.operation() instanceof AxisLookup lookup) {
            AxisCursor cursor = cursor(lookup.axis());
            Vector out = new Vector(call.type());
            return () -> lookup.read(cursor.readClasses(), rows.count(), out);
        }
        return null;
    }

    void open(ScanTask task) {
        requireNonNull(execution).checkpoint();
        Tile tile = task.tile();
        if (tile != null) {
            reader.open(tile);
            columns = reader.columns();
        }
        leading = null;
        nextRow = 0;
        endRow = 0;
        if (openAxes(task) && openRanges()) {
            if (tile != null) {
                maskFilter.open(tile);
            }
            nextRow = tile == null ? task.firstRow() : maskFilter.clamp(0);
            endRow = tile == null ? task.firstRow() + task.facts() : maskFilter.clamp(tile.rows());
            planFilters();
            maskPosition = tile == null || tile.mask() == null ? -1 : filterPosition(maskFilter.visibleFraction());
            for (int i = 0; maskPosition >= 0 && i < filtering.size(); i++) {
                filtering.get(i).skipMaskTest(maskFilter);
            }
        }
    }

    private boolean openAxes(ScanTask task) {
        for (int i = 0; i < cursors.size(); i++) {
            if (!cursors.get(i).open(task)) {
                return false;
            }
        }
        return true;
    }

    private boolean openRanges() {
        for (int i = 0; i < ranges.size(); i++) {
            MeasureRange.Match match = ranges.get(i)
                    .match(requireNonNull(columns).find(ranges.get(i).columnId()));
            if (match == MeasureRange.Match.NONE) {
                return false;
            }
            undecidedRanges.set(i, match == MeasureRange.Match.SOME);
        }
        return true;
    }

    /** Turns the leading axis into ranges of rows if it can, and orders the other filters, most selective first. */
    private void planFilters() {
        filtering.clear();
        for (int i = 0; i < cursors.size(); i++) {
            AxisCursor cursor = cursors.get(i);
            if (cursor.canScanByRanges() && segment(cursor)) {
                continue;
            }
            if (cursor.needsFilter()) {
                filtering.add(filterPosition(cursor.stripe().selectivity()), cursor);
            }
        }
    }

    private int filterPosition(double selectivity) {
        int place = filtering.size();
        while (place > 0 && filtering.get(place - 1).stripe().selectivity() > selectivity) {
            place--;
        }
        return place;
    }

    private int firstRow(int ordinal) {
        return maskFilter.clamp(reader.firstRow(ordinal));
    }

    /** Narrows the rows to the span of the leading axis's segments. Returns true if no row need be tested on that axis. */
    private boolean segment(AxisCursor cursor) {
        int[] segments = cursor.stripe().segments();
        nextRow = firstRow(segments[0]);
        endRow = firstRow(segments[segments.length - 1]);
        if (segments.length == 2) {
            cursor.fixOrdinal(segments[0]);
            return true;
        }
        if ((endRow - nextRow) / (segments.length / 2) < MIN_ROWS_PER_SEGMENT) {
            return false;
        }
        leading = cursor;
        nextSegment = 0;
        endRow = nextRow;
        return true;
    }

    /** Moves to the next batch of facts that pass every filter. Returns false if the task has no more. */
    boolean next() {
        while (nextRow < endRow || enterSegment()) {
            int count = Math.min(Batch.ROWS, endRow - nextRow);
            rows.selectRange(nextRow, count);
            nextRow += count;
            if (bound != null) {
                keepWithin(bound);
            }
            for (int i = 0; i <= filtering.size() && rows.count() > 0; i++) {
                if (i == maskPosition) {
                    maskFilter.keep(rows);
                }
                if (i < filtering.size() && rows.count() > 0) {
                    filtering.get(i).filter();
                }
            }
            evaluator.advance(rows.count());
            filterMeasures();
            filterFacts();
            if (rows.count() > 0) {
                return true;
            }
        }
        return false;
    }

    private void keepWithin(TopBound top) {
        PackedColumn column = requireNonNull(columns).find(boundColumnId);
        long least = top.least();
        long greatest = top.greatest();
        if (column == null || column.hasNulls() || (least <= column.min() && column.max() <= greatest)) {
            return;
        }
        if (column.max() < least || column.min() > greatest) {
            rows.selectRange(nextRow, 0);
        } else {
            column.keepBetween(rows, least, greatest, true, numbers);
        }
    }

    private boolean enterSegment() {
        AxisCursor cursor = leading;
        while (cursor != null
                && nextRow == endRow
                && nextSegment < cursor.stripe().segments().length) {
            int[] segments = cursor.stripe().segments();
            cursor.fixOrdinal(segments[nextSegment]);
            nextRow = firstRow(segments[nextSegment++]);
            endRow = firstRow(segments[nextSegment++]);
        }
        return nextRow < endRow;
    }

    private void filterMeasures() {
        for (int i = undecidedRanges.nextSetBit(0); i >= 0 && rows.count() > 0; i = undecidedRanges.nextSetBit(i + 1)) {
            MeasureRange range = ranges.get(i);
            PackedColumn column = requireNonNull(columns).find(range.columnId());
            if (column == null) {
                keep(rangeTests.get(i).values());
            } else {
                int before = rows.count();
                column.keepBetween(rows, range.least(), range.greatest(), wasSparse[i], numbers);
                wasSparse[i] = rows.count() * SPARSE_RATIO < before;
                column.keepPresent(rows);
                evaluator.advance(rows.count());
            }
        }
    }

    /** A fact on which one filter fails is an error only if no other filter rejects it. */
    private void filterFacts() {
        boolean failed = false;
        for (int i = 0; i < factFilters.size() && rows.count() > 0; i++) {
            requireNonNull(execution).checkpoint();
            Vector truth = factFilters.get(i).values();
            failed |= truth.mayHaveFailed();
            keep(truth);
        }
        if (failed && rows.count() > 0) {
            allFactFilters.values().raiseFailure();
        }
    }

    private void keep(Vector truth) {
        int count = Filter.positions(truth, positions);
        if (count < rows.count()) {
            rows.keepPositions(positions, count);
            evaluator.advance(count);
        }
    }

    /** Gives the batch the parts of its group key that axes supply. */
    void setKeys(GroupTable groups) {
        for (int i = 0; i < cursors.size(); i++) {
            cursors.get(i).setKey(groups);
        }
    }
}
