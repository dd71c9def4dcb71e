package org.axialcube.internal.sparkwrite;

import java.time.Duration;
import java.util.List;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.write.BatchWrite;
import org.apache.spark.sql.connector.write.SupportsOverwriteV2;
import org.apache.spark.sql.connector.write.Write;
import org.apache.spark.sql.connector.write.WriterCommitMessage;
import org.axialcube.internal.sparkplan.Recipe;
import org.axialcube.internal.store.Store;

/** A write as Spark plans it. Nothing is locked until it runs. */
public record Writing(Store store, Duration patience, Job job) implements SupportsOverwriteV2, Write {
    @Override
    public boolean canOverwrite(Predicate[] conditions) {
        return new Recipe.Filtered(job.table(), List.of(conditions))
                .isPossible(store.current().model());
    }

    @Override
    public Writing overwrite(Predicate[] conditions) {
        return new Writing(store, patience, new Job(job.table(), job.strict(), List.of(conditions)));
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
    public BatchWrite toBatch() {
        return new Commitment(this);
    }

    /** Deletes what it would overwrite. */
    public void writeNothing() {
        new Commitment(this).commit(new WriterCommitMessage[0]);
    }
}
