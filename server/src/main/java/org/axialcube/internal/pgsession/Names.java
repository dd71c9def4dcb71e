package org.axialcube.internal.pgsession;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.axialcube.internal.dialect.SqlText;
import org.axialcube.internal.error.Fault;
import org.axialcube.internal.value.ValueText;

/** A connection's prepared statements and portals. The empty name holds one of each, which the next replaces. */
final class Names {
    private static final int MOST_STATEMENTS = 10_000;
    private static final int MOST_PORTALS = 100;
    private static final long MOST_CHARACTERS = 10L * SqlText.MOST_CHARACTERS;

    private final Map<String, Prepared> statements = new HashMap<>();
    private final Map<String, Portal> portals = new HashMap<>();
    private long characters;

    void add(String name, Prepared prepared) {
        if (!name.isEmpty() && statements.containsKey(name)) {
            throw Fault.DUPLICATE_STATEMENT.of("The prepared statement " + ValueText.quote(name) + " already exists.");
        }
        forget(name);
        if (!name.isEmpty()
                && (statements.size() >= MOST_STATEMENTS || characters + weight(name, prepared) > MOST_CHARACTERS)) {
            throw Fault.LIMIT.of("A connection may keep " + MOST_STATEMENTS + " prepared statements, with "
                    + MOST_CHARACTERS + " characters in all. Close some.");
        }
        statements.put(name, prepared);
        characters += weight(name, prepared);
    }

    private static long weight(String name, Prepared prepared) {
        return (long) name.length()
                + prepared.sql().length()
                + prepared.parameters().size();
    }

    Prepared statement(String name) {
        Prepared prepared = statements.get(name);
        if (prepared == null) {
            throw Fault.NO_STATEMENT.of("The prepared statement " + ValueText.quote(name) + " does not exist.");
        }
        return prepared;
    }

    void forget(String name) {
        Prepared gone = statements.remove(name);
        characters -= gone == null ? 0 : weight(name, gone);
    }

    void forgetAll() {
        statements.clear();
        characters = 0;
    }

    void add(String name, Portal portal) {
        if (!name.isEmpty() && portals.containsKey(name)) {
            throw Fault.DUPLICATE_CURSOR.of("The cursor " + ValueText.quote(name) + " already exists.");
        }
        if (!name.isEmpty() && portals.size() - (portals.containsKey("") ? 1 : 0) >= MOST_PORTALS) {
            throw Fault.LIMIT.of("A connection may have " + MOST_PORTALS + " cursors open. Close some.");
        }
        portals.put(name, portal);
    }

    Portal portal(String name) {
        Portal portal = portals.get(name);
        if (portal == null) {
            throw Fault.NO_CURSOR.of("The cursor " + ValueText.quote(name) + " does not exist.");
        }
        return portal;
    }

    void close(String name) {
        portals.remove(name);
    }

    void closeAll() {
        portals.clear();
    }

    /** Closes the portals that do not outlast a transaction. */
    void endTransaction(boolean committed) {
        portals.values().removeIf(portal -> !portal.held || !(committed || portal.committed));
        portals.values().forEach(portal -> portal.committed = true);
    }

    /** Refuses to leave a cursor open if all that are would hold more than one query may. */
    void checkMemory(long limit) {
        long bytes = portals.values().stream()
                .map(portal -> portal.cursor)
                .filter(Objects::nonNull)
                .distinct()
                .mapToLong(Cursor::bytes)
                .sum();
        if (bytes > limit) {
            closeAll();
            throw Fault.OUT_OF_MEMORY.of("The connection's cursors held more than their " + (limit >> 20)
                    + " MB of memory, and were closed.");
        }
    }
}
