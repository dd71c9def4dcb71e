package org.axialcube.internal.write.ingest;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.ToLongFunction;
import org.axialcube.internal.compute.execution.WorkerPool;
import org.axialcube.internal.storage.array.Cube;
import org.axialcube.internal.storage.file.PackWriter;
import org.axialcube.internal.storage.file.SpillStore;
import org.axialcube.internal.storage.tile.Tile;

/**
 * The resources with which a write transaction, or one of its tasks, does its work.
 *
 * @param out stores the blocks that the next snapshot may refer to
 * @param spill holds temporary blocks
 * @param threads how many of the workers the write may use
 * @param executor runs the work that reads or writes a cube's facts
 */
public record WriteContext(PackWriter out, SpillStore spill, WorkerPool workers, int threads, TaskExecutor executor) {
    private static final long HEAP_PER_THREAD = 192 << 20;

    /** Writes the chunks that one item of work changes, and returns all the tiles that each now has, by address. */
    public interface ChunkRewrite<T> extends Serializable {
        Map<Long, List<Tile>> apply(Cube cube, T item, TileBuffer buffer);
    }

    /** Creates a context that works in this process, on as many threads as the heap has room for. */
    public WriteContext(PackWriter out, SpillStore spill, WorkerPool workers) {
        this(out, spill, workers, affordableThreads(), TaskExecutor.LOCAL);
    }

    private static int affordableThreads() {
        Runtime runtime = Runtime.getRuntime();
        return (int) Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_PER_THREAD));
    }

    public WriteContext with(TaskExecutor other) {
        return new WriteContext(out, spill, workers, threads, other);
    }

    /** Runs steps 0 to {@code count - 1} on its threads. */
    public void forEach(int count, IntConsumer step) {
        workers.run(threads, count, () -> step, IntConsumer::accept);
    }

    /** Runs a task as {@link TaskExecutor#run} does. */
    public <T, R> List<R> runTasks(
            String purpose, Cube cube, List<T> items, ToLongFunction<T> facts, TaskExecutor.Task<T, R> task) {
        return executor.run(purpose, cube, items, facts, task, this);
    }

    /** Rewrites chunks in tasks, and returns their new tiles by address. No two items may change the same chunk. */
    public <T> Map<Long, List<Tile>> rewriteChunks(
            String purpose, Cube cube, List<T> items, ToLongFunction<T> facts, ChunkRewrite<T> rewrite) {
        Map<Long, List<Tile>> changed = new HashMap<>();
        TaskExecutor.Task<T, Map<Long, List<Tile>>> task =
                (version, part, context) -> context.rewriteChunksHere(version, part, rewrite);
        runTasks(purpose, cube, items, facts, task).forEach(changed::putAll);
        return changed;
    }

    /** Does what {@link #rewriteChunks} does, but on this context's own threads. */
    public <T> Map<Long, List<Tile>> rewriteChunksHere(Cube cube, List<T> items, ChunkRewrite<T> rewrite) {
        RunLayout layout = RunLayout.of(cube);
        Map<Long, List<Tile>> changed = new ConcurrentHashMap<>();
        workers.run(
                threads,
                items.size(),
                () -> new TileBuffer(layout, RowCombiner.NONE, out),
                (buffer, item) -> changed.putAll(rewrite.apply(cube, items.get(item), buffer)));
        return changed;
    }
}
