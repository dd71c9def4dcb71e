package org.axialcube.internal.database.distributed;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.snapshot.SnapshotHandle;
import org.axialcube.internal.database.transaction.RowValidator;
import org.axialcube.internal.model.CubeSpec;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.storage.encoding.ColumnBlock;
import org.axialcube.internal.storage.encoding.ColumnBlockWriter;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.value.Batch;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.write.ingest.RunWriter;
import org.jspecify.annotations.Nullable;

/**
 * Validates and stages one task's rows. They have no effect until a {@link DistributedWrite} gets their commit message.
 */
public final class TaskWriter implements AutoCloseable {
    private final RowValidator validator;
    private final TaskContext task;
    private final List<Block> members = new ArrayList<>();

    /** This is null for a dimension, whose rows are staged as they come. */
    private final @Nullable RunWriter facts;

    /** Opens a writer. In an overwrite, {@code replaced} selects the old rows, and must select every new one. */
    public TaskWriter(
            SnapshotHandle handle, String table, boolean strict, DistributedWrite.@Nullable Selector replaced) {
        Snapshot state = handle.open();
        TableSpec spec = state.table(table).spec();

        this.validator = new RowValidator(spec, state, strict, replaced == null ? null : replaced.select(spec));
        this.task = TaskContext.open(handle, table);
        this.facts = spec instanceof CubeSpec ? StagedRuns.newWriter(task.cube(), task.context()) : null;
    }

    /** Takes rows that have the table's columns. */
    public void add(Batch rows) {
        validator.check(rows);
        if (facts != null) {
            facts.add(rows, 0);
        } else {
            members.add(task.context().spill().spill(ColumnBlockWriter.temporary(rows.columns())));
        }
    }

    /** Makes the rows durable, and returns their commit message. */
    public byte[] finish() {
        return task.codec().encode(facts == null ? members : StagedRuns.of(facts, task.context()));
    }

    /** Returns a sentence for each column that had keys which its dimension lacks. */
    public List<String> reports() {
        return validator.reports();
    }

    /** Reads the rows that tasks have staged for a dimension. */
    static Batches dimensionRows(List<byte[]> commitMessages, TaskCodec codec, TableSpec dimension) {
        Iterator<Block> blocks = commitMessages.stream()
                .flatMap(message -> codec.<List<Block>>decode(message).stream())
                .iterator();
        return () -> blocks.hasNext() ? ColumnBlock.of(blocks.next()).readAll(dimension.types()) : null;
    }

    @Override
    public void close() {
        task.close();
    }
}
