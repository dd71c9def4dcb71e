package org.axialcube.internal.sql;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.axialcube.internal.value.Type;
import org.jspecify.annotations.Nullable;

/** The plans of one model, by the shape of their SQL and the types of its parameters. It never holds a result. */
final class PlanCache {
    private static final int MOST_PLANS = 2000;

    /** A plan is taken to weigh in proportion to its text. */
    private static final long MOST_CHARACTERS = 2_000_000;

    record Key(String shape, List<@Nullable Type> types) {}

    private final Map<Key, PlannedQuery> plans = new LinkedHashMap<>(16, 0.75f, true);
    private long characters;

    synchronized @Nullable PlannedQuery get(Key key) {
        return plans.get(key);
    }

    synchronized void put(Key key, PlannedQuery plan) {
        characters += plans.put(key, plan) == null ? key.shape().length() : 0;
        for (Iterator<Key> eldest = plans.keySet().iterator();
                plans.size() > MOST_PLANS || characters > MOST_CHARACTERS;
                eldest.remove()) {
            characters -= eldest.next().shape().length();
        }
    }
}
