/** One PostgreSQL client's transaction, prepared statements and cursors. It knows nothing of sockets. */
@NullMarked
package org.axialcube.internal.server.pgsession;

import org.jspecify.annotations.NullMarked;
