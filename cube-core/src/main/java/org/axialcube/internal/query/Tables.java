package org.axialcube.internal.query;

import org.axialcube.internal.dimension.Dimension;
import org.axialcube.internal.rollup.Rollups;
import org.axialcube.internal.table.Table;

/** The tables of one state of a database. */
public interface Tables {
    Table table(String name);

    Dimension dimension(String name);

    /** A dimension has none. */
    Rollups rollups(String table);
}
