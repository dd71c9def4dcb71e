/** The tables of pg_catalog and information_schema, the functions that clients call on them, and the settings that both show. */
@NullMarked
package org.axialcube.internal.server.pgcatalog;

import org.jspecify.annotations.NullMarked;
