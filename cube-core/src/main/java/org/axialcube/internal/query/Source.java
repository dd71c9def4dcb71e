package org.axialcube.internal.query;

import org.axialcube.internal.aggregate.Subtotals;
import org.axialcube.internal.rollup.Rollup;
import org.axialcube.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** A table that a query can scan: its own, or a rollup's cells. It keeps a scanner from one run for the next. */
final class Source {
    private final ScanPlan plan;
    private final Table table;
    private final @Nullable Rollup rollup;
    private final @Nullable Subtotals subtotals;
    private @Nullable Scanner idle;

    Source(ScanPlan plan, Table table) {
        this(plan, table, null, null);
    }

    Source(ScanPlan plan, Rollup rollup, Subtotals subtotals) {
        this(plan, rollup.cells(), rollup, subtotals);
    }

    private Source(ScanPlan plan, Table table, @Nullable Rollup rollup, @Nullable Subtotals subtotals) {
        this.plan = plan;
        this.table = table;
        this.rollup = rollup;
        this.subtotals = subtotals;
    }

    Table table() {
        return table;
    }

    @Nullable
    Rollup rollup() {
        return rollup;
    }

    /** How to aggregate the rows, if they are cells. */
    @Nullable
    Subtotals subtotals() {
        return subtotals;
    }

    /** A scanner for the calling thread alone. */
    synchronized Scanner take() {
        Scanner scanner = idle;
        idle = null;
        return scanner != null ? scanner : new Scanner(plan, table);
    }

    synchronized void giveBack(Scanner scanner) {
        idle = scanner;
    }
}
