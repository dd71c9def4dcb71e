package org.axialcube.jdbc;

import java.nio.file.Path;
import org.axialcube.internal.sql.SharedMembers;
import org.axialcube.internal.store.Sharing;
import org.axialcube.internal.store.Store;

/**
 * A database that sees chosen members of a host without copying their facts, and whose changes are its own. This does what
 * {@code axial share} does. Read and change the database like any other. Every method reports failure with an {@link AxialException}.
 */
public final class SharedDatabase {
    private final Store host;
    private final Sharing sharing;

    /** Names the two directories. The second need not exist yet. */
    public SharedDatabase(Path host, Path directory) {
        this.host = Store.at(host);
        this.sharing = new Sharing(this.host, Store.at(directory), Store.PATIENCE);
    }

    /** Shares the members that an SQL condition such as {@code store.region = 'West'} chooses, beside any that are shared already. */
    public void share(String condition) {
        sharing.share(condition, false, false, new SharedMembers(host));
    }

    /** Follows the host's newest snapshot. Cells and dimension rows that have been changed here stay as they are. */
    public void refresh() {
        sharing.share(null, false, true, new SharedMembers(host));
    }

    /** Ends the sharing. The database keeps its dimensions and its own facts, and loses the shared facts and its history. */
    public void release() {
        sharing.release();
    }
}
