package org.axialcube.internal.database.distributed;

import java.io.Serializable;
import java.util.List;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.Block;
import org.axialcube.internal.write.ingest.MemberCounts;
import org.axialcube.internal.write.ingest.RunLayout;
import org.axialcube.internal.write.ingest.RunWriter;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * The facts that one task has staged for an append. The task numbered their members by itself, so tasks need not agree on
 * anything.
 *
 * @param members the {@link MemberCounts#summary} that gives the key of each of those numbers
 */
record StagedRuns(long facts, Block members, List<Block> runs) implements Serializable {
    /** Returns a writer for the first pass of an append, in a task. */
    static RunWriter newWriter(Cube cube, WriteContext context) {
        return new RunWriter(RunLayout.of(cube), MemberCounts.empty(cube), context);
    }

    /** Returns all that a writer has been given. */
    static StagedRuns of(RunWriter writer, WriteContext context) {
        writer.flush();
        return new StagedRuns(
                writer.facts(), context.spill().spill(writer.members().summary()), writer.runs());
    }
}
