package org.axialcube.internal.database.distributed;

import java.util.Set;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.snapshot.SnapshotHandle;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.ByteWriter;
import org.axialcube.internal.storage.file.PackResolver;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.file.SpillStore;
import org.axialcube.internal.storage.file.Storage;
import org.axialcube.internal.storage.table.Table;
import org.axialcube.internal.write.ingest.TaskExecutor;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * What one task has to work with, in a process that does not hold the write lock. The task only adds files with new
 * names. Nothing refers to those but its reply, so the files of an attempt whose reply is dropped do no harm.
 *
 * @param context has one thread, and spills into packs that the coordinator and later tasks can read
 * @param codec hands the spilled blocks that a result refers to over to the coordinator
 */
record TaskContext(Table table, WriteContext context, TaskCodec codec) implements AutoCloseable {
    static TaskContext open(SnapshotHandle handle, String table) {
        Snapshot snapshot = handle.openForWriting();
        Storage storage = handle.storage();
        PackResolver packs = new PackResolver();
        snapshot.packs().all().forEach(packs::add);
        PackWriter staging = PackWriter.staging(storage);
        WriteContext context = new WriteContext(
                new PackWriter(storage, packs),
                SpillStore.into(storage, staging),
                handle.workers(),
                1,
                TaskExecutor.LOCAL);
        return new TaskContext(snapshot.table(table), context, new TaskCodec(packs, staging));
    }

    Cube cube() {
        return (Cube) table;
    }

    /** Returns the packs that the task has stored, followed by its result. */
    byte[] reply(Object result) {
        byte[] encoded = codec.encode(result);
        ByteWriter reply = new ByteWriter();
        context.out().handOver(reply);
        context.spill().verify();
        return reply.bytes(encoded, encoded.length).toBytes();
    }

    /** Deletes the files that it has not handed over. */
    @Override
    public void close() {
        context.out().deleteExcept(Set.of());
        codec.staging().deleteExcept(Set.of());
    }
}
