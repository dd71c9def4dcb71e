package org.axialcube.internal.write.ingest;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToLongFunction;
import org.axialcube.internal.storage.array.Cube;

/**
 * Runs the parts of a write that read or write a cube's facts. Each such part is written once, as a {@link Task} over a
 * list of items such as chunks. The {@link #LOCAL} executor calls it once with all the items, while a cluster's executor
 * divides the items among other processes.
 */
public interface TaskExecutor {
    /** Runs a task directly, on the caller's own threads and files. Nothing is serialized, and no pack is sealed. */
    TaskExecutor LOCAL = TaskExecutor::runHere;

    /**
     * Work on some items of a cube. A cluster may run a task several times, even at once, and keeps one result. So a
     * task changes nothing but its own result, and the files that it adds through its context.
     *
     * <p>A task, its items and its result must be serializable, except that they may refer to blocks, tiles and
     * grains. In another process those are new objects for the same stored bytes.
     */
    interface Task<T, R> extends Serializable {
        R run(Cube cube, List<T> items, WriteContext context);
    }

    /**
     * Runs a task over some items, and returns its result for each partition into which they were divided.
     *
     * @param purpose a few words for a cluster's list of jobs
     * @param facts how many facts an item stands for, by which the partitions are balanced
     */
    <T, R> List<R> run(
            String purpose, Cube cube, List<T> items, ToLongFunction<T> facts, Task<T, R> task, WriteContext context);

    /** Runs a task once, with all the items. */
    private static <T, R> List<R> runHere(
            String purpose, Cube cube, List<T> items, ToLongFunction<T> facts, Task<T, R> task, WriteContext context) {
        return List.of(task.run(cube, items, context));
    }
}
