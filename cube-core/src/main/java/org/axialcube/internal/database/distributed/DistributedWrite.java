package org.axialcube.internal.database.distributed;

import java.io.Serializable;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.database.snapshot.StagedFiles;
import org.axialcube.internal.database.transaction.Store;
import org.axialcube.internal.database.transaction.WriteTransaction;
import org.axialcube.internal.model.TableSpec;
import org.axialcube.internal.query.scan.MatchingRows;
import org.axialcube.internal.query.star.CubeQuery;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.array.PlacedTile;
import org.axialcube.internal.storage.tile.Tile;
import org.axialcube.internal.value.Batches;
import org.axialcube.internal.value.Lists;
import org.axialcube.internal.write.ingest.ProgressListener;
import org.axialcube.internal.write.ingest.WriteContext;

/**
 * A write transaction whose tasks run on a cluster. This process, the coordinator, holds the lock, places new members,
 * merges the rollups' cells and commits. The tasks do all the reading and writing of facts.
 */
public final class DistributedWrite implements AutoCloseable {
    /** Makes, in any process, a plain query whose conditions are on a table's own columns. */
    public interface Selector extends Serializable {
        CubeQuery select(TableSpec table);
    }

    private final StagedFiles staged;
    private final ClusterExecutor executor;
    private final WriteTransaction transaction;

    /** Waits for the write lock. */
    public DistributedWrite(Store store, Duration lockTimeout, Cluster cluster) {
        store.current();
        this.staged = store.lock(lockTimeout);
        try {
            this.executor = new ClusterExecutor(
                    cluster, store.storage(), staged.context().out(), this::state);
            this.transaction = new WriteTransaction(staged, store.newest(), executor);
        } catch (RuntimeException | Error e) {
            staged.close();
            throw e;
        }
    }

    public Snapshot state() {
        return transaction.state();
    }

    /** Appends to a cube, or upserts into a dimension, the rows that some {@link TaskWriter}s have staged. */
    public void add(String table, List<byte[]> commitMessages) {
        if (state().table(table) instanceof Cube cube) {
            StagedFacts facts = new StagedFacts(cube, executor, staged.context());
            commitMessages.forEach(message -> facts.add(executor.codec().decode(message)));
            transaction.append(table, writer -> writer.append(facts));
        } else {
            Batches rows = TaskWriter.dimensionRows(
                    commitMessages, executor.codec(), state().table(table).spec());
            transaction.write(table, rows, ProgressListener.NONE);
        }
    }

    public void delete(String table, Selector selector) {
        if (state().table(table) instanceof Cube) {
            transaction.delete(table, (cube, addresses, context) -> find(selector, cube, addresses, context));
        } else {
            transaction.delete(
                    selector.select(state().table(table).spec()),
                    new Execution(staged.context().workers()));
        }
    }

    private static Map<Tile, BitSet> find(Selector selector, Cube cube, List<Long> addresses, WriteContext context) {
        CubeQuery query = selector.select(cube.spec()).withOutputs(List.of());
        Set<Tile> tiles = Set.copyOf(Lists.map(cube.array().tilesAt(addresses), PlacedTile::tile));
        Execution execution = new Execution(context.workers(), 1, Execution.defaultMemoryLimit(), false);
        return new MatchingRows(query, Snapshot.of(cube), tiles, execution).inCube();
    }

    /** Commits as {@link WriteTransaction#commit} does. */
    public long commit(String action) {
        return transaction.commit(action);
    }

    /** Releases the lock, after deleting the packs that no snapshot names, such as those of failed or repeated tasks. */
    @Override
    public void close() {
        try (staged) {
            if (!staged.isClosed()) {
                staged.history().tryExpire(Integer.MAX_VALUE);
            }
        }
    }
}
