package org.axialcube.internal.sql.parser;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps what was last used for statements, up to a number of entries and a total length of their SQL. */
public final class LruCache<K, V> {
    private static final int MAX_ENTRIES = 2000;
    private static final long MAX_CHARACTERS = 2_000_000;

    private record Entry<V>(V value, int length) {}

    private final Map<K, Entry<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
    private long total;

    public synchronized @Nullable V get(K key) {
        Entry<V> entry = entries.get(key);
        return entry == null ? null : entry.value();
    }

    /** Keeps a value, which is taken to weigh in proportion to the length of its SQL. */
    public synchronized void put(K key, V value, int length) {
        Entry<V> old = entries.put(key, new Entry<>(value, length));
        total += length - (old == null ? 0 : old.length());
        Iterator<Entry<V>> eldest = entries.values().iterator();
        while (entries.size() > MAX_ENTRIES || total > MAX_CHARACTERS) {
            total -= eldest.next().length();
            eldest.remove();
        }
    }
}
