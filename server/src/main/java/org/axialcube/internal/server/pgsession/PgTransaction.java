package org.axialcube.internal.server.pgsession;

import org.axialcube.internal.database.session.Session;
import org.axialcube.internal.database.snapshot.Snapshot;
import org.axialcube.internal.error.ErrorCode;
import org.axialcube.internal.server.pgcatalog.Settings;

/**
 * What PostgreSQL's rules add to a session's transaction. Settings belong to it too, and are restored with its rows.
 * Without a BEGIN it lasts for one message, or until a Sync. Its end closes the portals that are not held.
 */
final class PgTransaction {
    private final Session session;
    private final Settings settings;
    private final PortalRegistry portals;
    private final boolean writable;
    private Settings.State settingsAtStart;

    PgTransaction(Session session, Settings settings, PortalRegistry portals, boolean writable) {
        this.session = session;
        this.settings = settings;
        this.portals = portals;
        this.writable = writable;
        this.settingsAtStart = settings.state();
        session.setAutoCommit(false);
    }

    /** What a statement that starts now should read. */
    Snapshot snapshot() {
        if (!settings.get(Settings.ISOLATION).startsWith("read")) {
            session.repeatReads();
        }
        return session.snapshot();
    }

    void checkWritable(String verb) {
        if (settings.get(Settings.READ_ONLY).equals("on")) {
            throw ErrorCode.READ_ONLY.of(verb + " is refused, because "
                    + (writable
                            ? "the transaction is read-only."
                            : "the server is read-only. Start it with --writable."));
        }
    }

    void savepoint(String name) {
        Settings.State saved = settings.state();
        session.savepoint(name, () -> settings.restore(saved));
    }

    void end(boolean commits) {
        boolean committed = false;
        try {
            if (commits && !session.hasFailed()) {
                session.commit();
                committed = true;
            }
        } finally {
            portals.endTransaction(committed);
            session.rollback();
            if (!committed) {
                settings.restore(settingsAtStart);
            }
            settings.endTransaction();
            settingsAtStart = settings.state();
        }
    }
}
