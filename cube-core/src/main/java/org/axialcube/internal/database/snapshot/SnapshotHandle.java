package org.axialcube.internal.database.snapshot;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import org.axialcube.internal.compute.execution.WorkerPool;
import org.axialcube.internal.storage.file.DiskStorage;
import org.axialcube.internal.storage.file.Storage;
import org.axialcube.internal.value.DerivedCache;
import org.axialcube.internal.value.Lazy;

/**
 * A state of a database, committed or not, that can be sent to any process which reaches its directory by the same path.
 * It names the very files, so what is read from it does not depend on later commits. If a vacuum has removed one, opening fails.
 */
public final class SnapshotHandle implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MAX_DIRECTORIES = 16;

    /**
     * The state that this process last opened in each directory. It is static because a cluster gives its tasks no
     * other place to share indexes.
     */
    private static final DerivedCache LATEST = new DerivedCache(MAX_DIRECTORIES);

    private static final class OpenState {
        final WorkerPool workers = new WorkerPool();
        byte[] file = new byte[0];
        Snapshot snapshot = Snapshot.NONE;

        /** The same state for the tasks of a write. */
        Lazy<Snapshot> forWriting = new Lazy<>(snapshot::forWriting);
    }

    private final String location;
    private final byte[] file;

    private SnapshotHandle(String location, byte[] file) {
        this.location = location;
        this.file = file;
    }

    /** Returns a handle to a state, all of whose packs must have been sealed. */
    public static SnapshotHandle of(Snapshot state, Storage storage) {
        return new SnapshotHandle(
                storage.location(), state.toFile(Instant.EPOCH, "").encode().toBytes());
    }

    public Storage storage() {
        return new DiskStorage(Path.of(location));
    }

    private OpenState latest() {
        return LATEST.get(location, OpenState.class, OpenState::new);
    }

    public WorkerPool workers() {
        return latest().workers;
    }

    public Snapshot open() {
        return open(latest());
    }

    private Snapshot open(OpenState latest) {
        synchronized (latest) {
            if (!Arrays.equals(latest.file, file)) {
                latest.snapshot = latest.snapshot.open(
                        SnapshotFile.decode(ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN), location), storage());
                latest.file = file;
                latest.forWriting = new Lazy<>(latest.snapshot::forWriting);
            }
            return latest.snapshot;
        }
    }

    /** Opens the state as the tasks of a write must read it, from verified copies. */
    public Snapshot openForWriting() {
        OpenState latest = latest();
        synchronized (latest) {
            open(latest);
            return latest.forWriting.get();
        }
    }
}
