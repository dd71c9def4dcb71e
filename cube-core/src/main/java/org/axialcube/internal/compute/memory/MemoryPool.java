package org.axialcube.internal.compute.memory;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps queries from together taking more heap than there is, when each is within its own limit. They share a budget of
 * half the heap, which open cursors count against too, and operators spill to stay within it.
 *
 * <p>
 * Once the running queries hold a quarter of the heap, only one at a time has priority to take much more. That one never
 * waits, and priority then goes to the oldest that is waiting, so none waits for ever.
 */
public final class MemoryPool {
    /** A running query. */
    public interface Client {
        /** Throws if the query should stop, and so stop waiting for memory. */
        void checkpoint();
    }

    /** There is one heap, so every database of the process uses this pool. */
    public static final MemoryPool OF_PROCESS =
            new MemoryPool(Runtime.getRuntime().maxMemory());

    private static final long CANCEL_CHECK_MILLIS = 10;

    /** However much others hold, a query may use this share of the budget before it spills. */
    private static final int MIN_SHARE = 16;

    private final long budget;

    /** What every query holds, running or not. A cursor that was never closed drops out once it has been collected. */
    private final Map<Client, Long> reported = new WeakHashMap<>();

    private volatile long reportedTotal;

    private final long contentionBytes;

    /** A query that holds no more than this never waits. */
    private final long smallQueryBytes;

    /** The bytes that each query holds, in the order of the queries' first claims. */
    private final Map<Client, Long> held = new LinkedHashMap<>();

    /** A query is here once for each of its threads that is in {@link #claim}. */
    private final List<Client> claiming = new ArrayList<>();

    private long total;
    private @Nullable Client prioritized;

    public MemoryPool(long heap) {
        this.budget = heap / 2;
        this.contentionBytes = heap / 4;
        this.smallQueryBytes = heap / 256;
    }

    public boolean isSmall(long bytes) {
        return bytes <= smallQueryBytes;
    }

    /** Notes how many bytes a query holds. */
    public synchronized void report(Client query, long bytes) {
        if (bytes > 0) {
            reported.put(query, bytes);
        } else {
            reported.remove(query);
        }
        reportedTotal = reported.values().stream().mapToLong(Long::longValue).sum();
    }

    /** Returns how much of the budget the others leave to a query that has reported {@code own} bytes. A larger limit of its own raises the budget. */
    public long budgetBeside(long own, long limit) {
        return Math.max(budget / MIN_SHARE, Math.max(budget, limit) - (reportedTotal - own));
    }

    /** Waits until a running query may hold this many bytes in all. */
    public synchronized void claim(Client query, long bytes) {
        boolean interrupted = false;
        held.putIfAbsent(query, 0L);
        claiming.add(query);
        try {
            while (bytes > held(query) && total - held(query) + bytes > contentionBytes && !hasPriority(query)) {
                query.checkpoint();
                try {
                    wait(CANCEL_CHECK_MILLIS);
                } catch (InterruptedException e) {
                    // A query is stopped by cancelling it or by its time-out, and not by an interrupt.
                    interrupted = true;
                }
            }
        } finally {
            claiming.remove(query);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        total += bytes - held(query);
        held.put(query, bytes);
    }

    /** Stops counting a query that has finished, or is idle until its client asks for rows. No other may wait on it. */
    public synchronized void release(Client query) {
        total -= held(query);
        held.remove(query);
        prioritized = query.equals(prioritized) ? null : prioritized;
        notifyAll();
    }

    private boolean hasPriority(Client query) {
        if (prioritized == null) {
            prioritized = held.keySet().stream()
                    .filter(claiming::contains)
                    .findFirst()
                    .orElse(query);
        }
        return query.equals(prioritized);
    }

    private long held(Client query) {
        return held.getOrDefault(query, 0L);
    }
}
