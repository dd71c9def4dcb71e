package org.axialcube.internal.sparkwrite;

import java.time.Duration;
import java.util.List;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.write.BatchWrite;
import org.apache.spark.sql.connector.write.SupportsOverwriteV2;
import org.apache.spark.sql.connector.write.Write;
import org.apache.spark.sql.connector.write.WriteBuilder;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.sparkplan.Recipe;
import org.axialcube.internal.store.Store;
import org.axialcube.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A write as Spark plans it. Nothing is locked until it runs.
 *
 * @param basis the table as the write's own query reads it, if it does
 * @param partialOverwrite an option by which the user means to keep some rows, and which only other sources have
 */
public record Writing(
        Store store,
        Duration patience,
        Job job,
        @Nullable Table basis,
        @Nullable String partialOverwrite) implements SupportsOverwriteV2, Write {
    @Override
    public boolean canOverwrite(Predicate[] conditions) {
        return new Recipe.Filtered(job.table(), List.of(conditions))
                .isPossible(store.current().model());
    }

    @Override
    public Writing overwrite(Predicate[] conditions) {
        return new Writing(
                store, patience, new Job(job.table(), job.strict(), List.of(conditions)), basis, partialOverwrite);
    }

    @Override
    public WriteBuilder truncate() {
        if (partialOverwrite != null) {
            throw Fault.UNSUPPORTED.of(
                    "Axial has no option \"" + partialOverwrite + "\", and would overwrite every row."
                            + " Use writeTo(table).overwrite(condition), or INSERT INTO ... REPLACE WHERE.");
        }
        return SupportsOverwriteV2.super.truncate();
    }

    @Override
    public Write build() {
        return this;
    }

    @Override
    public String description() {
        return "Axial " + job.table().table();
    }

    @Override
    public String toString() {
        return description();
    }

    @Override
    public BatchWrite toBatch() {
        return new Commitment(this);
    }

    /** Deletes what it would overwrite. */
    public void writeNothing() {
        new Commitment(this).commit(new WriterCommitMessage[0]);
    }
}
