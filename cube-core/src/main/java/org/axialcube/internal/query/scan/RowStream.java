package org.axialcube.internal.query.scan;

import java.util.Iterator;
import java.util.List;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.compute.expression.Evaluator;
import org.axialcube.internal.compute.expression.Expr;
import org.axialcube.internal.compute.sort.TopBound;
import org.axialcube.internal.error.MemoryFaults;
import org.axialcube.internal.storage.encoding.Selection;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a scan on the caller's thread, and says where each batch is stored. */
final class RowStream implements Batches {
    private final TileScanner scanner;
    private Iterator<ScanTask> tasks;
    private final List<Evaluator.Node> columns;
    private @Nullable Tile tile;

    RowStream(Scan scan, List<ScanTask> tasks, List<Expr> perFact, Execution execution) {
        this.scanner = scan.source().acquire();
        this.tasks = tasks.iterator();
        scanner.begin(scan, execution);
        this.columns = scanner.evaluator().compile(perFact);
    }

    /** Goes on with other tasks of the same scan, once it has read all of its own. */
    RowStream restart(List<ScanTask> more) {
        tasks = more.iterator();
        tile = null;
        return this;
    }

    /** Leaves out facts whose value of a measure or a detail is outside a top-N's bound. */
    void skipOutside(TopBound bound, Expr.Field key) {
        scanner.skipOutside(bound, key);
    }

    @Override
    public @Nullable Batch next() {
        try {
            return read();
        } finally {
            MemoryFaults.raisePending();
        }
    }

    private @Nullable Batch read() {
        if (tile != null) {
            // The client may have paused for any time since the last batch, so the tile's checksum may be due again.
            tile.refresh();
        }
        while (!scanner.next()) {
            if (!tasks.hasNext()) {
                return null;
            }
            ScanTask task = tasks.next();
            tile = task.tile();
            scanner.open(task);
        }
        return new Batch(
                Lists.map(columns, Evaluator.Node::values), scanner.evaluator().rows());
    }

    /** The tile that the last batch is from, unless the table is a dimension. */
    @Nullable
    Tile tile() {
        return tile;
    }

    /** Returns the positions of the last batch's rows in their tile or dimension. */
    Selection rows() {
        return scanner.rows();
    }
}
