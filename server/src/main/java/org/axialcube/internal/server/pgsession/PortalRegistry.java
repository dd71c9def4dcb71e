package org.axialcube.internal.server.pgsession;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.sql.parser.StatementParser;
import org.axialcube.internal.value.ValueText;
import org.jspecify.annotations.Nullable;

/** A connection's prepared statements and portals. The empty name holds one of each, which the next replaces. */
public final class PortalRegistry {
    private static final int MAX_STATEMENTS = 10_000;
    private static final int MAX_PORTALS = 100;
    private static final long MAX_CHARACTERS = 10L * StatementParser.MAX_CHARACTERS;

    private final Map<String, PgPreparedStatement> statements = new HashMap<>();
    private final Map<String, Portal> portals = new HashMap<>();
    private long characters;

    void add(String name, PgPreparedStatement prepared) {
        if (!name.isEmpty() && statements.containsKey(name)) {
            throw ErrorCode.DUPLICATE_STATEMENT.of(
                    "The prepared statement " + ValueText.quote(name) + " already exists.");
        }
        forget(name);
        if (!name.isEmpty()
                && (statements.size() >= MAX_STATEMENTS || characters + weight(name, prepared) > MAX_CHARACTERS)) {
            throw ErrorCode.LIMIT.of("A connection may keep " + MAX_STATEMENTS + " prepared statements, with "
                    + MAX_CHARACTERS + " characters in all. Close some.");
        }
        statements.put(name, prepared);
        characters += weight(name, prepared);
    }

    private static long weight(String name, PgPreparedStatement prepared) {
        return (long) name.length()
                + prepared.sql().length()
                + prepared.parameters().size();
    }

    public PgPreparedStatement statement(String name) {
        PgPreparedStatement prepared = statements.get(name);
        if (prepared == null) {
            throw ErrorCode.NO_STATEMENT.of("The prepared statement " + ValueText.quote(name) + " does not exist.");
        }
        return prepared;
    }

    public void forget(String name) {
        PgPreparedStatement gone = statements.remove(name);
        characters -= gone == null ? 0 : weight(name, gone);
    }

    void forgetAll() {
        statements.clear();
        characters = 0;
    }

    void add(String name, Portal portal) {
        if (!name.isEmpty() && portals.containsKey(name)) {
            throw ErrorCode.DUPLICATE_CURSOR.of("The cursor " + ValueText.quote(name) + " already exists.");
        }
        if (!name.isEmpty() && portals.size() - (portals.containsKey("") ? 1 : 0) >= MAX_PORTALS) {
            throw ErrorCode.LIMIT.of("A connection may have " + MAX_PORTALS + " cursors open. Close some.");
        }
        release(portals.put(name, portal));
    }

    public Portal portal(String name) {
        Portal portal = portals.get(name);
        if (portal == null) {
            throw ErrorCode.NO_CURSOR.of("The cursor " + ValueText.quote(name) + " does not exist.");
        }
        return portal;
    }

    public void close(String name) {
        release(portals.remove(name));
    }

    /** Frees what a portal's cursor holds, unless another portal reads that cursor too. */
    private void release(@Nullable Portal gone) {
        Cursor cursor = gone == null ? null : gone.cursor;
        if (cursor != null && portals.values().stream().noneMatch(portal -> cursor.equals(portal.cursor))) {
            cursor.abandon();
        }
    }

    private void closeIf(Predicate<Portal> test) {
        List<Portal> closing = portals.values().stream().filter(test).toList();
        portals.values().removeIf(test);
        closing.forEach(this::release);
    }

    void closeAll() {
        closeIf(portal -> true);
    }

    /** Closes the portals that do not outlast a transaction. */
    void endTransaction(boolean committed) {
        closeIf(portal -> !portal.held || !(committed || portal.committed));
        portals.values().forEach(portal -> portal.committed = true);
    }

    /** Fails if the open cursors together hold more memory than one query may. */
    void checkMemory(long limit) {
        long bytes = portals.values().stream()
                .map(portal -> portal.cursor)
                .filter(Objects::nonNull)
                .distinct()
                .mapToLong(Cursor::bytes)
                .sum();
        if (bytes > limit) {
            closeAll();
            throw ErrorCode.OUT_OF_MEMORY.of("The connection's cursors held more than their " + (limit >> 20)
                    + " MB of memory, and were closed.");
        }
    }
}
