package org.axialcube.internal.database.session;

import java.time.Duration;
import org.axialcube.internal.compute.execution.Execution;
import org.axialcube.internal.database.transaction.Store;
import org.jspecify.annotations.Nullable;

/**
 * The terms on which a session was opened.
 *
 * @param user who logged in, or null in a program that embeds the database
 * @param snapshot the one snapshot that it reads, or 0 for whichever is newest at each statement
 * @param threads the most threads that one query uses
 * @param memoryLimit the most bytes that one query may hold
 * @param rollups whether a query may be answered from a rollup
 * @param rewrites whether a plan may use the optional rewrites
 * @param log whether queries are noted in the query log
 * @param lockTimeout how long a write waits for another writer
 * @param strict whether a write refuses a key that its dimension lacks
 */
public record SessionOptions(
        @Nullable String user,
        long snapshot,
        int threads,
        long memoryLimit,
        boolean rollups,
        boolean rewrites,
        boolean log,
        Duration lockTimeout,
        boolean strict) {
    public static SessionOptions defaults() {
        return forUser(null, Execution.defaultMemoryLimit());
    }

    public static SessionOptions forUser(@Nullable String user, long memoryLimit) {
        return new SessionOptions(
                user, 0, Execution.defaultThreads(), memoryLimit, true, true, true, Store.DEFAULT_LOCK_TIMEOUT, false);
    }

    public SessionOptions withSnapshot(long number) {
        return new SessionOptions(user, number, threads, memoryLimit, rollups, rewrites, log, lockTimeout, strict);
    }

    public SessionOptions withLockTimeout(Duration timeout) {
        return new SessionOptions(user, snapshot, threads, memoryLimit, rollups, rewrites, log, timeout, strict);
    }
}
